import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { html, markdown } from 'foldpdf/html'
import { fillTemplate, labelSheets, templatePages } from 'foldpdf/templates'
import { PNG, times, words } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a6', margin: 10 }), pdf.setFontSize(9), pdf.seq(ops))

export const htmlBlocks = () =>
  page(
    html(
      `<h1 id="top">Order</h1><p class="note">${words(20)} <a href="terms">Terms</a> <price amount="4">each</price>
      <ol start="3"><li>Paper<ul><li>A4</ul><li><img src="logo" width="20"></ol>
      <blockquote style="font-family: Brand">${words(10)}</blockquote><pre>a  b</pre><hr>
      <table border="1"><tr><th>Item<th align="right">Price<tr><td>Glue<td align="right">3.50</table>`,
      {
        css: '.note { padding: 4pt; border: 1pt solid gray; background: ivory }',
        fonts: { Brand: 'Times' },
        baseUrl: 'https://example.com/',
        resolveImage: () => PNG.slice(),
        tags: { price: ({ attributes, text }) => [{ text: `€${attributes.amount} ${text}`, bold: true }] },
      },
    ),
  )

const NOTES = `---
title: Notes
---
# Notes

*Fold* and **sew**.[^1]

- One
- Two

| Item | Price |
| --- | --: |
| Glue | 3.50 |

[^1]: By hand.`

export const markdownNotes = () => page(markdown(new TextEncoder().encode(NOTES), { breaks: true }))

const ticket = () => [
  { name: 'edge', type: 'B', x1: 0, y1: 0, x2: 40, y2: 20, foreground: { gray: 0.5 } },
  { name: 'seat', type: 'T', x1: 2, y1: 2, x2: 25, y2: 8, bold: true, text: 'Any seat' },
  { name: 'logo', type: 'I', x1: 30, y1: 2, x2: 38, y2: 6 },
  { name: 'code', type: 'BC', x1: 2, y1: 10, y2: 18, text: '12' },
]

export const templates = () =>
  page(
    fillTemplate(
      ticket(),
      { seat: [{ text: 'Row 4', color: { gray: 0.3 }, link: { url: 'https://example.com/4' } }], logo: PNG },
      { x: 20, y: 20, rotate: 10, barcode },
    ),
    templatePages({ unit: 'mm', elements: ticket() }, [{ logo: 'logo.png' }], {
      resolveImage: () => PNG.slice(),
      barcode,
    }),
    labelSheets(
      ticket().slice(0, 3),
      times(2, (seat) => ({ seat, logo: { width: 1, height: 1, data: Uint8Array.of(9), format: 'gray' } })),
      { width: 40, height: 20, gap: 2, skip: 1 },
    ),
  )
