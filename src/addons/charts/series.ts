import { attempt, fail, show, within, type Problem, type WarningKind } from '../../core/errors.js'
import { dateFormat, isDate, moment, type Place } from '../../kit.js'
import { formatter, type GivenAxis } from './read-options.js'
import { NAMELESS, type Column, type Entry, type Key } from './rows.js'
import { grainOf, wholeDate } from './time-ticks.js'

/** `at` is a number, a time, or the index of a category. */
export interface Point {
  readonly at: number
  readonly value: number | undefined
}

export interface Series extends Omit<Column, 'entries'> {
  /** In the order of `at`. */
  readonly points: readonly Point[]
}

/** What the values are plotted by. Categories are `ordered` if the reader can tell those between two labels. */
export type Domain =
  | {
      readonly kind: 'category'
      readonly count: number
      readonly nameOf: (at: number) => string
      readonly ordered: boolean
    }
  | { readonly kind: 'number' }
  | { readonly kind: 'time'; readonly place: Place }

export interface Table {
  readonly domain: Domain
  readonly series: readonly Series[]
  readonly doubts: readonly Problem<WarningKind>[]
}

export const added = (a: number, b: number): number =>
  Number.isFinite(a + b)
    ? a + b
    : fail('limit', `The sum of ${a} and ${b} is too large for a number.`, 'Use a larger unit.')

/** Points in order, with those of one place added up. */
export const summed = (points: readonly Point[]): Point[] => {
  const sums: Point[] = []
  for (const point of points) {
    const last = sums.at(-1)
    if (last?.at !== point.at) sums.push(point)
    else if (point.value !== undefined)
      sums[sums.length - 1] = { at: point.at, value: added(last.value ?? 0, point.value) }
  }
  return sums
}

const placed = (columns: readonly Column[], placeOf: (entry: Entry) => number | undefined): Series[] =>
  columns.map(({ entries, ...look }) => {
    const points: Point[] = []
    for (const entry of entries) {
      const at = placeOf(entry)
      if (at !== undefined) points.push({ at, value: entry.value })
    }
    return { ...look, points: points.sort((a, b) => a.at - b.at) }
  })

/** The key of each row. */
const keysOf = (columns: readonly Column[]): Key[] => {
  const keys: Key[] = []
  keys.length = columns.reduce((count, { entries }) => Math.max(count, (entries.at(-1)?.row ?? -1) + 1), 0)
  for (const { entries } of columns) for (const { row, key } of entries) keys[row] = key
  return keys
}

const isMoment = (key: Key): boolean =>
  isDate(key) || (typeof key === 'string' && attempt('chart', () => moment(key))._tag === 'Right')

/** Dates that are written without a zone are shown as they are written. */
const placeFor = (keys: readonly Key[], place: Place): Place =>
  keys.every((key) => typeof key === 'string' && moment(key).floats) ? { ...place, timeZone: 'UTC' } : place

const byCategory = (columns: readonly Column[], keys: readonly Key[], axis: GivenAxis, place: Place): Table => {
  if ((axis.min ?? axis.max ?? axis.ticks) !== undefined)
    fail('argument', `${axis.name} has categories, which take no min, max or ticks.`, 'Leave those out.')
  const idOf = (key: Key): unknown => (isDate(key) ? key.getTime() : key)
  const distinct = [...new Map(keys.map((key) => [idOf(key), key])).values()]
  const indexes = new Map(distinct.map((key, at) => [idOf(key), at]))
  const known = distinct.filter((key) => key !== undefined)
  const areDates = known.length > 0 && known.every(isMoment)
  const dates = (): ((key: Key) => string) =>
    dateFormat(
      wholeDate(
        grainOf(
          known.map((key) => moment(key).time),
          placeFor(known, place),
        ),
      ),
      axis.name,
      place,
    )
  const name = axis.format
    ? formatter(axis.format, place)
    : areDates
      ? dates()
      : (key: Key) => (isDate(key) ? key.toISOString() : String(key))
  const nameOf = (at: number): string => (distinct[at] === undefined ? NAMELESS : name(distinct[at]))
  const ordered = areDates || known.every((key) => typeof key === 'number')
  return {
    domain: { kind: 'category', count: distinct.length, nameOf, ordered },
    series: placed(columns, ({ key }) => indexes.get(idOf(key))),
    doubts: [],
  }
}

export const checkForLog = ({ scale, name }: GivenAxis, row: number, value: number | undefined): void => {
  if (scale === 'log' && value !== undefined && value <= 0)
    fail('argument', `Row ${row}: ${value} has no place on the log scale of ${name}.`, 'Give numbers above 0, or null.')
}

/** Gives the rows their places along `axis`. Unless that says otherwise, the keys decide its kind. */
export const tableOf = (columns: readonly Column[], axis: GivenAxis, place: Place): Table => {
  const keys = keysOf(columns)
  const known = keys.filter((key) => key !== undefined)
  const [first] = known
  // One number among names is a name, but one name among numbers or dates is a slip.
  const byData = typeof first === 'number' ? 'linear' : isMoment(first) ? 'time' : 'category'
  const scale = axis.scale ?? (first === undefined ? 'linear' : byData)
  if (scale === 'category') return byCategory(columns, keys, axis, place)

  const places = keys.map((key, row) => {
    if (key === undefined) return undefined
    if (scale === 'time')
      return within(
        () => `Row ${row}`,
        () => moment(key).time,
      )
    if (typeof key !== 'number')
      fail(
        'argument',
        `Row ${row}: ${show(key)} is not a number.`,
        `Give a number, or set ${axis.name}.scale to 'category'.`,
      )
    checkForLog(axis, row, key)
    return key
  })
  const lost = columns.flatMap(({ entries }) =>
    entries.filter(({ key, value }) => key === undefined && value !== undefined),
  )
  const what = `Values with no place on ${axis.name} are left out: ${lost.length}, from row ${lost[0]?.row ?? 0} on.`
  return {
    domain: scale === 'time' ? { kind: 'time', place: placeFor(known, place) } : { kind: 'number' },
    series: placed(columns, ({ row }) => places[row]),
    doubts: lost.length > 0 ? [{ kind: 'unused', what, hint: 'Fill in their rows, or remove them.' }] : [],
  }
}
