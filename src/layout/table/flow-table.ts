import { down } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { endBlock, startBlock } from '../flow/blocks.js'
import {
  breakHelps,
  breakRegion,
  draw,
  fits,
  isMeasuring,
  makeRoom,
  nextRoom,
  overflow,
  reach,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { columnWidths, measureColumns, sum } from './column-widths.js'
import type { Table, TableRow } from './model.js'
import { drawBand, drawLastRule, layOutRow, splitRow, type Band, type Edges } from './rows.js'

/** What stays the same from row to row. */
interface Plan {
  readonly table: Table
  readonly edges: Edges
  /** The bands that start each region; none if the header is too tall to repeat. */
  readonly header: readonly Band[]
  readonly headerHeight: number
}

/** `open` says whether the table has drawn a row in the current region. A header is drawn only with a row. */
interface Progress {
  readonly state: State
  readonly open: boolean
}

/** Estimates, for before a row is laid out. */
const LINE_HEIGHTS = { auto: 1.2, font: 1.5 }

const lineAndPadding = (row: TableRow, lines: number): number =>
  row.reduce((most, { style, padding }) => {
    const line =
      style.leading ??
      style.size * (typeof style.lineHeight === 'number' ? style.lineHeight : LINE_HEIGHTS[style.lineHeight])
    return Math.max(most, lines * line + down(padding))
  }, 0)

const drawRow = ({ table: { rules }, edges, header, headerHeight }: Plan, progress: Progress, band: Band): Progress => {
  const { open } = progress
  let { state } = progress
  // There is no better region by now, so this only warns.
  if (!fits(state, band.height + (open ? 0 : headerHeight)))
    state = overflow(
      state,
      `A row of ${showPoints(band.height)} passes the bottom of the room that the table has.`,
      'Make its content smaller, or give the table more room.',
    )
  if (!open) for (const row of header) state = drawBand(state, row, edges, rules.horizontal, rules)
  const above = !open && header.length > 0 ? rules.underHeader : rules.horizontal
  return { state: drawBand(state, band, edges, above, rules), open: true }
}

const close = ({ table, edges }: Plan, { state, open }: Progress): State =>
  open ? drawLastRule(state, edges, table.rules.horizontal) : state

const breakTable = (plan: Plan, progress: Progress, height: number): Progress => ({
  state: breakRegion(close(plan, progress), plan.headerHeight + height),
  open: false,
})

/** The least of a split row that is worth leaving at the foot of a region. */
const LINES_BEFORE_SPLIT = 2

/** A row moves whole if a region can hold it, and splits otherwise. */
const flowRow = (plan: Plan, before: Progress, row: TableRow): Progress => {
  const [band, state] = layOutRow(before.state, row, plan.edges)
  let progress = { state, open: before.open }
  const roomIn = ({ state, open }: Progress): number => roomLeft(state) - (open ? 0 : plan.headerHeight)
  const freshRoom = nextRoom(state) - plan.headerHeight
  if (band.height <= roomIn(progress) + EPSILON || nextRoom(state) === 0) return drawRow(plan, progress, band)
  if (band.height <= freshRoom + EPSILON) return drawRow(plan, breakTable(plan, progress, band.height), band)

  const start = lineAndPadding(row, LINES_BEFORE_SPLIT)
  if (roomIn(progress) < start && breakHelps(state) && roomIn(progress) < freshRoom - EPSILON)
    progress = breakTable(plan, progress, start)
  for (const [index, part] of splitRow(progress.state, row, plan.edges, roomIn(progress), freshRoom).entries()) {
    // The part was laid out for a whole region, so no heading may come along and take some of it.
    if (index > 0) progress = breakTable(plan, progress, freshRoom)
    if (part) progress = drawRow(plan, progress, part)
  }
  return progress
}

/** In a table cell that is being measured, a table only says how wide it would like to be. */
const reportWidths = (state: State, table: Table): State => {
  const ranges = measureColumns(state, table, true)
  const { x, y } = state.cursor
  const extent = reach(x + sum(ranges.map(({ greatest }) => greatest)), y, x + sum(ranges.map(({ least }) => least)))
  return draw(state, [], extent, cursorAt(state.region.left, y))
}

const edgesOf = (left: number, widths: readonly number[]): Edges => {
  let x = left
  return [left, ...widths.map((width) => (x += width))]
}

export const flowTable = (start: State, table: Table): State => {
  if (table.rowCount === 0 || table.columns.length === 0) return start
  let state = startBlock(start, table.spaceBefore)
  if (isMeasuring(state)) return reportWidths(state, table)
  const edges = edgesOf(state.cursor.x, columnWidths(state, table, widthLeft(state)))

  // With no body, the header's rows are the table.
  const headerRows = table.headerRows < table.rowCount ? table.headerRows : 0
  const header = Array.from({ length: headerRows }, (_, index) => {
    const [band, next] = layOutRow(state, table.row(index), edges)
    state = next
    return band
  })
  const headerHeight = sum(header.map(({ height }) => height))
  const breaks = nextRoom(state) > 0 && roomLeft(state) < Infinity
  const repeats = !breaks || headerHeight + lineAndPadding(table.row(headerRows), 1) <= nextRoom(state) + EPSILON
  if (!repeats && headerRows > 0)
    state = overflow(
      makeRoom(state, 0),
      `The header is ${showPoints(headerHeight)} high and leaves no room for a row, so it is not repeated.`,
      'Make the header lower, or the page higher.',
    )

  const plan = repeats ? { table, edges, header, headerHeight } : { table, edges, header: [], headerHeight: 0 }
  let progress: Progress = { state, open: false }
  for (let index = repeats ? headerRows : 0; index < table.rowCount; index++)
    progress = flowRow(plan, progress, table.row(index))
  return endBlock(close(plan, progress), table.spaceAfter)
}
