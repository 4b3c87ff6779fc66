import { EPSILON } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import type { State } from '../../core/state.js'
import { addBand, startWith, type Progress } from '../bands/flow-bands.js'
import { footBands, nextLeg, restartLeg, type Leg } from '../bands/leg.js'
import type { Layout, Piece } from '../bands/model.js'
import { widthLeft } from '../flow/regions.js'
import { lineOf } from '../inline/line-estimate.js'
import { PlainText } from '../inline/plain-text.js'
import { measureCell } from './cell-content.js'
import { layoutsOf } from './layout.js'
import { cellsIn, withDemand, type Demands } from './measure-columns.js'
import type { Band, Table, TableCell, TableRow } from './model.js'
import { widthOfCell, type Plan } from './plan.js'
import { planner } from './planner.js'

// The first rows of a table in steps decide its automatic widths. If a later one has a word that is too long for its
// column, and other columns have room to give, the widths change from the top of the current region on. All this goes
// band by band, so it does not depend on how the rows were batched.

/** What the widths of a table follow from. */
export interface Widths {
  readonly start: State
  readonly table: Table
  readonly demands: Demands
  readonly pointOf: Plan['pointOf']
}

export interface Widening extends Progress<TableCell> {
  readonly widths: Widths
}

export const layoutsFor = ({ start, table, demands, pointOf }: Widths): ((room: number) => Layout<TableCell>) =>
  layoutsOf(start, table, planner(start, table, demands, pointOf))

const canWiden = ({ columns }: Table, cell: TableCell): boolean =>
  !cell.row.columns &&
  cell.row.part !== 'header' &&
  columns.slice(cell.column, cell.column + cell.colSpan).some(({ width }) => width.kind === 'auto')

/** The width at which a cell breaks no word, and has its decimal point where the others have. */
const leastOf = (state: State, { pointOf }: Pick<Widths, 'pointOf'>, cell: TableCell): number => {
  const { least, point } = measureCell(state, cell)[0]
  return point ? least + Math.max(0, pointOf(cell) - point.right) : least
}

const askingFor = (demands: Demands, cell: TableCell, least: number): Demands =>
  withDemand(demands, cell, { least, greatest: least })

/** `demands`, with room for the longest words of these bands. */
export const withWordsOf = (state: State, table: Table, demands: Demands, bands: Iterable<Band>): Demands =>
  cellsIn(bands)
    .filter((cell) => canWiden(table, cell))
    .reduce((before, cell) => askingFor(before, cell, measureCell(state, cell)[0].least), demands)

/** Most cells show that they have broken no word, and need not be measured. */
const isWhole = ({ cell: { content: given, row, look }, content }: Piece<TableCell>): boolean =>
  content instanceof PlainText ||
  (typeof given !== 'function' &&
    !row.height &&
    look.rotate === 0 &&
    (content?.height ?? 0) < 2 * lineOf(look.style) - EPSILON &&
    look.align !== 'decimal')

const pendingOf = ({ doubtful, waiting }: Progress<TableCell>): Band[] => doubtful.flat().concat(toArray(waiting))

/** The bands that a leg has of its own; undefined if it starts with the rest of one that was split. */
const bandsIn = ({ slices, before }: Leg<TableCell>): Band[] | undefined => {
  const bands: TableRow[][] = []
  let open = 0
  for (const { row, pieces } of toArray(slices)) {
    if (pieces.some(({ continued }) => continued)) return undefined
    if (before && pieces.length > 0 && pieces.every(({ cell }) => (cell.origin ?? cell).repeats)) continue
    if (open === 0) bands.push([])
    bands.at(-1)?.push({ setup: row, cells: pieces.map(({ cell }) => cell) })
    open = pieces.reduce((most, { rows }) => Math.max(most, rows), Math.max(open, 1)) - 1
  }
  return bands
}

/** The totals that would end the leg, with or without the rows that wait. */
const feetOf = (progress: Progress<TableCell>, isLast: boolean): Band[] => [
  ...footBands(progress.leg, false),
  ...footBands(progress.leg, isLast, pendingOf(progress).at(-1)?.at(-1)?.setup),
]

/** The demands with those of the cells that can be met, at no cost to the words of other columns. */
const granted = ({ state }: Leg<TableCell>, widths: Widths, cells: readonly TableCell[]): Demands => {
  const { table } = widths
  const room = widthLeft(state)
  const planWith = (demands: Demands): Plan => planner(widths.start, table, demands, widths.pointOf)(room)
  let { demands } = widths
  let plan = planWith(demands)
  for (const cell of cells.filter((one) => canWiden(table, one))) {
    const least = leastOf(state, widths, cell)
    if (cell.colSpan === 1 && least < (demands.own[cell.column]?.least ?? 0) + EPSILON) continue
    const more = askingFor(demands, cell, least)
    const [before, next] = [plan, planWith(more)]
    const widthIn = (one: Plan, column: number, colSpan = 1): number =>
      widthOfCell(one, one.startsOf(cell.row), { ...cell, column, colSpan })
    const harms = demands.own.some((range, column) => {
      const needed = (range?.least ?? 0) - EPSILON
      return widthIn(before, column) > needed && widthIn(next, column) < needed
    })
    if (!harms && widthIn(next, cell.column, cell.colSpan) > least - EPSILON) [demands, plan] = [more, next]
  }
  return demands
}

/** The progress in columns that hold these cells; undefined if they do already, or cannot. */
const widened = (progress: Widening, layout: Layout<TableCell>, cells: readonly TableCell[]): Widening | undefined => {
  const { leg, widths } = progress
  const cramped = cells
    .filter((cell) => canWiden(widths.table, cell))
    .filter((cell) => leastOf(leg.state, widths, cell) > layout.placeOf(cell).width + EPSILON)
  if (cramped.length === 0 || granted(leg, widths, cramped) === widths.demands) return undefined
  const [own, pending] = [bandsIn(leg), pendingOf(progress)]
  const wider = { ...widths, demands: granted(leg, widths, [...cellsIn(own ?? []), ...cellsIn(pending), ...cramped]) }
  const layoutFor = layoutsFor(wider)
  // The rest of a split row was laid out for the old widths, so the new ones start in the next region.
  const start = own
    ? restartLeg(leg, layoutFor)
    : nextLeg({ ...leg, course: { ...leg.course, layoutFor } }, leg.layout.leastRow)
  return { ...[...(own ?? []), ...pending].reduce(addBand, startWith(start)), widths: wider }
}

export const addWidening = (progress: Widening, band: Band): Widening => {
  const { leg, doubtful, waiting } = addBand(progress, band)
  const placed: TableCell[] = []
  if (leg.before === progress.leg.before && leg.state.regionNumber === progress.leg.state.regionNumber) {
    for (const { pieces } of toArray(leg.slices, progress.leg.slices))
      for (const piece of pieces) if (!isWhole(piece)) placed.push(piece.cell)
  } else for (const cell of cellsIn([...pendingOf(progress), ...feetOf(progress, false)])) placed.push(cell)
  const narrowest = leg.layout.width < progress.leg.layout.width ? leg.layout : progress.leg.layout
  const wider = placed.length > 0 && widened(progress, narrowest, placed)
  return wider ? { ...addBand(wider, band), widths: wider.widths } : { leg, doubtful, waiting, widths: progress.widths }
}

/** The progress in columns that hold the last rows and the last foot. */
export const beforeTheEnd = (progress: Widening): Widening =>
  widened(progress, progress.leg.layout, cellsIn([...pendingOf(progress), ...feetOf(progress, true)])) ?? progress
