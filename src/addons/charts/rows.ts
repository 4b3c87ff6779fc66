import { callUser, fail, show, within } from '../../core/errors.js'
import { isArray, isDate, isNear, refuse } from '../../kit.js'
import { MOST_SERIES, type GivenField, type GivenPlot, type GivenSeries } from './read-options.js'

export type Key = string | number | Date | undefined

export interface Entry {
  readonly row: number
  readonly key: Key
  readonly value: number | undefined
}

/** A series as the rows give it, in their order. */
export interface Column extends Omit<GivenSeries, 'value'> {
  readonly entries: readonly Entry[]
}

const MOST_VALUES = 2_000_000

/** The name of a category or a group that has none. */
export const NAMELESS = '–'

const tooMany = (): never =>
  fail('limit', `The data has more than ${MOST_VALUES} values.`, 'Sum or sample them first: no page can show so many.')

const isIterable = (data: unknown): data is Iterable<unknown> =>
  typeof data === 'object' && data !== null && Symbol.iterator in data

const rowsOf = (data: unknown): unknown[] => {
  if (!isIterable(data)) refuse(data, 'The data', 'an array of records, of arrays or of numbers')
  const rows: unknown[] = []
  callUser(() => {
    for (const row of data) if (rows.push(row) > MOST_VALUES) tooMany()
  })
  return rows
}

const hasFields = (row: unknown): row is Readonly<Record<string | number, unknown>> =>
  typeof row === 'object' && row !== null && !isDate(row)

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint'

type Holds = 'numbers' | 'others' | 'nothing'

/** Every field of the rows, in order, with what it holds. One number makes it a field of numbers. */
const survey = (rows: readonly unknown[]): Map<string | number, Holds> => {
  const found = new Map<string | number, Holds>()
  for (const row of rows.filter(hasFields))
    for (const key of isArray(row) ? row.keys() : Object.keys(row)) {
      const [value, before = 'nothing'] = [row[key], found.get(key)]
      found.set(
        key,
        isNumeric(value) ? 'numbers' : before === 'nothing' && (value ?? null) !== null ? 'others' : before,
      )
    }
  return found
}

const ITSELF: GivenField = (row) => row
const PLACE_IN_ORDER: GivenField = (_, index) => index + 1

/** Which fields are left to be found: the place and any number of series, the place and one, or one series alone. */
export type Needs = 'series' | 'value' | 'sample'

type Chosen = Pick<GivenPlot, 'by' | 'series' | 'groupBy'>

const choose = (
  rows: readonly unknown[],
  { by, series, groupBy }: Chosen,
  needs: Needs,
): Required<Omit<Chosen, 'groupBy'>> => {
  const fixed = needs === 'sample' ? PLACE_IN_ORDER : by
  if (fixed !== undefined && series) return { by: fixed, series }
  if (!rows.some(hasFields)) return { by: fixed ?? PLACE_IN_ORDER, series: series ?? [{ value: ITSELF }] }
  const taken = new Set([by, groupBy, ...(series ?? []).map(({ value }) => value)])
  const free = [...survey(rows)].filter(([key]) => !taken.has(key))
  const [first] = free.length > (series ? 0 : 1) ? (free.find(([, holds]) => holds === 'others') ?? free[0] ?? []) : []
  const place = fixed ?? first ?? PLACE_IN_ORDER
  const rest = free.filter(([key]) => key !== place)
  const numeric = rest.filter(([, holds]) => holds === 'numbers')
  // With no numbers anywhere, the first field is read all the same, so that an error names a row.
  const values = (numeric.length > 0 ? numeric : rest).slice(
    0,
    numeric.length > 0 && needs === 'series' ? undefined : 1,
  )
  return { by: place, series: series ?? values.map(([value]) => ({ value })) }
}

const checkField = (rows: readonly unknown[], field: GivenField | undefined): void => {
  if (field === undefined || typeof field === 'function' || rows.length === 0) return
  if (rows.some((row) => hasFields(row) && field in row)) return
  const keys = [...survey(rows.slice(0, 1)).keys()].map(String)
  const near = keys.find((key) => isNear(key, String(field)))
  const known = keys.length > 0 ? `The first has ${keys.slice(0, 20).join(', ')}.` : 'Leave it out for plain numbers.'
  fail('argument', `No row has the field ${show(field)}.`, `${near ? `Did you mean "${near}"? ` : ''}${known}`)
}

const valueOf = (value: unknown): number | undefined => {
  if (value === null || value === undefined) return undefined
  if (isNumeric(value) && Number.isFinite(Number(value))) return Number(value)
  return fail('argument', `${show(value)} is not a finite number.`, 'Give a number, or null for a missing one.')
}

const keyOf = (value: unknown): Key => {
  if (typeof value === 'string' || typeof value === 'boolean') return String(value)
  if (isDate(value) && !Number.isNaN(value.getTime())) return new Date(value)
  return typeof value === 'object' && value !== null
    ? refuse(value, 'It', 'a name, a number or a Date')
    : valueOf(value)
}

const readField = <A>(rows: readonly unknown[], field: GivenField, read: (value: unknown) => A): A[] => {
  checkField(rows, field)
  let index = 0
  return within(
    () => `Row ${index}${typeof field === 'function' ? '' : ` (${show(field)})`}`,
    () =>
      rows.map((row, at) => {
        index = at
        if (typeof field === 'function') return read(callUser(() => field(row, at)))
        return read(
          hasFields(row) ? row[field] : (row ?? null) === null ? null : refuse(row, 'It', 'a row like the others'),
        )
      }),
  )
}

const groupName = (key: Key): string =>
  isDate(key) ? key.toISOString().replace('T00:00:00.000Z', '') : String(key ?? NAMELESS)

const grouped = (column: Column, names: readonly string[], isAlone: boolean): Column[] => {
  const groups = new Map<string, Entry[]>()
  for (const entry of column.entries) {
    const name = names[entry.row] ?? NAMELESS
    if (!groups.get(name)?.push(entry)) groups.set(name, [entry])
  }
  return Array.from(groups, ([name, entries]) => ({
    ...column,
    entries,
    title: isAlone ? name : `${name}, ${column.title ?? ''}`,
  }))
}

/** Checks and copies the data. */
export const readColumns = (data: unknown, given: Chosen, needs: Needs): Column[] => {
  const rows = rowsOf(data)
  const { by, series } = choose(rows, given, needs)
  if (rows.length * series.length > MOST_VALUES) tooMany()
  const keys = readField(rows, by, keyOf)
  const names = given.groupBy === undefined ? undefined : readField(rows, given.groupBy, keyOf).map(groupName)
  const columns = series.flatMap(({ value: field, ...look }, at) => {
    const entries = readField(rows, field, valueOf).map((value, row) => ({ row, key: keys[row], value }))
    const column = { title: typeof field === 'string' ? field : String(at + 1), ...look, entries }
    return names ? grouped(column, names, series.length === 1) : [column]
  })
  if (columns.length > MOST_SERIES)
    fail(
      'limit',
      `The data makes ${columns.length} series, and a chart takes ${MOST_SERIES}.`,
      'Group it more coarsely.',
    )
  return columns
}
