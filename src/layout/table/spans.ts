import { fail } from '../../core/errors.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import {
  colSpanOf,
  LEFT,
  MOST_COLUMNS,
  placerOf,
  rowSpanOf,
  UP,
  type CellOf,
  type SourceBand,
  type SourceCell,
  type SourceRow,
} from './source.js'

// Gives each cell its place in the grid, whether its spans were written as numbers or as placeholders.

/** The band that the next row may still join. Its spans reach up to the row `until`. */
export interface OpenBand<Row extends SourceRow = SourceRow> {
  readonly first: number
  readonly rows: Log<Row>
  readonly until: number
}

export const NO_ROWS: OpenBand<never> = { first: 0, rows: emptyLog, until: 0 }

export const rowCountOf = ({ first, rows }: OpenBand): number => first + rows.size

export const closeBand = <Row extends SourceRow>({ first, rows }: OpenBand<Row>): SourceBand<Row>[] =>
  rows.size === 0 ? [] : [{ first, rows: toArray(rows) }]

/** The bands that these rows complete, and the one that stays open. */
export const gather = <Row extends SourceRow>(
  start: OpenBand<Row>,
  rows: readonly Row[],
): readonly [SourceBand<Row>[], OpenBand<Row>] => {
  const closed: SourceBand<Row>[] = []
  const before = rowCountOf(start)
  let { first, until } = start
  rows.forEach(({ cells }, at) => {
    const index = before + at
    if (index > first && index >= until && !cells.includes(UP)) {
      closed.push({
        first,
        rows: first < before ? toArray(start.rows).concat(rows.slice(0, at)) : rows.slice(first - before, at),
      })
      first = index
    }
    for (const cell of cells) if (typeof cell === 'object') until = Math.max(until, index + rowSpanOf(cell))
  })
  return [
    closed,
    { first, rows: append(first < before ? start.rows : emptyLog, rows.slice(Math.max(0, first - before))), until },
  ]
}

export const bandsOf = <Row extends SourceRow>(rows: readonly Row[]): SourceBand<Row>[] => {
  const [closed, open] = gather<Row>(NO_ROWS, rows)
  return closed.concat(closeBand(open))
}

export interface Placed<Row extends SourceRow = SourceRow> {
  readonly given: Exclude<CellOf<Row>, symbol> | null
  readonly row: number
  readonly column: number
  rowSpan: number
  colSpan: number
}

const isContent = <Cell extends SourceCell>(cell: Cell): cell is Exclude<Cell, symbol> => typeof cell !== 'symbol'

const RECTANGLE = 'The places of one cell must make a rectangle.'

/** The cells of one row. `covering` has the latest cell of each column, and is brought up to date. */
const placeRow = <Row extends SourceRow>(
  cells: readonly CellOf<Row>[],
  row: number,
  covering: Placed[],
  refuse: Refuse,
): Placed<Row>[] => {
  const placed: Placed<Row>[] = []
  const isCovered = (at: number): boolean => {
    const above = covering[at]
    return above !== undefined && above.row + above.rowSpan > row
  }
  // The placeholders up to the column `owed` belong to a cell above.
  let [column, owed] = [0, 0]
  for (const given of cells) {
    if (column < owed) {
      if (given !== LEFT && given !== UP) refuse(column, 'The cell overlaps a span from above.', RECTANGLE)
      column++
      continue
    }
    while (isCovered(column)) column++
    if (given === UP) {
      const above = covering[column]
      if (!above || above.row + above.rowSpan < row)
        return refuse(column, "{ span: 'up' } has no cell above it.", 'Put a cell there, or null here.')
      if (above.column !== column) refuse(column, "{ span: 'up' } is below the middle of a cell.", RECTANGLE)
      above.rowSpan++
      owed = column++ + above.colSpan
    } else if (given === LEFT) {
      const before = placed.at(-1)
      if (!before || before.column + before.colSpan < column)
        return refuse(column, "{ span: 'left' } has no cell of its own row before it.", RECTANGLE)
      before.colSpan++
      covering[column++] = before
    } else if (isContent(given)) {
      const one = { given, row, column, rowSpan: rowSpanOf(given), colSpan: colSpanOf(given) }
      for (; column < one.column + one.colSpan; covering[column++] = one)
        if (isCovered(column))
          refuse(
            one.column,
            `Its span overlaps that of row ${covering[column]?.row ?? 0}, column ${covering[column]?.column ?? 0}.`,
            'Make one of them shorter.',
          )
      placed.push(one)
    }
  }
  return placed
}

type Refuse = (column: number, what: string, hint: string) => never

const refuser =
  (row: SourceRow, index: number): Refuse =>
  (column, what, hint) =>
    fail('argument', `${placerOf(row, index)(column)}: ${what}`, hint)

const checkOwnWidths = ({ cells, widths }: SourceRow, rowCount: number, refuse: Refuse): void => {
  const spanning = cells.findIndex((cell) => cell === LEFT || cell === UP || colSpanOf(cell) > 1)
  if (widths && (spanning >= 0 || rowCount > 1))
    refuse(
      Math.max(0, spanning),
      'A row with widths of its own cannot have spans.',
      'Leave out the span, or the widths.',
    )
}

const checkEdge = (placed: readonly Placed[], count: number, refuse: Refuse): void => {
  const past = placed.find(({ column, colSpan }) => column + colSpan > count)
  const last = placed.at(-1)
  if (!past || !last) return
  if (past.column < count)
    refuse(
      past.column,
      `A span of ${past.colSpan} columns passes the edge of the table, which has ${count}.`,
      'Make it shorter, or list more columns.',
    )
  refuse(
    past.column,
    `The row covers ${last.column + last.colSpan} columns, but there are only ${count}.`,
    'Leave out the cells that spans cover, or list more columns or widths.',
  )
}

export interface Grid {
  /** The number of columns; undefined while they are being counted. */
  readonly count: number | undefined
  /** Whether more rows may come, which the spans of the last can reach into. */
  readonly goesOn?: boolean
}

/** The cells that start in each row. Short rows are filled up with empty ones. */
export const placeBand = <Row extends SourceRow>(
  { first, rows }: SourceBand<Row>,
  { count, goesOn }: Grid,
): Placed<Row>[][] => {
  const covering: Placed[] = []
  return rows.map((given, at) => {
    const [row, refuse] = [first + at, refuser(given, first + at)]
    checkOwnWidths(given, rows.length, refuse)
    const placed = placeRow<Row>(given.cells, row, covering, refuse)
    const columns = given.widths?.length ?? count
    checkEdge(placed, columns ?? MOST_COLUMNS, refuse)
    for (const one of placed) {
      if (at + one.rowSpan <= rows.length) continue
      if (goesOn) one.rowSpan = rows.length - at
      else refuse(one.column, `A span of ${one.rowSpan} rows passes the last row.`, 'Make it shorter, or add rows.')
    }
    // No cell takes what fixed widths leave, so there is one more.
    const end =
      (columns ?? 0) + Number(given.widths?.every((width) => typeof width === 'number' || !('share' in width)) ?? false)
    for (let column = 0; column < end; column++) {
      const above = covering[column]
      if (!above || above.row + above.rowSpan <= row)
        placed.push((covering[column] = { given: null, row, column, rowSpan: 1, colSpan: 1 }))
    }
    return placed
  })
}

/** In columns: where the last cell of any row starts, and where the two longest rows end. */
export type RowLengths = Readonly<Record<'started' | 'longest' | 'second' | 'rowCount', number>>

export const NO_LENGTHS: RowLengths = { started: 0, longest: 0, second: 0, rowCount: 0 }

export const withLengthsOf = (before: RowLengths, bands: readonly SourceBand[], goesOn: boolean): RowLengths => {
  let { started, longest, second, rowCount } = before
  for (const band of bands)
    placeBand(band, { count: undefined, goesOn }).forEach((placed, at) => {
      const [last, row] = [placed.at(-1), band.rows[at]]
      if (row?.widths) started = Math.max(started, 1)
      if (!last || row?.widths) return
      const end = last.column + last.colSpan
      started = Math.max(started, end - colSpanOf(last.given) + 1)
      ;[longest, second] = [Math.max(longest, end), Math.max(second, Math.min(longest, end))]
      rowCount++
    })
  return { started, longest, second, rowCount }
}

/** As many as the longest row has. A span that would make its row longer than every other does not count. */
export const columnCountOf = ({ started, longest, second, rowCount }: RowLengths): number =>
  Math.max(started, rowCount > 1 ? second : longest)
