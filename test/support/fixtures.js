import { readFileSync } from 'node:fs'
import { encode } from 'fast-png'
import { createDoc, pipe, renderOrThrow, seq, setFont } from 'foldpdf'
import jpeg from 'jpeg-js'
import { readText } from './readers.js'

export const packaged = (path) => new Uint8Array(readFileSync(new URL(import.meta.resolve(path))))

export const FONTS = {
  sans: packaged('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  serif: packaged('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf'),
  serifBold: packaged('dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf'),
  cff: packaged('source-sans/OTF/SourceSans3-Regular.otf'),
}

/** RGBA pixels: red and green above, blue and the given colour below. */
export const quadrants = (width, height, last = [255, 255, 0, 255]) =>
  Uint8Array.from(
    Array.from({ length: width * height }, (_, i) => {
      const quadrant = (i % width >= width / 2) + 2 * (i >= (width * height) / 2)
      return [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], last][quadrant]
    }).flat(),
  )

/** 40 × 20 pixels; the last quadrant is black and half transparent. */
export const PNG = encode({ width: 40, height: 20, data: quadrants(40, 20, [0, 0, 0, 128]) })
export const JPEG = new Uint8Array(jpeg.encode({ width: 64, height: 32, data: quadrants(64, 32) }, 95).data)

export const MM = 72 / 25.4

/** 300 × 200 pt with margins of 20, so that a body is 260 × 160. Courier's glyphs are 0.6 of its size wide. */
export const small = createDoc({ format: [300, 200], unit: 'pt', margin: 20 })

export const docOf = (...ops) => pipe(small, seq(ops))
export const pdfOf = (...ops) => renderOrThrow(docOf(...ops))

export const courier = setFont('Courier', { size: 10 })

/** Where each word starts, in Courier of 10 points. */
export const places = (...ops) => readText(pdfOf(courier, ops)).flatMap(({ words }) => words.map(({ x, y }) => [x, y]))

export const flipped = (bytes, at) => new Uint8Array(bytes).fill(~bytes[at], at, at + 1)

/** Asserts that numbers, or arrays of them, are equal to within what a PDF file's rounding allows. */
export function near(t, actual, expected, tolerance = 0.06) {
  const [got, wanted] = [actual, expected].map((value) => [value].flat(Infinity))
  const close = got.length === wanted.length && got.every((value, i) => Math.abs(value - wanted[i]) <= tolerance)
  t.true(close, `${JSON.stringify(actual)} is not within ${tolerance} of ${JSON.stringify(expected)}`)
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
