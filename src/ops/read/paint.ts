import { cached } from '../../core/cache.js'
import { BLACK, gray, parseCssColor, type Color, type Ink } from '../../core/color.js'
import type { Paint, Stroke } from '../../core/content-op.js'
import { mapSides, sides, type Sides } from '../../core/geometry.js'
import { UNITS, type Distance, type Length } from '../../core/length.js'
import type { State } from '../../core/state.js'
import type { Borders } from '../../layout/flow/borders.js'
import { length, perSide, points, pointsOr, type PerSide } from './lengths.js'
import { arrayOf, fields, isRecord, numberIn, oneOf, refuse, type Fields, type Reader } from './reader.js'

const level = numberIn(0, 1)
const inks = fields({ gray: level, cmyk: arrayOf(level) })
const cssColor = cached(1000, (css: string) => parseCssColor(css) ?? null)

export const color: Reader<Ink> = (value, name) => {
  const { gray: shade, cmyk } = isRecord(value) ? inks(value, name) : {}
  if (shade !== undefined && !cmyk) return gray(shade)
  if (shade === undefined && cmyk?.length === 4) return { space: 'cmyk', components: cmyk, alpha: 1 }
  return (
    (typeof value === 'string' ? cssColor(value) : null) ??
    refuse(value, name, "a CSS color such as 'navy', '#036' or 'rgb(0 51 102)', { gray } or { cmyk: [c, m, y, k] }")
  )
}

const dash: Reader<Distance[]> = (value, name) => {
  const lengths = arrayOf(length, 'an array of the lengths of dashes and gaps')(value, name)
  const isZero = (one: Distance): boolean => (typeof one === 'number' ? one : Object.values(one)[0]) === 0
  return lengths.length > 0 && lengths.every(isZero) ? refuse(value, name, 'at least one length above 0') : lengths
}

export interface PaintOptions {
  /** Black, unless a fill is all that is given. */
  readonly stroke?: Color
  readonly fill?: Color
  /** 0.2 mm by default. */
  readonly lineWidth?: Length
  /** The lengths of dashes and gaps in turn. */
  readonly dash?: readonly Length[]
  readonly lineCap?: Stroke['cap']
  readonly lineJoin?: Stroke['join']
}

export const STROKE = {
  stroke: color,
  lineWidth: length,
  dash,
  lineCap: oneOf(['butt', 'round', 'square']),
  lineJoin: oneOf(['miter', 'round', 'bevel']),
}
export const PAINT = { ...STROKE, fill: color }

export const PLAIN_STROKE: Stroke = { color: BLACK, width: 0.2 * UNITS.mm, dash: [], cap: 'butt', join: 'miter' }

const strokeOf = (state: State, given: Fields<typeof STROKE>, base: Stroke): Stroke | undefined => {
  const width = pointsOr(state, given.lineWidth, 'x', base.width)
  // PDF would draw a width of 0 as a hairline.
  if (width === 0) return undefined
  return {
    color: given.stroke ?? base.color,
    width,
    dash: given.dash?.map((one) => points(state, one, 'x')) ?? base.dash,
    cap: given.lineCap ?? base.cap,
    join: given.lineJoin ?? base.join,
  }
}

export const paintOf = (state: State, given: Fields<typeof PAINT>): Paint => {
  const stroked = !given.fill || (given.stroke ?? given.lineWidth ?? given.dash) !== undefined
  return { stroke: stroked ? strokeOf(state, given, PLAIN_STROKE) : undefined, fill: given.fill }
}

export interface BorderStyle {
  readonly width?: Length
  readonly color?: Color
  readonly dash?: readonly Length[]
}

/** `true` is a black line of 0.2 mm; a length is a black line of that width. */
export type Border = PerSide<boolean | Length | BorderStyle>

export const borderStyle = fields({ width: length, color, dash })

type BorderSide = ReturnType<typeof borderStyle> | false

export const borderSide: Reader<BorderSide> = (value, name) => {
  if (typeof value === 'boolean') return value && {}
  if (isRecord(value)) return borderStyle(value, name)
  if (typeof value === 'number' || (typeof value === 'string' && /^[\d.]/.test(value)))
    return { width: length(value, name) }
  return refuse(value, name, 'true, a width, { width, color, dash }, or these by side as in { top: true }')
}

export const border = perSide(borderSide, true)

export const borderStroke = (state: State, side: BorderSide, base = PLAIN_STROKE): Stroke | undefined =>
  side ? strokeOf(state, { stroke: side.color, lineWidth: side.width, dash: side.dash }, base) : undefined

const NO_BORDERS: Borders = sides(undefined)

export const bordersOf = (state: State, given: Partial<Sides<BorderSide>> | undefined): Borders => {
  const { top, right, bottom, left } = given ?? {}
  const alike = top && top === right && top === bottom && top === left
  return alike ? sides(borderStroke(state, top)) : mapSides(given, NO_BORDERS, (side) => borderStroke(state, side))
}
