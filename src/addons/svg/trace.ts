import type { Position, Segment } from '../../core/geometry.js'
import type { Context } from './context.js'
import { SEGMENTS_PER_ELEMENT } from './limits.js'

/** A segment, as its points from where the pen was. A move has only its end. */
export interface Stretch {
  readonly kind: Segment[0]
  readonly points: readonly Position[]
  readonly end: Position
}

export const stretchesOf = (segments: readonly Segment[]): Stretch[] => {
  let [pen, start]: [Position, Position] = [
    [0, 0],
    [0, 0],
  ]
  return segments.map((s) => {
    const from = pen
    pen = s[0] === 'Z' ? start : s[0] === 'C' ? [s[5], s[6]] : [s[1], s[2]]
    if (s[0] === 'M') start = pen
    const controls: Position[] =
      s[0] === 'C'
        ? [
            [s[1], s[2]],
            [s[3], s[4]],
          ]
        : []
    return { kind: s[0], points: s[0] === 'M' ? [pen] : [from, ...controls, pen], end: pen }
  })
}

export const isAt = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1]

/** In degrees. */
export const heading = (from: Position, to: Position): number =>
  (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI

const between = (a: Position, b: Position, share: number): Position => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
]

/** De Casteljau's construction. */
const pointAt = ([first = [0, 0], ...rest]: readonly Position[], share: number): Position =>
  rest.length === 0
    ? first
    : pointAt(
        rest.map((point, at) => between(rest[at - 1] ?? first, point, share)),
        share,
      )

const CHORDS_PER_CURVE = 48

export interface Trace {
  readonly length: number
  /** The point at a distance along the path, and the heading there. */
  readonly at: (distance: number) => readonly [Position, number] | undefined
}

export const traceOf = ({ job }: Context, segments: readonly Segment[]): Trace => {
  job.spend((segments.length * CHORDS_PER_CURVE) / SEGMENTS_PER_ELEMENT)
  const chords: { readonly from: Position; readonly to: Position; readonly start: number; readonly end: number }[] = []
  let length = 0
  for (const { kind, points } of stretchesOf(segments))
    for (let step = 0, count = kind === 'C' ? CHORDS_PER_CURVE : 1; step < count; step++) {
      const [from, to] = [pointAt(points, step / count), pointAt(points, (step + 1) / count)]
      if (!isAt(from, to))
        chords.push({ from, to, start: length, end: (length += Math.hypot(to[0] - from[0], to[1] - from[1])) })
    }
  const at: Trace['at'] = (distance) => {
    let [low, high] = [0, chords.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((chords[middle]?.end ?? 0) < distance) low = middle + 1
      else high = middle
    }
    const chord = distance >= 0 ? chords[low] : undefined
    return (
      chord && [
        between(chord.from, chord.to, (distance - chord.start) / (chord.end - chord.start)),
        heading(chord.from, chord.to),
      ]
    )
  }
  return { length, at }
}
