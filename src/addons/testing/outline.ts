import { applyMatrix, type Matrix, type Position, type Rect } from '../../core/geometry.js'

/** The corners of a convex shape, in turn. It has none if nothing is left of it. */
export type Outline = readonly Position[]

export const outlineOf = ({ x, y, width, height }: Rect, matrix: Matrix): Outline => [
  applyMatrix(matrix, x, y),
  applyMatrix(matrix, x + width, y),
  applyMatrix(matrix, x + width, y + height),
  applyMatrix(matrix, x, y + height),
]

const edgesOf = (outline: Outline): (readonly [Position, Position])[] =>
  outline.map((from, at) => [from, outline[(at + 1) % outline.length] ?? from])

/** Its sign tells which way the corners go round. */
const signedArea = (outline: Outline): number =>
  edgesOf(outline).reduce((sum, [[x1, y1], [x2, y2]]) => sum + (x1 * y2 - x2 * y1) / 2, 0)

export const areaOf = (outline: Outline): number => Math.abs(signedArea(outline))

/** What both cover, by the method of Sutherland and Hodgman. */
export const common = (subject: Outline, limit: Outline): Outline => {
  const turn = Math.sign(signedArea(limit))
  if (turn === 0) return []
  return edgesOf(limit).reduce((rest, [[ax, ay], [bx, by]]) => {
    const depth = ([x, y]: Position): number => turn * ((bx - ax) * (y - ay) - (by - ay) * (x - ax))
    return edgesOf(rest).flatMap(([from, to]): Position[] => {
      const [before, after] = [depth(from), depth(to)]
      const kept = before >= 0 ? [from] : []
      if (before * after >= 0) return kept
      const share = before / (before - after)
      return [...kept, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]]
    })
  }, subject)
}

export const rectAround = (outline: Outline): Rect => {
  const [xs, ys] = [outline.map(([x]) => x), outline.map(([, y]) => y)]
  const [x, y] = [Math.min(...xs), Math.min(...ys)]
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y }
}

/** The least distance by which two parallel lines can hold it. */
export const thicknessOf = (outline: Outline): number => {
  const widths = edgesOf(outline).flatMap(([[ax, ay], [bx, by]]) => {
    const length = Math.hypot(bx - ax, by - ay)
    const heights = outline.map(([x, y]) => Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / length)
    return length > 0 ? Math.max(...heights) : []
  })
  return widths.length > 0 ? Math.min(...widths) : 0
}
