import { sides } from '../../core/geometry.js'
import type { State, Step } from '../../core/state.js'
import type { VerticalAlign } from '../../core/style.js'
import { tagOf, type Tag } from '../../core/tag.js'
import { alignIn, startBlock, type Spacing } from '../flow/blocks.js'
import { trackWidths, type Track } from '../boxes/tracks.js'
import { measureCell } from './cell-content.js'
import { flowTable } from './flow-table.js'
import {
  plainLook,
  plainRow,
  STRETCHING,
  type Look,
  type RowSetup,
  type Table,
  type TableCell,
  type TableColumn,
} from './model.js'

export interface GridItem {
  readonly content: Step
  /** How many tracks it covers. */
  readonly span: number
  readonly tag?: Tag
}

export interface Grid extends Spacing {
  readonly items: readonly GridItem[]
  readonly tracks: readonly Track[]
  readonly gap: number
  readonly rowGap: number
  readonly verticalAlign: VerticalAlign
  readonly rtl: boolean
}

const rowAt = (index: number): RowSetup => plainRow(index, 'aside', () => `Row ${index}`)

const cellOf = (row: RowSetup, column: number, colSpan: number, content: Step, look: Look, tag: Tag): TableCell => ({
  row,
  column,
  rowSpan: 1,
  colSpan,
  content,
  value: undefined,
  look,
  link: undefined,
  repeats: false,
  tag,
})

type Layout = Pick<Table, 'gap' | 'rowGap' | 'rtl' | 'spaceBefore' | 'spaceAfter'> & Required<Pick<Table, 'widthsIn'>>

/** Rows of cells, as a table without rules that has `count` columns. */
const flowCells = (state: State, rows: readonly (readonly TableCell[])[], count: number, layout: Layout): State =>
  flowTable(
    state,
    {
      ...layout,
      tag: undefined,
      columns: Array<TableColumn>(count).fill(STRETCHING),
      width: undefined,
      alignSelf: 'start',
      rules: { strokeOf: () => undefined, isPreset: true, bridges: false },
      leastRow: state.style.size,
      top: () => [],
      foot: () => [],
      note: () => [],
      samples: () => [],
      header: [],
    },
    () => rows.map((cells) => cells.slice(0, 1).map(({ row }) => ({ setup: row, cells }))),
  )

export const flowGrid = (state: State, { items, tracks, verticalAlign, ...layout }: Grid): State => {
  const look = { ...plainLook(state.style), align: alignIn(state, undefined), verticalAlign }
  const rows: TableCell[][] = []
  let [row, column] = [rowAt(0), tracks.length]
  for (const { content, span, tag = tagOf('Div', state.tag) } of items) {
    if (column + span > tracks.length) [row, column] = [rowAt(rows.push([]) - 1), 0]
    rows.at(-1)?.push(cellOf(row, column, span, content, look, tag))
    column += span
  }
  return flowCells(state, rows, tracks.length, {
    ...layout,
    widthsIn: (room) => trackWidths(tracks, layout.gap, room, 0),
  })
}

/** Parts at the left, centre and right. The centre takes the width it needs, and stays in the middle if it can. */
export const flowParts = (start: State, left?: Step, center?: Step, right?: Step): State => {
  const state = startBlock(start, 0)
  const gap = state.style.size
  const row = rowAt(0)
  const parts = (['left', 'center', 'right'] as const).map((align, column) => {
    const content = [left, center, right][column] ?? ((unchanged: State) => unchanged)
    return cellOf(
      row,
      column,
      1,
      content,
      { ...plainLook(state.style), align, verticalAlign: 'middle' },
      tagOf('Div', state.tag),
    )
  })
  const widthsIn = (room: number): number[] => {
    const [a = 0, b = 0, c = 0] = parts
      .map((part) => measureCell(state, part)[0].greatest)
      .map((width) => width && width + gap)
    const side = Math.max(a, c)
    if (b > 0 && b + 2 * side <= room) return [(room - b) / 2, b, (room - b) / 2]
    if (a + b + c > room) {
      // Short parts keep their width, and the long ones share what is left.
      const [least = 0, middle = 0] = [a, b, c].sort((one, other) => one - other)
      const most = Math.max(room / 3, (room - least) / 2, room - least - middle)
      return [a, b, c].map((width) => Math.min(width, most))
    }
    return [a, b, c].map((width) => (a + b + c > 0 ? (room * width) / (a + b + c) : room / 3))
  }
  // Where parts must wrap, padding keeps them apart.
  const padded = parts.map((part) => {
    const apart = { left: part.column === 2 && right ? gap / 2 : 0, right: part.column === 0 && left ? gap / 2 : 0 }
    return { ...part, look: { ...part.look, padding: { ...sides(0), ...apart } } }
  })
  return flowCells(state, [padded], parts.length, {
    widthsIn,
    gap: 0,
    rowGap: 0,
    rtl: false,
    spaceBefore: 0,
    spaceAfter: 0,
  })
}
