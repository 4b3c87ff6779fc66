import { once } from '../../core/cache.js'
import { across, down, type Axis, type Sides } from '../../core/geometry.js'
import { autoMargins, distribute, offsetOf, stretches, type Alignment } from './alignment.js'
import {
  explicitOf,
  placeItems,
  wantedOf,
  type Explicit,
  type GridLines,
  type Placing,
  type Template,
} from './grid-placement.js'
import {
  areaIn,
  baselineOf,
  clamped,
  contribution,
  fillWidth,
  fitWidth,
  heightsIn,
  heightWithin,
  ownHeight,
  resolve,
  type Limits,
  type Sized,
} from './resolve.js'
import {
  ANY_HEIGHT,
  between,
  exactly,
  mostOf,
  seatOf,
  spaceIn,
  stripeOf,
  sumOf,
  type Arrangement,
  type BoxLength,
  type Heights,
  type Seat,
  type Sizable,
  type Sizing,
  type Stripe,
  type TrackSpan,
  type Widths,
  type Wishes,
} from './sizing.js'
import { fixedBreadth, sizeTracks, type Demand, type GridTrack } from './track-sizing.js'

// CSS Grid 2, 11 and 12.1.

export interface Grid {
  readonly columns: Template
  readonly rows: Template
  readonly gap: BoxLength
  readonly rowGap: BoxLength
  /** Whether items fill one column after the other, and whether they go back to fill holes. */
  readonly byColumns?: boolean
  readonly isDense?: boolean
  readonly justifyContent: Alignment
  readonly alignContent: Alignment
}

export interface GridBox extends Sizable, Placing {
  readonly justifySelf: Alignment
  readonly alignSelf: Alignment
}

/** The tracks of one axis that take room, and those that each item is in. */
interface Tracks {
  readonly explicit: Explicit
  readonly tracks: readonly GridTrack[]
  readonly spans: readonly TrackSpan[]
  /** The index of the track after a line; undefined if there is no such line. */
  readonly indexOf: (line: number) => number | undefined
}

const tracksOf = (explicit: Explicit, spans: readonly TrackSpan[]): Tracks => {
  const first = -mostOf(spans, ({ from }) => -from)
  const end = mostOf(spans, ({ to }) => to, explicit.count || first)
  const used = new Set<number>()
  for (const { from, to } of spans) for (let at = from; at < Math.min(to, explicit.count); at++) used.add(at)
  const [tracks, indices] = [new Array<GridTrack>(), [0]]
  for (let at = first; at < end; at++)
    indices.push(explicit.collapses(at) && !used.has(at) ? tracks.length : tracks.push(explicit.trackAt(at)))
  const indexOf = (line: number): number | undefined => indices[line - first]
  return {
    explicit,
    tracks,
    indexOf,
    spans: spans.map(({ from, to }) => ({ from: indexOf(from) ?? 0, to: indexOf(to) ?? 0 })),
  }
}

/** 8.5 */
const place = (
  grid: Grid,
  items: readonly GridBox[],
  width: number | undefined,
  heights: Heights,
): readonly [Tracks, Tracks] => {
  const columns = explicitOf(grid.columns, width === undefined ? ANY_HEIGHT : exactly(width), spaceIn(grid.gap, width))
  const rows = explicitOf(grid.rows, heights, spaceIn(grid.rowGap, heights.whole))
  const [major, minor] = grid.byColumns ? ([1, 0] as const) : ([0, 1] as const)
  const runs = items.map(({ row, column }) => [wantedOf(rows, row), wantedOf(columns, column)] as const)
  const areas = placeItems(
    runs.map((run) => [run[major], run[minor]]),
    (grid.byColumns ? rows : columns).count,
    grid.isDense === true,
  )
  return [
    tracksOf(
      columns,
      areas.map((area) => area[minor]),
    ),
    tracksOf(
      rows,
      areas.map((area) => area[major]),
    ),
  ]
}

const NO_TRACKS: TrackSpan = { from: 0, to: 0 }

const fills = ({ sizing }: GridBox, { to }: Alignment, axis: Axis): boolean =>
  (axis === 'x' ? sizing.width : sizing.height).size === 'auto' &&
  (to === 'stretch' || (to === 'normal' && !sizing.ratio && !sizing.isReplaced)) &&
  !autoMargins(sizing, axis).includes(true)

/** Its height in an area, if that does not depend on its content. */
const heightIn = (box: Sized<GridBox>, room: number | undefined): number | undefined =>
  room !== undefined && fills(box.item, box.item.alignSelf, 'y')
    ? clamped(room - down(box.margin), box.y)
    : ownHeight(box)

/** 6.2 */
const widthIn = (box: Sized<GridBox>, room: number, height: number | undefined): number => {
  const { item } = box
  if (fills(item, item.justifySelf, 'x')) return clamped(room - across(box.margin), box.x)
  const isBlock =
    item.justifySelf.to === 'normal' &&
    item.sizing.width.size === 'auto' &&
    !autoMargins(item.sizing, 'x').includes(true)
  return (isBlock ? fillWidth : fitWidth)(box, room, heightIn(box, height))
}

const minimumOf = (
  sizing: Sizing,
  { min, size }: Wishes,
  limits: Limits,
  outside: number,
  least: () => number,
): readonly [number, boolean] =>
  limits.size !== undefined && typeof size !== 'object'
    ? [least(), false]
    : [limits.min + outside, min === 'auto' && !sizing.clips]

/** The height of an item's area before the rows have their sizes, if all of those are fixed. */
const likelyHeight = (
  grid: Grid,
  { tracks }: Tracks,
  { from, to }: TrackSpan,
  whole: number | undefined,
): number | undefined => {
  const gap = spaceIn(grid.rowGap, whole)
  const height = sumOf(tracks.slice(from, to), ({ max }) => (fixedBreadth(max, whole) ?? Infinity) + gap) - gap
  return height < Infinity ? height : undefined
}

const demandsAcross = (
  grid: Grid,
  items: readonly GridBox[],
  [columns, rows]: readonly [Tracks, Tracks],
  whole: number | undefined,
): Demand[] =>
  items.map((item, index) => {
    const room = likelyHeight(grid, rows, rows.spans[index] ?? NO_TRACKS, whole)
    const box = once(() => resolve(item, undefined, room))
    const asked = once(() => contribution(box(), heightIn(box(), room)))
    const least = (): number => asked().least
    return {
      ...(columns.spans[index] ?? NO_TRACKS),
      least,
      greatest: () => asked().greatest,
      minimum: () => minimumOf(item.sizing, item.sizing.width, box().x, across(box().margin), least),
    }
  })

const total = (sizes: readonly number[], gap: number): number => Math.max(0, sumOf(sizes, (size) => size + gap) - gap)

/** 11.5 */
const alignTracks = (sizes: readonly number[], room: number, gap: number, alignment: Alignment): Stripe[] => {
  const [before, apart] = distribute(alignment, room - total(sizes, gap), sizes.length)
  let next = before
  return sizes.map((size) => {
    const start = next
    next += size + gap + apart
    return { start, size }
  })
}

/** An item whose columns are known. */
interface InColumns {
  readonly item: GridBox
  readonly area: Stripe
  readonly rows: TrackSpan
  readonly box: Sized<GridBox>
  readonly height: () => number
  /** From the top of its margin, if it is aligned by it. */
  readonly baseline: number | undefined
}

const inColumns = (item: GridBox, area: Stripe, rows: TrackSpan): InColumns => {
  const box = resolve(item, area.size, undefined)
  const width = once(() => widthIn(box, area.size, undefined))
  const height = once(() => heightWithin(box, width()))
  const isAligned = item.alignSelf.to === 'baseline' && !autoMargins(item.sizing, 'y').includes(true)
  return {
    item,
    area,
    rows,
    box,
    height,
    baseline: isAligned ? box.margin.top + baselineOf(box, width(), height()) : undefined,
  }
}

/** 12.5, step 1: how far each item is lowered to share the baseline of its first row. */
const shimsOf = (all: readonly InColumns[]): number[] => {
  const shared = new Map<number, number>()
  for (const { rows, baseline } of all)
    if (baseline !== undefined) shared.set(rows.from, Math.max(baseline, shared.get(rows.from) ?? -Infinity))
  return all.map(({ rows, baseline }) => (baseline === undefined ? 0 : (shared.get(rows.from) ?? 0) - baseline))
}

const demandDown = ({ item: { sizing }, rows, box, height }: InColumns, shim: number): Demand => {
  const outside = down(box.margin) + shim
  const outer = (): number => height() + outside
  return {
    ...rows,
    least: outer,
    greatest: outer,
    minimum: () => minimumOf(sizing, sizing.height, box.y, outside, outer),
  }
}

/** 11.2 to 11.4 */
const placeIn = (
  { item, area, rows, height: own }: InColumns,
  stripe: Stripe,
  shim: number,
  isFixed: boolean,
): Seat => {
  const box = resolve(item, area.size, stripe.size)
  const [{ margin }, width, known] = [box, widthIn(box, area.size, stripe.size), heightIn(box, stripe.size)]
  const heights =
    known === undefined
      ? heightsIn(box, width, isFixed ? stripe.size : undefined)
      : exactly(known, isFixed || !item.sizing.isBare)
  const height = heightWithin(box, width, heights)
  const x =
    area.start +
    margin.left +
    offsetOf(item.justifySelf, area.size - width - across(margin), autoMargins(item.sizing, 'x'))
  const y =
    stripe.start +
    margin.top +
    shim +
    offsetOf(item.alignSelf, stripe.size - height - down(margin), autoMargins(item.sizing, 'y'))
  const ownHeight = fills(item, item.alignSelf, 'y') ? (isFixed ? height : Math.min(height, own())) : undefined
  return seatOf(areaIn(box, { x, y, width, height }, heights), rows.from, rows.to - rows.from, ownHeight)
}

/** The edges that lines give to a box that is pinned to the grid. One that is missing is that of the container (10.1). */
const edgesOf = (
  { explicit, indexOf }: Tracks,
  stripes: readonly Stripe[],
  lines: GridLines,
): readonly (number | undefined)[] => {
  const { from = NaN, span } = wantedOf(explicit, lines)
  const [start, end] = [lines[0] && indexOf(from), lines[1] && indexOf(from + span)]
  const endOf = (index: number): number => stripeOf(stripes, { from: 0, to: index }).size + (stripes[0]?.start ?? 0)
  return [
    start === undefined ? start : (stripes[start]?.start ?? endOf(start)),
    end === undefined ? end : end > 0 ? endOf(end) : stripes[0]?.start,
  ]
}

export interface GridArrangement extends Arrangement {
  readonly areaOf: (placing: Placing) => Partial<Sides<number | undefined>>
}

export const layOutGrid = (grid: Grid, items: readonly GridBox[], width: number, heights: Heights): GridArrangement => {
  const both = place(grid, items, width, heights)
  const [columns, rows] = both
  const gap = spaceIn(grid.gap, width)
  const room = { ...exactly(width), gap, wants: 'greatest', stretches: stretches(grid.justifyContent) } as const
  const widths = sizeTracks(columns.tracks, demandsAcross(grid, items, both, heights.whole), room)
  const lefts = alignTracks(widths, width, gap, grid.justifyContent)

  const all = items.map((item, at) =>
    inColumns(item, stripeOf(lefts, columns.spans[at] ?? NO_TRACKS), rows.spans[at] ?? NO_TRACKS),
  )
  const shims = shimsOf(all)
  const demands = all.map((one, at) => demandDown(one, shims[at] ?? 0))
  const sizeRows = (limits: Heights): number[] =>
    sizeTracks(rows.tracks, demands, {
      ...limits,
      gap: spaceIn(grid.rowGap, limits.whole),
      wants: 'greatest',
      stretches: stretches(grid.alignContent),
    })
  const open = heights.least === heights.most ? undefined : sizeRows({ ...heights, whole: undefined })
  const natural = open ? total(open, spaceIn(grid.rowGap, undefined)) : heights.least
  const height = between(natural, heights.least, heights.most)
  // Percentages count as automatic until the height is known, and then as shares of it (7.2.1). So does less than 1fr.
  const hasShares = [grid.rowGap, ...rows.tracks.flatMap(({ min, max }) => [min, max])].some(
    (one) => typeof one === 'object' && !('fr' in one && one.fr >= 1),
  )
  const rowGap = spaceIn(grid.rowGap, height)
  const tops = alignTracks(
    open && !hasShares && height === natural ? open : sizeRows(exactly(height)),
    height,
    rowGap,
    grid.alignContent,
  )

  const isFixed = ({ from, to }: TrackSpan): boolean =>
    rows.tracks
      .slice(from, to)
      .every(
        ({ min, max }) =>
          typeof min !== 'string' && (fixedBreadth(max, height) !== undefined || heights.whole !== undefined),
      )
  const placed = all.map((one, at): Seat => {
    const stripe = stripeOf(tops, one.rows)
    return { ...placeIn(one, stripe, shims[at] ?? 0, isFixed(one.rows)), tracks: [one.area.size, stripe.size] }
  })
  const order = ({ rows: { from }, baseline, area }: InColumns): readonly number[] => [
    from,
    Number(baseline === undefined),
    area.start,
  ]
  const isBefore = (a: InColumns, b: InColumns): boolean =>
    (order(a)
      .map((key, at) => key - (order(b)[at] ?? 0))
      .find(Boolean) ?? 0) < 0
  const first = all.reduce<InColumns | undefined>(
    (best, one) => (!best || (one.rows.from <= best.rows.from && isBefore(one, best)) ? one : best),
    undefined,
  ) // 11.6
  const areaOf: GridArrangement['areaOf'] = ({ column, row }) => {
    const [[left, right], [top, bottom]] = [edgesOf(columns, lefts, column), edgesOf(rows, tops, row)]
    return { top, right, bottom, left }
  }
  return { height, placed, rows: tops, rowGap, first: first && all.indexOf(first), areaOf }
}

/** The widths of the columns in a grid that has the least or the greatest width of its content. */
export const columnsOfGrid = (
  grid: Grid,
  items: readonly GridBox[],
  heights: Heights,
  wants: keyof Widths,
): number[] => {
  const both = place(grid, items, undefined, heights)
  const room = { ...ANY_HEIGHT, gap: spaceIn(grid.gap, undefined), wants, stretches: false }
  return sizeTracks(both[0].tracks, demandsAcross(grid, items, both, heights.whole), room)
}

/** 5.2 */
export const widthsOfGrid = (grid: Grid, items: readonly GridBox[], heights: Heights): Widths => {
  const widthFor = (wants: keyof Widths): number =>
    total(columnsOfGrid(grid, items, heights, wants), spaceIn(grid.gap, undefined))
  return { least: widthFor('least'), greatest: widthFor('greatest') }
}
