import { fail } from '../../core/errors.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { measureCell, type WidthRange } from './cell-content.js'
import type { Table, TableColumn } from './model.js'

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value))

/** What each column's content would like, within the column's own bounds. */
export const measureColumns = (start: State, table: Table, all: boolean): WidthRange[] => {
  const { columns } = table
  const asks = ({ width }: TableColumn): boolean => width.kind !== 'fixed'
  const ranges = columns.map(({ width }) => {
    const points = width.kind === 'fixed' ? width.points : 0
    return { least: points, greatest: points }
  })
  const spanning: [from: number, to: number, range: WidthRange][] = []
  const needed = all || columns.some(({ width }) => width.kind === 'auto')
  let state = start
  for (let row = 0; needed && row < table.rowCount; row++)
    for (const cell of table.row(row)) {
      const [from, to] = [cell.column, cell.column + cell.colSpan]
      const [own] = ranges.slice(from, to)
      if (!own || !columns.slice(from, to).some(asks)) continue
      const [range, next] = measureCell(state, cell)
      state = next
      if (cell.colSpan > 1) spanning.push([from, to, range])
      else for (const key of ['least', 'greatest'] as const) own[key] = Math.max(own[key], range[key])
    }
  // What a spanning cell needs beyond its columns is shared equally among those that can grow.
  for (const [from, to, range] of spanning) {
    const spanned = ranges.slice(from, to)
    const growing = spanned.filter((_, index) => columns.slice(from + index, from + index + 1).some(asks))
    for (const key of ['least', 'greatest'] as const) {
      const lacking = Math.max(0, range[key] - sum(spanned.map((column) => column[key])))
      for (const column of growing) column[key] += lacking / growing.length
    }
  }
  return columns.map(({ min, max }, index) => {
    const { least = 0, greatest = 0 } = ranges[index] ?? {}
    return { least: clamp(least, min, max), greatest: clamp(Math.max(least, greatest), min, max) }
  })
}

/** A column that is `weight` times a common level wide, but stays between `low` and `high`. */
interface Spring {
  readonly weight: number
  readonly low: number
  readonly high: number
}

const BISECTIONS = 100

/** The widths at the level where they fill `room`, or come nearest to it. */
const level = (springs: readonly Spring[], room: number): number[] => {
  const at = (value: number): number[] => springs.map(({ weight, low, high }) => clamp(weight * value, low, high))
  let [below, above] = [0, room / springs.reduce((least, { weight }) => Math.min(least, weight || 1), 1)]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (below + above) / 2
    if (sum(at(middle)) <= room) below = middle
    else above = middle
  }
  return at(below)
}

/**
 * Fixed columns get their width, and automatic ones what their content asks for. When room is short, the widest
 * give way first, so that dates and amounts stay on one line while descriptions wrap. Fractions share the rest.
 */
export const columnWidths = (state: State, table: Table, room: number): number[] => {
  const ranges = measureColumns(state, table, false)
  const columns = table.columns.map((column, index) => ({ ...column, least: 0, greatest: 0, ...ranges[index] }))
  const rigid = (points: number): Spring => ({ weight: 0, low: points, high: points })

  const given = sum(columns.map(({ width, min, least }) => (width.kind === 'fixed' ? least : min)))
  const starved = columns.some(({ width, min }) => width.kind !== 'fixed' && min === 0)
  if (given > room + (starved ? -EPSILON : EPSILON))
    fail(
      'layout',
      `The fixed and minimum widths of the columns take ${showPoints(given)}, and the table has ${showPoints(room)}.`,
      "Make them narrower, or use fractions such as '2fr'.",
    )

  const breaksWords = sum(columns.map(({ least }) => least)) > room
  const asked = level(
    columns.map(({ width, min, least, greatest }): Spring => {
      if (width.kind === 'fixed') return rigid(least)
      if (breaksWords) return { weight: 1, low: min, high: least }
      return width.kind === 'auto' ? { weight: 1, low: least, high: greatest } : rigid(least)
    }),
    room,
  )

  const hasFractions = columns.some(({ width }) => width.kind === 'fraction')
  return level(
    columns.map(({ width, min, max }, index): Spring => {
      const points = asked[index] ?? 0
      if (width.kind === 'fraction') return { weight: width.share, low: min, high: max }
      const stretches = width.kind === 'auto' && width.stretches && !hasFractions
      return stretches ? { weight: points || 1, low: points, high: max } : rigid(points)
    }),
    room,
  )
}
