import type { Color } from '../../core/color.js'
import type { Op } from '../../core/doc.js'
import { fail, within } from '../../core/errors.js'
import type { Length } from '../../core/length.js'
import type { Step } from '../../core/state.js'
import type { Align, VerticalAlign } from '../../core/style.js'
import type { Track } from '../../layout/flow/tracks.js'
import { placeOf } from '../../layout/table/model.js'
import { stepOf } from '../compose.js'
import { flowContent, hasFootnotes, isSpan, textContent, type GivenText, type TextContent } from './content.js'
import { length, lengthPerSide, track, type PerSide } from './lengths.js'
import { link, type LinkTo } from './link.js'
import { color } from './paint.js'
import { fields, integerIn, isArray, isRecord, refuse, type Fields, type Reader } from './reader.js'
import { align, STYLE, verticalAlign, type TextStyle } from './style.js'

/** How table cells look. It can be given for the table, a column, the header and a cell; later ones win. */
export interface CellStyle extends TextStyle {
  readonly align?: Align
  readonly verticalAlign?: VerticalAlign
  readonly padding?: PerSide<Length>
  readonly fill?: Color
}

export type CellContent = TextContent | Op | readonly Op[] | null | undefined

export interface StyledCell extends CellStyle {
  readonly content?: CellContent
  /** How many columns it covers. The cells that it covers are left out of the row. */
  readonly colSpan?: number
  /** What its text leads to. */
  readonly link?: LinkTo
}

export type Row = readonly (CellContent | StyledCell)[]

export interface ColumnOptions extends CellStyle {
  /** A length, a share of what is left such as `'2fr'`, or `'auto'` to fit the content. */
  readonly width?: Length | `${number}fr` | 'auto'
  readonly min?: Length
  readonly max?: Length
}

export const CELL_STYLE = { align, verticalAlign, padding: lengthPerSide, fill: color, ...STYLE }

export type GivenCellStyle = Fields<typeof CELL_STYLE>

const width: Reader<Track | 'auto'> = (value, name) => (value === 'auto' ? value : track(value, name, ", or 'auto'"))

export const column = fields({ width, min: length, max: length, ...CELL_STYLE })

const MAX_COLUMNS = 1000

const content: Reader<GivenText | Step> = (value, name) => {
  if (value === null || value === undefined) return ''
  const isOp = (one: unknown): boolean => typeof one === 'function'
  if (hasFootnotes(value)) return flowContent(value, name).step
  return isOp(value) || (isArray(value) && value.some(isOp)) ? stepOf(value, name) : textContent(value, name)
}

const styledCell = fields({ content, colSpan: integerIn(1, MAX_COLUMNS), link, ...CELL_STYLE })

/** A checked cell. A plain string stays one, because most cells are. */
export type GivenCell = string | ReturnType<typeof styledCell>

const cell = (value: unknown): GivenCell => {
  if (isRecord(value) && !isSpan(value)) return styledCell(value)
  const read = content(value, 'The content')
  return typeof read === 'string' ? read : { content: read }
}

export const spanOf = (given: GivenCell): number => (typeof given === 'string' ? 1 : (given.colSpan ?? 1))

export const rows = (value: unknown): GivenCell[][] =>
  Array.from(isArray(value) ? value : refuse(value, 'The rows', 'an array of arrays of cells'), (row, index) => {
    if (!isArray(row)) refuse(row, `Row ${index}`, 'an array of cells')
    let column = 0
    const read = (one: unknown): GivenCell => {
      const given = cell(one)
      column += spanOf(given)
      if (column > MAX_COLUMNS) fail('limit', `A table has at most ${MAX_COLUMNS} columns.`, 'Make it several tables.')
      return given
    }
    return within(
      () => placeOf(index, column),
      () => Array.from(row, read),
    )
  })
