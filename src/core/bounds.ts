import { cachedWeakly } from './cache.js'
import type { Painted, Stroke } from './content-op.js'
import { transformRect, type Rect, type Segment } from './geometry.js'

/** The values of a cubic curve along one axis where its derivative is zero. */
const turnsOf = (p0: number, p1: number, p2: number, p3: number): number[] => {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0]
  // This form of the roots loses nothing when `a` is all but 0.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2
  return [q / a, c / q].filter((t) => t > 0 && t < 1).map((t) => p0 + t * (3 * c + t * (1.5 * b + t * a)))
}

/** The smallest upright rectangle around a path, if it has a line or a curve. */
export const pathBounds = (segments: readonly Segment[]): Rect | undefined => {
  let [x, y, startX, startY] = [0, 0, 0, 0]
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const s of segments) {
    if (s[0] === 'M') [x, y, startX, startY] = [s[1], s[2], s[1], s[2]]
    else {
      const [endX, endY] = s[0] === 'Z' ? [startX, startY] : s[0] === 'C' ? [s[5], s[6]] : [s[1], s[2]]
      const [xs, ys] = s[0] === 'C' ? [turnsOf(x, s[1], s[3], endX), turnsOf(y, s[2], s[4], endY)] : [[], []]
      ;[left, right] = [Math.min(left, x, endX, ...xs), Math.max(right, x, endX, ...xs)]
      ;[top, bottom] = [Math.min(top, y, endY, ...ys), Math.max(bottom, y, endY, ...ys)]
      ;[x, y] = [endX, endY]
    }
  }
  return left <= right ? { x: left, y: top, width: right - left, height: bottom - top } : undefined
}

export const union = (a: Rect | undefined, b: Rect | undefined): Rect | undefined => {
  if (!a || !b) return a ?? b
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)]
  const [right, bottom] = [Math.max(a.x + a.width, b.x + b.width), Math.max(a.y + a.height, b.y + b.height)]
  return { x, y, width: right - x, height: bottom - y }
}

export const intersection = (a: Rect | undefined, b: Rect | undefined): Rect | undefined => {
  if (!a || !b) return undefined
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)]
  return right >= x && bottom >= y ? { x, y, width: right - x, height: bottom - y } : undefined
}

export const grown = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
})

export const NO_BOUNDS: Rect = { x: 0, y: 0, width: 0, height: 0 }

type Leaf = Exclude<Painted, { kind: 'group' }>
type Bounds = (ops: readonly Painted[]) => Rect | undefined

/** The results are kept, so that groups within groups are walked once. */
const boundsBy = (ofLeaf: (op: Leaf) => Rect | undefined): Bounds => {
  const ofOne = (op: Painted): Rect | undefined => {
    if (op.kind !== 'group') return ofLeaf(op)
    const inside = [op.clip, op.layer?.mask?.ops].reduce(
      (rest, limit) => (limit ? intersection(rest, ofAll(limit)) : rest),
      ofAll(op.ops),
    )
    return inside && transformRect(op.matrix, inside)
  }
  const ofAll: Bounds = cachedWeakly((ops: readonly Painted[]) =>
    ops.reduce<Rect | undefined>((all, op) => union(all, ofOne(op)), undefined),
  )
  return ofAll
}

/** The share of the font size that is above the baseline. */
const ASCENT = 0.8

const shapeOf = (op: Leaf): Rect | undefined => {
  if (op.kind === 'path') return pathBounds(op.segments)
  const { x, y, width } = op
  return op.kind === 'text'
    ? { x, y: y - ASCENT * op.size, width, height: op.size }
    : { x, y, width, height: op.height }
}

/** Around the geometry of the ops: strokes do not count, and text is as high as its size. */
export const boundsOf = boundsBy(shapeOf)

/** The same, with half the width of strokes. */
export const strokedBoundsOf = boundsBy((op) => {
  const shape = shapeOf(op)
  return shape && 'stroke' in op && op.stroke ? grown(shape, op.stroke.width / 2) : shape
})

/** PDF's default (ISO 32000-1, table 52). */
export const MITER_LIMIT = 10

const reachOf = (stroke: Stroke<unknown> | undefined): number =>
  stroke
    ? (stroke.width / 2) * Math.max(Math.SQRT2, stroke.join === 'miter' ? (stroke.miterLimit ?? MITER_LIMIT) : 0)
    : 0

/** How far swashes and stacked marks may pass their line, as a multiple of the font size. */
const OVERHANG = 2

/** Around all that the ops could paint, and more. */
export const inkBoundsOf = boundsBy((op) => {
  const shape = shapeOf(op)
  if (!shape || op.kind === 'image' || op.kind === 'imported') return shape
  return grown(shape, op.kind === 'text' ? OVERHANG * op.size + reachOf(op.effects.stroke) : reachOf(op.stroke))
})
