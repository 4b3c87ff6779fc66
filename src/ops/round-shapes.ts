import type { Op } from '../core/doc.js'
import { applyMatrix, rotation, type Matrix, type Segment } from '../core/geometry.js'
import { EPSILON, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { arcSegments, ellipseAt, ellipseSegments, polygonSegments, sliceSegments } from '../core/shapes.js'
import type { State, Step } from '../core/state.js'
import { OUTLINE, outlineStep, type OutlineOptions } from './outline.js'
import { angle, length, points, pointsOr } from './read/lengths.js'
import { boolean, fields, integerIn, isArray, refuse, required, type Fields, type Reader } from './read/reader.js'

// These shapes are placed by their centres. Angles are in degrees against the clock, from three o'clock.

export interface CircleOptions extends OutlineOptions {
  readonly radius: Length
}

export interface EllipseOptions extends OutlineOptions {
  /** One, or those across and down. */
  readonly radius: Length | readonly [x: Length, y: Length]
  readonly rotate?: number
}

const radii: Reader<readonly [Distance, Distance?]> = (value, name) => {
  if (!isArray(value)) return [length(value, name)]
  if (value.length !== 2) refuse(value, name, 'a length, or two as [x, y]')
  return [length(value[0], `${name}[0]`), length(value[1], `${name}[1]`)]
}

const ELLIPSE = { radius: radii, rotate: angle, ...OUTLINE }

/** `outline` gets the ellipse, and its radii. */
const onEllipse = (
  given: Fields<typeof ELLIPSE>,
  outline: (ellipse: Matrix, state: State, radiusX: number, radiusY: number) => Segment[],
): Step => {
  const [across, down] = required(given.radius, 'radius')
  return outlineStep(given, (state) => {
    const radiusX = points(state, across, 'x')
    const radiusY = pointsOr(state, down, 'y', radiusX)
    return outline(ellipseAt([0, 0], radiusX, radiusY, -(given.rotate ?? 0)), state, radiusX, radiusY)
  })
}

const circleOptions = fields({ radius: (value, name) => [length(value, name)] as const, ...OUTLINE })

/**
 * A circle, with its centre at a point or in the flow.
 *
 * @example
 * circle({ x: 50, y: 50, radius: 10, fill: 'gold' })
 */
export const circle = (options: CircleOptions): Op =>
  operation('circle', () => onEllipse(circleOptions(options), ellipseSegments))

const ellipseOptions = fields(ELLIPSE)

/**
 * An ellipse, with its centre at a point or in the flow.
 *
 * @example
 * ellipse({ x: 50, y: 50, radius: [20, 10], rotate: 30 })
 */
export const ellipse = (options: EllipseOptions): Op =>
  operation('ellipse', () => onEllipse(ellipseOptions(options), ellipseSegments))

interface Sweep extends EllipseOptions {
  readonly from: number
  readonly to: number
  /** Goes with the clock from the one to the other. */
  readonly clockwise?: boolean
}

const SWEEP = { from: angle, to: angle, clockwise: boolean, ...ELLIPSE }

/** The ends of an arc as angles of the unit circle, which an ellipse bends. */
const endsOf = (given: Fields<typeof SWEEP>): ((radiusX: number, radiusY: number) => readonly [number, number]) => {
  const [from, to, sense] = [required(given.from, 'from'), required(given.to, 'to'), given.clockwise ? -1 : 1]
  const span = Math.abs(to - from) > 360 - EPSILON ? 360 : (sense * (to - from) + 360) % 360
  return (radiusX, radiusY) => {
    const unbent = (degrees: number): number => {
      const [cos, sin] = rotation(-degrees)
      const own = (Math.atan2(radiusX * sin, radiusY * cos) * 180) / Math.PI
      return own + 360 * Math.round((-degrees - own) / 360)
    }
    const start = unbent(from)
    return span === 360 ? [0, -sense * 360] : [start, unbent(from + sense * span)]
  }
}

export interface ArcOptions extends Sweep {
  /** Joins its ends with a straight line. */
  readonly closed?: boolean
}

const arcOptions = fields({ closed: boolean, ...SWEEP })

/**
 * A part of a circle or an ellipse.
 *
 * @example
 * arc({ x: 50, y: 50, radius: 20, from: 0, to: 135, lineWidth: 2, lineCap: 'round' })
 */
export const arc = (options: ArcOptions): Op =>
  operation('arc', () => {
    const given = arcOptions(options)
    const [ends, closing] = [endsOf(given), given.closed ? [['Z'] as const] : []]
    return onEllipse(given, (shape, _, x, y) => [...arcSegments(shape, ...ends(x, y)), ...closing])
  })

export interface PieSliceOptions extends Sweep {
  /** Makes it a part of a ring. */
  readonly innerRadius?: Length
}

const pieSliceOptions = fields({ innerRadius: length, ...SWEEP })

/** An inner radius as a share of the outer one, of which a percentage is taken too. */
const shareOf = (state: State, inner: Distance, radius: number): number =>
  typeof inner === 'object' && 'fraction' in inner ? inner.fraction : points(state, inner, 'x') / (radius || Infinity)

/**
 * An arc that is joined to its centre, or to an inner arc.
 *
 * @example
 * pieSlice({ x: 50, y: 50, radius: 20, innerRadius: 12, from: 90, to: 0, clockwise: true, fill: 'teal' })
 */
export const pieSlice = (options: PieSliceOptions): Op =>
  operation('pieSlice', () => {
    const given = pieSliceOptions(options)
    const ends = endsOf(given)
    return onEllipse(given, (shape, state, x, y) =>
      sliceSegments(shape, ...ends(x, y), shareOf(state, given.innerRadius ?? 0, x)),
    )
  })

const count = integerIn(3, 10_000)

/** Corners at even turns from the top, at these shares of the radius in turn. */
const spokes = (shape: Matrix, corners: number, shares: readonly number[]): Segment[] => {
  const cornerAt = (_: unknown, at: number): readonly [number, number] =>
    applyMatrix(shape, ...applyMatrix(rotation((360 * at) / corners), 0, -(shares[at % shares.length] ?? 1)))
  return polygonSegments(Array.from({ length: corners }, cornerAt), true)
}

export interface RegularPolygonOptions extends EllipseOptions {
  readonly sides: number
}

const regularPolygonOptions = fields({ sides: count, ...ELLIPSE })

/**
 * A polygon with its corners on a circle, and one of them at the top.
 *
 * @example
 * regularPolygon({ x: 50, y: 50, radius: 15, sides: 8, rotate: 22.5, fill: 'crimson' })
 */
export const regularPolygon = (options: RegularPolygonOptions): Op =>
  operation('regularPolygon', () => {
    const given = regularPolygonOptions(options)
    const sides = required(given.sides, 'sides')
    return onEllipse(given, (shape) => spokes(shape, sides, [1]))
  })

export interface StarOptions extends EllipseOptions {
  /** 5 by default. */
  readonly points?: number
  /** By default that of a pentagram. */
  readonly innerRadius?: Length
}

const starOptions = fields({ points: count, innerRadius: length, ...ELLIPSE })

const PENTAGRAM = { fraction: (3 - Math.sqrt(5)) / 2 }

/**
 * A star with one point at the top.
 *
 * @example
 * star({ x: 50, y: 50, radius: 15, fill: 'gold' })
 */
export const star = (options: StarOptions): Op =>
  operation('star', () => {
    const { points = 5, innerRadius = PENTAGRAM, ...given } = starOptions(options)
    return onEllipse(given, (shape, state, radius) =>
      spokes(shape, 2 * points, [1, shareOf(state, innerRadius, radius)]),
    )
  })
