import type { Position } from '../../core/geometry.js'
import { added, summed, type Series } from './series.js'

/** A point of a line or area. Its area reaches from `from` to `to`, which are 0 and the value unless it is stacked. */
export interface Knot {
  readonly at: number
  readonly value: number
  readonly from: number
  readonly to: number
}

/** A series as the runs between its gaps. `points` are its values, and `runs` what is drawn through them. */
export interface Trace {
  readonly points: readonly Knot[]
  readonly runs: readonly (readonly Knot[])[]
}

/** On categories, one that a series lacks is a gap too. */
export const traceOf = ({ points }: Series, onCategories: boolean): Trace => {
  const runs: Knot[][] = []
  let last: number | undefined
  for (const { at, value } of onCategories ? summed(points) : points) {
    if (value !== undefined) {
      if (last === undefined || (onCategories && at > last + 1)) runs.push([])
      runs.at(-1)?.push({ at, value, from: 0, to: value })
    }
    last = value === undefined ? undefined : at
  }
  return { points: runs.flat(), runs }
}

/**
 * Each series on those before it, with a pile for each sign. A series counts between two neighbouring places only if it
 * has both, so at its gaps those above step down, and every place has a level on its left and one on its right.
 */
export const stackedTraces = (series: readonly Series[]): Trace[] => {
  const places = [...new Set(series.flatMap(({ points }) => points.map(({ at }) => at)))].sort((a, b) => a - b)
  const indexes = new Map(places.map((at, index) => [at, index]))
  const levels = new Float64Array(6 * places.length)
  return series.map((one) => {
    const known = summed(one.points).flatMap(({ at, value }) =>
      value === undefined ? [] : { at, value, index: indexes.get(at) ?? 0 },
    )
    const runs: Knot[][] = []
    const points = known.map(({ at, value, index }, nth) => {
      const piled = (side: 0 | 1 | 2): Knot => {
        const slot = 6 * index + 2 * side + Number(value < 0)
        const from = levels[slot] ?? 0
        return { at, value, from, to: (levels[slot] = added(from, value)) }
      }
      const [left, right] = [
        known[nth - 1]?.index === index - 1 && piled(0),
        known[nth + 1]?.index === index + 1 && piled(1),
      ]
      const own = piled(2)
      if (!left) runs.push(right ? [] : [own])
      if (left) runs.at(-1)?.push(left)
      if (right && (!left || left.from !== right.from)) runs.at(-1)?.push(right)
      return own
    })
    return { points, runs }
  })
}

/** In points: finer than a printer's dot. */
const COLUMN = 0.1

/** Of the points in one thin column only the first, the last and the extremes, which draw the same line. */
export const thinned = (points: readonly Position[]): Position[] => {
  const kept: Position[] = []
  for (let start = 0, end: number; start < points.length; start = end) {
    const columnOf = (at: number): number => Math.floor((points[at]?.[0] ?? NaN) / COLUMN)
    const yOf = (at: number): number => points[at]?.[1] ?? 0
    let [top, bottom] = [start, start]
    for (end = start + 1; columnOf(end) === columnOf(start); end++) {
      if (yOf(end) < yOf(top)) top = end
      if (yOf(end) > yOf(bottom)) bottom = end
    }
    for (const at of new Set([start, Math.min(top, bottom), Math.max(top, bottom), end - 1]))
      kept.push(points[at] ?? [0, 0])
  }
  return kept
}
