import { gray } from '../core/color.js'
import type { Op } from '../core/doc.js'
import { fail, within } from '../core/errors.js'
import { isFraction } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State } from '../core/state.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { flowTable } from '../layout/table/flow-table.js'
import { placeOf, type Rules, type TableCell, type TableColumn, type TableRow } from '../layout/table/model.js'
import { BLOCK, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { spansOf } from './read/content.js'
import { points, pointsOr, sidePoints } from './read/lengths.js'
import { borderStroke, borderStyle, PLAIN_STROKE, type BorderStyle } from './read/paint.js'
import { arrayOf, fields, integerIn, oneOf } from './read/reader.js'
import { restyle } from './read/style.js'
import * as read from './read/table.js'

export interface TableOptions extends read.CellStyle, BlockOptions {
  /** One for each column. A column without a width fits its content, and takes a part of any room left over. */
  readonly columns?: readonly read.ColumnOptions[]
  /** How many rows are repeated on each page. The default is 1. */
  readonly headerRows?: number
  /** Bold on light gray by default. */
  readonly headerStyle?: read.CellStyle
  /** Which edges have a line. The default is `'horizontal'`. */
  readonly border?: 'horizontal' | 'all' | 'none'
  readonly borderStyle?: BorderStyle
}

const tableOptions = fields({
  columns: arrayOf(read.column),
  headerRows: integerIn(0),
  headerStyle: fields(read.CELL_STYLE),
  border: oneOf(['horizontal', 'all', 'none']),
  borderStyle,
  ...BLOCK,
  ...read.CELL_STYLE,
})

type Given = ReturnType<typeof tableOptions>
type GivenColumn = ReturnType<typeof read.column>
type Look = Pick<TableCell, 'style' | 'align' | 'verticalAlign' | 'padding' | 'fill'>

const HEADER_FILL = gray(0.94)
const RULE = { ...PLAIN_STROKE, color: gray(0.8), width: 0.5 }
const RULE_UNDER_HEADER = { ...RULE, color: gray(0.45) }
/** As shares of the font size. */
const PADDING = { across: 0.5, down: 0.35 }
const SPACE_AFTER = 1

const relook = (state: State, look: Look, given: read.GivenCellStyle): Look => ({
  style: restyle(state, given, look.style),
  align: given.align ?? look.align,
  verticalAlign: given.verticalAlign ?? look.verticalAlign,
  padding: sidePoints(state, given.padding, look.padding),
  fill: given.fill ?? look.fill,
})

const tableLook = (state: State, given: Given): Look => {
  const size = given.size ?? state.style.size
  const [x, y] = [PADDING.across * size, PADDING.down * size]
  const padding = { top: y, right: x, bottom: y, left: x }
  return relook(state, { style: state.style, align: 'start', verticalAlign: 'top', padding, fill: undefined }, given)
}

const rulesOf = (state: State, { border = 'horizontal', borderStyle = {} }: Given): Rules => {
  const side = border !== 'none' && borderStyle
  const horizontal = borderStroke(state, side, RULE)
  const underHeader = borderStroke(state, side, RULE_UNDER_HEADER)
  return { horizontal, underHeader, vertical: border === 'all' ? horizontal : undefined }
}

const widthOf = (state: State, { width }: GivenColumn): TableColumn['width'] => {
  if (width === undefined || width === 'auto') return { kind: 'auto', stretches: width === undefined }
  if (typeof width === 'object' && 'share' in width) return { kind: 'fraction', share: width.share }
  if (isFraction(width) && isMeasuring(state)) return { kind: 'auto', stretches: false }
  return { kind: 'fixed', points: points(state, width, 'x') }
}

const columnOf = (state: State, given: GivenColumn, index: number): TableColumn => {
  const unbounded = given.max === undefined || (isFraction(given.max) && isMeasuring(state))
  const [min, max] = [pointsOr(state, given.min, 'x', 0), unbounded ? Infinity : pointsOr(state, given.max, 'x', 0)]
  if (min > max) fail('argument', `columns[${index}].min is greater than its max.`, 'Swap them, or leave one out.')
  return { width: widthOf(state, given), min, max }
}

/** The declared columns, which every row must fit into, or else as many as the longest row has. */
const columnsFor = (rows: readonly (readonly read.GivenCell[])[], declared: Given['columns']): GivenColumn[] => {
  let longest = 0
  for (const [index, row] of rows.entries()) {
    longest = Math.max(
      longest,
      row.reduce((count, cell) => count + read.spanOf(cell), 0),
    )
    if (declared && longest > declared.length)
      fail(
        'argument',
        `Row ${index} covers ${longest} columns, but columns lists ${declared.length}.`,
        'List every column, with {} for one that needs no options.',
      )
  }
  return declared ?? Array.from({ length: longest }, () => ({}))
}

/** `looks` has one for each column. A short row is filled up with empty cells. */
const rowOf = (state: State, given: readonly read.GivenCell[], row: number, looks: readonly Look[]): TableRow => {
  const cells: TableCell[] = []
  for (let column = 0, base = looks[0]; base; base = looks[column]) {
    const [one, inherited] = [given[cells.length] ?? '', base]
    const make = (): TableCell => {
      const look = typeof one === 'string' ? inherited : relook(state, inherited, one)
      const { content = '', link } = typeof one === 'string' ? { content: one } : one
      const { style, align, verticalAlign, padding, fill } = look
      const resolved = typeof content === 'function' ? content : spansOf(state, content, style, link)
      return { row, column, colSpan: read.spanOf(one), content: resolved, style, align, verticalAlign, padding, fill }
    }
    cells.push(within(() => placeOf(row, column), make))
    column += read.spanOf(one)
  }
  return cells
}

/**
 * A table that flows across pages and repeats its header on each. A cell holds text, which wraps, or any Op.
 * A row moves to the next page whole, unless it is taller than a page.
 *
 * @example
 * table([['Item', 'Price'], ['Desk lamp', '49.00']], { columns: [{ width: '1fr' }, { width: 30, align: 'right' }] })
 */
export const table = (rows: readonly read.Row[], options?: TableOptions): Op =>
  operation('table', () => {
    const [cells, given] = [read.rows(rows), tableOptions(options)]
    const columns = columnsFor(cells, given.columns)
    const { headerRows = 1, headerStyle = {} } = given
    return placedOrFlowing(given, (state) => {
      const look = tableLook(state, given)
      const body = columns.map((column) => relook(state, look, column))
      const header = body.map((column) =>
        relook(state, relook(state, column, { bold: true, fill: column.fill ?? HEADER_FILL }), headerStyle),
      )
      return flowTable(state, {
        columns: columns.map((column, index) => columnOf(state, column, index)),
        rowCount: cells.length,
        row: (index) => rowOf(state, cells[index] ?? [], index, index < headerRows ? header : body),
        headerRows,
        rules: rulesOf(state, given),
        ...spacing(state, given, 0, SPACE_AFTER * look.style.size),
      })
    })
  })
