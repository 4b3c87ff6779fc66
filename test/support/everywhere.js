// Documents that need each library and most subpaths. This file is bundled, so it uses nothing of Node's.
import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { barChart } from 'foldpdf/charts'
import { readCsv, toRows } from 'foldpdf/data'
import { html, markdown } from 'foldpdf/html'
import { svg } from 'foldpdf/svg'
import { showLayout } from 'foldpdf/testing'

const fromBase64 = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0))
const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))

/** From files to PDFs, both in base 64 and by their names. */
export async function documents(files) {
  const { cff, arabic, png, jpeg } = Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, fromBase64(text)]),
  )
  const ops = {
    standard: ['Helvetica', 'Times', 'Courier'].map((font) =>
      pdf.paragraph(`${font}: a/b Łódź`, { font, color: 'teal' }),
    ),
    embedded: [
      pdf.addFont('Sans', cff),
      pdf.addFont('Arabic', arabic),
      pdf.setFallbackFonts(['Arabic']),
      pdf.setMetadata({ title: 'Fonts', created: new Date(0) }),
      pdf.paragraph('office مرحبا 42', { font: 'Sans' }),
    ],
    images: [pdf.image(png), pdf.image(jpeg), pdf.image(jpeg, { width: 10, maxResolution: 72 })],
    markup: [
      markdown('---\ntitle: Notes\n---\n# Notes\n\n- *one*'),
      html('<style>p > b { color: red }</style><p><b>Two'),
    ],
    drawings: [
      svg('<svg viewBox="0 0 9 9"><path d="M1 1a4 3 20 0 0 7 7z"/></svg>', { width: 30 }),
      barcode('qr', 'foldpdf'),
      barChart([3, 1, 2]),
    ],
    data: [pdf.table(toRows(readCsv('item,price\nlamp,42').right)), showLayout()],
  }
  const made = Object.entries(ops).map(([name, op]) => [name, pdf.renderOrThrow(pdf.seq(op)(pdf.createDoc()))])
  const [reader, chunks] = [pdf.renderStream(pdf.createDoc(), Object.values(ops)).getReader(), []]
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(Array.from(next.value))
  return Object.fromEntries([...made, ['streamed', chunks.flat()]].map(([name, bytes]) => [name, toBase64(bytes)]))
}
