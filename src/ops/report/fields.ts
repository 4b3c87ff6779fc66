import { parseImage } from '../../assets/images/load-image.js'
import { cachedWeakly, once } from '../../core/cache.js'
import { callUser, within } from '../../core/errors.js'
import { Image } from '../../core/image.js'
import { isPlainObject } from '../../core/realms.js'
import { exactOf, plus, rounded, textOf, withoutNoise } from '../../layout/report/exact.js'
import type { Entry, Field } from '../../layout/report/model.js'
import { resultOf, totalOf, type Datum, type Result, type Tally } from '../../layout/report/totals.js'
import { image, isImage } from '../image.js'
import { keep } from '../read/keep.js'
import { isRecord } from '../read/reader.js'
import { cell, type GivenCell, type GivenRow } from '../read/table-rows.js'
import { amount, dateFormat, isDate, moment, numberFormat, type Amount, type Place } from './formats.js'
import type { GivenReportColumn } from './options.js'

/** Gives a record as it is now. A plain one is copied each time, so a function of the user's can write to it. */
export const keepRecord = <A>(record: A): (() => A) => {
  const kept = keep(record)
  return isRecord(record) && isPlainObject(record) ? () => ({ ...kept() }) : kept
}

/** A Date cannot be frozen, so each function of the user's gets one of its own. */
export const unshared = (value: unknown): unknown => (isDate(value) ? new Date(value.getTime()) : value)

/** A column of a report, with what its records' own rows need. */
export interface GivenField extends Field<GivenRow> {
  readonly given: GivenReportColumn
  readonly cellOf: (result: Result, record: unknown) => GivenCell
}

export const placeIn = (row: number, column: number, { key }: GivenReportColumn = {}): string =>
  `Row ${row}, column ${column}${key === undefined ? '' : ` (${JSON.stringify(key)})`}`

/** Gives the content that shows a value which is not null. */
export type Show = (result: Result, record?: unknown) => unknown

export const showerOf = ({ format, round }: GivenReportColumn, place: Place): Show => {
  if (format?.kind === 'function') return ({ value }, record) => callUser(() => format.call(unshared(value), record))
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

const isEmpty = ({ value }: Result): boolean => value === null || value === undefined

export const fieldOf = (given: GivenReportColumn, column: number, place: Place): GivenField => {
  const { key, value: compute, total: kind, round, runningFrom, format, ifEmpty = null } = given
  const isExact = runningFrom !== undefined || (typeof kind === 'string' && kind !== 'count')
  const isTyped = isExact || kind === 'count' || round !== undefined || (format && format.kind !== 'function')
  const valueOf = ({ record, index }: Entry, at: number): unknown => {
    const value = (key !== undefined ? record[key] : compute ? callUser(() => compute(record, index)) : at + 1) ?? null
    if (value === null || (value === '' && isTyped)) return null
    if (isDate(value)) return unshared(value)
    return round === undefined ? value : roundTo(amount(value), round)
  }
  const ranksDates = (value: unknown): boolean =>
    (kind === 'min' || kind === 'max') && (format?.kind === 'date' || isDate(value))

  const opening = runningFrom === undefined ? undefined : exactOf(runningFrom)
  const balanceOf =
    opening &&
    ((running: Tally) => resultOf(plus(opening, running.sum), { ...running, type: running.type ?? typeof runningFrom }))
  const show = showerOf(given, place)
  const showCount = once(() => numberFormat({}, 'locale', place))
  const picture = cachedWeakly((source: Image) => image(source, given.image))
  const cellOf = (content: unknown): GivenCell =>
    cell(isImage(content) ? picture(content instanceof Image ? content : parseImage(content)) : content)
  const showTotal = (result: Result): unknown => {
    if (kind === 'count') return showCount()(result.value)
    // Text that a function of the user's gives is not for Intl.
    const isText = typeof kind === 'function' && format?.kind !== 'function' && typeof result.value === 'string'
    return isEmpty(result) || isText ? result.value : show(result)
  }
  const datumOf = (entry: Entry, at: number): Datum => {
    const value = valueOf(entry, at)
    if (typeof kind === 'function') return { value, kept: { value: keep(value), record: keepRecord(entry.record) } }
    if (value === null || !isExact) return { value }
    return { value, exact: exactOf(ranksDates(value) ? moment(value).time : amount(value)) }
  }
  return {
    given,
    total: kind,
    isRowNumber: given.rowNumber ?? false,
    isTallied: kind !== undefined || opening !== undefined,
    datumOf: (entry, at) =>
      within(
        () => placeIn(entry.index, column, given),
        () => datumOf(entry, at),
      ),
    balanceOf,
    cellOf: (result, record) => cellOf(isEmpty(result) ? ifEmpty : show(result, record)),
    totalCell: (own, running) => cellOf(showTotal(balanceOf?.(running) ?? totalOf(own, kind, format !== undefined))),
  }
}
