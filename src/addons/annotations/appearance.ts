import type { Placement } from '../../core/annotation.js'
import type { Painted } from '../../core/content-op.js'
import {
  applyMatrix,
  IDENTITY,
  multiply,
  transformRect,
  type Matrix,
  type Position,
  type Rect,
  type Size,
} from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'

// From an annotation's own coordinates to those of its entries and its appearance (ISO 32000-1, 12.5.5).

export const boxOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height })

export const inset = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x + by,
  y: y + by,
  width: Math.max(0, width - 2 * by),
  height: Math.max(0, height - 2 * by),
})

export const cornersOf = ({ x, y, width, height }: Rect): Position[] => [
  [x, y],
  [x + width, y],
  [x, y + height],
  [x + width, y + height],
]

export const boundsAround = (points: readonly Position[]): Rect => {
  const extreme = (axis: 0 | 1, pick: (a: number, b: number) => number): number =>
    points.map((point) => point[axis]).reduce((a, b) => pick(a, b))
  const [x, y] = [extreme(0, Math.min), extreme(1, Math.min)]
  return { x, y, width: extreme(0, Math.max) - x, height: extreme(1, Math.max) - y }
}

/** As x, y, x, y and so on. */
export const onPage = ({ matrix }: Placement, points: readonly Position[]): number[] =>
  points.flatMap(([x, y]) => applyMatrix(matrix, x, y))

/** How a form of the placement's size is turned, unless it is not. A reader moves it into its rectangle. */
export const formMatrix = ({ matrix: [a, b, c, d] }: Placement): Matrix | undefined => {
  const matrix: Matrix = [a, b, -c, -d, 0, 0]
  return matrix.every((value, at) => Math.abs(value - (IDENTITY[at] ?? 0)) < EPSILON) ? undefined : matrix
}

/** What is drawn for several placements, as the content of one upright form around them all. */
export const gathered = (parts: readonly Placement[], draw: (part: Placement) => Painted[]): [Painted[], Size] => {
  const bounds = boundsAround(parts.flatMap((part) => cornersOf(transformRect(part.matrix, boxOf(part)))))
  const fromPage: Matrix = [1, 0, 0, -1, -bounds.x, bounds.y + bounds.height]
  const placed = (part: Placement): Painted => ({
    kind: 'group',
    matrix: multiply(fromPage, part.matrix),
    clip: undefined,
    ops: draw(part),
  })
  return [parts.map(placed), bounds]
}
