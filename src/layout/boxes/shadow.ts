import { BLACK, type Ink } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import { IDENTITY, outset, sides, type Position, type Rect } from '../../core/geometry.js'
import { group } from '../../core/marks.js'
import { roundedRect, type Corners } from '../../core/shapes.js'
import { between } from '../sizing/sizing.js'
import { outlineOp, SQUARE } from './borders.js'

/** Lengths are in points. */
export interface Shadow {
  readonly x: number
  readonly y: number
  /** How far it fades on each side of its edge. */
  readonly blur: number
  readonly spread: number
  readonly color: Ink
}

/** PDF has no blur. So a shadow is shapes inside each other, one for each point that it fades over, up to this many. */
const MOST_LAYERS = 16

/** Close to the edge of a Gaussian blur (CSS Backgrounds 3, 6.1.2), from 0 outside to 1 inside. */
const fade = (share: number): number => share ** 3 * (10 - 15 * share + 6 * share ** 2)

/** With `isHollow` it leaves out the box itself, through which it would show. */
export const drawShadow = (
  rect: Rect,
  corners: Corners,
  { x, y, blur, spread, color }: Shadow,
  isHollow: boolean,
): Mark[] => {
  const count = blur > 0 ? between(Math.ceil(2 * blur), 4, MOST_LAYERS) : 1
  const covered = (layers: number): number => color.alpha * fade(layers / count)
  const layers = Array.from({ length: count }, (_, at): Mark[] => {
    const by = spread + blur * (1 - (2 * at + 1) / count)
    const own = outset({ ...rect, x: rect.x + x, y: rect.y + y }, sides(by))
    const round = (radius: number): number => Math.max(0, Math.max(radius && radius + spread, blur / 2) + by - spread)
    const [a, b, c, d] = corners.map(([wide, high]): Position => [round(wide), round(high)])
    const alpha = 1 - (1 - covered(at + 1)) / (1 - covered(at))
    const isSeen = a && b && c && d && own.width > 0 && own.height > 0
    return isSeen ? [outlineOp(own, [a, b, c, d], { fill: { ...color, alpha }, stroke: undefined })] : []
  }).flat()
  if (!isHollow) return layers
  const all = outset(rect, sides(Math.abs(x) + Math.abs(y) + Math.abs(spread) + blur))
  const segments = [...roundedRect(all, SQUARE), ...roundedRect(rect, corners)]
  return group(layers, IDENTITY, [{ kind: 'path', segments, fillRule: 'evenodd', fill: BLACK, stroke: undefined }])
}
