import { lineOp, rectOp, type Mark, type Stroke } from '../../core/content-op.js'
import type { Ink } from '../../core/color.js'
import type { Rect, Segment, Sides } from '../../core/geometry.js'

export type Borders = Sides<Stroke | undefined>

/** Lines that meet in a corner need square caps to close it. Dashes would grow by them. */
export const squared = (stroke: Stroke): Stroke => (stroke.dash.length > 0 ? stroke : { ...stroke, cap: 'square' })

/** How far along the tangent a cubic curve's controls are, for it to be nearest to a quarter circle. */
const KAPPA = 0.5523

const roundedRect = ({ x, y, width, height }: Rect, wanted: number): Segment[] => {
  const radius = Math.min(wanted, width / 2, height / 2)
  const [right, bottom, near] = [x + width, y + height, radius * (1 - KAPPA)]
  return [
    ['M', x + radius, y],
    ['L', right - radius, y],
    ['C', right - near, y, right, y + near, right, y + radius],
    ['L', right, bottom - radius],
    ['C', right, bottom - near, right - near, bottom, right - radius, bottom],
    ['L', x + radius, bottom],
    ['C', x + near, bottom, x, bottom - near, x, bottom - radius],
    ['L', x, y + radius],
    ['C', x, y + near, x + near, y, x + radius, y],
    ['Z'],
  ]
}

/** Adds a box's fill and borders to `into`. A border is centred on its edge, and is rounded only if it is on all sides. */
export const drawBox = (
  rect: Rect,
  fill: Ink | undefined,
  borders: Borders | undefined,
  into: Mark[],
  radius = 0,
): void => {
  const { top, right, bottom, left } = borders ?? {}
  const stroke = top === right && top === bottom && top === left ? top : undefined
  if (stroke ?? fill)
    into.push(
      radius > 0 ? { kind: 'path', segments: roundedRect(rect, radius), stroke, fill } : rectOp(rect, { stroke, fill }),
    )
  if (stroke) return
  const [x1, y1, x2, y2] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height]
  if (top) into.push(lineOp(x1, y1, x2, y1, squared(top)))
  if (right) into.push(lineOp(x2, y1, x2, y2, squared(right)))
  if (bottom) into.push(lineOp(x1, y2, x2, y2, squared(bottom)))
  if (left) into.push(lineOp(x1, y1, x1, y2, squared(left)))
}
