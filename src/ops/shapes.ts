import { rectOp } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import type { Segment } from '../core/geometry.js'
import type { Distance, Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State } from '../core/state.js'
import { bezierSegments, drawPath, type Position } from '../layout/flow/path.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { length, point, points, position, type Point } from './read/lengths.js'
import { PAINT, paintOf, STROKE, type PaintOptions } from './read/paint.js'
import { arrayOf, boolean, fields, integerIn, required } from './read/reader.js'

const at = (state: State, [x, y]: readonly [Distance, Distance]): Position => [
  position(state, x, 'x'),
  position(state, y, 'y'),
]

const lineOptions = fields(STROKE)

/**
 * A straight line between two points. The cursor stays.
 *
 * @example
 * line([20, 50], [190, 50], { stroke: 'gray', dash: [2, 1] })
 */
export const line = (from: Point, to: Point, options?: Omit<PaintOptions, 'fill'>): Op =>
  operation('line', () => {
    const [start, end, given] = [point(from, 'from'), point(to, 'to'), lineOptions(options)]
    return (state) => {
      const segments: Segment[] = [
        ['M', ...at(state, start)],
        ['L', ...at(state, end)],
      ]
      return drawPath(state, segments, paintOf(state, given))
    }
  })

export interface RectOptions extends PaintOptions, FigureOptions {
  readonly width: Length
  readonly height: Length
}

const rectOptions = fields({ width: length, height: length, ...PAINT, ...FIGURE })

/**
 * A rectangle, at a point or in the flow.
 *
 * @example
 * rect({ x: 0, y: 0, width: 210, height: 8, fill: 'navy' })
 */
export const rect = (options: RectOptions): Op =>
  operation('rect', () => {
    const given = rectOptions(options)
    const [width, height] = [required(given.width, 'width'), required(given.height, 'height')]
    return figureStep(given, 0, (state) => ({
      width: points(state, width, 'x'),
      height: points(state, height, 'y'),
      shrinks: false,
      draw: (box) => [rectOp(box, paintOf(state, given))],
    }))
  })

export interface BezierOptions extends PaintOptions {
  /** Joins the end to the start with a straight line. */
  readonly closed?: boolean
  /** 2 for quadratic curves, 3 for cubic ones. Needed only for quadratic curves of 7, 13, 19, … points. */
  readonly degree?: 2 | 3
}

const bezierOptions = fields({ closed: boolean, degree: integerIn(2, 3), ...PAINT })
const pointList = arrayOf(point, 'an array of points as [x, y]')

/**
 * Bézier curves, each from the end of the one before. After the start, a cubic curve takes two control points and
 * its end, and a quadratic one a control point and its end. The cursor stays.
 *
 * @example
 * bezier([[20, 80], [40, 40], [70, 120], [90, 80]], { stroke: 'teal', lineWidth: 0.6 })
 */
export const bezier = (through: readonly Point[], options?: BezierOptions): Op =>
  operation('bezier', () => {
    const [list, given] = [pointList(through, 'points'), bezierOptions(options)]
    const degree = (given.degree ? [given.degree] : [3, 2]).find((n) => list.length > n && list.length % n === 1)
    if (!degree)
      fail(
        'argument',
        `${list.length} points make no whole number of curves${given.degree ? ` of degree ${given.degree}` : ''}.`,
        'Give a start, and then 3 points for each cubic curve or 2 for each quadratic one.',
      )
    return (state) => {
      const positions = list.map((one) => at(state, one))
      return drawPath(state, bezierSegments(positions, degree, given.closed ?? false), paintOf(state, given))
    }
  })
