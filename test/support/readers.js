// PDFs read back by programs that share no code with foldpdf: MuPDF and pdf.js. Lengths are points from the top left.
import { fileURLToPath } from 'node:url'
import * as mupdf from 'mupdf'
import { getDocument } from './pdfjs.js'

export function withPages(bytes, read, most = Infinity) {
  const complaints = []
  mupdf.setLog((message) => complaints.push(message))
  const pdf = mupdf.Document.openDocument(bytes, 'application/pdf')
  const result = Array.from({ length: Math.min(most, pdf.countPages()) }, (_, index) => {
    const page = pdf.loadPage(index)
    const one = read(page, pdf)
    page.destroy()
    return one
  })
  pdf.destroy()
  if (complaints.length > 0) throw new Error(`MuPDF complains: ${complaints.join('; ')}`)
  return result
}

export const withFirstPage = (bytes, read) => withPages(bytes, read, 1)[0]

/** Gives the names of fonts, without the tag of a subset. MuPDF makes a new object of the font for each character. */
function fontNamer() {
  const names = new Map()
  return (font) => {
    if (!names.has(font.pointer)) names.set(font.pointer, font.getName().replace(/^\w{6}\+/, ''))
    return names.get(font.pointer)
  }
}

function wordsOf(line) {
  const words = [[]]
  for (const char of line) /[ \t]/.test(char.c) ? words.push([]) : words.at(-1).push(char)
  return words.filter((word) => word.length > 0).map(summarize)
}

/** `y` is the baseline. */
const summarize = (chars) => ({ ...chars[0], text: chars.map(({ c }) => c).join(''), right: chars.at(-1).right })

/** For each page its size, and its characters, words and lines in the order of the content stream. */
export const readText = (bytes) =>
  withPages(bytes, (page) => {
    const [lines, nameOf] = [[], fontNamer()]
    const text = page.toStructuredText('preserve-whitespace,preserve-ligatures,clip=no')
    text.walk({
      beginLine: () => lines.push([]),
      onChar: (c, [x, y], font, size, quad, color) => {
        lines.at(-1).push({ c, x, y, right: x + quad[6] - quad[4], size, font: nameOf(font), color })
        font.destroy()
      },
    })
    text.destroy()
    const [, , width, height] = page.getBounds()
    return { width, height, chars: lines.flat(), words: lines.flatMap(wordsOf), lines: lines.map(summarize) }
  })

/** For each page, its painted paths and images. */
export const readGraphics = (bytes) =>
  withPages(bytes, (page) => {
    const drawn = []
    const pathOf = (path, [a, b, c, d, e, f]) => {
      const steps = []
      const step =
        (name) =>
        (...xy) =>
          steps.push([name, ...xy.map((v, i) => (i % 2 ? b * xy[i - 1] + d * v + f : a * v + c * xy[i + 1] + e))])
      path.walk({ moveTo: step('M'), lineTo: step('L'), curveTo: step('C'), closePath: step('Z') })
      const [xs, ys] = [0, 1].map((axis) => steps.flatMap(([, ...xy]) => xy.filter((_, i) => i % 2 === axis)))
      return { steps, box: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] }
    }
    const device = new mupdf.Device({
      fillPath: (path, _, ctm, __, color, alpha) => drawn.push({ kind: 'fill', ...pathOf(path, ctm), color, alpha }),
      strokePath: (path, stroke, ctm, _, color, alpha) =>
        drawn.push({ kind: 'stroke', ...pathOf(path, ctm), color, alpha, width: stroke.getLineWidth() }),
      fillImage: (_, ctm) => drawn.push({ kind: 'image', box: mupdf.Rect.transform([0, 0, 1, 1], ctm) }),
    })
    page.run(device, mupdf.Matrix.identity)
    device.close()
    return drawn
  })

/** For each page, its glyphs as { id, x, y, size, font, matrix }. The ids are those of the embedded file. */
export const readGlyphs = (bytes) =>
  withPages(bytes, (page) => {
    const [glyphs, nameOf] = [[], fontNamer()]
    const fillText = (text, ctm) =>
      text.walk({
        showGlyph: (font, own, id) => {
          const matrix = mupdf.Matrix.concat(own, ctm)
          const [x, y, size] = [matrix[4], matrix[5], Math.hypot(matrix[2], matrix[3])]
          if (id >= 0) glyphs.push({ id, x, y, size, matrix, font: nameOf(font) })
        },
      })
    const device = new mupdf.Device({ fillText })
    page.run(device, mupdf.Matrix.identity)
    device.close()
    return glyphs
  })

/** What MuPDF copies out of each page. */
export const pageTexts = (bytes) =>
  withPages(bytes, (page) => page.toStructuredText('preserve-whitespace,preserve-ligatures').asText())

/** The first page on white, as a function from a point to its [r, g, b], and how much of it is dark. */
export const picture = (bytes, scale = 1) =>
  withFirstPage(bytes, (page) => {
    const pixmap = page.toPixmap(mupdf.Matrix.scale(scale, scale), mupdf.ColorSpace.DeviceRGB, false)
    const [pixels, stride] = [pixmap.getPixels().slice(), pixmap.getStride()]
    pixmap.destroy()
    const at = (x, y) =>
      Array.from([0, 1, 2], (i) => pixels[Math.floor(y * scale) * stride + 3 * Math.floor(x * scale) + i])
    return {
      at,
      pixels,
      get ink() {
        let ink = 0
        for (let i = 0; i < pixels.length; i++) ink += 255 - pixels[i]
        return ink
      },
    }
  })

/** Every object of the file that is a dictionary, as PDF source. */
export const dictionaries = (bytes) =>
  withFirstPage(bytes, (_, pdf) =>
    Array.from({ length: pdf.countObjects() - 1 }, (_, i) =>
      pdf
        .newIndirect(i + 1)
        .resolve()
        .toString(true),
    ),
  )

const standardFontDataUrl = fileURLToPath(new URL('standard_fonts/', import.meta.resolve('pdfjs-dist/package.json')))

export async function withPdfJs(bytes, read) {
  const pdf = await getDocument({ data: bytes.slice(), standardFontDataUrl, stopAtErrors: true, verbosity: 0 }).promise
  try {
    return await read(pdf)
  } finally {
    await pdf.destroy()
  }
}

/** What pdf.js copies out of the whole file, with a line feed for each line's and page's end. */
export const copiedText = (bytes) =>
  withPdfJs(bytes, async (pdf) => {
    const pages = []
    for (let number = 1; number <= pdf.numPages; number++) {
      const { items } = await (await pdf.getPage(number)).getTextContent({ disableNormalization: true })
      pages.push(items.map(({ str, hasEOL }) => str + (hasEOL ? '\n' : '')).join(''))
    }
    return pages.join('\n')
  })

/** How much the first pages of two files differ, as a share of their ink. */
export function inkDifference(a, b) {
  const [first, second] = [picture(a, 3), picture(b, 3)]
  let difference = 0
  for (let i = 0; i < first.pixels.length; i++) difference += Math.abs(first.pixels[i] - second.pixels[i])
  return difference / Math.max(first.ink, second.ink)
}
