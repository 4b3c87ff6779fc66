import { describeThrown, explaining, fail, show } from '../../core/errors.js'
import { isDate } from '../../core/realms.js'
import { callback, fields, isRecord, refuse, type Reader } from '../read/reader.js'
import { language } from '../read/style.js'
import { isDecimal, withoutNoise } from '../../layout/report/exact.js'

export interface Place {
  readonly locale: string
  readonly timeZone: string
}

const intl = <A>(name: string, make: () => A): A =>
  explaining(make, (thrown) => ({
    kind: 'argument',
    what: `${name} is refused by Intl: ${describeThrown(thrown).replace(/\.$/, '')}.`,
    hint: 'Correct it, or give a function as the format.',
  }))

/** Intl would take the machine's locale in place of one that it lacks. */
export const locale: Reader<string> = (value, name) => {
  const tag = language(value, name)
  if (intl(name, () => Intl.NumberFormat.supportedLocalesOf(tag)).length > 0) return tag
  return refuse(value, name, "a locale that this runtime's Intl has, such as 'en-GB'")
}

export const timeZone: Reader<string> = (value, name) =>
  typeof value === 'string'
    ? intl(name, () => new Intl.DateTimeFormat('en-US', { timeZone: value }).resolvedOptions().timeZone)
    : refuse(value, name, "a time zone such as 'Europe/Oslo'")

const option: Reader<unknown> = (value, name) =>
  typeof value === 'object' || typeof value === 'function'
    ? refuse(value, name, 'a string, a number or a boolean')
    : value

const keysOf = (names: string): Record<string, Reader<unknown>> =>
  Object.fromEntries(names.split(' ').map((key) => [key, option]))

// ECMA-402, 16.1.2 and 11.1.2. Intl ignores a key that it does not know, so a slip would go unnoticed.
const SHARED_KEYS = keysOf('localeMatcher numberingSystem')
const NUMBER_KEYS = keysOf(
  'style currency currencyDisplay currencySign unit unitDisplay notation compactDisplay useGrouping signDisplay minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits roundingIncrement roundingMode roundingPriority trailingZeroDisplay',
)
const DATE_KEYS = keysOf(
  'dateStyle timeStyle calendar timeZone timeZoneName hour12 hourCycle weekday era year month day dayPeriod hour minute second fractionalSecondDigits formatMatcher',
)
const numberOptions = fields({ ...NUMBER_KEYS, ...SHARED_KEYS })
const dateOptions = fields({ ...DATE_KEYS, ...SHARED_KEYS })

export type GivenFormat =
  | { readonly kind: 'number' | 'date'; readonly options: object; readonly name: string }
  | { readonly kind: 'function'; readonly call: (value: unknown, record: unknown) => unknown }

export const format: Reader<GivenFormat> = (value, name) => {
  if (!isRecord(value))
    return { kind: 'function', call: callback(value, name, "Intl's options for a number or a date, or a function") }
  return Object.keys(value).some((key) => key in DATE_KEYS)
    ? { kind: 'date', options: dateOptions(value, name), name }
    : { kind: 'number', options: numberOptions(value, name), name }
}

export { isDate }

export type Amount = number | bigint | `${number}`

/** What can be added up, and formatted as a number. */
export const amount = (value: unknown): Amount => {
  if (typeof value === 'number' && Number.isFinite(value)) return withoutNoise(value)
  if (typeof value === 'bigint' || (typeof value === 'string' && isDecimal(value))) return value
  return fail(
    'argument',
    `${show(value)} is not a number.`,
    "Give a number, a bigint, a decimal such as '12.50', or null.",
  )
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/

export interface Moment {
  readonly time: number
  /** Whether it was written without a zone, and so is shown as it was written. */
  readonly floats: boolean
}

export const moment = (value: unknown): Moment => {
  const [, day, clock = '00:00', zone] = (typeof value === 'string' && ISO_DATE.exec(value)) || []
  // Date would turn the 30th of February into a day of March.
  const isDay = day !== undefined && new Date(`${day}T00:00Z`).getUTCDate() === Number(day.slice(-2))
  const given = isDay ? `${day}T${clock}${zone ?? 'Z'}` : isDate(value) || typeof value === 'number' ? value : NaN
  const time = new Date(given).getTime()
  if (!Number.isNaN(time)) return { time, floats: isDay && zone === undefined }
  return fail(
    'argument',
    `${show(value)} is not a date.`,
    "Give a Date, milliseconds since 1970, or text such as '2026-03-02'.",
  )
}

/** What is rounded to zero has no minus sign. */
export const numberFormat = (options: object, name: string, { locale }: Place): ((value: unknown) => string) => {
  const formatter = intl(name, () => new Intl.NumberFormat(locale, { signDisplay: 'negative', ...options }))
  return (value) => formatter.format(amount(value))
}

export const dateFormat = (
  options: object,
  name: string,
  { locale, timeZone }: Place,
): ((value: unknown) => string) => {
  const zoned = intl(name, () => new Intl.DateTimeFormat(locale, { timeZone, ...options }))
  const floating = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' })
  return (value) => {
    const { time, floats } = moment(value)
    return (floats ? floating : zoned).format(time)
  }
}

export const decimalSignOf = ({ locale }: Place): string =>
  new Intl.NumberFormat(locale).formatToParts(0.5).find(({ type }) => type === 'decimal')?.value ?? '.'
