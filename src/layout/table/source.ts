import type { Track } from '../boxes/tracks.js'
import type { CellValue } from './model.js'

// A table's rows before their cells have places. Layout sees their spans and holds. Their content and styles are known
// only to whoever describes the table, which is why the type of a row is a parameter.

export const MOST_COLUMNS = 1000

/** Placeholders, which give their place to the cell before them or above them. */
export const LEFT = Symbol('left')
export const UP = Symbol('up')

interface Spans {
  readonly colSpan?: number
  readonly rowSpan?: number
}

/** A plain value stays one, because most cells are. */
export type SourceCell = NonNullable<CellValue> | null | Spans | typeof LEFT | typeof UP

export interface SourceRow {
  readonly cells: readonly SourceCell[]
  readonly widths?: readonly Track[] | undefined
  /** These three add to what its style says. */
  readonly hold?: number
  readonly breakBefore?: boolean
  readonly tag?: object
  readonly placeOf?: (column: number) => string
}

export type CellOf<Row extends SourceRow> = Row['cells'][number]

/** Rows that spans join, and the index of the first. */
export interface SourceBand<Row extends SourceRow = SourceRow> {
  readonly first: number
  readonly rows: readonly Row[]
}

export const colSpanOf = (cell: SourceCell): number => (typeof cell === 'object' ? (cell?.colSpan ?? 1) : 1)

export const rowSpanOf = (cell: SourceCell): number => (typeof cell === 'object' ? (cell?.rowSpan ?? 1) : 1)

export const placeOfCell = (row: number, column: number, name = 'Row'): string => `${name} ${row}, column ${column}`

export const placerOf = ({ placeOf }: SourceRow, index: number): ((column: number) => string) =>
  placeOf ?? ((column) => placeOfCell(index, column))
