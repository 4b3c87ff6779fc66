import { cached } from '../../core/cache.js'
import { BLACK, gray, parseCssColor, type Color, type Ink } from '../../core/color.js'
import type { Stroke } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { mapSides, sides, type Sides } from '../../core/geometry.js'
import { UNITS, type Distance, type Length } from '../../core/length.js'
import type { State } from '../../core/state.js'
import type { Borders } from '../../layout/boxes/borders.js'
import { length, perSide, points, pointsOr, type PerSide } from './lengths.js'
import { arrayOf, boolean, fields, isRecord, numberIn, refuse, required, type Reader } from './reader.js'

const level = numberIn(0, 1)

/** A name in a PDF holds 127 bytes (ISO 32000-1, annex C), and a letter of another script takes several. */
const inkName: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[^\p{Cc}\p{Cs}]+$/u.test(value) && encodeURI(value).replace(/%../g, ' ').length <= 127
    ? value
    : refuse(value, name, 'the name of an ink, of up to 127 bytes')

const alternate: Reader<Ink> = (value, name) =>
  isRecord(value) && 'spot' in value ? refuse(value, name, 'a CSS, gray or CMYK color') : color(value, name)

const OF_ANY = { alpha: level, overprint: boolean }
const processKeys = fields({ gray: level, cmyk: arrayOf(level), ...OF_ANY })
const spotKeys = fields({ spot: inkName, alternate, tint: level, ...OF_ANY })

const processColor = (value: unknown, name: string): Ink | undefined => {
  const { gray: shade, cmyk, ...rest } = processKeys(value, name)
  if (shade !== undefined && !cmyk) return { ...gray(shade), ...rest }
  return shade === undefined && cmyk?.length === 4 ? { space: 'cmyk', components: cmyk, alpha: 1, ...rest } : undefined
}

const spotColor = (value: unknown, name: string): Ink => {
  const { spot, alternate, tint = 1, ...rest } = spotKeys(value, name)
  const { space, components: solid, alpha } = required(alternate, `${name}.alternate`)
  const components = solid.map((full) => (space === 'cmyk' ? tint * full : 1 - tint * (1 - full)))
  return { space, components, alpha, spot: { name: required(spot, `${name}.spot`), tint, solid }, ...rest }
}

const cssColor = cached(1000, (css: string) => parseCssColor(css) ?? null)

const WANTED =
  "a CSS color such as 'navy', '#036' or 'rgb(0 51 102)', { gray }, { cmyk: [c, m, y, k] } or { spot, alternate }"

export const color: Reader<Ink> = (value, name) => {
  if (!isRecord(value)) return (typeof value === 'string' ? cssColor(value) : null) ?? refuse(value, name, WANTED)
  return ('spot' in value ? spotColor : processColor)(value, name) ?? refuse(value, name, WANTED)
}

export const dash: Reader<Distance[]> = (value, name) => {
  const lengths = arrayOf(length, 'an array of the lengths of dashes and gaps')(value, name)
  const isZero = (one: Distance): boolean => (typeof one === 'number' ? one : Object.values(one)[0]) === 0
  return lengths.length > 0 && lengths.every(isZero)
    ? fail('argument', `${name} has only lengths of 0.`, 'Give at least one length above 0.')
    : lengths
}

export const PLAIN_STROKE: Stroke = { color: BLACK, width: 0.2 * UNITS.mm, dash: [], cap: 'butt', join: 'miter' }

interface GivenLine {
  readonly width?: Distance | undefined
  readonly color?: Ink
  readonly dash?: readonly Distance[] | undefined
}

export const strokeOf = (state: State, given: GivenLine, base: Stroke): Stroke | undefined => {
  const width = pointsOr(state, given.width, 'x', base.width)
  // PDF would draw a width of 0 as a hairline.
  if (width === 0) return undefined
  const dash = given.dash?.map((one) => points(state, one, 'x')) ?? base.dash
  return { ...base, color: given.color ?? base.color, width, dash }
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
  side ? strokeOf(state, side, base) : undefined

const NO_BORDERS: Borders = sides(undefined)

export const bordersOf = (state: State, given: Partial<Sides<BorderSide>> | undefined): Borders => {
  const { top, right, bottom, left } = given ?? {}
  const alike = top && top === right && top === bottom && top === left
  return alike ? sides(borderStroke(state, top)) : mapSides(given, NO_BORDERS, (side) => borderStroke(state, side))
}

export const colorOrNone: Reader<Ink | false> = (value, name) => value !== false && color(value, name)
