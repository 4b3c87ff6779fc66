import { attempt, getOrThrow } from '../../core/errors.js'
import { arrayOf, isDate, isRecord, refuse, type Reader } from '../../kit.js'
import { textOf } from './cells.js'
import { dateText } from './dates.js'

const record: Reader<object> = (value, name) => (isRecord(value) ? value : refuse(value, name, 'a record'))

export const recordOrRow: Reader<object> = (value, name) => (Array.isArray(value) ? value : record(value, name))

/** The keys of all the records, in the order in which they first come. */
export const keysOf = (records: readonly object[]): string[] => {
  const keys = new Set<string>()
  for (const record of records) for (const key of Object.keys(record)) keys.add(key)
  return [...keys]
}

/** Its own only: a record that lacks "constructor" does not have Object's. */
export const valueAt = (record: object, key: string): unknown =>
  Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined

/** What a table takes as a cell. */
export const cellOf = (value: unknown): string | number | null => {
  if (value === undefined || value === null || typeof value === 'number') return value ?? null
  return isDate(value) ? dateText(value) : typeof value === 'bigint' ? String(value) : textOf(value)
}

/**
 * The rows for a `table` of records: their keys, and then their values. It throws only if they are no records.
 *
 * @example
 * table(toRows([{ item: 'Lamp', price: 49.9 }]))
 */
export const toRows = (records: readonly object[]): (string | number | null)[][] =>
  getOrThrow(
    attempt('toRows', () => {
      const all = arrayOf(record, 'an array of records')(records, 'records')
      const keys = keysOf(all)
      return keys.length === 0 ? [] : [keys, ...all.map((one) => keys.map((key) => cellOf(valueAt(one, key))))]
    }),
  )
