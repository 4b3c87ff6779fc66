import { BLACK, gray } from '../../core/color.js'
import { fillOp, type Mark, type PathOp } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import { fail } from '../../core/errors.js'
import type { Segment, Size } from '../../core/geometry.js'
import { showPoints, UNITS } from '../../core/length.js'
import { transformSegments } from '../../core/shapes.js'
import type { State } from '../../core/state.js'
import { captionOf, digitsOf, NO_CAPTION, USUAL_SIZE, type Caption } from './caption.js'
import type { Given } from './options.js'
import { boxOutline } from './outline.js'
import type { Code } from './symbology.js'

/** The lengths that were asked for, in points. */
export interface Wanted {
  readonly width: number | undefined
  readonly height: number | undefined
  readonly module: number | undefined
}

/** A code with its ground and caption, from its top left corner. */
export interface Arranged extends Size {
  readonly module: number
  readonly marks: readonly Mark[]
}

export const WHITE = gray(1)

/** Of a height that is given, the size of a caption takes this share at most. */
const CAPTION_SHARE = 0.22

const captionText = ({ form, text }: Code, { caption = form !== 'matrix' }: Given): string =>
  caption === true ? text.replace(/[\p{Cc}\u00AD]/gu, ' ') : caption || ''

const heightAbove = (caption: Caption, height: number): number =>
  height > caption.height
    ? height - caption.height
    : fail(
        'layout',
        `The caption takes ${showPoints(caption.height)} of a height of ${showPoints(height)}, and leaves the code none.`,
        'Give it more height, or a shorter caption.',
      )

const darkOp = (segments: readonly Segment[], { color = BLACK }: Given): PathOp => ({
  kind: 'path',
  segments,
  fill: color,
  stroke: undefined,
})

const groundOf = (size: Size, { background = WHITE }: Given): Mark[] =>
  background.alpha > 0 ? [fillOp({ x: 0, y: 0, ...size }, background)] : []

export const arrangeMatrix = (state: State, code: Code, given: Given, wanted: Wanted): Arranged => {
  const quiet = given.quietZone ?? code.quiet[0]
  const [across, down] = [code.width + 2 * quiet, code.height + 2 * quiet]
  const text = captionText(code, given)
  const size = Math.min(USUAL_SIZE, CAPTION_SHARE * (wanted.height ?? Infinity))
  const captionIn = (width: number): Caption => (text ? captionOf(state, given, text, width, size) : NO_CAPTION)
  const byHeight = (caption: Caption): number | undefined => wanted.height && heightAbove(caption, wanted.height) / down

  const width =
    wanted.width ?? across * (wanted.module ?? byHeight(captionIn(Infinity)) ?? code.module.usual * UNITS.mm)
  const caption = captionIn(width)
  const module = Math.min(width / across, byHeight(caption) ?? Infinity)
  const height = wanted.height ?? down * module + caption.height
  const [left, top] = [(width - across * module) / 2, (height - caption.height - down * module) / 2]
  const marks = [
    ...groundOf({ width, height }, given),
    // In modules every corner is a whole number, so rounding cannot make one module wider than another.
    ...group([darkOp(code.outline, given)], [module, 0, 0, module, left + quiet * module, top + quiet * module]),
    ...caption.draw(0, top + down * module),
  ]
  return { width, height, module, marks }
}

/** In modules. ISO/IEC 15420 has bars of 22.85 mm at a module of 0.33 mm, and guard bars that are five longer. */
const EAN = { height: 22.85 / 0.33, guards: [0, 2, 46, 48, 92, 94], longer: 5 }
/** Other bars are this many modules high, or 15% of the code's length if that is more. */
const BARS = { height: 40, share: 0.15, bearer: 4 }

/** The bars, `height` modules high, with what their form adds. `tail` is how far guard bars reach below them. */
const barsOf = (code: Code, height: number, [left, right]: Code['quiet'], tail: number): Segment[] => {
  const bars = transformSegments([1, 0, 0, height, 0, 0], code.outline)
  if (code.form !== 'bearerBars')
    return bars.concat(tail > 0 ? EAN.guards.flatMap((x) => boxOutline(x, 0, x + 1, height + tail)) : [])
  const thick = Math.min(BARS.bearer, height / 6)
  return bars.concat([0, height - thick].flatMap((top) => boxOutline(-left, top, code.width + right, top + thick)))
}

export const arrangeBars = (state: State, code: Code, given: Given, wanted: Wanted): Arranged => {
  const text = captionText(code, given)
  const hasDigits = code.form === 'ean' && (given.caption ?? true) === true
  const [before, right] = given.quietZone === undefined ? code.quiet : [given.quietZone, given.quietZone]
  // The first digit of EAN-13 stands in the quiet zone.
  const left = hasDigits ? Math.max(before, 8) : before
  const across = left + code.width + right
  const module = wanted.width === undefined ? (wanted.module ?? code.module.usual * UNITS.mm) : wanted.width / across
  const width = across * module

  const greatestSize = CAPTION_SHARE * (wanted.height ?? Infinity)
  const size = Math.min(greatestSize, Math.max(USUAL_SIZE, 7 * module))
  const plain = (): Caption => (text ? captionOf(state, given, text, width, size) : NO_CAPTION)
  const caption = hasDigits ? digitsOf(state, given, text, module, 1.5 * greatestSize) : plain()
  const gap = text && !hasDigits ? 0.15 * size : 0
  const usual = module * (code.form === 'ean' ? EAN.height : Math.max(BARS.height, BARS.share * code.width))
  const height = wanted.height ?? usual + gap + caption.height
  const barHeight = heightAbove({ ...caption, height: gap + caption.height }, height)
  const tail = hasDigits ? Math.min(EAN.longer, caption.height / module / 2) : 0
  const marks = [
    ...groundOf({ width, height }, given),
    ...group(
      [darkOp(barsOf(code, barHeight / module, [left, right], tail), given)],
      [module, 0, 0, module, left * module, 0],
    ),
    ...caption.draw(hasDigits ? left * module : 0, barHeight + gap),
  ]
  return { width, height, module, marks }
}
