import type { Length } from '../../core/length.js'
import type { Align, VerticalAlign } from '../../core/style.js'
import type { CellValue, TableEdge, TablePart } from '../../layout/table/model.js'
import type { Ops } from '../compose.js'
import { brush, type Fill } from './brush.js'
import { lengthPerCorner } from './corners.js'
import { length, lengthPerSide, size, type PerSide } from './lengths.js'
import { border, borderStyle, type Border, type BorderStyle } from './paint.js'
import {
  arrayOf,
  boolean,
  callback,
  fields,
  isRecord,
  numberIn,
  oneOf,
  refuse,
  type Fields,
  type Read,
  type Reader,
} from './reader.js'
import { ALIGNS, STYLE, verticalAlign, type TextStyle } from './style.js'

/** What a function of the user's is told about a cell. */
export interface CellInfo {
  readonly row: number
  readonly column: number
  /** The content, if that is a string, a number or null. */
  readonly value: CellValue
  readonly part: TablePart
}

/** A cell in its final size, in the document's unit. */
export interface DrawnCell extends CellInfo {
  readonly width: number
  readonly height: number
}

/** How table cells look. It can be given for the table, a column, a row and a cell; later ones win. */
export interface CellStyle extends TextStyle {
  /** `'decimal'` puts the decimal points of a column's numbers one below the other. */
  readonly align?: Align | 'decimal'
  /** The character that `'decimal'` aligns; a full stop by default. */
  readonly decimal?: string
  readonly verticalAlign?: VerticalAlign
  readonly padding?: PerSide<Length>
  /** A gradient runs across all that it is given for, such as a row or a column. */
  readonly fill?: Fill
  /** It wins over the lines of the table, and `false` takes one away. */
  readonly border?: Border
  /** In degrees against the clock. */
  readonly rotate?: number
  /** Whether its content stands again on each further page that the cell reaches, as one with a `rowSpan` can. */
  readonly repeatContent?: boolean
  /** Gives what to draw over the cell, with coordinates from its corner. */
  readonly overlay?: (cell: DrawnCell) => Ops
}

export type None = false | null | undefined

/** A style for many cells. */
export interface SharedCellStyle extends CellStyle {
  /** Gives more style to single cells. That of the table or of a column is asked for the cells of the body. */
  readonly cellStyle?: (cell: CellInfo) => CellStyle | None
}

export interface RowStyle extends SharedCellStyle {
  /** A length, or one `'line'`. Text that does not fit ends in an ellipsis. */
  readonly height?: Length | 'line'
  readonly minHeight?: Length
  /** Puts it into the same region as the next row. */
  readonly keepWithNext?: boolean
  /** `false` lets it split at the foot of a region. By default it moves to the next whole. */
  readonly keepTogether?: boolean
  /** Starts the next page or column with it. */
  readonly breakBefore?: boolean
}

export const decimal: Reader<string> = (value, name) =>
  typeof value === 'string' && /^\S$/u.test(value) ? value : refuse(value, name, "one character, such as ','")

export const CELL_STYLE = {
  align: oneOf([...ALIGNS, 'decimal']),
  decimal,
  verticalAlign,
  padding: lengthPerSide,
  fill: brush,
  border,
  rotate: numberIn(-180, 180),
  repeatContent: boolean,
  overlay: (value: unknown, name: string) => callback(value, name, 'a function from a cell to an Op'),
  ...STYLE,
}

export const SHARED_CELL_STYLE = {
  ...CELL_STYLE,
  cellStyle: (value: unknown, name: string) => callback(value, name, 'a function from a cell to a style'),
}

const height: Reader<Read<typeof size> | 'line'> = (value, name) => (value === 'line' ? value : size(value, name))

export const ROW_STYLE = {
  height,
  minHeight: length,
  keepWithNext: boolean,
  keepTogether: boolean,
  breakBefore: boolean,
  ...SHARED_CELL_STYLE,
}

export type GivenCellStyle = Fields<typeof SHARED_CELL_STYLE>
export type GivenRowStyle = Fields<typeof ROW_STYLE>

export const cellStyle = fields(CELL_STYLE)
export const rowStyle = fields(ROW_STYLE)

/** What a function of the user's gives, which may be nothing. */
export const orNone = <A>(reader: Reader<A>, value: unknown, name: string): A | undefined =>
  value ? reader(value, `The result of ${name}`) : undefined

/** A fill for every second row, or styles that the rows or columns of the body take in turn. */
export type Stripes = Fill | { readonly rows?: readonly CellStyle[]; readonly columns?: readonly CellStyle[] }

const stripeLists = fields({ rows: arrayOf(cellStyle), columns: arrayOf(cellStyle) })

const FILL_KEYS = ['gray', 'cmyk', 'spot', 'gradient', 'stops', 'pattern']

const stripes: Reader<ReturnType<typeof stripeLists>> = (value, name) =>
  isRecord(value) && !FILL_KEYS.some((key) => key in value)
    ? stripeLists(value, name)
    : { rows: [{}, { fill: brush(value, name) }] }

export const BORDER_PRESETS = [
  'horizontal',
  'vertical',
  'all',
  'none',
  'inner',
  'outer',
  'minimal',
  'underHeader',
] as const

export type BorderPreset = (typeof BORDER_PRESETS)[number]

/** Which edges of a table have a line: a preset, a function that is asked for each edge, or the sides of every cell. */
export type TableBorder =
  BorderPreset | ((edge: TableEdge) => boolean | Length | BorderStyle | null | undefined) | Border

export type GivenRules = BorderPreset | ((edge: TableEdge) => unknown)

const preset = oneOf(BORDER_PRESETS)

const tableBorder: Reader<{ readonly rules: GivenRules } | { readonly border: Read<typeof border> }> = (
  value,
  name,
) => {
  if (typeof value === 'function') return { rules: callback(value, name, 'a function') }
  return typeof value === 'string' && !/^[\d.]/.test(value)
    ? { rules: preset(value, name) }
    : { border: border(value, name) }
}

/** What a table and a style of the theme can say of a table as a whole. */
export const TABLE_STYLE = { border: tableBorder, borderStyle, stripes, radius: lengthPerCorner }

/** `border` parted into the table's `rules` and the sides of its cells, which are passed on apart. */
export const partBorder = <Given extends Fields<typeof TABLE_STYLE>>({
  border,
  ...rest
}: Given): Omit<Given, 'border'> & Pick<GivenCellStyle, 'border'> & { readonly rules?: GivenRules } => ({
  ...rest,
  ...border,
})
