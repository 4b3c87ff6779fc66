import { fail, show } from '../../core/errors.js'
import { operation } from '../../core/operation.js'
import type { Step } from '../../core/state.js'
import { ellipse, image, line, ownWidth, rect, scoped, sizeAt, stamp, withTransform, type Image } from '../../kit.js'
import type { barcode, BarcodeKind } from '../barcodes/index.js'
import type { Element } from './elements.js'
import { boxOf, cornerOf, type Drawer } from './frame.js'

/** In points. fpdf2 writes a width of 0, which each device draws as thin as it can, and some too thin to see. */
const HAIRLINE = 0.25

export const shape =
  (element: Element): Drawer =>
  (frame) => {
    const { type, x1, y1, x2, y2, size = 0, foreground: stroke = 'black', background: fill } = element
    const paint = { stroke, lineWidth: size * frame.unit * frame.scale || HAIRLINE }
    if (type === 'L') return line(cornerOf(frame, x1, y1), cornerOf(frame, x2, y2), { ...paint, lineCap: 'square' })
    const { x, y, width, height } = boxOf(frame, element)
    return type === 'B'
      ? rect({ x, y, width, height, fill, ...paint })
      : ellipse({ x: x + width / 2, y: y + height / 2, radius: [width / 2, height / 2], fill, ...paint })
  }

/** A side of 0 keeps the proportions. */
export const picture =
  (element: Element, source: Image | Step): Drawer =>
  (frame, state) => {
    const { x, y, width, height } = boxOf(frame, element)
    if (typeof source !== 'function')
      return image(source, { x, y, width: width || undefined, height: height || undefined })
    const step: Step = (inner) => scoped(source, inner, { unit: frame.unit })
    const { right, bottom } = sizeAt(state, 'a stamp', Math.max(1, ownWidth(state, 'a stamp', step)), step)
    const [across, down] = [right && width / right, bottom && height / bottom]
    const scale = [across || down || frame.scale, down || across || frame.scale] as const
    return withTransform(
      { scale, origin: [x, y] },
      stamp(
        operation(state.op, () => step),
        { x, y },
      ),
    )
  }

const FPDF_KIND = 'interleaved 2of5 nt'
const KINDS: readonly BarcodeKind[] = ['qr', 'datamatrix', 'pdf417', 'code39', 'code128', 'i2of5', 'ean13']

/** fpdf2's defaults, in the template's unit: the width of a wide bar, which is three narrow ones, and a height. */
const BARS = { i2of5: 1, code39: 1.5, ratio: 3, height: 5 }

/** fpdf2's two kinds are bare bars from the corner on. Those of foldpdf fill the box. */
export const code = (element: Element, value: string, draw: typeof barcode | undefined): Drawer => {
  const { type, font = FPDF_KIND, foreground: color, background } = element
  if (!draw)
    fail(
      'argument',
      'A barcode needs the option barcode.',
      "Import { barcode } from 'foldpdf/barcodes', and give it in the options.",
    )
  const name = font.trim().toLowerCase()
  if (type === 'BC' && name !== FPDF_KIND) {
    const kind =
      KINDS.find((known) => known === name) ??
      fail('argument', `There is no barcode ${show(font)}.`, `Give as its font ${[FPDF_KIND, ...KINDS].join(', ')}.`)
    return (frame) => {
      const { x, y, width, height } = boxOf(frame, element)
      return draw(kind, value, { x, y, width: width || undefined, height: height || undefined, color, background })
    }
  }
  const kind = type === 'BC' ? 'i2of5' : 'code39'
  const data = kind === 'code39' ? value.toUpperCase() : value.length % 2 === 1 ? `0${value}` : value
  return (frame) => {
    const box = boxOf(frame, element)
    const isFlat = box.height === 0 || (kind === 'code39' && element.y2 < element.y1)
    const [x, top] = cornerOf(frame, element.x1, element.y1)
    const size = isFlat ? { y: top, height: BARS.height * frame.unit } : { y: box.y, height: box.height }
    const moduleSize = ((element.size ?? BARS[kind]) * frame.unit * frame.scale) / BARS.ratio
    return draw(kind, data, { x, ...size, moduleSize, color, quietZone: 0, caption: false, background: 'transparent' })
  }
}
