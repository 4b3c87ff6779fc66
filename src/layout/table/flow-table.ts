import { cached } from '../../core/cache.js'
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
  leastWidthLeft,
  makeRoom,
  nextRoom,
  overflow,
  reach,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { columnWidths, measureColumns, sum } from './column-widths.js'
import type { Table, TableRow } from './model.js'
import { drawBand, drawLastRule, layOutRow, repeated, splitRow, type Band, type Edges } from './rows.js'

/** What stays the same from row to row, as long as the table has the same room. */
interface Plan {
  readonly table: Table
  readonly edges: Edges
  /** The bands that start each region; none if the header is too tall to repeat. */
  readonly header: readonly Band[]
  readonly headerHeight: number
  readonly afterHeader: State
  /** The plan for a room of this width, which starts at the cursor of `state`. */
  readonly moved: (state: State, room: number) => Plan
}

/** `open` says whether the table has drawn a row in the current region. A header is drawn only with a row. */
interface Progress {
  readonly state: State
  readonly plan: Plan
  readonly open: boolean
  /** Whether the header has been drawn before. */
  readonly repeats: boolean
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

const drawRow = (progress: Progress, band: Band): Progress => {
  const { plan, open, repeats } = progress
  const { table, edges, header, headerHeight } = plan
  const { rules } = table
  let { state } = progress
  // There is no better region by now, so this only warns.
  if (!fits(state, band.needs + (open ? 0 : headerHeight)))
    state = overflow(
      state,
      `A row of ${showPoints(band.height)} passes the bottom of the room that the table has.`,
      'Make its content smaller, or give the table more room.',
    )
  if (!open)
    for (const row of header) state = drawBand(state, repeats ? repeated(row) : row, edges, rules.horizontal, rules)
  const above = !open && header.length > 0 ? rules.underHeader : rules.horizontal
  return { state: drawBand(state, band, edges, above, rules), plan, open: true, repeats: true }
}

const close = ({ state, plan, open }: Progress): State =>
  open ? drawLastRule(state, plan.edges, plan.table.rules.horizontal) : state

/** In the next region the table takes all the room, or else `room`. */
const breakTable = (progress: Progress, height: number, room?: number): Progress => {
  const state = breakRegion(close(progress), { height: progress.plan.headerHeight + height })
  return { ...progress, state, plan: progress.plan.moved(state, room ?? widthLeft(state)), open: false }
}

const widthOfPlan = ({ edges }: Plan): number => (edges.at(-1) ?? 0) - (edges[0] ?? 0)

const roomIn = ({ state, plan, open }: Progress): number => roomLeft(state) - (open ? 0 : plan.headerHeight)

/** The least of a split row that is worth leaving at the foot of a region. */
const LINES_BEFORE_SPLIT = 2

/** The parts are laid out at once, so in a width that every region to come has. */
const splitAcross = (before: Progress, row: TableRow): Progress => {
  let progress = before
  const least = lineAndPadding(row, LINES_BEFORE_SPLIT)
  const freshRoomOf = ({ state, plan }: Progress): number => nextRoom(state) - plan.headerHeight
  if (roomIn(progress) < least && breakHelps(progress.state) && roomIn(progress) < freshRoomOf(progress) - EPSILON)
    progress = breakTable(progress, least)
  const room = leastWidthLeft(progress.state)
  if (room < widthLeft(progress.state) - EPSILON)
    progress = { ...progress, plan: progress.plan.moved(progress.state, room) }
  const freshRoom = freshRoomOf(progress)
  for (const [index, part] of splitRow(
    progress.state,
    row,
    progress.plan.edges,
    roomIn(progress),
    freshRoom,
  ).entries()) {
    // The part was laid out for a whole region, so no heading may come along and take some of it.
    if (index > 0) progress = breakTable(progress, freshRoom, room)
    if (part) progress = drawRow(progress, part)
  }
  return progress
}

/** A row moves whole if a region can hold it, and splits otherwise. */
const flowRow = (before: Progress, row: TableRow, mayMove = true): Progress => {
  const [band, laidOut] = layOutRow(before.state, row, before.plan.edges)
  // Footnotes count once they are drawn, and the row may be laid out again before that.
  const { book } = before.state
  const progress = laidOut === before.state ? before : { ...before, state: { ...laidOut, book } }
  const { state, plan } = progress
  if (band.needs <= roomIn(progress) + EPSILON || nextRoom(state) === 0) return drawRow(progress, band)
  if (!mayMove || band.needs > nextRoom(state) - plan.headerHeight + EPSILON) return splitAcross(progress, row)
  const moved = breakTable(progress, band.needs)
  return Math.abs(widthOfPlan(moved.plan) - widthOfPlan(plan)) < EPSILON
    ? drawRow(moved, band)
    : flowRow(moved, row, false)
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

/** The plans of a table whose first `headerRows` repeat. Each width is worked out once. */
const planner = (start: State, table: Table): ((headerRows: number) => Plan['moved']) => {
  const widthsIn = cached(Infinity, (room: number) => table.widthsIn?.(room) ?? columnWidths(start, table, room))
  return (headerRows) => {
    const headerIn = cached(Infinity, (room: number) => {
      let state = start
      const header = Array.from({ length: headerRows }, (_, index) => {
        const [band, next] = layOutRow(state, table.row(index), edgesOf(0, widthsIn(room)))
        state = next
        return band
      })
      return { header, headerHeight: sum(header.map(({ needs }) => needs)), afterHeader: state }
    })
    const moved: Plan['moved'] = ({ cursor }, wanted) => {
      const room = Math.round(wanted * 1e8) / 1e8
      return { table, edges: edgesOf(cursor.x, widthsIn(room)), ...headerIn(room), moved }
    }
    return moved
  }
}

export const flowTable = (start: State, table: Table): State => {
  if (table.rowCount === 0 || table.columns.length === 0) return start
  let state = startBlock(start, table.spaceBefore)
  if (isMeasuring(state)) return reportWidths(state, table)
  const planWith = planner(state, table)

  // With no body, the header's rows are the table.
  const headerRows = table.headerRows < table.rowCount ? table.headerRows : 0
  let plan = planWith(headerRows)(state, widthLeft(state))
  const breaks = nextRoom(state) > 0 && roomLeft(state) < Infinity
  if (
    headerRows > 0 &&
    breaks &&
    plan.headerHeight + lineAndPadding(table.row(headerRows), 1) > nextRoom(state) + EPSILON
  ) {
    state = overflow(
      makeRoom(state, 0),
      `The header is ${showPoints(plan.headerHeight)} high and leaves no room for a row, so it is not repeated.`,
      'Make the header lower, or the page higher.',
    )
    plan = planWith(0)(state, widthLeft(state))
  }
  // What the header adds to the document, such as fonts and footnotes, is there for the first row.
  const { families, settings, book } = plan.afterHeader
  state = { ...state, families, settings, book }

  let progress: Progress = { state, plan, open: false, repeats: false }
  for (let index = plan.header.length; index < table.rowCount; index++) progress = flowRow(progress, table.row(index))
  return endBlock(close(progress), table.spaceAfter)
}
