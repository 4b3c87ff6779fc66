import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import type { Position, Segment } from '../core/geometry.js'
import type { Distance, Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { bezierSegments, polygonSegments, roundedRect, splineSegments } from '../core/shapes.js'
import type { Step } from '../core/state.js'
import { drawInPlace } from '../layout/flow/path.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { length, point, points, pointsOr, positionOf, type GivenPoint, type Point } from './read/lengths.js'
import { arrayOf, boolean, fields, integerIn, isRecord, refuse, required, type Reader } from './read/reader.js'
import { PAINT, painted, STROKE, type GivenPaint, type PaintOptions, type StrokeOptions } from './read/shape-paint.js'

const through =
  (list: readonly GivenPoint[], paint: GivenPaint, join: (positions: Position[]) => Segment[]): Step =>
  (state) =>
    drawInPlace(state, painted(state, paint, join(list.map((one) => positionOf(state, one)))))

const lineOptions = fields(STROKE)

/**
 * A straight line between two points. The cursor stays.
 *
 * @example
 * line([20, 50], [190, 50], { stroke: 'gray', dash: [2, 1] })
 */
export const line = (from: Point, to: Point, options?: StrokeOptions): Op =>
  operation('line', () =>
    through([point(from, 'from'), point(to, 'to')], lineOptions(options), (ends) => polygonSegments(ends, false)),
  )

export interface PolygonOptions extends PaintOptions {
  /** Joins the points with a curve. */
  readonly smooth?: boolean
}

const polygonOptions = fields({ smooth: boolean, ...PAINT })
const pointList = arrayOf(point, 'an array of points as [x, y]')

const joined = (given: unknown, options: unknown, closed: boolean): Step => {
  const [list, { smooth, ...paint }] = [pointList(given, 'points'), polygonOptions(options)]
  if (list.length < (closed ? 3 : 2)) refuse(given, 'points', `${closed ? 'three' : 'two'} points at least`)
  return through(list, paint, (positions) => (smooth ? splineSegments : polygonSegments)(positions, closed))
}

/**
 * Lines from each point to the next. The cursor stays.
 *
 * @example
 * polyline([[20, 60], [50, 40], [80, 55], [110, 30]], { smooth: true })
 */
export const polyline = (points: readonly Point[], options?: PolygonOptions): Op =>
  operation('polyline', () => joined(points, options, false))

/**
 * Lines from each point to the next, and back to the first. The cursor stays.
 *
 * @example
 * polygon([[20, 60], [40, 30], [60, 60]], { fill: 'gold' })
 */
export const polygon = (points: readonly Point[], options?: PolygonOptions): Op =>
  operation('polygon', () => joined(points, options, true))

export interface BezierOptions extends PaintOptions {
  /** Joins the end to the start with a straight line. */
  readonly closed?: boolean
  /** 2 for quadratic curves, 3 for cubic ones. Needed only for quadratic curves of 7, 13, 19, … points. */
  readonly degree?: 2 | 3
}

const bezierOptions = fields({ closed: boolean, degree: integerIn(2, 3), ...PAINT })

/**
 * Bézier curves, each from the end of the one before. After the start, a cubic curve takes two control points and
 * its end, and a quadratic one a control point and its end. The cursor stays.
 *
 * @example
 * bezier([[20, 80], [40, 40], [70, 120], [90, 80]], { stroke: 'teal', lineWidth: 0.6 })
 */
export const bezier = (points: readonly Point[], options?: BezierOptions): Op =>
  operation('bezier', () => {
    const [list, given] = [pointList(points, 'points'), bezierOptions(options)]
    const degree = (given.degree ? [given.degree] : [3, 2]).find((n) => list.length > n && list.length % n === 1)
    if (!degree)
      fail(
        'argument',
        `${list.length} points make no whole number of curves${given.degree ? ` of degree ${given.degree}` : ''}.`,
        'Give a start, and then 3 points for each cubic curve or 2 for each quadratic one.',
      )
    return through(list, given, (positions) => bezierSegments(positions, degree, given.closed ?? false))
  })

type Corner = 'topLeft' | 'topRight' | 'bottomRight' | 'bottomLeft'

export interface RectOptions extends PaintOptions, FigureOptions {
  readonly width: Length
  readonly height: Length
  /** Of all its corners, or of some by name. */
  readonly radius?: Length | Readonly<Partial<Record<Corner, Length>>>
}

const namedCorners = fields({ topLeft: length, topRight: length, bottomRight: length, bottomLeft: length })

const corners: Reader<Partial<Record<Corner, Distance>>> = (value, name) => {
  if (isRecord(value)) return namedCorners(value, name)
  const all = length(value, name)
  return { topLeft: all, topRight: all, bottomRight: all, bottomLeft: all }
}

const rectOptions = fields({ width: length, height: length, radius: corners, ...PAINT, ...FIGURE })

/**
 * A rectangle, at a point or in the flow.
 *
 * @example
 * rect({ x: 20, y: 20, width: 60, height: 8, radius: { topLeft: 3, topRight: 3 }, fill: 'navy' })
 */
export const rect = (options: RectOptions): Op =>
  operation('rect', () => {
    const given = rectOptions(options)
    const [width, height] = [required(given.width, 'width'), required(given.height, 'height')]
    return figureStep(given, 0, (state) => {
      const at = (corner: Corner): Position => {
        const radius = pointsOr(state, given.radius?.[corner], 'x', 0)
        return [radius, radius]
      }
      const radii = given.radius && ([at('topLeft'), at('topRight'), at('bottomRight'), at('bottomLeft')] as const)
      return {
        width: points(state, width, 'x'),
        height: points(state, height, 'y'),
        shrinks: false,
        draw: (box) => painted(state, given, radii ? roundedRect(box, radii) : box),
      }
    })
  })
