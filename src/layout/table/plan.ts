import { once } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import { EPSILON, showPoints, toPoints } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { shareLeft } from '../../core/style.js'
import { columnWidths, hasRoom, sizeColumns } from './column-widths.js'
import { sharesPoint } from './decimal-point.js'
import { measureColumns, NO_DEMANDS, type Demands } from './measure-columns.js'
import { sum, type Bands, type RowSetup, type Slant, type Table, type TableCell } from './model.js'

/** Where each column starts, from the table's start, and last where one more would. */
type Starts = readonly number[]

/** A table's columns in a room of some width. */
export interface Plan {
  readonly table: Table
  readonly room: number
  /** From the left edge of the room. */
  readonly offset: number
  readonly width: number
  readonly startsOf: (row: RowSetup) => Starts
  /** How far from its right edge a cell's decimal point stands. */
  readonly pointOf: (cell: TableCell) => number
  readonly slant?: Slant
}

export const widthOfCell = ({ table }: Plan, starts: Starts, { column, colSpan }: TableCell): number =>
  (starts[column + colSpan] ?? 0) - (starts[column] ?? 0) - table.gap

export const leftOfCell = ({ table, width }: Plan, starts: Starts, { column, colSpan }: TableCell): number =>
  table.rtl ? width + table.gap - (starts[column + colSpan] ?? 0) : (starts[column] ?? 0)

const startsFor = (widths: readonly number[], gap: number): number[] => {
  let x = 0
  return [0, ...widths.map((width) => (x += width + gap))]
}

const tableWidth = ({ width }: Table, room: number): number => {
  const points = width === undefined ? room : toPoints(width, 1, room)
  if (points <= room + EPSILON) return points
  return fail(
    'layout',
    `The table is ${showPoints(points)} wide, and has only ${showPoints(room)}.`,
    'Give it a smaller width, or a percentage.',
  )
}

/** The room that columns have once the gaps between `count` of them are taken off. */
export const roomForColumns = (table: Table, room: number, count: number): number =>
  tableWidth(table, room) - table.gap * (count - 1)

export const dependsOnContent = ({ columns }: Table): boolean => columns.some(({ width }) => width.kind === 'auto')

/** What the content of `sample` asks for, if the widths depend on it. */
export const demandsIn = (start: State, table: Table, sample: Bands): Demands =>
  dependsOnContent(table) ? measureColumns(start, table, sample(), 'widths') : NO_DEMANDS

/** Fixed columns keep this share of their width at least. */
const LEAST_SQUEEZE = 0.75

/** The columns leave `spared` of the room free. If fixed widths stand in the way, all get narrower in proportion. */
export const widthsFor = (table: Table, demands: Demands, room: number, spared = 0): readonly number[] => {
  const { columns, gap } = table
  const widthsIn = (inner: number): number[] =>
    columnWidths(sizeColumns(columns, demands, gap, inner), inner, (column) => `Row 0, column ${column}`)
  const [whole, less] = [roomForColumns(table, room, columns.length), room - spared - gap * (columns.length - 1)]
  if (spared === 0 || less >= whole) return widthsIn(whole)
  if (hasRoom(sizeColumns(columns, demands, gap, less), less)) return widthsIn(less)
  const widths = widthsIn(whole)
  const squeeze = Math.max(LEAST_SQUEEZE, Math.min(1, less / sum(widths)))
  return widths.map((width) => width * squeeze)
}

/** The content of `sample` is measured once, and only if that is needed. */
export const pointsIn = (start: State, table: Table, sample: Bands): Plan['pointOf'] => {
  const points = once(() => measureColumns(start, table, sample(), 'points'))
  return (cell) => (sharesPoint(cell) ? (points().own[cell.column]?.point?.right ?? 0) : 0)
}

export const planOf = (table: Table, widths: readonly number[], room: number, pointOf: Plan['pointOf']): Plan => {
  const { gap } = table
  const [starts, width] = [startsFor(widths, gap), sum(widths) + gap * (widths.length - 1)]
  const startsOf = ({ columns: own, placeOf }: RowSetup): Starts => {
    if (!own) return starts
    const inner = width - gap * (own.length - 1)
    // One more cell takes what the row's columns leave.
    return [...startsFor(columnWidths(sizeColumns(own, NO_DEMANDS, gap, inner), inner, placeOf), gap), width + gap]
  }
  const offset = shareLeft(table.alignSelf, table.rtl) * Math.max(0, room - width)
  return { table, room, offset, width, startsOf, pointOf }
}
