import { numberFormat, type GivenFormat, type Place } from '../../kit.js'
import { formatter } from './read-options.js'

export type Range = readonly [low: number, high: number]

/** The least and the greatest. With no values, the first is above the second. */
export const rangeOf = (values: readonly number[]): Range => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
]

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value))

export const withinNumbers = (value: number): number => clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE)

/** Ends that are closer than this share of their size, or than the second, differ by rounding alone. */
const FLAT = { share: 1e-12, span: 1e-305 }

export const isFlat = ([low, high]: Range): boolean =>
  high - low <= Math.max(FLAT.span, FLAT.share * Math.max(Math.abs(low), Math.abs(high)))

/** Where a value lies between the ends, from 0 to 1. Halves keep the widest range from overflowing. */
export const shareOf = (value: number, [low, high]: Range): number => (value / 2 - low / 2) / (high / 2 - low / 2)

/** 1, 2 or 5 times a power of ten. */
export interface Step {
  readonly size: number
  /** A multiple of it, as the number that its decimal stands for. */
  readonly times: (count: number) => number
}

/** The round step that parts a range most nearly into `count`. */
export const roundStep = ([low, high]: Range, count: number, isWhole: boolean): Step => {
  const rough = clamp(high / count - low / count, isWhole ? 1 : 0, 1e308)
  const power = Math.floor(Math.log10(rough))
  const lead = rough / Number(`1e${power}`)
  const digit = lead > 7.07 ? 10 : lead > 3.16 ? 5 : lead > 1.41 ? 2 : 1
  const times = (count: number): number => Number(`${count * digit}e${power}`)
  return { size: times(1), times }
}

/** How many steps reach the last multiple that is not above the value. */
export const stepsTo = (value: number, { size, times }: Step): number => {
  const near = Math.round(value / size)
  return times(near) - value > 1e-9 * size ? near - 1 : near
}

export const multiplesIn = ([low, high]: Range, step: Step): number[] => {
  const first = -stepsTo(-low, step)
  return Array.from({ length: stepsTo(high, step) - first + 1 }, (_, at) => step.times(first + at))
}

/** The range out to the next multiples. */
export const roundedOut = ([low, high]: Range, step: Step): Range => [
  withinNumbers(step.times(stepsTo(low, step))),
  withinNumbers(step.times(-stepsTo(-high, step))),
]

/** The place of the last digit that is not 0: 2 for 1200, and -1 for 0.5. */
const lastPlace = (value: number): number => {
  const [digits = '', power] = Number(value.toPrecision(15)).toExponential().split('e')
  return Number(power) - (digits.split('.')[1]?.length ?? 0)
}

/** Beyond these, numbers are written with an exponent. */
const PLAIN: Range = [1e-5, 1e15]

const needsExponent = (size: number): boolean => size > 0 && (size < PLAIN[0] || size >= PLAIN[1])

const intl = (options: Intl.NumberFormatOptions, place: Place): ((value: number) => string) =>
  numberFormat(options, 'format', place)

/** Writes the ticks of one axis alike, with the digits that they need. With `mayBeYears`, four digits are not grouped. */
export const tickFormat = (
  ticks: readonly number[],
  given: GivenFormat | undefined,
  place: Place,
  { mayBeYears = false, isLog = false },
): ((value: number) => string) => {
  if (given)
    return formatter(given, place, ticks.every(Number.isInteger) ? { trailingZeroDisplay: 'stripIfInteger' } : {})
  const sizes = ticks.filter((tick) => tick !== 0).map(Math.abs)
  const [least, greatest] = rangeOf(sizes)
  const last = Math.min(...sizes.map(lastPlace))
  const exact = { maximumSignificantDigits: 15 }
  if (needsExponent(greatest) || (isLog && needsExponent(least))) {
    const scientific = intl({ notation: 'scientific', ...exact }, place)
    return (value) => (value === 0 ? intl({}, place)(0) : scientific(value))
  }
  if (greatest >= 1e6 && (isLog || Math.log10(greatest) - last < 4))
    return intl({ notation: 'compact', ...exact }, place)
  const decimals = clamp(-last, 0, 20)
  const digits = isLog ? exact : { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
  return intl({ ...digits, useGrouping: !mayBeYears || greatest >= 1e4 }, place)
}

/** Writes single values: to two decimals, or to three digits if they are small. */
export const valueFormat = (given: GivenFormat | undefined, place: Place): ((value: number) => string) => {
  if (given) return formatter(given, place)
  const usual = intl({ maximumFractionDigits: 2 }, place)
  const small = intl({ maximumSignificantDigits: 3 }, place)
  const extreme = intl({ notation: 'scientific', maximumSignificantDigits: 3 }, place)
  return (value) => (needsExponent(Math.abs(value)) ? extreme : Math.abs(value) < 1 ? small : usual)(value)
}
