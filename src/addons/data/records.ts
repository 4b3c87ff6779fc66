import { fail, show, within } from '../../core/errors.js'
import { isFilled, looseName, type Row } from './cells.js'
import {
  AS_TYPE,
  asFound,
  checkSerials,
  findKind,
  isSpelledAlike,
  orderIn,
  signIn,
  type Found,
  type Spelling,
} from './convert.js'
import { checkSize } from './limits.js'
import type { DecimalSign } from './numbers.js'
import type { DataType, Given } from './options.js'
import { objectBytes, rowBytes, type Room } from './room.js'

/** What a format knows of its rows. */
export interface Origin {
  /** What messages call one. */
  readonly place: 'Line' | 'Row'
  /** Whether its numbers and booleans are never text. */
  readonly hasTypes?: boolean
  /** The decimal sign, unless the values show another. */
  readonly decimal?: DecimalSign | undefined
}

interface Column extends Spelling {
  readonly key: string
  readonly type: DataType
  /** Its place in a row, or -1. */
  at: number
  found?: Found | undefined
}

export type AnyRecord = Readonly<Record<string, unknown>>

const TAKEN: Row = { line: 0, cells: [] }

/** The value that all agree on who have one. */
const agreed = <A>(values: readonly (A | undefined)[]): A | undefined => {
  const [first, other] = new Set(values.filter((value) => value !== undefined))
  return other === undefined ? first : undefined
}

/**
 * Makes records of rows, batch by batch. `names` are those of the columns so far, with holes for any that has neither
 * name nor values. A column's type is settled by the first batch in which it has a value.
 *
 * It empties the list of rows as it goes, so that they and their records are not held together. `room` has been taken for
 * the rows.
 */
export const recordMaker = (
  given: Given,
  room?: Room,
): ((rows: Row[], names: readonly (string | undefined)[], origin: Origin) => AnyRecord[]) => {
  const { columns: wanted = [], otherColumns = given.columns ? 'skip' : 'auto', decimal, dateOrder } = given
  const columns: Column[] = wanted.map(({ key, type }) => ({ key, type, at: -1, decimal, dateOrder }))
  const missing = new Set<unknown>(given.missing)
  const [seen, keys] = [new Set<number>(), new Set(wanted.map(({ key }) => key))]
  const hasValue = (cell: unknown): boolean => isFilled(cell) && !missing.has(cell)

  const match = (names: readonly (string | undefined)[]): void => {
    const loose = names.map((name) => name && looseName(name))
    wanted.forEach(({ title, optional }, index) => {
      const column = columns[index]
      if (!column || column.at >= 0) return
      column.at = names.includes(title) ? names.indexOf(title) : loose.indexOf(looseName(title))
      seen.add(column.at)
      if (column.at < 0 && !optional)
        fail(
          'argument',
          `There is no column ${show(title)}.`,
          `The file has ${names.filter(isFilled).slice(0, 30).map(show).join(', ')}. Give one as its title, or make it optional.`,
        )
    })
    names.forEach((name, at) => {
      if (name === undefined || seen.has(at) || otherColumns === 'skip') return
      let key = name
      // The place makes a repeated name unique at once, however often it comes.
      while (keys.has(key)) key = `${key} ${at + 1}`
      seen.add(at)
      keys.add(key)
      columns.push({ key, at, type: otherColumns, decimal, dateOrder })
    })
  }

  const learn = (rows: readonly Row[], origin: Origin): void => {
    const cellsOf = ({ type, found, at }: Column): unknown[] =>
      type === 'text' || found === 'others' ? [] : rows.map(({ cells }) => cells[at]).filter(hasValue)
    const surveyed = columns.map((column) => {
      const cells = cellsOf(column)
      const isNew = column.type === 'auto' && !column.found
      if (isNew && !origin.hasTypes) checkSerials(column.key, cells)
      if (isNew) column.found = findKind(cells, origin.hasTypes ?? false)
      if (column.found === 'numbers' || column.type === 'number' || column.type === 'decimal')
        column.decimal ??= signIn(cells)
      if (column.found === 'dates' || column.type === 'date') column.dateOrder ??= orderIn(cells)
      return { column, isNew }
    })
    // A column that does not show its spelling has that of the others.
    const sign = agreed(columns.map((column) => column.decimal))
    const order = agreed(columns.map((column) => column.dateOrder))
    for (const { column, isNew } of surveyed) {
      const cells = cellsOf(column)
      column.decimal ??= sign
      column.dateOrder ??= order
      // Between commas, 1.234 is what programs write. "1,234" could still be either.
      if (origin.decimal && cells.some((cell) => typeof cell === 'string' && /\.\d{3}(?!\d)/.test(cell)))
        column.decimal ??= origin.decimal
      if (isNew && column.found && !isSpelledAlike(column.found, cells, column, dateOrder !== undefined))
        column.found = 'others'
    }
  }

  const valueOf = (cell: unknown, column: Column): unknown => {
    if (!hasValue(cell)) return null
    if (column.type !== 'auto') return AS_TYPE[column.type](cell, column)
    return typeof cell === 'string' ? asFound(column.found, cell, column, dateOrder !== undefined) : cell
  }

  return (rows, names, origin) => {
    checkSize(rows.length, names.length)
    match(names)
    const held = rows.reduce((sum, { cells }) => sum + rowBytes(cells.length), 0)
    room?.take(Math.max(0, rows.length * objectBytes(columns.length) - held))
    learn(rows, origin)
    // A copy of this has every key as its own, even __proto__.
    const blank: Record<string, unknown> = Object.fromEntries(columns.map(({ key }) => [key, null]))
    let [line, at] = [0, 0]
    return within(
      () => `${origin.place} ${line}, column ${show(names[at])}`,
      () =>
        rows.map((row, index) => {
          const record = { ...blank }
          rows[index] = TAKEN
          line = row.line
          for (const column of columns) record[column.key] = valueOf(row.cells[(at = column.at)], column)
          return record
        }),
    )
  }
}
