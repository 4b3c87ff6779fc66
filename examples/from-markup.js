// An invoice from an HTML file, and this project's README from its Markdown.
import { readFileSync } from 'node:fs'
import { createDoc, paragraph, pipe, setFontSize, setFooter } from 'foldpdf'
import { html, markdown } from 'foldpdf/html'

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url))

export const htmlInvoice = pipe(createDoc(), html(read('examples/invoice.html')))

export const readme = pipe(
  createDoc(),
  setFontSize(10),
  setFooter(({ number }) => paragraph(number, { align: 'center', size: 9 })),
  markdown(read('README.md'), { resolveImage: read, baseUrl: 'https://example.com/foldpdf/' }),
)
