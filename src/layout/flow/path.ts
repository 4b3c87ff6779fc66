import type { Paint } from '../../core/content-op.js'
import type { Segment } from '../../core/geometry.js'
import type { State } from '../../core/state.js'
import { settle } from './open-paragraph.js'
import { draw, reach } from './regions.js'

export type Position = readonly [x: number, y: number]

/** PDF has cubic curves only. A quadratic one is the cubic with its controls two thirds of the way to its own. */
const towards = (end: Position, control: Position): Position => [
  end[0] + (2 / 3) * (control[0] - end[0]),
  end[1] + (2 / 3) * (control[1] - end[1]),
]

/** `points` are a start, and `degree` more for each curve. */
export const bezierSegments = (points: readonly Position[], degree: number, closed: boolean): Segment[] => {
  const at = (index: number): Position => points[index] ?? [0, 0]
  const segments: Segment[] = [['M', ...at(0)]]
  for (let from = 0; from + degree < points.length; from += degree) {
    const [start, control, end] = [at(from), at(from + 1), at(from + degree)]
    const [first, second] = degree === 2 ? [towards(start, control), towards(end, control)] : [control, at(from + 2)]
    segments.push(['C', ...first, ...second, ...end])
  }
  return closed ? [...segments, ['Z']] : segments
}

/** The greatest value of a cubic curve along one axis: at an end, or where its derivative is zero. */
const peak = (p0: number, p1: number, p2: number, p3: number): number => {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0]
  const root = Math.sqrt(b * b - 4 * a * c)
  const turns = Math.abs(a) < 1e-9 ? [-c / b] : [(-b + root) / (2 * a), (-b - root) / (2 * a)]
  const values = turns.filter((t) => t > 0 && t < 1).map((t) => p0 + t * (3 * c + t * (1.5 * b + t * a)))
  return Math.max(p0, p3, ...values)
}

export const drawPath = (state: State, segments: readonly Segment[], { stroke, fill }: Paint): State => {
  let [x, y, right, bottom] = [0, 0, 0, 0]
  for (const s of segments) {
    if (s[0] === 'Z') continue
    right = Math.max(right, s[0] === 'C' ? peak(x, s[1], s[3], s[5]) : s[1])
    bottom = Math.max(bottom, s[0] === 'C' ? peak(y, s[2], s[4], s[6]) : s[2])
    ;[x, y] = s[0] === 'C' ? [s[5], s[6]] : [s[1], s[2]]
  }
  return draw(settle(state), [{ kind: 'path', segments, stroke, fill }], reach(right, bottom))
}
