import { sides } from '../../core/geometry.js'
import type { State, Step } from '../../core/state.js'
import type { VerticalAlign } from '../../core/style.js'
import { alignIn, endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { trackWidths, type Track } from '../flow/tracks.js'
import { measureCell } from './cell-content.js'
import { sum } from './column-widths.js'
import { flowTable } from './flow-table.js'
import type { TableCell, TableColumn } from './model.js'

export interface GridItem {
  readonly content: Step
  /** How many tracks it covers. */
  readonly span: number
}

export interface Grid extends Spacing {
  readonly items: readonly GridItem[]
  readonly tracks: readonly Track[]
  readonly gap: number
  readonly rowGap: number
  readonly verticalAlign: VerticalAlign
  readonly rtl: boolean
}

const rowsOf = ({ items, tracks }: Grid): GridItem[][] => {
  const rows: GridItem[][] = []
  let free = 0
  for (const item of items) {
    if (item.span > free) {
      rows.push([])
      free = tracks.length
    }
    rows.at(-1)?.push(item)
    free -= item.span
  }
  return rows
}

const AUTOMATIC: TableColumn = { width: { kind: 'auto', stretches: true }, min: 0, max: Infinity }
const NO_RULES = { horizontal: undefined, vertical: undefined, underHeader: undefined }

/** Cells side by side, as a table of one row and no rules that has `count` columns of the widths given. */
const flowCells = (
  state: State,
  cells: readonly TableCell[],
  count: number,
  widthsIn: (room: number) => number[],
  spaceBefore: number,
): State =>
  flowTable(state, {
    columns: Array<TableColumn>(count).fill(AUTOMATIC),
    widthsIn,
    rowCount: 1,
    row: () => cells,
    headerRows: 0,
    rules: NO_RULES,
    spaceBefore,
    spaceAfter: 0,
  })

/** The gap after a cell is its padding. */
const flowRow = (state: State, grid: Grid, items: readonly GridItem[], spaceBefore: number): State => {
  const { tracks, gap, verticalAlign, rtl } = grid
  const widthsIn = (room: number): number[] => {
    const left = trackWidths(tracks, gap, room, 0)
    const widths = items.map(
      ({ span }, at) => sum(left.splice(0, span)) + gap * (at < items.length - 1 ? span : span - 1),
    )
    return rtl ? [room - sum(widths), ...widths.reverse()] : widths
  }
  const cells = items.map(({ content }, at): TableCell => ({
    row: 0,
    column: rtl ? items.length - at : at,
    colSpan: 1,
    content,
    style: state.style,
    align: alignIn(state, undefined),
    verticalAlign,
    padding: { ...sides(0), [rtl ? 'left' : 'right']: at < items.length - 1 ? gap : 0 },
    fill: undefined,
  }))
  return flowCells(state, cells, items.length + Number(rtl), widthsIn, spaceBefore)
}

export const flowGrid = (start: State, grid: Grid): State =>
  endBlock(
    rowsOf(grid).reduce(
      (state, row, at) => flowRow(state, grid, row, at > 0 ? grid.rowGap : 0),
      startBlock(start, grid.spaceBefore),
    ),
    grid.spaceAfter,
  )

/** Parts at the left, centre and right. The centre takes the width it needs, and stays in the middle if it can. */
export const flowParts = (start: State, left?: Step, center?: Step, right?: Step): State => {
  const state = startBlock(start, 0)
  const gap = state.style.size
  const parts = (['left', 'center', 'right'] as const).map((align, column) => {
    const content = [left, center, right][column] ?? ((unchanged: State) => unchanged)
    return {
      row: 0,
      column,
      colSpan: 1,
      content,
      style: state.style,
      align,
      verticalAlign: 'middle',
      padding: sides(0),
      fill: undefined,
    } as const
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
  const padded = parts.map((part) => ({
    ...part,
    padding: {
      ...sides(0),
      left: part.column === 2 && right ? gap / 2 : 0,
      right: part.column === 0 && left ? gap / 2 : 0,
    },
  }))
  return flowCells(state, padded, parts.length, widthsIn, 0)
}
