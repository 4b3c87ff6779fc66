import { EPSILON, isFraction, toPoints, type Distance } from '../../core/length.js'
import { NORMAL } from '../sizing/alignment.js'
import { columnsOfGrid, type Grid } from '../sizing/grid.js'
import type { Template } from '../sizing/grid-placement.js'
import { sumOf, type Widths } from '../sizing/sizing.js'
import { fixedBreadth, type GridTrack } from '../sizing/track-sizing.js'
import type { Arranger } from './container.js'
import { gridContainer, gridItemsOf, type GridContainer } from './grid-container.js'
import { isShare, widthForTracks, type Track } from './tracks.js'

// The grid of the operation. Unlike CSS's, its shares go by their numbers alone, and its percentages are of the room
// that the gaps leave.

interface Limits {
  readonly min: Distance | 'auto'
  readonly max: Track | 'auto'
}

/** A number is in points. */
export type GridWidth = Track | Limits

export const isLimits = (one: GridWidth): one is Limits => typeof one === 'object' && 'min' in one

export interface PlainGrid extends Pick<GridContainer, 'items' | 'rtl'> {
  readonly columns: readonly GridWidth[]
  /** Whether the columns are repeated as often as they fit. */
  readonly repeats: boolean
  /** The first rows, or all. */
  readonly rows: GridWidth[] | GridWidth
  /** Without one, the shares of its rows have room for their content. */
  readonly hasHeight?: boolean
  readonly gap: number
  readonly rowGap: number
}

/** `least` is the least size of a share. Without `whole`, a percentage has the size of its content. */
const tracksIn = (all: readonly GridWidth[], whole: number | undefined, least: 0 | 'auto'): GridTrack[] => {
  const shares = sumOf(all, (one) => {
    const max = isLimits(one) ? one.max : one
    return isShare(max) ? max.share : 0
  })
  const fixed = (limit: Distance | 'auto'): number | 'auto' =>
    limit === 'auto' || (whole === undefined && isFraction(limit)) ? 'auto' : toPoints(limit, 1, whole ?? 0)
  return all.map((one) => {
    const { min, max } = isLimits(one) ? one : { min: isShare(one) ? least : one, max: one }
    return { min: fixed(min), max: isShare(max) ? { fr: max.share / Math.min(1, shares) } : fixed(max) }
  })
}

export const plainGrid = ({ items, columns, repeats, rows, gap, rowGap, rtl, hasHeight }: PlainGrid): Arranger => {
  const least = hasHeight ? 0 : 'auto'
  const gridOf = (tracks: Template['tracks']): Grid => ({
    columns: { tracks, others: [] },
    rows: Array.isArray(rows)
      ? { tracks: tracksIn(rows, 0, least), others: [] }
      : { tracks: [], others: tracksIn([rows], 0, least) },
    gap,
    rowGap,
    justifyContent: NORMAL,
    alignContent: NORMAL,
  })
  const gridIn = (width: number | undefined): Grid => {
    const whole = width === undefined ? width : width - gap * (columns.length - 1)
    // A share has room for its words where others could take all.
    const isTight =
      columns.some(isLimits) ||
      sumOf(tracksIn(columns, whole, 0), ({ min }) => fixedBreadth(min, 0) ?? 0) > (whole ?? 0) - EPSILON
    const tracks = tracksIn(columns, whole, isTight ? 'auto' : 0)
    return gridOf(repeats ? [{ repeat: tracks, collapses: false }] : tracks)
  }
  const grid = { name: 'a grid', items, rtl, warns: true, gridIn }
  const widths: Arranger['widths'] = (all, heights) => {
    const open = gridOf(
      tracksIn(
        columns.map((one) => (isLimits(one) || !isShare(one) ? one : { min: 'auto', max: 'auto' })),
        undefined,
        0,
      ),
    )
    const widthFor = (wants: keyof Widths): number => {
      const needs = columnsOfGrid(open, gridItemsOf(grid, all), heights, wants)
      const tracks = needs.map((need, at) => {
        const one = columns[at] ?? need
        return isLimits(one) ? need : one
      })
      return widthForTracks(tracks, gap, needs)
    }
    const count = repeats ? Math.ceil(items.length / columns.length) : 1
    return { least: widthFor('least'), greatest: Math.max(0, count * (widthFor('greatest') + gap) - gap) }
  }
  return { ...gridContainer(grid), widths }
}
