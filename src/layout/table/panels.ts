import { cachedWeakly } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { sizeColumns, type Sized } from './column-widths.js'
import { withUpright, type Demands } from './measure-columns.js'
import { sum, type Band, type Bands, type Table, type TableCell, type TableColumn } from './model.js'
import { roomForColumns } from './plan.js'
import { overhangIn } from './planner.js'

// A table that is too wide is cut into panels. Each is a table of its own, with the key columns and some of the others.

export interface Panel {
  readonly table: Table
  readonly bands: readonly Band[]
}

/** A column of long text asks for this share of the room at most, and wraps. */
const WIDEST = 0.4

const wantedOf = ({ least, greatest }: Sized, room: number): number =>
  Math.max(least, Math.min(greatest, WIDEST * room))

/** The first column of each panel after the keys, and last the number of columns. */
const cutsOf = (wanted: readonly number[], keys: number, gap: number, room: number): number[] => {
  const taken = sum(wanted.slice(0, keys)) + gap * keys
  if (taken > room - EPSILON)
    fail(
      'layout',
      `The ${keys} key columns take ${showPoints(taken)}, and the table has ${showPoints(room)}.`,
      'Give fewer or narrower key columns.',
    )
  const cuts: number[] = []
  let used = Infinity
  wanted.slice(keys).forEach((width, at) => {
    if (used + width > room + EPSILON) used = cuts.push(keys + at) && taken
    used += width + gap
  })
  return [...cuts, wanted.length]
}

/** A band for each panel. A cell that spans several is in each of them. */
const projector = (keys: number, cuts: readonly number[]): ((band: Band) => Band[]) => {
  const count = cuts.length - 1
  const panelOf = cuts.slice(1).flatMap((end, panel) => Array<number>(end - (cuts[panel] ?? 0)).fill(panel))
  const share = (cell: TableCell, into: TableCell[][]): void => {
    const { column, colSpan, row } = cell
    const isInAll = column < keys || row.columns !== undefined
    const first = isInAll ? 0 : (panelOf[column - keys] ?? 0)
    const last = isInAll ? count - 1 : (panelOf[column + colSpan - 1 - keys] ?? 0)
    for (let panel = first; panel <= last; panel++) {
      const [from = 0, to = 0] = [cuts[panel], cuts[panel + 1]]
      const placeOf = (at: number): number =>
        row.columns ? at : Math.min(at, keys) + Math.max(0, Math.min(at, to) - from)
      const start = placeOf(column)
      into[panel]?.push({
        ...cell,
        origin: cell,
        column: start,
        colSpan: placeOf(column + colSpan) - start,
        repeats: cell.repeats || panel > first,
      })
    }
  }
  return cachedWeakly((band: Band) => {
    const rows = band.map(({ setup, cells }) => {
      const shares = Array.from({ length: count }, (): TableCell[] => [])
      for (const cell of cells) share(cell, shares)
      return { setup, shares }
    })
    return Array.from({ length: count }, (_, panel) =>
      rows.map(({ setup, shares }) => ({ setup, cells: shares[panel] ?? [] })),
    )
  })
}

/** The panels of a table in a room of this width; undefined if it fits as it is. */
export const panelsOf = (
  state: State,
  table: Table,
  bands: Bands,
  demands: Demands,
  width: number,
): Panel[] | undefined => {
  const { columns, gap, panels: { keyColumns: keys = columns.length, stacked = false } = {} } = table
  if (keys >= columns.length) return undefined
  const room = roomForColumns(table, width, 1)
  const sized = sizeColumns(columns, withUpright(state, table, demands), gap, room)
  const wanted = sized.map((column) => wantedOf(column, room))
  const overhang = overhangIn(state, table, demands)
  const cuts = cutsOf(wanted, keys, gap, Math.min(room, width - overhang))
  if (cuts.length <= 2) return undefined
  const project = projector(keys, cuts)
  const all = Array.from(bands(), project)
  const fixed = wanted
    .slice(0, keys)
    .map((size): TableColumn => ({ width: { kind: 'fixed', size }, min: 0, max: Infinity }))
  return cuts.slice(1).map((to, panel) => {
    const own = (some: readonly Band[]): Band[] => some.map((band) => project(band)[panel] ?? [])
    // The last panel may have few columns, which are not to be spread over the page.
    const fitted = (column: TableColumn): TableColumn =>
      to < columns.length || column.width.kind === 'fixed'
        ? column
        : { ...column, width: { kind: 'auto', stretches: false } }
    return {
      bands: all.map((shares) => shares[panel] ?? []),
      table: {
        ...table,
        tag: table.tag && { ...table.tag },
        columns: [...fixed, ...columns.slice(cuts[panel], to).map(fitted)],
        header: own(table.header),
        top: (from, stretch) => own(table.top(from, stretch)),
        foot: (from, stretch, isLast) => [
          ...own(table.foot(from, stretch, isLast)),
          ...(isLast && to < columns.length && !stacked ? table.note(from, 'below') : []),
        ],
        samples: (from) => own(table.samples(from)),
      },
    }
  })
}
