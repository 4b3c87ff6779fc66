// Files to import, written by hand or by other programs, and ways to compare a copy with its original.
import { deflateSync } from 'node:zlib'
import { createDoc, renderOrThrow, seq } from 'foldpdf'
import { importPages, openPdf } from 'foldpdf/import'
import * as mupdf from 'mupdf'

export const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'))

export const sourceText = (bytes) => Buffer.from(bytes).toString('latin1')

export const stream = (data, entries = '') => `<<${entries}/Length ${data.length}>>\nstream\n${data}\nendstream`

export const deflated = (data, entries = '') => stream(sourceText(deflateSync(data)), `${entries}/Filter/FlateDecode`)

/** The objects, by their numbers, with a classic table. After `before` they are an update of that file. */
export function rawPdf(objects, { trailer = '', before = '%PDF-1.7\n' } = {}) {
  let [text, rows] = [before, '0 1\n0000000000 65535 f \n']
  for (const [id, source] of Object.entries(objects)) {
    rows += `${id} 1\n${String(text.length).padStart(10, '0')} 00000 n \n`
    text += `${id} 0 obj\n${source}\nendobj\n`
  }
  const previous = /(\d+)\n%%EOF\n$/.exec(before)?.[1]
  const entries = `/Size 100/Root 1 0 R${previous ? `/Prev ${previous}` : ''}${trailer}`
  return latin1(`${text}xref\n${rows}trailer\n<<${entries}>>\nstartxref\n${text.length}\n%%EOF\n`)
}

/** The objects of a file with one page of 300 × 200, whose font is /F. Numbers from 6 on are free. */
export const onePage = ({
  content = 'BT /F 20 Tf 50 100 Td (Original) Tj ET',
  page = '',
  catalog = '',
  resources = '',
} = {}) => ({
  1: `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
  2: '<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 300 200]>>',
  3: `<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F 5 0 R>>${resources}>>${page}>>`,
  4: stream(content),
  5: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
})

export async function opened(bytes, options) {
  const result = await openPdf(bytes, options)
  if (result._tag === 'Left') throw new Error(result.left.message)
  return result.right
}

export const inPoints = (...ops) => seq(ops)(createDoc({ unit: 'pt' }))

export const pdfOf = (...ops) => renderOrThrow(inPoints(...ops))

export const copyOf = async (bytes, options) => pdfOf(importPages(await opened(bytes, options)))

/** What MuPDF shows of each page, with its annotations, and what it copies out. It may repair the file. */
export function looks(bytes, { password, scale = 1 } = {}) {
  mupdf.setLog(() => {})
  const pdf = mupdf.Document.openDocument(bytes, 'application/pdf')
  if (password) pdf.authenticatePassword(password)
  const pages = Array.from({ length: pdf.countPages() }, (_, index) => {
    const page = pdf.loadPage(index)
    const pixmap = page.toPixmap(mupdf.Matrix.scale(scale, scale), mupdf.ColorSpace.DeviceGray, false, true)
    const text = page.toStructuredText('preserve-whitespace')
    const look = {
      size: [pixmap.getWidth(), pixmap.getHeight()],
      pixels: pixmap.getPixels().slice(),
      text: text.asText(),
    }
    for (const one of [text, pixmap, page]) one.destroy()
    return look
  })
  pdf.destroy()
  return pages
}

/** The greatest difference in a pixel, from 0 to 255. */
export const difference = (a, b) =>
  a.pixels.reduce((most, level, at) => Math.max(most, Math.abs(level - b.pixels[at])), 0)

export function assertSame(t, copy, original, options) {
  const [ours, theirs] = [looks(copy, { scale: options?.scale }), looks(original, options)]
  const facts = ({ size, text }) => ({ size, text })
  t.deepEqual(ours.map(facts), theirs.map(facts))
  // MuPDF rounds otherwise on a page whose resources have transparency, even if it does not use them.
  const unlike = ours
    .map((page, at) => difference(page, theirs[at]))
    .filter((levels) => levels > (options?.levels ?? 0))
  t.deepEqual(unlike, [])
}

export async function refuses(t, bytes, kind, pattern, options) {
  const { left } = await openPdf(bytes, options)
  t.like(left, { kind, op: 'openPdf' })
  t.regex(left.message, pattern)
  return left
}
