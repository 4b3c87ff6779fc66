import { EPSILON } from '../../core/length.js'
import { between, sumOf } from './sizing.js'

/** An item along the main axis. Its sizes include its insets, and not its margins. */
export interface Flexible {
  readonly base: number
  readonly min: number
  readonly max: number
  readonly inset: number
  readonly margin: number
  readonly grow: number
  readonly shrink: number
}

export const hypothetical = ({ base, min, max }: Flexible): number => between(base, min, max)

export const outerSize = (item: Flexible): number => hypothetical(item) + item.margin

/** The sizes of the items of one line, which have `room` between them (CSS Flexbox 1, 9.7). */
export const resolveFlexibleLengths = (items: readonly Flexible[], room: number): number[] => {
  const grows = sumOf(items, outerSize) < room
  const factorOf = ({ grow, shrink }: Flexible): number => (grows ? grow : shrink)
  const weightOf = ({ grow, shrink, base, inset }: Flexible): number => (grows ? grow : shrink * (base - inset))
  const all = items.map((item) => ({ item, size: hypothetical(item), excess: 0 }))
  let open = all.filter(({ item, size }) => factorOf(item) > 0 && (grows ? item.base <= size : item.base >= size))
  const freeSpace = (): number =>
    room - sumOf(all, ({ item, size }) => size + item.margin) + sumOf(open, ({ item, size }) => size - item.base)
  const initial = freeSpace()
  while (open.length > 0) {
    const [factors, weights] = [sumOf(open, ({ item }) => factorOf(item)), sumOf(open, ({ item }) => weightOf(item))]
    const left = freeSpace()
    const free = factors < 1 && Math.abs(initial * factors) < Math.abs(left) ? initial * factors : left
    for (const one of open) {
      const { item } = one
      const target = item.base + (weights > 0 ? (free * weightOf(item)) / weights : 0)
      one.size = between(target, item.min, item.max)
      one.excess = one.size - target
    }
    const violation = sumOf(open, ({ excess }) => excess)
    open = Math.abs(violation) > EPSILON ? open.filter(({ excess }) => excess * violation <= 0) : []
  }
  return all.map(({ size }) => size)
}

/** As many in each line as fit there, and one at least (9.3). */
export const collectLines = <Item extends Flexible>(items: readonly Item[], room: number, gap: number): Item[][] => {
  const lines: Item[][] = []
  let used = 0
  for (const item of items) {
    const last = lines.at(-1)
    used += gap + outerSize(item)
    if (last && used <= room + EPSILON) last.push(item)
    else {
      lines.push([item])
      used = outerSize(item)
    }
  }
  return lines
}

/** Beyond so many items, lines are not balanced. */
const MOST_BALANCED = 200

/** The same number of lines or `least`, with their spare room as even as can be, and the fuller ones first (CSS Flexbox 2, 9.3). */
export const balanceLines = <Item extends Flexible>(
  items: readonly Item[],
  room: number,
  gap: number,
  least: number,
): Item[][] => {
  if (items.length > MOST_BALANCED) return collectLines(items, room, gap)
  const sizes = items.map((item) => Math.max(0, outerSize(item)))
  const greedy = collectLines(
    sizes.map((base) => ({ base, min: 0, max: Infinity, inset: 0, margin: 0, grow: 0, shrink: 0 })),
    room,
    gap,
  )
  // For each first item, the best way to set it and all after it in one line, then in two, and so on.
  let best = [...sizes.map(() => ({ cost: Infinity, ends: new Array<number>() })), { cost: 0, ends: [] }]
  for (let count = between(least, greedy.length, items.length); count > 0; count--)
    best = best.map((_, from, after) => {
      let own = { cost: Infinity, ends: new Array<number>() }
      for (
        let [to, used] = [from + 1, sizes[from] ?? Infinity];
        to <= sizes.length && (to === from + 1 || used <= room + EPSILON);
        used += gap + (sizes[to++] ?? 0)
      ) {
        const { cost = Infinity, ends = [] } = after[to] ?? {}
        if (cost < Infinity && cost + used ** 2 <= own.cost + EPSILON)
          own = { cost: cost + used ** 2, ends: [to, ...ends] }
      }
      return own
    })
  return (best[0]?.ends ?? []).map((to, at, ends) => items.slice(ends[at - 1] ?? 0, to))
}
