import { fail } from '../../core/errors.js'
import { mapSides, sides, type Axis, type Position, type Sides } from '../../core/geometry.js'
import { isFraction, toPoints, UNITS, type Distance, type Length, type Unit } from '../../core/length.js'
import { unitOf, type State } from '../../core/state.js'
import type { Track } from '../../layout/boxes/tracks.js'
import { askHeights, HEIGHTS, wholeOf } from '../../layout/flow/regions.js'
import { AUTO, type BoxLength, type Wish, type Wishes } from '../../layout/sizing/sizing.js'
import { fields, isArray, isRecord, numberIn, oneOf, refuse, type Reader } from './reader.js'

/** One value for all four sides, any of them by name, or up to four in the order of CSS. */
export type PerSide<A> =
  | A
  | Partial<Sides<A>>
  | readonly [all: A]
  | readonly [vertical: A, horizontal: A]
  | readonly [top: A, horizontal: A, bottom: A]
  | readonly [top: A, right: A, bottom: A, left: A]

/** The keys under which one style holds others. */
type Holder =
  'stripes' | 'rows' | 'columns' | 'headerStyle' | 'footerStyle' | 'cellStyle' | 'rowStyle' | 'footer' | 'cells'

/** Styles as foldpdf hands them out, whose paddings and borders are never arrays. */
export type WithNamedSides<A> = A extends (...args: infer Args) => infer Result
  ? (...args: Args) => WithNamedSides<Result>
  : A extends readonly unknown[]
    ? { [At in keyof A]: WithNamedSides<A[At]> }
    : A extends object
      ? {
          [Key in keyof A]: Key extends 'padding' | 'border'
            ? Exclude<A[Key], readonly unknown[]>
            : Key extends Holder
              ? WithNamedSides<A[Key]>
              : A[Key]
        }
      : A

export type Point = readonly [x: Length, y: Length]

export const unit: Reader<Unit> = oneOf(['pt', 'mm', 'cm', 'in', 'px'])

/** Seventy times the longest page, in the smallest unit, and far inside what a PDF number can hold. */
const GREATEST = 1e6

const WITH_UNIT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?) ?(pt|mm|cm|in|px|%)$/

const lengthWhere =
  (allowed: (amount: number) => boolean, wanted: string): Reader<Distance> =>
  (value, name) => {
    const [, digits, suffix] = (typeof value === 'string' && WITH_UNIT.exec(value)) || []
    const amount = typeof value === 'number' ? value : Number(digits)
    if (!(Math.abs(amount) <= GREATEST && allowed(amount)))
      refuse(value, name, `${wanted}, up to ${GREATEST}: a number, or a string such as '12pt', '5mm' or '50%'`)
    if (suffix === undefined) return amount
    return suffix === '%' ? { fraction: amount / 100 } : { points: amount * UNITS[unit(suffix, name)] }
  }

export const coordinate = lengthWhere(() => true, 'a length')
export const length = lengthWhere((amount) => amount >= 0, 'a length of 0 or more')
export const size = lengthWhere((amount) => amount > 0, 'a length above 0')

const SHARE = /^(\d{1,6}(?:\.\d{1,6})?|\.\d{1,6})fr$/

/** The width of a column. `others` names what else its caller accepts. */
export const track = (value: unknown, name: string, others = ''): Track => {
  if (typeof value !== 'string' || /^[\d.]+ ?(pt|mm|cm|in|px|%)$/.test(value)) return size(value, name)
  const share = Number(SHARE.exec(value)?.[1])
  return share > 0 ? { share } : refuse(value, name, `a length, a share such as '2fr'${others}`)
}

export const trackPoints = (state: State, given: Track): Track =>
  typeof given === 'number' ? given * unitOf(state) : given

/** In degrees. */
export const angle = numberIn(-3600, 3600)

export type GivenPoint = readonly [Distance, Distance]

export const point: Reader<GivenPoint> = (value, name) =>
  isArray(value) && value.length === 2
    ? [coordinate(value[0], `${name}[0]`), coordinate(value[1], `${name}[1]`)]
    : refuse(value, name, 'a point as [x, y]')

const SIDE_NAMES = ['top', 'right', 'bottom', 'left']

/** Sides that are given alike are one object, which is how a box knows to draw its border as one line. */
const clockwise = <A>(side: Reader<A>, values: readonly unknown[], name: string): Sides<A> => {
  if (values.length < 1 || values.length > SIDE_NAMES.length)
    fail(
      'argument',
      `${name} has ${values.length} values.`,
      'Give one to four, as in [vertical, horizontal] or [top, right, bottom, left].',
    )
  const read = (at: number, opposite: A): A => {
    if (at >= values.length) return opposite
    return values[at] === values[0] ? top : side(values[at], `${name}[${at}]`)
  }
  const top = side(values[0], `${name}[0]`)
  const right = read(1, top)
  return { top, right, bottom: read(2, top), left: read(3, right) }
}

/** `isSingle` tells an object that is one value for all sides from one that names the sides. */
export const perSide = <A>(side: Reader<A>, isSingle = false): Reader<Partial<Sides<A>>> => {
  const named = fields(sides(side) as Record<keyof Sides<A>, Reader<A>>)
  return (value, name) => {
    if (isArray(value)) return clockwise(side, value, name)
    return isRecord(value) && (!isSingle || SIDE_NAMES.some((key) => key in value))
      ? named(value, name)
      : sides(side(value, name))
  }
}

export const lengthPerSide = perSide(length)

/** On a page that is as long as its content, all percentages are of the width. */
const hasNoHeight = (state: State): boolean => state.page.fitsContent === true && askHeights(state).whole === undefined

/** A length in points, where the operation is applied. */
export const points = (state: State, distance: Distance, axis: Axis): number =>
  toPoints(distance, unitOf(state), isFraction(distance) ? wholeOf(state, hasNoHeight(state) ? 'x' : axis) : 0)

export const pointsOr = <A>(state: State, distance: Distance | undefined, axis: Axis, fallback: A): number | A =>
  distance === undefined ? fallback : points(state, distance, axis)

export const sidePoints = (
  state: State,
  given: Partial<Sides<Distance>> | undefined,
  fallback: Sides<number>,
): Sides<number> => mapSides(given, fallback, (distance, axis) => points(state, distance, axis))

/** A coordinate in points. A percentage counts from the edge of the region, so that 50% is its middle. */
export const position = (state: State, distance: Distance, axis: Axis): number => {
  const onPage = state.container.kind === 'pages' || state.container.origin === 'page'
  const edge =
    axis === 'x' ? state.region.left : onPage && HEIGHTS.get(state).whole === undefined ? state.page.margin.top : 0
  return points(state, distance, axis) + (isFraction(distance) ? edge : 0)
}

export const positionOf = (state: State, [x, y]: GivenPoint): Position => [
  position(state, x, 'x'),
  position(state, y, 'y'),
]

export const PLACE = { x: coordinate, y: coordinate }

export interface PlaceOptions {
  /** With `x` and `y` it is drawn there, and the cursor stays. Without them it flows. */
  readonly x?: Length
  readonly y?: Length
}

export const placeOf = ({ x, y }: { x?: Distance; y?: Distance }): readonly [Distance, Distance] | undefined => {
  if (x !== undefined && y !== undefined) return [x, y]
  if (x === undefined && y === undefined) return undefined
  return fail(
    'argument',
    `${x === undefined ? 'y is given without x' : 'x is given without y'}.`,
    'Give both to draw at a point, or move the cursor with setCursor to flow from there.',
  )
}

/** A width whose percentage is left for its container to settle. */
export const amountOf = (state: State, distance: Distance): BoxLength =>
  isFraction(distance) ? { points: 0, share: toPoints(distance, 1, 1) } : points(state, distance, 'x')

export const wishesOf = (state: State, axis: Axis, size?: Distance, min?: Distance, max?: Distance): Wishes => {
  const wish = (given: Distance | undefined): Wish =>
    given === undefined ? 'auto' : axis === 'x' ? amountOf(state, given) : points(state, given, axis)
  return (size ?? min ?? max) === undefined ? AUTO : { size: wish(size), min: wish(min), max: wish(max) }
}
