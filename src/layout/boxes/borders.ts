import { lineOp, rectOp, type Brush, type Mark, type Stroke } from '../../core/content-op.js'
import type { Rect, Sides } from '../../core/geometry.js'
import { roundedRect, sameCorners } from '../../core/shapes.js'

export type Borders = Sides<Stroke | undefined>

/** Lines that meet in a corner need square caps to close it. Dashes would grow by them. */
export const squared = (stroke: Stroke): Stroke => (stroke.dash.length > 0 ? stroke : { ...stroke, cap: 'square' })

/** Adds a box's fill and borders to `into`. A border is centred on its edge, and is rounded only if it is on all sides. */
export const drawBox = (
  rect: Rect,
  fill: Brush | undefined,
  borders: Borders | undefined,
  into: Mark[],
  radius = 0,
): void => {
  const { top, right, bottom, left } = borders ?? {}
  const stroke = top === right && top === bottom && top === left ? top : undefined
  if (stroke ?? fill)
    into.push(
      radius > 0
        ? { kind: 'path', segments: roundedRect(rect, sameCorners(radius)), stroke, fill }
        : rectOp(rect, { stroke, fill }),
    )
  if (stroke) return
  const [x1, y1, x2, y2] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height]
  if (top) into.push(lineOp(x1, y1, x2, y1, squared(top)))
  if (right) into.push(lineOp(x2, y1, x2, y2, squared(right)))
  if (bottom) into.push(lineOp(x1, y2, x2, y2, squared(bottom)))
  if (left) into.push(lineOp(x1, y1, x1, y2, squared(left)))
}
