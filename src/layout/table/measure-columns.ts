import { isFraction, toPoints } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { measureCell, type WidthRange } from './cell-content.js'
import { sharesPoint, widerReach } from './decimal-point.js'
import { isOblique, sum, type Band, type Table, type TableCell, type TableRow } from './model.js'

/** What a cell asks of the columns from `from` up to `to`. */
export interface Spanning extends WidthRange {
  readonly from: number
  readonly to: number
}

/** What the content asks for, whatever room the table gets. Oblique cells of the header are counted apart. */
export interface Demands {
  readonly own: readonly (WidthRange | undefined)[]
  /** The narrowest spans come first. */
  readonly spanning: readonly Spanning[]
}

export const NO_DEMANDS: Demands = { own: [], spanning: [] }

const wider = (one: WidthRange | undefined, other: WidthRange): WidthRange =>
  one
    ? {
        least: Math.max(one.least, other.least),
        greatest: Math.max(one.greatest, other.greatest),
        point: widerReach(one.point, other.point),
      }
    : other

/** Numbers that share a point need room for the longest whole part beside the longest fraction. */
const withPoint = (range: WidthRange | undefined): WidthRange | undefined => {
  const width = range?.point ? range.point.left + range.point.right : 0
  return range && wider(range, { least: Math.min(width, range.least + (range.point?.right ?? 0)), greatest: width })
}

/** Which cells have a say: those in columns whose width is not given, or else only aligned numbers. */
type Subject = 'widths' | 'points'

/** What the bands so far ask for, and the state with any fonts that they add. */
export interface Measured extends Demands {
  readonly state: State
}

export const measureMore = (before: Measured, table: Table, bands: Iterable<Band>, what: Subject): Measured => {
  const { columns, gap } = table
  const asking = columns.map(({ width }) => width.kind !== 'fixed' || isFraction(width.size))
  const counts = (cell: TableCell): boolean =>
    what === 'points' ? sharesPoint(cell) : (cell.colSpan > 1 || asking[cell.column] === true) && !isOblique(cell)
  const keyOf = (from: number, to: number): number => from * (columns.length + 1) + to
  const own = columns.map((_, at) => before.own[at])
  const spanning = new Map(before.spanning.map((one) => [keyOf(one.from, one.to), one]))
  let { state } = before

  const measure = (cell: TableCell): WidthRange => {
    const [range, next] = measureCell(state, cell)
    state = next
    return range
  }
  const span = (from: number, to: number, range: WidthRange): void => {
    const key = keyOf(from, to)
    spanning.set(key, { ...wider(spanning.get(key), range), from, to })
  }
  // A row with columns of its own asks as one cell that spans the table.
  const measureApart = ({ setup, cells }: TableRow): void => {
    const ranges = (setup.columns ?? []).map(({ width }, at): WidthRange => {
      const [cell, points] = [cells[at], width.kind === 'fixed' ? toPoints(width.size, 1, 0) : 0]
      return points > 0 || !cell ? { least: points, greatest: points } : measure(cell)
    })
    const total = (key: 'least' | 'greatest'): number => sum(ranges.map((range) => range[key] + gap)) - gap
    span(0, columns.length, { least: total('least'), greatest: total('greatest') })
  }

  for (const band of bands)
    for (const row of band) {
      if (row.setup.columns && what === 'widths') measureApart(row)
      else
        for (const cell of row.cells) {
          if (!counts(cell)) continue
          if (cell.colSpan > 1) span(cell.column, cell.column + cell.colSpan, measure(cell))
          else own[cell.column] = wider(own[cell.column], measure(cell))
        }
    }
  return { own, spanning: [...spanning.values()], state }
}

const byLength = (a: Spanning, b: Spanning): number => a.to - a.from - (b.to - b.from)

/** `demands`, with what one more cell asks for. */
export const withDemand = ({ own, spanning }: Demands, { column, colSpan }: TableCell, range: WidthRange): Demands => {
  if (colSpan === 1) return { own: own.map((known, at) => (at === column ? wider(known, range) : known)), spanning }
  const [from, to] = [column, column + colSpan]
  const known = spanning.find((one) => one.from === from && one.to === to)
  return {
    own,
    spanning: [...spanning.filter((one) => one !== known), { ...wider(known, range), from, to }].sort(byLength),
  }
}

/** What all of a table asks for, with the rows that it adds itself. */
export const demandsOf = (measured: Measured, table: Table, start: State, what: Subject): Demands => {
  const { own, spanning } = measureMore(measured, table, table.samples(start), what)
  return { own: own.map(withPoint), spanning: spanning.toSorted(byLength) }
}

export const measureColumns = (start: State, table: Table, bands: Iterable<Band>, what: Subject): Demands =>
  demandsOf(measureMore({ ...NO_DEMANDS, state: start }, table, bands, what), table, start, what)

export const cellsIn = (bands: Iterable<Band>): TableCell[] =>
  Array.from(bands).flatMap((band) => band.flatMap(({ cells }) => cells))

/** `demands`, with room for the oblique cells of the header between upright sides. */
export const withUpright = (state: State, { header }: Table, demands: Demands): Demands =>
  cellsIn(header)
    .filter((cell) => isOblique(cell) && !cell.row.columns)
    .reduce((before, cell) => withDemand(before, cell, measureCell(state, cell)[0]), demands)
