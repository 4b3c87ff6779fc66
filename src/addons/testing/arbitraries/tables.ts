import type { Arbitrary } from 'fast-check'
import {
  box,
  paragraph,
  table,
  type Cell,
  type Row,
  type TableColumn,
  type TableOptions,
  type WithNamedSides,
} from '../../../kit.js'
import { between, fc, listOf, mostly, record } from './choices.js'
import { colorOf } from './ink.js'

type BuiltCell = WithNamedSides<Cell>

type SampleOptions = WithNamedSides<Omit<TableOptions, 'splitColumns'>> & {
  readonly splitColumns?: boolean | { readonly keyColumns: number }
}

interface SampleCell {
  readonly words: number
  readonly colSpan: number
  readonly rowSpan: number
  readonly kind: 'text' | 'paragraph' | 'box' | 'table'
  readonly verticalAlign: 'top' | 'middle' | 'bottom'
}

interface SampleRow {
  readonly cells: readonly SampleCell[]
  readonly keepWithNext: boolean
  readonly keepTogether: boolean
  readonly minHeight: number
}

/** A table with spans, as plain data with lengths in points. A span that does not fit is cut short when it is built. */
export interface SampleTable {
  readonly widths: readonly TableColumn['width'][]
  readonly rows: readonly SampleRow[]
  readonly headerRows: number
  readonly hasFooter: boolean
  /** Whether spans are given as `{ span: 'up' }` and `{ span: 'left' }`. */
  readonly placeholders: boolean
  readonly options: SampleOptions
}

/** Cell number `id` is filled with `rgb(id >> 8, id & 255, 0)`, and its words, such as `12w3`, start with it. */
export interface PlacedCell {
  readonly id: number
  readonly words: readonly string[]
  readonly part: 'header' | 'body' | 'footer'
  readonly row: number
  readonly column: number
  readonly rowSpan: number
  readonly colSpan: number
}

/** The arguments of `table`, and what should come of them. */
export interface BuiltTable {
  readonly rows: WithNamedSides<readonly Row[]>
  readonly options: SampleOptions
  readonly cells: readonly PlacedCell[]
}

const sampleCell = record<SampleCell>({
  words: fc.oneof({ weight: 12, arbitrary: between(0, 6) }, { weight: 1, arbitrary: between(20, 250) }),
  colSpan: mostly(1, between(2, 3)),
  rowSpan: mostly(1, fc.oneof(between(2, 4), between(2, 30)), 4),
  kind: mostly('text', fc.constantFrom('paragraph', 'box', 'table')),
  verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
})

const sampleRow = record<SampleRow>({
  cells: listOf(sampleCell, 4, 4),
  keepWithNext: mostly(false, fc.constant(true)),
  keepTogether: mostly(true, fc.constant(false)),
  minHeight: mostly(0, fc.oneof(between(10, 40), between(10, 400)), 9),
})

export const sampleTable: Arbitrary<SampleTable> = record<SampleTable>({
  widths: listOf(fc.constantFrom<TableColumn['width']>(undefined, 'auto', '1fr', '2fr', 36, '3/12'), 1, 4),
  rows: listOf(sampleRow, 1, 24),
  headerRows: between(0, 2),
  hasFooter: fc.boolean(),
  placeholders: fc.boolean(),
  options: record<SampleOptions>({
    gap: mostly(0, between(1, 3), 2),
    rowGap: mostly(0, between(1, 3), 2),
    padding: between(1, 2),
    direction: fc.constantFrom('ltr', 'rtl'),
    border: fc.constantFrom('all', 'horizontal', 'outer', 'minimal'),
    radius: mostly<TableOptions['radius']>(undefined, fc.constantFrom(3, [8, 0, 2, 30] as const), 2),
    repeatFooter: fc.boolean(),
    continued: mostly(undefined, fc.constant({ below: 'more', above: 'again' }), 2),
  }),
})

const WRAP = {
  text: (text: string) => text,
  paragraph: (text: string) => paragraph(text),
  box: (text: string) => box({ padding: 1 }, text),
  table: (text: string) => table([[text]], { headerRows: 0, border: 'none', padding: 0 }),
}

const times = <A>(length: number, make: (at: number) => A): A[] => Array.from({ length }, (_, at) => make(at))

export const buildTable = ({ widths, rows, headerRows, hasFooter, placeholders, options }: SampleTable): BuiltTable => {
  const cells: PlacedCell[] = []
  const cellOf = (place: Omit<PlacedCell, 'id' | 'words'>, wish: Partial<SampleCell>): BuiltCell => {
    const { words: count = 1, kind = 'text', verticalAlign } = wish
    const id = cells.length + 1
    const words = times(count, (at) => `${id}w${at}`)
    cells.push({ id, words, ...place })
    const spans = placeholders ? {} : { rowSpan: place.rowSpan, colSpan: place.colSpan }
    return { content: WRAP[kind](words.join(' ')), fill: colorOf(id), verticalAlign, ...spans }
  }
  const plain = (part: PlacedCell['part'], row: number): BuiltCell[] =>
    widths.map((_, column) => cellOf({ part, row, column, rowSpan: 1, colSpan: 1 }, {}))
  const header = times(headerRows, (row) => plain('header', row))
  // For each column, the row at which it is free again.
  const free = widths.map(() => 0)
  const body = rows.map(({ cells: wishes, ...style }, at) => {
    const row: BuiltCell[] = []
    const isFree = (column: number): boolean => (free[column] ?? Infinity) <= at
    for (let column = 0; column < widths.length; column++) {
      const wish = wishes[column]
      if (!wish || !isFree(column)) {
        if (placeholders) row.push({ span: 'up' })
        continue
      }
      const rowSpan = Math.min(wish.rowSpan, rows.length - at)
      let colSpan = 1
      while (colSpan < wish.colSpan && isFree(column + colSpan)) colSpan++
      row.push(cellOf({ part: 'body', row: headerRows + at, column, rowSpan, colSpan }, wish))
      if (placeholders) row.push(...times(colSpan - 1, (): BuiltCell => ({ span: 'left' })))
      free.fill(at + rowSpan, column, column + colSpan)
      column += colSpan - 1
    }
    return { cells: row, ...style }
  })
  const footer = hasFooter ? [plain('footer', 0)] : []
  const columns = widths.map((width) => ({ width, min: 32 }))
  return { rows: [...header, ...body], options: { ...options, columns, headerRows, footer }, cells }
}
