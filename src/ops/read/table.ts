import type { Length } from '../../core/length.js'
import type { SideAlign } from '../../core/style.js'
import type { Track } from '../../layout/boxes/tracks.js'
import type { CellValue, Design } from '../../layout/table/model.js'
import { MOST_COLUMNS, placeOfCell } from '../../layout/table/source.js'
import { BLOCK, type BlockOptions } from '../placement.js'
import { isSpan, textContent, type GivenText, type TextContent } from './content.js'
import type { PerCorner } from './corners.js'
import { length, size } from './lengths.js'
import type { BorderStyle } from './paint.js'
import { arrayOf, boolean, callback, fields, integerIn, isRecord, refuse, type Fields, type Reader } from './reader.js'
import { sideAlign } from './style.js'
import { columnWidth, rows, type ColumnWidth, type Row } from './table-rows.js'
import {
  partBorder,
  rowStyle,
  SHARED_CELL_STYLE,
  TABLE_STYLE,
  type GivenRowStyle,
  type None,
  type RowStyle,
  type SharedCellStyle,
  type Stripes,
  type TableBorder,
} from './table-style.js'

export interface TableColumn extends SharedCellStyle {
  /** `'auto'` fits the content. Without a width it also takes a part of any room that is left over. */
  readonly width?: ColumnWidth | 'auto'
  readonly min?: Length
  readonly max?: Length
}

/** What `rowStyle` is told about a row. */
export interface RowInfo {
  readonly row: number
  /** Of the cells that it was given. */
  readonly values: readonly CellValue[]
}

export interface TableOptions extends Omit<SharedCellStyle, 'border'>, BlockOptions {
  /** One for each column. */
  readonly columns?: readonly TableColumn[]
  /** By default the table may take all of its room. */
  readonly width?: Length
  /** Where it stands if it is narrower than its room. */
  readonly alignSelf?: SideAlign
  /** Between the columns, and between the rows. */
  readonly gap?: Length
  readonly rowGap?: Length
  /** How many of the first rows are the header. The default is 1. */
  readonly headerRows?: number
  /** How many of the first columns a tagged file marks as the headers of their rows. */
  readonly headerColumns?: number
  /** Whether the header is on each page, as it is by default. */
  readonly repeatHeader?: boolean
  /** Bold on light gray by default. */
  readonly headerStyle?: RowStyle
  /** Rows that end the table. */
  readonly footer?: readonly Row[]
  /** Whether the footer is on each page. By default it is on the last. */
  readonly repeatFooter?: boolean
  /** Bold by default. */
  readonly footerStyle?: RowStyle
  /** For the rows of the body. */
  readonly rowStyle?: RowStyle | ((row: RowInfo) => RowStyle | None)
  readonly stripes?: Stripes
  /** The default is `'horizontal'`. */
  readonly border?: TableBorder
  readonly borderStyle?: BorderStyle
  /** Rounds the corners of its part on each page. */
  readonly radius?: PerCorner<Length>
  /** A note below the table where it breaks, or one `below` and one `above` its next part. */
  readonly continued?: TextContent | { readonly below?: TextContent; readonly above?: TextContent }
  /**
   * Lets columns that do not fit go on in further parts, each of which repeats the first `keyColumns`. A part starts a
   * page, unless the parts are `stacked` one below the other.
   */
  readonly splitColumns?: boolean | { readonly keyColumns?: number; readonly stacked?: boolean }
}

const width: Reader<Track | 'auto'> = (value, name) =>
  value === 'auto' ? value : columnWidth(value, name, ", or 'auto'")

export const COLUMN = { width, min: length, max: length, ...SHARED_CELL_STYLE }

export type GivenColumn = Fields<typeof COLUMN>

export const columnList =
  <A>(column: Reader<A>): Reader<A[]> =>
  (value, name) => {
    const columns = arrayOf(column)(value, name)
    return columns.length <= MOST_COLUMNS ? columns : refuse(value, name, `at most ${MOST_COLUMNS} columns`)
  }

const notes = fields({ below: textContent, above: textContent })

const continued: Reader<{ readonly below?: GivenText; readonly above?: GivenText }> = (value, name) =>
  isRecord(value) && !isSpan(value) ? notes(value, name) : { below: textContent(value, name) }

const splitFields = fields({ keyColumns: integerIn(0, MOST_COLUMNS), stacked: boolean })

const splitColumns: Reader<Design['panels']> = (value, name) => {
  if (!isRecord(value) && !boolean(value, name)) return undefined
  return { keyColumns: 0, stacked: false, ...(isRecord(value) && splitFields(value, name)) }
}

const styleOfRows: Reader<GivenRowStyle | ((...args: unknown[]) => unknown)> = (value, name) =>
  typeof value === 'function' ? callback(value, name, 'a function') : rowStyle(value, name)

const FOOTER = 'Footer row'

/** What tables and reports have in common. */
export const TABLE = {
  headerColumns: integerIn(0),
  width: size,
  alignSelf: sideAlign,
  gap: length,
  rowGap: length,
  repeatHeader: boolean,
  headerStyle: rowStyle,
  footer: (value: unknown) =>
    rows(
      value,
      FOOTER,
    )(0).map((row, index) => ({ ...row, placeOf: (column: number) => placeOfCell(index, column, FOOTER) })),
  repeatFooter: boolean,
  footerStyle: rowStyle,
  rowStyle: styleOfRows,
  continued,
  splitColumns,
  ...BLOCK,
  ...SHARED_CELL_STYLE,
  ...TABLE_STYLE,
}

const tableFields = fields({ columns: columnList(fields(COLUMN)), headerRows: integerIn(0), ...TABLE })

export const tableOptions = (value: unknown): GivenTable => partBorder(tableFields(value))

export type GivenTable = ReturnType<typeof partBorder<ReturnType<typeof tableFields>>>
