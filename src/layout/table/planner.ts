import { cached } from '../../core/cache.js'
import { across, rotation } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { shareLeft } from '../../core/style.js'
import { fitSpans, layOutRow } from './bands.js'
import { isEmptyText, layOutCell, measureCell, type WidthRange } from './cell-content.js'
import { cellsIn, withDemand, withUpright, type Demands } from './measure-columns.js'
import { isOblique, sum, type Slant, type Table, type TableCell } from './model.js'
import { leftOfCell, planOf, widthOfCell, widthsFor, type Plan } from './plan.js'
import { cellLeans, rowLeans, runsAlong, widthAlong } from './slant-cell.js'

// An oblique cell of the header stands between upright sides if its column is wide enough for that. If one is not, the
// sides lean along the text, and the columns leave room for what then hangs over the end of the table.

/** A header gets taller as its columns get narrower, and so hangs over further. This is how often that is allowed for. */
const MOST_ROUNDS = 6

const heightOfLeaning = (state: State, plan: Plan, slant: Slant): number => {
  const { header, rowGap } = plan.table
  const slices = header
    .filter(([row]) => row && rowLeans(slant, row.setup))
    .flatMap((band) =>
      fitSpans(
        state,
        plan,
        band.map((row) => layOutRow(state, plan, row)[0]),
      ),
    )
  return sum(slices.map(({ height }) => height + rowGap)) - rowGap
}

const slantedPlan = (
  state: State,
  upright: Plan,
  demands: Demands,
  oblique: readonly TableCell[],
  rotate: number,
): Plan => {
  const { table, room, pointOf } = upright
  const [cos, sin] = rotation(rotate)
  const lean = cos / sin
  const rows = (table.header.findLast((band) => cellsIn([band]).some(isOblique))?.at(-1)?.setup.index ?? 0) + 1
  const pivotIn = (plan: Plan): number => {
    const lefts = oblique.map((cell) => leftOfCell(plan, plan.startsOf(cell.row), cell))
    const rights = oblique.map((cell, at) => (lefts[at] ?? 0) + widthOfCell(plan, plan.startsOf(cell.row), cell))
    return lean > 0 ? Math.min(...lefts) : Math.max(...rights)
  }
  const slantIn = (plan: Plan): Slant => ({ rotate, lean, rows, pivot: pivotIn(plan), overhang: 0 })
  // Other text between leaning sides loses the width that they move by in its height.
  const rangeOf = (cell: TableCell): WidthRange => {
    if (runsAlong({ rotate }, cell)) {
      const width = widthAlong(state, cell)
      return { least: width, greatest: width + across(cell.look.padding) }
    }
    const { least, greatest } = measureCell(state, cell)[0]
    const lost = Math.abs(lean) * layOutCell(state, cell, greatest, undefined, pointOf)[0].height
    return { least: least + lost, greatest: greatest + lost }
  }
  const first = slantIn(upright)
  const leaning = cellsIn(table.header).filter((cell) => {
    const starts = upright.startsOf(cell.row)
    const place = { cell, x: leftOfCell(upright, starts, cell), width: widthOfCell(upright, starts, cell) }
    return !cell.row.columns && !isEmptyText(cell) && cellLeans(first, place)
  })
  const asked = leaning.reduce((before, cell) => withDemand(before, cell, rangeOf(cell)), demands)

  for (let [round, spared] = [1, 0]; ; round++) {
    const plan = planOf(table, widthsFor(table, asked, room, spared), room, pointOf)
    const slant = slantIn(plan)
    const overhang = Math.abs(lean) * heightOfLeaning(state, { ...plan, slant }, slant)
    if (overhang < spared + EPSILON || round === MOST_ROUNDS) {
      const free = Math.max(0, room - plan.width)
      const offset =
        shareLeft(table.alignSelf, table.rtl) * Math.max(0, free - overhang) + (lean < 0 ? Math.min(free, overhang) : 0)
      return { ...plan, offset, slant: { ...slant, overhang } }
    }
    spared = overhang
  }
}

/** Gives the plan for a room of any width. */
export const planner = (
  start: State,
  table: Table,
  demands: Demands,
  pointOf: Plan['pointOf'],
): ((room: number) => Plan) => {
  const oblique = cellsIn(table.header).filter(isOblique)
  const asked = withUpright(start, table, demands)
  const planFor = cached(Infinity, (room: number): Plan => {
    const plan = planOf(table, widthsFor(table, asked, room), room, pointOf)
    const cramped = oblique.find(
      (cell) => measureCell(start, cell)[0].least > widthOfCell(plan, plan.startsOf(cell.row), cell) + EPSILON,
    )
    return cramped ? slantedPlan(start, plan, demands, oblique, cramped.look.rotate) : plan
  })
  // Rooms that differ by the rounding of a margin are the same.
  return (room) => planFor(Math.round(room * 1e8) / 1e8)
}

/** Wider than any table. */
const AMPLE_ROOM = 1e9

/** How far the header hangs over the columns, however much room they have. */
export const overhangIn = (state: State, table: Table, demands: Demands): number =>
  cellsIn(table.header).some(isOblique)
    ? (planner(state, { ...table, width: undefined }, demands, () => 0)(AMPLE_ROOM).slant?.overhang ?? 0)
    : 0
