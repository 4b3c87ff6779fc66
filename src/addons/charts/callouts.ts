import type { Position, Rect } from '../../core/geometry.js'
import type { Canvas } from './canvas.js'
import { greatest, type Label } from './labels.js'

// The labels of a pie stand in a column on each side, with a line from each to its slice.

export interface Disc {
  readonly center: Position
  readonly radius: number
  /** Where the first slice starts, in degrees with the clock from three o'clock. */
  readonly start: number
}

export interface Callout {
  readonly label: Label
  readonly corner: Position
  readonly leader: readonly Position[]
}

export const TWELVE = -90

export const onDisc = ({ center: [x, y], start }: Disc, turn: number, distance: number): Position => {
  const angle = (start / 180 + 2 * turn) * Math.PI
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)]
}

/** In ems, from the rim: to the bend of a leader, and to the labels. */
const REACH = { bend: 0.6, label: 1.8 }

/** The tops of boxes in order, each as near to its wanted top as the others let it be. */
const spread = (boxes: readonly { top: number; height: number }[], low: number, high: number): number[] => {
  const clusters: { sum: number; count: number; height: number; offsets: number[] }[] = []
  const topOf = ({ sum, count, height }: (typeof clusters)[number]): number =>
    Math.max(low, Math.min(sum / count, high - height))
  for (const { top, height } of boxes) {
    let next = { sum: top, count: 1, height, offsets: [0] }
    for (let last = clusters.at(-1); last && topOf(last) + last.height > topOf(next); last = clusters.at(-1)) {
      const above = last.height
      next = {
        sum: last.sum + next.sum - next.count * above,
        count: last.count + next.count,
        height: above + next.height,
        offsets: [...last.offsets, ...next.offsets.map((offset) => offset + above)],
      }
      clusters.pop()
    }
    clusters.push(next)
  }
  return clusters.flatMap((cluster) => cluster.offsets.map((offset) => topOf(cluster) + offset))
}

const distanceTo = ([x, y]: Position, [fromX, fromY]: Position, [toX, toY]: Position): number => {
  const [dx, dy] = [toX - fromX, toY - fromY]
  const along = Math.max(0, Math.min(1, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)))
  return Math.hypot(fromX + along * dx - x, fromY + along * dy - y)
}

interface Named {
  /** The middle of its slice, as a share of the whole turn. */
  readonly turn: number
  readonly label: (isRight: boolean) => Label
}

/** The callouts of one side, unless they are too many for it or a leader would cross the pie. */
const column = (disc: Disc, named: readonly Named[], area: Rect, em: number, side: 1 | -1): Callout[] | undefined => {
  const { center, radius } = disc
  const own = named
    .map(({ turn, label }) => ({ turn, label: label(side > 0), bend: onDisc(disc, turn, radius + REACH.bend * em) }))
    .filter(({ bend }) => bend[0] >= center[0] === side > 0)
    .sort((a, b) => a.bend[1] - b.bend[1])
  const boxes = own.map(({ bend, label: { height } }) => ({ top: bend[1] - height / 2, height: height + 0.15 * em }))
  if (boxes.reduce((sum, { height }) => sum + height, 0) > area.height) return undefined
  const tops = spread(boxes, area.y, area.y + area.height)
  const edge = center[0] + side * (radius + REACH.label * em)
  const callouts: Callout[] = []
  for (const [at, { turn, label, bend }] of own.entries()) {
    const top = tops[at] ?? 0
    const end = (before: number): Position => [edge - side * before * em, top + label.height / 2]
    if (distanceTo(center, bend, end(0.8)) < radius + 0.2 * em) return undefined
    callouts.push({
      label,
      corner: [side > 0 ? edge : edge - label.width, top],
      leader: [onDisc(disc, turn, radius), bend, end(0.8), end(0.3)],
    })
  }
  return callouts
}

/** A pie that is crowded near its top is turned by one of these, and if that does not help made smaller. */
const TURNS = [0, -30, -60, -90, 30, 60, 90]
const SCALES = [1, 0.85, 0.7]

/** The largest pie whose labels all have room beside it, if there is one of a fair size. */
export const withCallouts = (
  { em, set }: Canvas,
  slices: readonly { readonly turn: number; readonly text: string }[],
  area: Rect,
): { readonly disc: Disc; readonly callouts: readonly Callout[] } | undefined => {
  const tallest = area.height / 2 - (REACH.bend + 0.6) * em
  const beside = area.width / 2 - REACH.label * em
  const width = beside - Math.min(tallest, 0.17 * area.width)
  const named = slices.map(({ turn, text }) => ({
    turn,
    label: (isRight: boolean) => set(text, { width, lines: 4, align: isRight ? 'left' : 'right' }),
  }))
  const labels = named.map(({ label }) => label(true))
  const largest = Math.min(tallest, beside - greatest(labels, 'width'))
  if (largest < 2 * em || !labels.every(({ isWhole }) => isWhole)) return undefined
  for (const scale of SCALES)
    for (const turn of TURNS) {
      const disc: Disc = {
        center: [area.x + area.width / 2, area.y + area.height / 2],
        radius: scale * largest,
        start: TWELVE + turn,
      }
      const [right, left] = [column(disc, named, area, em, 1), column(disc, named, area, em, -1)]
      if (right && left) return { disc, callouts: [...right, ...left] }
    }
  return undefined
}
