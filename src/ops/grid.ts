import type { Op } from '../core/doc.js'
import { fail, show } from '../core/errors.js'
import type { Axis } from '../core/geometry.js'
import { isFraction, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State } from '../core/state.js'
import { PLAIN_CELL, type GridChild } from '../layout/boxes/grid-container.js'
import { isLimits, plainGrid, type GridWidth } from '../layout/boxes/plain-grid.js'
import { isShare, type Track } from '../layout/boxes/tracks.js'
import { areasOf, MOST_TRACKS, type Placing } from '../layout/sizing/grid-placement.js'
import { COLUMN_GAP, MOST_COLUMNS, tracksOf, type TrackOptions } from './columns.js'
import {
  CONTAINER,
  containerStep,
  ITEM_ALIGNS,
  itemAlign,
  itemsAndPins,
  NO_STEP,
  type ContainerOptions,
  type ItemAlign,
} from './containers.js'
import { placedOrFlowing } from './placement.js'
import { flowContent, isSpan, type FlowContent } from './read/content.js'
import { length, points, pointsOr, track } from './read/lengths.js'
import { arrayOf, fields, integerIn, isArray, isRecord, refuse, string, type Reader } from './read/reader.js'

/** A length, a share of what the others leave such as `'2fr'`, the size of its content, or one between two limits. */
export type GridSize =
  Length | `${number}fr` | 'auto' | { readonly min?: Length | 'auto'; readonly max?: Length | `${number}fr` | 'auto' }

export interface GridOptions
  extends Omit<TrackOptions, 'count' | 'widths'>, Pick<ContainerOptions, 'height' | 'minHeight'> {
  /** How many columns of equal width there are. With `'auto'`, the `widths` are repeated as often as they fit. */
  readonly count?: number | 'auto'
  readonly widths?: readonly GridSize[]
  /** Of its first rows, or one for all. By default a row is as tall as its content. */
  readonly heights?: GridSize | readonly GridSize[]
  /** For each row, the name of the area that each of its columns is in, as in `['head head', 'side main']`. A `.` is none. */
  readonly areas?: readonly string[]
  /** Between the rows; by default as `gap`. */
  readonly rowGap?: Length
  readonly verticalAlign?: ItemAlign
}

export interface GridItem {
  readonly content?: FlowContent
  /** How many columns and rows it covers. */
  readonly span?: number
  readonly rowSpan?: number
  /** In place of those: one of the `areas`. */
  readonly area?: string
  readonly alignSelf?: ItemAlign
}

export type GridContent = FlowContent | { readonly content?: FlowContent; readonly span: number } | GridItem

const limitKeys = fields({
  min: (value, name): Distance | 'auto' => (value === 'auto' ? value : length(value, name)),
  max: (value, name): Track | 'auto' => (value === 'auto' ? value : track(value, name, " or 'auto'")),
})

const gridSize: Reader<GridWidth> = (value, name) => {
  if (value !== 'auto' && !isRecord(value)) return track(value, name, ", 'auto' or { min, max }")
  const { min = 'auto', max = 'auto' } = value === 'auto' ? {} : limitKeys(value, name)
  return { min, max }
}

const listOf =
  <A>(item: Reader<A>, most: number, what: string): Reader<A[]> =>
  (value, name) =>
    isArray(value) && value.length > 0 && value.length <= most
      ? arrayOf(item)(value, name)
      : refuse(value, name, `1 to ${most} ${what}`)

const areaRow: Reader<string[]> = (value, name) => {
  const names = string(value, name).trim().split(/\s+/)
  return names.length <= MOST_COLUMNS ? names : refuse(value, name, `up to ${MOST_COLUMNS} names`)
}

const gridOptions = fields({
  count: (value, name) => (value === 'auto' ? value : integerIn(1, MOST_COLUMNS)(value, name)),
  widths: listOf(gridSize, MOST_COLUMNS, 'widths'),
  heights: (value, name) => (isArray(value) ? listOf(gridSize, MOST_TRACKS, 'heights') : gridSize)(value, name),
  areas: listOf(areaRow, MOST_TRACKS, 'rows of names'),
  gap: length,
  rowGap: length,
  verticalAlign: itemAlign,
  ...CONTAINER,
})

const itemKeys = fields({
  content: flowContent,
  span: integerIn(1, MOST_COLUMNS),
  rowSpan: integerIn(1, MOST_TRACKS),
  area: string,
  alignSelf: itemAlign,
})

type GivenItem = ReturnType<typeof itemKeys>

const gridItem: Reader<GivenItem> = (value, name) => {
  if (!isRecord(value) || isSpan(value)) return { content: flowContent(value, name) }
  const given = itemKeys(value, name)
  if (given.area !== undefined && (given.span ?? given.rowSpan))
    fail('argument', `${name} has both an area and a span.`, 'Give one.')
  return (given.rowSpan ?? given.area ?? given.alignSelf) === undefined ? { span: 1, ...given } : given
}

const GRID_COLUMNS = 12

const columnsOf = (given: ReturnType<typeof gridOptions>, items: readonly GivenItem[]): GridWidth[] => {
  const { count, widths, areas } = given
  if (count === 'auto') {
    const isBounded = (one: GridWidth): boolean =>
      (isLimits(one) ? [one.min, one.max] : [one]).some((limit) => limit !== 'auto' && !isShare(limit))
    if (!widths?.every(isBounded) || areas)
      fail(
        'argument',
        "count: 'auto' needs widths that each have a length, and takes no areas.",
        "Give widths such as [{ min: 50, max: '1fr' }].",
      )
    return widths
  }
  const usual =
    areas?.[0]?.length ?? (items.some(({ span }) => span) ? GRID_COLUMNS : Math.min(items.length, MOST_COLUMNS))
  const columns = tracksOf({ count, widths }, usual)
  const wide = items.findIndex(({ span = 1 }) => span > columns.length)
  if (wide >= 0)
    fail('argument', `Block ${wide} spans more than the ${columns.length} columns.`, 'Give it a smaller span.')
  const uneven = areas?.findIndex((names) => names.length !== columns.length) ?? -1
  if (uneven >= 0)
    fail(
      'argument',
      `areas[${uneven}] does not have a name for each of the ${columns.length} columns.`,
      'Write "." for a cell that is in no area.',
    )
  return columns
}

const placingsOf = (items: readonly GivenItem[], rows: readonly (readonly string[])[] = []): Placing[] => {
  const areas = areasOf(rows, (name) =>
    fail('argument', `The area ${show(name)} is not a rectangle.`, 'Give each part a name of its own.'),
  )
  const taken = new Set<string>()
  return items.map(({ area, span = 1, rowSpan = 1 }, at): Placing => {
    if (area === undefined)
      return { column: [{ isSpan: true, count: span }, undefined], row: [{ isSpan: true, count: rowSpan }, undefined] }
    const hint = areas.size > 0 ? `The areas are ${[...areas.keys()].join(', ')}.` : 'Name it in the option areas.'
    const { column, row } =
      areas.get(area) ?? fail('argument', `Block ${at} is in the area ${show(area)}, which does not exist.`, hint)
    if (taken.size === taken.add(area).size)
      fail('argument', `Two blocks are in the area ${show(area)}.`, 'Join them with seq or stack.')
    return {
      column: [{ count: column.from + 1 }, { count: column.to + 1 }],
      row: [{ count: row.from + 1 }, { count: row.to + 1 }],
    }
  })
}

const inPoints = (state: State, axis: Axis, one: GridWidth): GridWidth => {
  const settled = <A extends Track | 'auto'>(limit: A): A | number =>
    limit === 'auto' || isShare(limit) || (axis === 'x' && isFraction(limit)) ? limit : points(state, limit, axis)
  return isLimits(one) ? { min: settled(one.min), max: settled(one.max) } : settled(one)
}

/**
 * Blocks in columns and rows. Each takes one cell, its `span` and `rowSpan`, or an `area`.
 * By default there is a column for each block, or 12 if any has a span.
 *
 * @example
 * grid([{ span: 8, content: 'Two thirds' }, { span: 4, content: box({ border: true }, 'One third') }])
 */
export const grid = (content: readonly GridContent[], options?: GridOptions): Op =>
  operation('grid', () => {
    const [[all, pins], given] = [itemsAndPins(content, 'The blocks', gridItem), gridOptions(options)]
    const [columns, placings] = [columnsOf(given, all), placingsOf(all, given.areas)]
    const { heights = [], verticalAlign = 'top' } = given
    const items = all.map(({ content, alignSelf = verticalAlign }, at): GridChild => ({
      ...PLAIN_CELL,
      ...placings[at],
      step: content?.step ?? NO_STEP,
      alignSelf: { to: ITEM_ALIGNS[alignSelf] },
      sharesHeadroom: alignSelf === 'top',
    }))
    if (columns.length + pins.length === 0) return placedOrFlowing(given, NO_STEP)
    return containerStep(given, pins, (state, rtl) => {
      const gap = pointsOr(state, given.gap, 'x', COLUMN_GAP * state.style.size)
      return plainGrid({
        items,
        columns: columns.map((one) => inPoints(state, 'x', one)),
        hasHeight: given.height !== undefined,
        repeats: given.count === 'auto',
        rows: Array.isArray(heights) ? heights.map((one) => inPoints(state, 'y', one)) : inPoints(state, 'y', heights),
        gap,
        rowGap: pointsOr(state, given.rowGap, 'y', gap),
        rtl,
      })
    })
  })
