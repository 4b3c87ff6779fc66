import * as pdf from 'foldpdf'
import { PNG, times, words } from '../inputs.js'

const blank = () => pdf.pipe(pdf.createDoc({ format: 'a7', orientation: 'landscape', margin: 8 }), pdf.setFontSize(8))
const page = (...ops) => pdf.pipe(blank(), pdf.seq(ops))

export const boxes = () =>
  page(
    pdf.box({ padding: { left: 3, top: 2 }, border: { left: { width: 1, color: 'teal' } }, fill: 'azure' }, words(12)),
    pdf.box(
      { width: 'fit', alignSelf: 'end', padding: 2, border: true, radius: 2, link: 'https://example.com' },
      'Fits',
    ),
    pdf.box({ width: 40, height: 12, verticalAlign: 'middle', align: 'center', border: 0.2 }, ['In the ', 'middle']),
    pdf.box({ padding: 2, border: true }, [pdf.paragraph(words(110))]),
    ['clip', 'ellipsis', 'shrink'].map((overflow) => pdf.box({ width: 50, height: 8, overflow }, words(24))),
    pdf.box({ x: 70, y: 50, width: 25, fill: { gradient: 'linear', stops: ['white', 'gold'] } }, 'Placed'),
  )

export const columns = () =>
  page(
    pdf.columns({ count: 2, gap: 6, rule: { width: 0.1, color: 'gray' } }, pdf.paragraph(words(50))),
    pdf.columns({ widths: [25, '1fr'], balance: false }, [words(6), pdf.columnBreak(), words(130)]),
  )

export const grids = () =>
  page(
    pdf.grid([words(3), words(12), words(5), { content: [words(9)], span: 2 }, pdf.image(PNG, { width: 10 })], {
      count: 3,
      gap: 3,
      rowGap: 2,
      verticalAlign: 'bottom',
    }),
    pdf.grid(
      times(6, (at) => pdf.box({ border: true, padding: 1 }, words(8 + 9 * at))),
      { widths: [30, '1fr'], direction: 'rtl' },
    ),
  )

export const floatsAndNotes = () =>
  page(
    pdf.float({ side: 'right', width: 20, gap: 2 }, [pdf.image(PNG, { width: 20 })]),
    pdf.paragraph([words(30), { footnote: ['Of ', { text: 'linen', italic: true }] }, ` ${words(60)}`]),
    pdf.paragraph([words(50), { footnote: words(20), marker: '*' }]),
  )

export const lists = () =>
  page(
    pdf.list([words(18), ['Two', pdf.list(['Inner'], { marker: '-' })]], { gap: 1, markerStyle: { bold: true } }),
    pdf.list(['Three', 'Four'], { numbering: 'lowerRoman', start: 3, marker: (label) => `(${label})`, indent: 9 }),
    pdf.definitionList([['Quire', words(16)]], { termWidth: 18, termStyle: { italic: true } }),
    pdf.definitionList([[['Ream'], [words(5)]]]),
  )

export const keeps = () =>
  page(
    pdf.paragraph(words(150)),
    pdf.keepTogether([pdf.paragraph(words(30)), pdf.paragraph(words(30))]),
    pdf.paragraph(words(100)),
    pdf.keepWithNext([pdf.paragraph('Stays with the next')]),
    pdf.paragraph(words(60), { orphans: 4 }),
    pdf.ensureRoom(50),
    pdf.withDoc((doc) => [pdf.paragraph(`On page ${pdf.cursor(doc).page}`)]),
  )

export const themes = () =>
  page(
    pdf.setTheme({
      body: { font: 'Times', size: 9 },
      heading1: { color: { cmyk: [1, 0.5, 0, 0] }, spaceAfter: 2 },
      heading2: { basedOn: 'heading1', size: 11 },
      aside: { italic: true, padding: { left: 4 }, border: { left: { width: 1, dash: [1, 1] } } },
    }),
    pdf.heading('One'),
    pdf.heading('Two', { level: 2 }),
    pdf.box({ style: 'aside' }, words(8)),
  )

export const reuse = () => {
  const { fitted, rest } = pdf.split([pdf.paragraph(words(30))], { width: 40, height: 10 })(blank()).right
  return page(
    fitted,
    pdf.stamp([pdf.box({ border: 0.3, padding: 1, width: 'fit' }, 'PAID')], { x: 70, y: 10, rotate: 15, scale: 2 }),
    pdf.stamp(page(pdf.paragraph('A whole page')), { page: 1, width: 30, align: 'center' }),
    rest,
  )
}

export const queries = () => {
  const doc = page(pdf.paragraph(words(20)), pdf.write('So far'))
  const { kind, op, page: number } = pdf.failure(page(pdf.setFont('Unknown'))).value
  return [
    pdf.cursor(doc),
    pdf.currentRegion(doc),
    pdf.pageCount(doc),
    pdf.pageBoxes(doc),
    pdf.measure([pdf.paragraph(words(40))])(doc),
    pdf.wouldBreak([pdf.paragraph(words(300))])(doc),
    pdf.wrapLines([words(9), { text: ' bold', bold: true }], { width: 30, size: 10 })(doc),
    pdf.failure(doc),
    { kind, op, page: number },
    pdf.warnings(page(pdf.cell(words(5), { width: 5 }))).map(({ kind, op, page }) => ({ kind, op, page })),
    pdf
      .contentOps(page(pdf.heading('Data'), pdf.rect({ width: 5, height: 5, fill: 'red' })))
      .map(({ kind, role, x, y, width, height, text, size }) => ({ kind, role, x, y, width, height, text, size })),
  ]
}
