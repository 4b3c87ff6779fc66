import { NO_BOUNDS, pathBounds } from '../../core/bounds.js'
import { rectOp, type Mark } from '../../core/content-op.js'
import type { Rect, Segment } from '../../core/geometry.js'
import type { Length } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { brush, brushOf, type Fill } from './brush.js'
import { coordinate, length, pointsOr } from './lengths.js'
import { dash, PLAIN_STROKE, strokeOf } from './paint.js'
import { isArray, numberIn, oneOf, type Fields } from './reader.js'

export interface StrokeOptions {
  /** Black, unless a fill is all that is given. */
  readonly stroke?: Fill
  /** 0.2 mm by default. */
  readonly lineWidth?: Length
  /** The lengths of dashes and gaps in turn. */
  readonly dash?: readonly Length[]
  /** How far into the dashes the line starts. */
  readonly dashOffset?: Length
  readonly lineCap?: 'butt' | 'round' | 'square'
  readonly lineJoin?: 'miter' | 'round' | 'bevel'
  /** A corner whose miter would be more line widths long than this is bevelled. 10 by default. */
  readonly miterLimit?: number
}

export interface PaintOptions extends StrokeOptions {
  readonly fill?: Fill
  readonly fillRule?: 'nonzero' | 'evenodd'
}

export const STROKE = {
  stroke: brush,
  lineWidth: length,
  dash,
  dashOffset: coordinate,
  lineCap: oneOf(['butt', 'round', 'square']),
  lineJoin: oneOf(['miter', 'round', 'bevel']),
  miterLimit: numberIn(1, 1000),
}
export const PAINT = { ...STROKE, fill: brush, fillRule: oneOf(['nonzero', 'evenodd']) }

export type GivenPaint = Fields<typeof PAINT>

const isPath = (shape: Rect | readonly Segment[]): shape is readonly Segment[] => isArray(shape)

/** The op of a shape, and any warnings about its paint. */
export const painted = (state: State, given: GivenPaint, shape: Rect | readonly Segment[]): Mark[] => {
  const { fillRule, lineCap: cap = 'butt', lineJoin: join = 'miter', miterLimit } = given
  const [notes, bounds] = [new Array<Mark>(), isPath(shape) ? (pathBounds(shape) ?? NO_BOUNDS) : shape]
  const isStroked = !given.fill || (given.stroke ?? given.lineWidth ?? given.dash) !== undefined
  const line = isStroked ? strokeOf(state, { width: given.lineWidth, dash: given.dash }, PLAIN_STROKE) : undefined
  const stroke = line && {
    ...line,
    cap,
    join,
    color: brushOf(state, given.stroke ?? line.color, notes)(bounds),
    ...(miterLimit && { miterLimit }),
    ...(given.dashOffset !== undefined && { dashOffset: pointsOr(state, given.dashOffset, 'x', 0) }),
  }
  const paint = { stroke, fill: given.fill && brushOf(state, given.fill, notes)(bounds) }
  return [
    isPath(shape) ? { kind: 'path', segments: shape, ...paint, ...(fillRule && { fillRule }) } : rectOp(shape, paint),
    ...notes,
  ]
}
