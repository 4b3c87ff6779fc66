import { groupBy } from '../../core/group-by.js'
import { EPSILON } from '../../core/length.js'
import { between, lengthIn, mostOf, sumOf, type BoxLength, type Heights, type Widths } from './sizing.js'

// The sizes of the columns or the rows of a grid (CSS Grid 2, 12.3 to 12.8).

type Breadth = BoxLength | 'auto' | 'min-content' | 'max-content'

/** `fr` is a share of what the others leave. `fit` is as wide as its content, up to a limit. */
export interface GridTrack {
  readonly min: Breadth
  readonly max: Breadth | { readonly fr: number } | { readonly fit: BoxLength }
}

export const AUTO_TRACK: GridTrack = { min: 'auto', max: 'auto' }

/** What an item asks of the tracks from `from` up to `to`, with its margins. It is asked only where that matters. */
export interface Demand {
  readonly from: number
  readonly to: number
  readonly least: () => number
  readonly greatest: () => number
  /** What it needs in any case, and whether its content adds to that where the tracks allow (6.6). */
  readonly minimum: () => readonly [size: number, followsContent: boolean]
}

/** The room along one axis. Where its size is open, `wants` says which of its content's sizes is asked for. */
export interface TrackRoom extends Heights {
  readonly gap: number
  readonly wants: keyof Widths
  /** Whether automatic tracks take what is left. */
  readonly stretches: boolean
}

interface Growing {
  readonly min: Exclude<Breadth, object>
  readonly max: Exclude<Breadth, object>
  readonly fr: number | undefined
  readonly fit: number
  base: number
  limit: number
  /** Whether its limit has only just become finite, and so is none yet. */
  isGrowable: boolean
}

export const fixedBreadth = (breadth: GridTrack['max'], whole: number | undefined): number | undefined =>
  typeof breadth === 'number' || (typeof breadth === 'object' && 'share' in breadth)
    ? lengthIn(breadth, whole)
    : undefined

/** 12.4 */
const initialize = (track: GridTrack, whole: number | undefined): Growing => {
  const given = track.max
  const min = fixedBreadth(track.min, whole) ?? (typeof track.min === 'string' ? track.min : 'auto')
  const fit = typeof given === 'object' && 'fit' in given ? (lengthIn(given.fit, whole) ?? Infinity) : undefined
  const max =
    fixedBreadth(given, whole) ?? (typeof given === 'string' ? given : fit === undefined ? 'auto' : 'max-content')
  const base = typeof min === 'number' ? min : 0
  const fr = typeof given === 'object' && 'fr' in given ? given.fr : undefined
  return {
    min,
    max,
    fr,
    fit: fit ?? Infinity,
    base,
    limit: typeof max === 'number' ? Math.max(base, max) : Infinity,
    isGrowable: false,
  }
}

/** Shares out `space` by weights, giving none more than its `room`. What each gets is added to `gains`. */
const shareOut = (
  tracks: readonly Growing[],
  space: number,
  roomOf: (track: Growing) => number,
  gains: Map<Growing, number>,
): number => {
  const weighted = tracks.some(({ fr }) => fr)
  const weightOf = ({ fr }: Growing): number => (weighted ? (fr ?? 0) : 1)
  const all = tracks.map((track) => ({ track, room: Math.max(0, roomOf(track) - (gains.get(track) ?? 0)) }))
  let [left, weights] = [space, sumOf(tracks, weightOf)]
  for (const { track, room } of all.sort((a, b) => (a.room === b.room ? 0 : a.room - b.room))) {
    const gain = weights > EPSILON ? Math.min(room, (left * weightOf(track)) / weights) : 0
    gains.set(track, (gains.get(track) ?? 0) + gain)
    left -= gain
    weights -= weightOf(track)
  }
  return left
}

interface Spanning {
  readonly demand: Demand
  readonly tracks: readonly Growing[]
}

/** One of the steps of 12.5, 3. */
interface Pass {
  readonly size: 'base' | 'limit'
  readonly affects: (track: Growing) => boolean
  readonly needOf: (item: Spanning, gap: number) => number
  /** The tracks that grow past their limits first. */
  readonly prefers: (track: Growing) => boolean
}

const isIntrinsic = ({ max, fr }: Growing): boolean => typeof max === 'string' && fr === undefined
const takesGreatest = (track: Growing): boolean => isIntrinsic(track) && track.max !== 'min-content'
const isFlexible = ({ fr }: Growing): boolean => fr !== undefined

const minimumOf = ({ demand, tracks }: Spanning, gap: number): number => {
  const [size, followsContent] = demand.minimum()
  if (!followsContent || !tracks.some(({ min }) => min === 'auto') || (tracks.length > 1 && tracks.some(isFlexible)))
    return size
  const most = sumOf(tracks, ({ max }) => (typeof max === 'number' ? max + gap : Infinity)) - gap
  return between(demand.least(), size, most)
}

const leastOf = ({ demand }: Spanning): number => demand.least()
const greatestOf = ({ demand }: Spanning): number => demand.greatest()

const PASSES: readonly Pass[] = [
  { size: 'base', affects: ({ min }) => typeof min === 'string', needOf: minimumOf, prefers: isIntrinsic },
  {
    size: 'base',
    affects: ({ min }) => min === 'min-content' || min === 'max-content',
    needOf: leastOf,
    prefers: isIntrinsic,
  },
  { size: 'base', affects: ({ min }) => min === 'max-content', needOf: greatestOf, prefers: takesGreatest },
  { size: 'limit', affects: isIntrinsic, needOf: leastOf, prefers: isIntrinsic },
  { size: 'limit', affects: takesGreatest, needOf: greatestOf, prefers: isIntrinsic },
]

/** 12.5.1 */
const accommodate = (items: readonly Spanning[], { size, affects, needOf, prefers }: Pass, gap: number): void => {
  const sizeOf = (track: Growing): number => (track[size] === Infinity ? track.base : track[size])
  const limitOf = (track: Growing): number =>
    size === 'base' ? track.limit : track.limit === Infinity || track.isGrowable ? track.fit : track.limit
  const planned = new Map<Growing, number>()
  for (const item of items) {
    const isFlexed = item.tracks.some(isFlexible)
    const affected = item.tracks.filter((track) => affects(track) && isFlexible(track) === isFlexed)
    if (affected.length === 0) continue
    const gains = new Map<Growing, number>()
    const space = Math.max(0, needOf(item, gap) - sumOf(item.tracks, (track) => sizeOf(track) + gap) + gap)
    const left = shareOut(affected, space, (track) => limitOf(track) - sizeOf(track), gains)
    const beyond = affected.some(prefers) ? affected.filter(prefers) : affected
    if (left > EPSILON)
      shareOut(beyond, left, (track) => (size === 'base' ? Infinity : track.fit - sizeOf(track)), gains)
    for (const [track, gain] of gains) planned.set(track, Math.max(gain, planned.get(track) ?? 0))
  }
  for (const [track, gain] of planned) {
    if (size === 'limit') track.isGrowable = track.limit === Infinity
    track[size] = sizeOf(track) + gain
    track.limit = Math.max(track.limit, track.base)
  }
}

/** 12.5: the narrowest spans come first, and those that cross a flexible track last. */
const resolveIntrinsicSizes = (tracks: readonly Growing[], items: readonly Spanning[], gap: number): void => {
  const groups = groupBy(items, (item) => [item.tracks.some(isFlexible) ? Number.MAX_SAFE_INTEGER : item.tracks.length])
  for (const [, group] of [...groups].sort(([a], [b]) => a - b)) {
    for (const pass of PASSES) accommodate(group, pass, gap)
    for (const item of group) for (const track of item.tracks) track.isGrowable = false
  }
  for (const track of tracks) if (track.limit === Infinity) track.limit = track.base
}

/** 12.7.1 */
const sizeOfFr = (tracks: readonly Growing[], space: number): number => {
  for (let flexible = tracks.filter(isFlexible); ;) {
    const left = space - sumOf(tracks, ({ base }) => base) + sumOf(flexible, ({ base }) => base)
    const fr =
      left /
      Math.max(
        1,
        sumOf(flexible, (track) => track.fr ?? 0),
      )
    const still = flexible.filter((track) => fr * (track.fr ?? 0) >= track.base)
    if (still.length === flexible.length) return fr
    flexible = still
  }
}

/** 12.7, where the size of the grid is open. */
const frOfContent = (tracks: readonly Growing[], items: readonly Spanning[], gap: number): number =>
  Math.max(
    mostOf(tracks, ({ fr, base }) => (fr === undefined ? 0 : base / Math.max(1, fr))),
    mostOf(items, (item) =>
      item.tracks.some(isFlexible) ? sizeOfFr(item.tracks, greatestOf(item) - gap * (item.tracks.length - 1)) : 0,
    ),
  )

export const sizeTracks = (given: readonly GridTrack[], demands: readonly Demand[], room: TrackRoom): number[] => {
  const { whole, gap, wants } = room
  const tracks = given.map((track) => initialize(track, whole))
  const items = demands.map((demand) => ({ demand, tracks: tracks.slice(demand.from, demand.to) }))
  const gaps = gap * (tracks.length - 1)
  const spareIn = (size: number): number => size - gaps - sumOf(tracks, ({ base }) => base)
  const grow = (some: readonly Growing[], space: number, roomOf: (track: Growing) => number): void => {
    const gains = new Map<Growing, number>()
    if (space > 0) shareOut(some, space, roomOf, gains)
    for (const [track, gain] of gains) track.base += gain
  }

  resolveIntrinsicSizes(tracks, items, gap)
  const rigid = tracks.filter((track) => !isFlexible(track))
  if (whole !== undefined)
    grow(rigid, spareIn(whole), ({ base, limit }) => limit - base) // 12.6
  else if (wants === 'greatest') for (const track of rigid) track.base = track.limit
  if (rigid.length < tracks.length && (whole !== undefined || wants === 'greatest')) {
    const fr = whole === undefined ? frOfContent(tracks, items, gap) : sizeOfFr(tracks, whole - gaps) // 12.7
    for (const track of tracks) track.base = Math.max(track.base, fr * (track.fr ?? 0))
  }
  if (room.stretches)
    grow(
      rigid.filter(({ max }) => max === 'auto'),
      spareIn(whole ?? room.least),
      () => Infinity,
    ) // 12.8
  return tracks.map(({ base }) => base)
}
