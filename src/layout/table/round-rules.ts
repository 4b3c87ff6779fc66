import { sameInk } from '../../core/color.js'
import type { PathOp, Stroke } from '../../core/content-op.js'
import type { Position, Segment } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { arcSegments, ellipseAt, roundedRect, type Corners } from '../../core/shapes.js'
import type { Outline } from './outline.js'

/** A line at `at` on one axis, from `from` to `to` on the other. */
export interface Rule {
  readonly at: number
  readonly from: number
  to: number
  readonly stroke: Stroke
}

export const isSameStroke = (a: Stroke, b: Stroke): boolean =>
  a === b || (a.width === b.width && sameInk(a.color, b.color) && a.dash.join() === b.dash.join())

/** The rules of a leg: the straight ones of each direction, and the curves. */
export interface Ruling {
  readonly horizontal: readonly Rule[]
  readonly vertical: readonly Rule[]
  readonly curves: readonly PathOp[]
}

const isAt = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON

/** How far a corner of this radius has curved away from one side, at a distance from the other. */
const inset = (radius: number, distance: number): number =>
  distance < radius ? radius - Math.sqrt(radius ** 2 - (radius - Math.max(0, distance)) ** 2) : 0

/** Ends the rules at the outline, and joins the outer ones round its corners. */
export const roundRules = ({ horizontal, vertical }: Ruling, { rect, shear }: Outline, corners: Corners): Ruling => {
  const [left, top, right, bottom] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height]
  const [[a], [b], [c], [d]] = corners
  const within = (rules: readonly Rule[], ends: (at: number) => Position): Rule[] =>
    rules
      .map((rule) => {
        const [from, to] = ends(rule.at)
        return { ...rule, from: Math.max(rule.from, from), to: Math.min(rule.to, to) }
      })
      .filter(({ from, to }) => to - from > EPSILON)
  const across = (y: number): Position => [
    left + inset(a, y - top) + inset(d, bottom - y),
    right - inset(b, y - top) - inset(c, bottom - y),
  ]
  const down = (x: number): Position => [
    top + inset(a, x - left) + inset(b, right - x),
    bottom - inset(d, x - left) - inset(c, right - x),
  ]
  const endingAt = (rules: readonly Rule[], at: number, end: number): Rule | undefined =>
    rules.find((rule) => isAt(rule.at, at) && (isAt(rule.from, end) || isAt(rule.to, end)))
  // With the clock: each corner, its radius, the angle at which its arc starts, and the rules before and after it.
  const turns = (
    [
      [left, top, a, 180],
      [right, top, b, 270],
      [right, bottom, c, 0],
      [left, bottom, d, 90],
    ] as const
  ).map(([x, y, radius, angle]) => {
    const [level, upright] = [endingAt(horizontal, y, x), endingAt(vertical, x, y)]
    const center = [x === left ? x + radius : x - radius, y === top ? y + radius : y - radius] as const
    return { center, radius, angle, rules: angle % 180 === 0 ? [upright, level] : [level, upright] }
  })
  const path = (segments: readonly Segment[], stroke: Stroke): PathOp => ({
    kind: 'path',
    segments,
    stroke,
    fill: undefined,
  })

  // Four sides that are alike are one line, whose dashes go round.
  const outer = new Set(turns.flatMap(({ rules }) => rules))
  const [first] = outer
  const isFrame =
    !shear && first && outer.size === 4 && [...outer].every((rule) => rule && isSameStroke(rule.stroke, first.stroke))
  const kept = (rules: readonly Rule[]): readonly Rule[] => (isFrame ? rules.filter((rule) => !outer.has(rule)) : rules)
  const arcs = turns.flatMap(({ center, radius, angle, rules: [before, after] }) => {
    const [one, other] = [(before ?? after)?.stroke, (after ?? before)?.stroke]
    if (!one || !other || radius === 0) return []
    const arc = (from: number, to: number, stroke: Stroke): PathOp =>
      path(arcSegments(ellipseAt(center, radius, radius), angle + from, angle + to), stroke)
    return isSameStroke(one, other) ? [arc(0, 90, one)] : [arc(0, 45, one), arc(45, 90, other)]
  })
  return {
    horizontal: within(kept(horizontal), across),
    vertical: within(kept(vertical), down),
    curves: isFrame ? [path(roundedRect(rect, corners), first.stroke)] : arcs,
  }
}
