import { groupBy } from '../../core/group-by.js'
import { EPSILON } from '../../core/length.js'
import { between, mostOf, sumOf, type Heights, type TrackSpan } from './sizing.js'
import { AUTO_TRACK, fixedBreadth, type GridTrack } from './track-sizing.js'

// Which tracks the items of a grid are in (CSS Grid 2, 7 and 8). Lines count from 0, at the start of the given tracks.

/** No line is further than this from the start of the given tracks, but for rows that are filled one by one (5.4). */
export const MOST_TRACKS = 1000

/** As many of these tracks as fit. With `collapses`, those that stay empty take no room. */
export interface Repeat {
  readonly repeat: readonly (GridTrack | string)[]
  readonly collapses: boolean
}

/** The tracks of one axis. A string names the line at which it stands. */
export interface Template {
  readonly tracks: readonly (GridTrack | Repeat | string)[]
  /** For tracks beyond those, in turn. */
  readonly others: readonly GridTrack[]
  /** The lines that named areas bring, and how many tracks those cover. */
  readonly names?: readonly (readonly [name: string, line: number])[]
  readonly least?: number
}

/** A line by its number from 1, or from the end if that is negative, or else a span. With a name, only lines of that name count. */
export interface GridLine {
  readonly count?: number
  readonly name?: string
  readonly isSpan?: boolean
}

export type GridLines = readonly [start: GridLine | undefined, end: GridLine | undefined]

export interface Placing {
  readonly column: GridLines
  readonly row: GridLines
}

/** A template with its repeats written out. */
export interface Explicit {
  readonly count: number
  readonly trackAt: (index: number) => GridTrack
  readonly collapses: (index: number) => boolean
  readonly names: ReadonlyMap<string, readonly number[]>
}

const isTrack = (one: GridTrack | Repeat | string): one is GridTrack => typeof one === 'object' && 'min' in one

/** 7.2.3.2 */
const repetitions = (template: Template, { repeat }: Repeat, { least, most, whole }: Heights, gap: number): number => {
  const sizeOf = ({ min, max }: GridTrack): number =>
    Math.max(fixedBreadth(min, whole) ?? 0, fixedBreadth(max, whole) ?? 0)
  const others = sumOf(template.tracks.filter(isTrack), (track) => sizeOf(track) + gap) - gap
  const each = sumOf(repeat.filter(isTrack), (track) => Math.max(1, sizeOf(track)) + gap)
  const room = whole ?? most
  const count =
    room < Infinity ? Math.floor((room - others + EPSILON) / each) : Math.ceil((least - others - EPSILON) / each)
  return between(count, 1, Math.floor(MOST_TRACKS / repeat.filter(isTrack).length))
}

export const explicitOf = (template: Template, room: Heights, gap: number): Explicit => {
  const tracks: GridTrack[] = []
  const names = [...(template.names ?? [])]
  const add = (one: GridTrack | string): number => (isTrack(one) ? tracks.push(one) : names.push([one, tracks.length]))
  let [from, to] = [0, 0]
  for (const one of template.tracks)
    if (typeof one === 'string' || isTrack(one)) add(one)
    else {
      from = tracks.length
      for (let left = repetitions(template, one, room, gap); left > 0; left--) one.repeat.forEach(add)
      to = one.collapses ? tracks.length : from
    }
  const { others } = template
  const named = groupBy(names, ([name]) => [name])
  return {
    count: Math.max(tracks.length, template.least ?? 0),
    trackAt: (index) =>
      tracks[index] ?? others.at((index < 0 ? index : index - tracks.length) % others.length) ?? AUTO_TRACK,
    collapses: (index) => index >= from && index < to,
    names: new Map(
      [...named].map(([name, all]) => [name, [...new Set(all.map(([, line]) => line))].sort((a, b) => a - b)]),
    ),
  }
}

/** The line that is `count` lines of a name after `from`, or before it. Beyond the given tracks all have that name. */
const lineFrom = ({ names, count: last }: Explicit, from: number, count: number, name: string | undefined): number => {
  if (name === undefined) return from + count
  const lines = (names.get(name) ?? []).filter((line) => (count > 0 ? line > from : line < from))
  const beyond = count > 0 ? Math.max(from, last) + count - lines.length : Math.min(from, 0) + count + lines.length
  return lines.at(count > 0 ? count - 1 : count) ?? beyond
}

/** 8.3: undefined for a span, or for no line. */
export const lineAt = (explicit: Explicit, line: GridLine | undefined, edge: 'start' | 'end'): number | undefined => {
  if (!line || line.isSpan) return undefined
  const { name, count = 1 } = line
  const ofArea = line.count === undefined ? explicit.names.get(`${name ?? ''}-${edge}`)?.[0] : undefined
  return ofArea ?? lineFrom(explicit, count > 0 ? -1 : explicit.count + 1, count, name)
}

/** Without `from` it is placed automatically. */
interface Wanted {
  readonly from: number | undefined
  readonly span: number
}

/** 8.3.1 */
export const wantedOf = (explicit: Explicit, [start, end]: GridLines): Wanted => {
  const [from, to] = [lineAt(explicit, start, 'start'), lineAt(explicit, end, 'end')]
  const known = from ?? to
  if (known === undefined) {
    const { count = 1, name } = start ?? end ?? {}
    return { from, span: name === undefined ? Math.min(count, MOST_TRACKS) : 1 }
  }
  const { count = 1, name } = (from === undefined ? start : end) ?? {}
  const other =
    from !== undefined && to !== undefined ? to : lineFrom(explicit, known, from === undefined ? -count : count, name)
  const first = between(Math.min(known, other), -MOST_TRACKS, MOST_TRACKS - 1)
  return { from: first, span: between(Math.max(known, other), first + 1, MOST_TRACKS) - first }
}

/** An item on the axis that is filled one track after the other, and on the axis along those tracks. */
type Cells = readonly [major: TrackSpan, minor: TrackSpan]

/** 8.5. `count` is the number of tracks given along the minor axis. */
export const placeItems = (
  items: readonly (readonly [major: Wanted, minor: Wanted])[],
  count: number,
  isDense: boolean,
): Cells[] => {
  const areas: (Cells | undefined)[] = []
  const taken = new Map<number, TrackSpan[]>()
  const ends = new Map<number, number>()
  const put = (
    index: number,
    major: number,
    minor: number,
    [{ span: rows }, { span }]: (typeof items)[number],
  ): void => {
    const area = [
      { from: major, to: major + rows },
      { from: minor, to: minor + span },
    ] as const
    areas[index] = area
    for (let at = major; at < major + rows; at++) {
      if (!taken.get(at)?.push(area[1])) taken.set(at, [area[1]])
      ends.set(at, Math.max(minor + span, ends.get(at) ?? -Infinity))
    }
  }
  /** The end of something that is in the way. */
  const obstacle = (
    major: number,
    minor: number,
    [{ span: rows }, { span }]: (typeof items)[number],
  ): number | undefined => {
    for (let at = major; at < major + rows; at++) {
      if (minor >= (ends.get(at) ?? -Infinity)) continue
      const other = taken.get(at)?.findLast(({ from, to }) => from < minor + span && to > minor)
      if (other) return other.to
    }
    return undefined
  }
  const firstFree = (major: number, start: number, item: (typeof items)[number]): number => {
    let minor = start
    for (let next = obstacle(major, minor, item); next !== undefined; next = obstacle(major, minor, item)) minor = next
    return minor
  }
  const [top, left] = ([0, 1] as const).map((axis) => -mostOf(items, (item) => -(item[axis].from ?? 0))) as [
    number,
    number,
  ]

  items.forEach((item, index) => {
    const [{ from: major }, { from: minor }] = item
    if (major !== undefined && minor !== undefined) put(index, major, minor, item)
  })
  const cursors = new Map<number, number>()
  items.forEach((item, index) => {
    const [{ from: major }, { from, span }] = item
    if (major === undefined || from !== undefined) return
    const minor = firstFree(major, cursors.get(major) ?? left, item)
    put(index, major, minor, item)
    if (!isDense) cursors.set(major, minor + span)
  })
  const right = items.reduce(
    (most, [, { from = left, span }], index) => Math.max(most, areas[index]?.[1].to ?? from + span),
    count,
  )

  // An item finds no room before the place of the last one of its shape, so dense packing need not start at the top.
  const lastOfShape = new Map<string, number>()
  let [major, minor] = [top, left]
  items.forEach((item, index) => {
    if (areas[index]) return
    const [{ span: rows }, { from, span }] = item
    const shape = isDense ? `${rows} ${span} ${from ?? ''}` : ''
    if (isDense) [major, minor] = [lastOfShape.get(shape) ?? top, left]
    if (from === undefined)
      for (minor = firstFree(major, minor, item); minor + span > right;) minor = firstFree(++major, left, item)
    else {
      if (from < minor) major++
      for (minor = from; obstacle(major, minor, item) !== undefined;) major++
    }
    put(index, major, minor, item)
    lastOfShape.set(shape, major)
  })
  return areas.filter((area) => area !== undefined)
}

/** The tracks of each name in rows of names (7.3). `refuse` is told of one whose cells are no rectangle. */
export const areasOf = (
  rows: readonly (readonly string[])[],
  refuse: (name: string) => void,
): Map<string, Record<'row' | 'column', TrackSpan>> => {
  const cells = rows.flatMap((names, row) => names.map((name, column) => ({ name, row, column })))
  const byName = groupBy(cells, ({ name }) => (/^\.+$/.test(name) ? [] : [name]))
  return new Map(
    [...byName].map(([name, own]) => {
      const spanOf = (axis: 'row' | 'column'): TrackSpan => ({
        from: -mostOf(own, (cell) => -cell[axis], -Infinity),
        to: mostOf(own, (cell) => cell[axis]) + 1,
      })
      const [row, column] = [spanOf('row'), spanOf('column')]
      if (own.length !== (row.to - row.from) * (column.to - column.from)) refuse(name)
      return [name, { row, column }]
    }),
  )
}
