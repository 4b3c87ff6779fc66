import { cached, once } from '../../core/cache.js'
import { callUser, within } from '../../core/errors.js'
import { Image } from '../../core/image.js'
import { parseImage } from '../../assets/images/load-image.js'
import { image, isImage } from '../image.js'
import { cell, type GivenCell } from '../read/table-rows.js'
import { exactOf, isDecimal, rounded, textOf, withoutNoise } from './exact.js'
import { amount, dateFormat, isDate, moment, numberFormat, type Amount, type Place } from './formats.js'
import type { GivenReportColumn } from './options.js'
import {
  balanceOf,
  countOf,
  customOf,
  extremeOf,
  meanOf,
  sumOf,
  sumsOf,
  type Result,
  type Sums,
  type Total,
} from './totals.js'

/** A record, and its index among those that were given. */
export interface Entry {
  readonly record: Readonly<Record<string, unknown>>
  readonly index: number
}

/** A column of a report, with its value for each record in the order in which they are printed. */
export interface Field {
  readonly given: GivenReportColumn
  readonly values: readonly unknown[]
  readonly isNumeric: boolean
  /** The cell for the record at a place. */
  readonly cellAt: (at: number) => GivenCell
  readonly total: ((from: number, to: number) => GivenCell) | undefined
  /** The numbers of records after which its totals so far are at their least and greatest. */
  readonly peaks: () => readonly number[]
}

export const placeIn = (row: number, column: number, { key }: GivenReportColumn = {}): string =>
  `Row ${row}, column ${column}${key === undefined ? '' : ` (${JSON.stringify(key)})`}`

/** Gives the content that shows a value which is not null. */
export type Show = (result: Result, record?: unknown) => unknown

export const showerOf = ({ format, round }: GivenReportColumn, place: Place): Show => {
  if (format?.kind === 'function') return ({ value }, record) => callUser(() => format.call(value, record))
  if (format) {
    const show = (format.kind === 'date' ? dateFormat : numberFormat)(format.options, format.name, place)
    return ({ value, exact }) => show(exact ? textOf(exact) : value)
  }
  const showDate = once(() => dateFormat({ dateStyle: 'medium' }, 'format', place))
  return ({ value, exact }) => {
    if (round !== undefined) return textOf(rounded(exact ?? exactOf(amount(value)), round))
    if (exact) return textOf(exact)
    if (isDate(value)) return showDate()(value)
    return typeof value === 'boolean' ? String(value) : typeof value === 'number' ? withoutNoise(value) : value
  }
}

const roundTo = (value: Amount, scale: number): Amount => {
  const text = textOf(rounded(exactOf(value), scale))
  return typeof value === 'string' ? text : typeof value === 'number' ? Number(text) : value
}

export const fieldOf = (
  given: GivenReportColumn,
  column: number,
  entries: readonly Entry[],
  copies: () => readonly unknown[],
  place: Place,
): Field => {
  const { key, value: compute, total: kind, round, runningFrom, format, ifEmpty = null } = given
  const each = <A>(make: (entry: Entry, at: number) => A): A[] => {
    let row = 0
    return within(
      () => placeIn(row, column, given),
      () => entries.map((entry, at) => make(((row = entry.index), entry), at)),
    )
  }
  const isTyped =
    (format !== undefined && format.kind !== 'function') ||
    typeof kind === 'string' ||
    (round ?? runningFrom) !== undefined
  const own = each(({ record, index }, at): unknown => {
    const value = (key !== undefined ? record[key] : compute ? callUser(() => compute(record, index)) : at + 1) ?? null
    if (value === '' && isTyped) return null
    if (isDate(value)) return new Date(value.getTime())
    return round === undefined || value === null ? value : roundTo(amount(value), round)
  })
  const sums = once((): Sums =>
    sumsOf(
      each((_, at) => (own[at] === null ? null : amount(own[at]))),
      runningFrom,
    ),
  )
  const balance = runningFrom === undefined ? undefined : balanceOf(sums())
  const values = balance ? own.map((_, at) => balance(0, at + 1).value) : own
  const first = values.find((value) => value !== null)

  const totalOf = (): Total | undefined => {
    if (typeof kind === 'function') return customOf(kind, values, copies())
    if (kind === undefined) return balance
    if (kind === 'count') return countOf(values)
    if (kind === 'sum') return sumOf(sums())
    if (kind === 'mean') return meanOf(sums(), format !== undefined)
    const hasDates = format?.kind === 'date' || isDate(first)
    const placeOf = extremeOf(
      hasDates ? each((_, at) => (own[at] === null ? null : moment(own[at]).time)) : sums().units,
      kind,
    )
    return (from, to) => ({ value: values[placeOf(from, to)] })
  }

  const show = showerOf(given, place)
  const picture = cached(Infinity, (source: Uint8Array | Image) =>
    image(source instanceof Image ? source : parseImage(source), given.image),
  )
  const cellOf = (content: unknown): GivenCell => cell(isImage(content) ? picture(content) : content)
  const isEmpty = ({ value }: Result): boolean => value === null || value === undefined
  const total = totalOf()
  const showCount = once(() => numberFormat({}, 'locale', place))
  const showTotal = (result: Result): unknown => {
    if (kind === 'count') return showCount()(result.value)
    // Text that a function of the user's gives is not for Intl.
    const isText = typeof kind === 'function' && format?.kind !== 'function' && typeof result.value === 'string'
    return isEmpty(result) || isText ? result.value : show(result)
  }
  return {
    given,
    values,
    isNumeric:
      format?.kind !== 'date' &&
      (format?.kind === 'number' ||
        kind === 'sum' ||
        kind === 'mean' ||
        typeof first === 'number' ||
        typeof first === 'bigint' ||
        (typeof first === 'string' && first.includes('.') && isDecimal(first))),
    cellAt: (at) => {
      const result = balance?.(0, at + 1) ?? { value: values[at] }
      return cellOf(isEmpty(result) ? ifEmpty : show(result, entries[at]?.record))
    },
    total: total && ((from, to) => cellOf(showTotal(total(from, to)))),
    peaks: () =>
      kind === 'sum'
        ? (['min', 'max'] as const).map((which) => extremeOf(sums().before, which)(0, entries.length + 1))
        : [],
  }
}
