import type { Op } from '../../core/doc.js'
import { fail, within } from '../../core/errors.js'
import type { Length } from '../../core/length.js'
import type { Step } from '../../core/state.js'
import type { Track } from '../../layout/boxes/tracks.js'
import type { CellValue } from '../../layout/table/model.js'
import { colSpanOf, LEFT, MOST_COLUMNS, placeOfCell, UP, type SourceRow } from '../../layout/table/source.js'
import { stepOf } from '../compose.js'
import {
  flowContent,
  hasFootnotes,
  isSpan,
  textContent,
  withLineFeeds,
  type FlowContent,
  type GivenText,
} from './content.js'
import { track } from './lengths.js'
import { link, type LinkTo } from './link.js'
import {
  arrayOf,
  fields,
  integerIn,
  isArray,
  isRecord,
  oneOf,
  refuse,
  required,
  type Fields,
  type Reader,
} from './reader.js'
import { CELL_STYLE, ROW_STYLE, type CellStyle, type GivenRowStyle, type RowStyle } from './table-style.js'

export type CellContent = FlowContent | readonly Op[] | bigint | false | null | undefined

export interface StyledCell extends CellStyle {
  readonly content?: CellContent
  /** How many columns and rows it covers. The cells that it covers are left out. */
  readonly colSpan?: number
  readonly rowSpan?: number
  /** What the cell leads to. */
  readonly link?: LinkTo
}

/** Stands in the place of a cell, and gives that place to the cell before it or above it. */
export interface SpanPlaceholder {
  readonly span: 'left' | 'up'
}

export type Cell = CellContent | StyledCell | SpanPlaceholder

/** A length, a share of what is left such as `'2fr'`, or a part of the table's width such as `'3/12'`. */
export type ColumnWidth = Length | `${number}fr` | `${number}/${number}`

export interface StyledRow extends RowStyle {
  readonly cells: readonly Cell[]
  /** In place of the table's columns, for this row alone. */
  readonly widths?: readonly ColumnWidth[]
}

export type Row = readonly Cell[] | StyledRow

export const columnWidth = (value: unknown, name: string, others = ''): Track => {
  const [, above, below] = (typeof value === 'string' && /^(\d{1,4})\/(\d{1,4})$/.exec(value)) || []
  const fraction = Number(above) / Number(below)
  return fraction > 0 && fraction <= 1 ? { fraction } : track(value, name, `, a part such as '3/12'${others}`)
}

const content: Reader<GivenText | Step> = (value, name) => {
  if (value === null || value === undefined || value === false) return ''
  if (!isArray(value)) {
    if (typeof value === 'function') return stepOf(value, name)
    return typeof value === 'object' && hasFootnotes(value) ? flowContent(value, name).step : textContent(value, name)
  }
  const isBlock = (one: unknown): boolean => typeof one === 'function' || isArray(one)
  if (hasFootnotes(value) || value.some(isBlock)) return flowContent(value, name).step
  return textContent(
    value.filter((one) => one !== null && one !== undefined && one !== false),
    name,
  )
}

const CELL = { content, colSpan: integerIn(1, MOST_COLUMNS), rowSpan: integerIn(1), link, ...CELL_STYLE }
const styledCell = fields(CELL)
const placeholder = fields({ span: oneOf(['left', 'up']) })

export interface GivenStyledCell extends Fields<typeof CELL> {
  readonly value?: CellValue
  /** A label stands in columns whose style is not meant for it. */
  readonly isLabel?: boolean
}

/** A checked cell with content. */
export type GivenContent = NonNullable<CellValue> | null | GivenStyledCell

export type GivenCell = GivenContent | typeof LEFT | typeof UP

export const isStyled = (cell: GivenCell): cell is GivenStyledCell => typeof cell === 'object' && cell !== null

export const plainValue = (value: unknown): CellValue =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' || value === null
    ? value
    : undefined

export const cell = (value: unknown): GivenCell => {
  if (typeof value === 'string') return withLineFeeds(value)
  if (typeof value === 'object' && isRecord(value) && !isSpan(value)) {
    if ('span' in value) return placeholder(value, 'A placeholder').span === 'left' ? LEFT : UP
    return { ...styledCell(value), value: plainValue(value.content ?? null) }
  }
  const read = content(value, 'The content')
  if (typeof read !== 'string') return { content: read }
  return plainValue(value) ?? null
}

/** A kind of row that has a look of its own: its defaults, and the style of the theme that changes them. */
export interface RowKind {
  readonly name: string
  readonly defaults: GivenRowStyle
}

export interface GivenRow extends SourceRow {
  readonly cells: readonly GivenCell[]
  readonly style?: GivenRowStyle | undefined
  // A report says more of its rows.
  readonly kind?: RowKind | undefined
  readonly stripe?: number
  /** Before it was formatted. */
  readonly valueIn?: (column: number) => CellValue
}

const widths: Reader<Track[]> = (value, name) => {
  const tracks = arrayOf((one, own) => columnWidth(one, own))(value, name)
  return tracks.length > 0 && tracks.length <= MOST_COLUMNS
    ? tracks
    : refuse(value, name, `1 to ${MOST_COLUMNS} widths`)
}

const cellList: Reader<readonly unknown[]> = (value, name) =>
  isArray(value) ? value : refuse(value, name, 'an array of cells')

const styledRow = fields({ cells: cellList, widths, ...ROW_STYLE })

const row = (value: unknown, at: { column: number | undefined }): GivenRow => {
  const read = (one: unknown): GivenCell => {
    const given = cell(one)
    at.column = (at.column ?? 0) + colSpanOf(given)
    if (at.column > MOST_COLUMNS)
      fail('limit', `A table has at most ${MOST_COLUMNS} columns.`, 'Make it several tables.')
    return given
  }
  const cellsOf = (list: readonly unknown[]): GivenCell[] => {
    at.column = 0
    // Spreading fills holes, which `map` would skip.
    return [...list].map(read)
  }
  at.column = undefined
  if (isArray(value)) return { cells: cellsOf(value) }
  if (!isRecord(value) || !('cells' in value))
    refuse(value, 'The row', 'an array of cells, or { cells } with a style. For records there is report')
  const { cells, widths, ...style } = styledRow(value)
  return { cells: cellsOf(required(cells, 'cells')), widths, style }
}

/**
 * Checks and copies rows at once. A failure waits until it is known how many rows come before them, so that it can
 * name the right one.
 */
export const rows = (value: unknown, name = 'Row'): ((before: number) => readonly GivenRow[]) => {
  const list = isArray(value) ? value : refuse(value, `The ${name.toLowerCase()}s`, 'an array of arrays of cells')
  const [read, at]: [GivenRow[], { column: number | undefined }] = [[], { column: undefined }]
  try {
    for (const one of list) read.push(row(one, at))
    return () => read
  } catch (thrown) {
    return (before) =>
      within(
        () =>
          at.column === undefined
            ? `${name} ${before + read.length}`
            : placeOfCell(before + read.length, at.column, name),
        () => {
          throw thrown
        },
      )
  }
}
