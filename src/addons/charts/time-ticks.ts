import { cached } from '../../core/cache.js'
import { dateFormat, type Place } from '../../kit.js'
import { clamp, multiplesIn, roundStep, type Range } from './number-ticks.js'

// Ticks are found on the clock of the time zone, whose readings are held as if they were times in UTC.

const DAY = 86_400_000

/** In milliseconds. Months and years have their mean lengths. */
const LENGTHS = {
  millisecond: 1,
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY,
  month: 30.436875 * DAY,
  year: 365.2425 * DAY,
}

export type Grain = keyof typeof LENGTHS

const STEPS: readonly (readonly [Grain, readonly number[]])[] = [
  ['millisecond', [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  ['second', [1, 2, 5, 10, 15, 30]],
  ['minute', [1, 2, 5, 10, 15, 30]],
  ['hour', [1, 2, 3, 6, 12]],
  ['day', [1, 2, 7, 14]],
  ['month', [1, 2, 3, 6]],
]

/** 5 January 1970 was a Monday, from which weeks count. */
const MONDAY = 4 * DAY

/** The times that a Date can hold (ECMA-262, 21.4.1.1), less a margin for any zone. */
export const TIMES: Range = [-8.64e15 + 2 * DAY, 8.64e15 - 2 * DAY]

const offsetNames = cached(
  20,
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
)

const offsetAt = (time: number, { timeZone }: Place): number => {
  if (timeZone === 'UTC') return 0
  const name = offsetNames(timeZone).format(clamp(time, ...TIMES))
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(name) ?? []
  return (sign === '+' ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds))
}

const toClock = (time: number, place: Place): number => time + offsetAt(time, place)
const fromClock = (clock: number, place: Place): number => clock - offsetAt(clock - offsetAt(clock, place), place)

const SAMPLE = 200

/** The largest unit at whose starts the times lie. Ticks are no finer. */
export const grainOf = (times: readonly number[], place: Place): Grain => {
  const clocks = [...times.slice(0, SAMPLE), ...times.slice(-SAMPLE)].map((time) => new Date(toClock(time, place)))
  const grain = (['day', 'minute', 'second'] as const).find((unit) =>
    clocks.every((clock) => clock.getTime() % LENGTHS[unit] === 0),
  )
  if (grain !== 'day' || clocks.length <= 2 || clocks.some((clock) => clock.getUTCDate() > 1))
    return grain ?? 'millisecond'
  return clocks.some((clock) => clock.getUTCMonth() > 0) ? 'month' : 'year'
}

export const lengthOf = (grain: Grain): number => LENGTHS[grain]

type Options = Intl.DateTimeFormatOptions

const YEAR: Options = { year: 'numeric' }
const DATE: Options = { month: 'short', day: 'numeric' }
const TIME: Options = { hour: 'numeric', minute: '2-digit' }

/** What a tick shows, and what stands below it where that changes. */
const FORMATS: Readonly<Record<Grain, readonly [Options, Options?]>> = {
  millisecond: [{ ...TIME, second: '2-digit', fractionalSecondDigits: 3 }, DATE],
  second: [{ ...TIME, second: '2-digit' }, DATE],
  minute: [TIME, DATE],
  hour: [TIME, DATE],
  day: [DATE, YEAR],
  month: [{ month: 'short' }, YEAR],
  year: [YEAR],
}

export const wholeDate = (grain: Grain): Options => ({ ...FORMATS[grain][0], ...FORMATS[grain][1] })

export const dateLabels = (times: readonly number[], grain: Grain, place: Place): string[] => {
  const [own, context] = FORMATS[grain].map((options) => options && times.map(dateFormat(options, 'format', place)))
  return (own ?? []).map((text, at) =>
    context && context[at] !== context[at - 1] ? `${text}\n${context[at] ?? ''}` : text,
  )
}

const monthOf = (clock: number): number => 12 * new Date(clock).getUTCFullYear() + new Date(clock).getUTCMonth()

const everyNth = ([low, high]: Range, size: number, from = 0): number[] =>
  multiplesIn([low - from, high - from], { size, times: (count) => count * size }).map((one) => one + from)

/** About `count` round times, and the unit that they are round in. */
export const timeTicks = (
  range: Range,
  count: number,
  least: Grain,
  place: Place,
): { times: number[]; grain: Grain } => {
  const clocks: Range = [toClock(range[0], place), toClock(range[1], place)]
  const rough = (range[1] - range[0]) / count
  const [grain, size] = STEPS.flatMap(([unit, sizes]) => sizes.map((size) => [unit, size] as const)).find(
    ([unit, size]) => LENGTHS[unit] >= LENGTHS[least] && size * LENGTHS[unit] >= 0.75 * rough,
  ) ?? ['year', roundStep([0, rough / LENGTHS.year], 1, true).size]
  const readings =
    LENGTHS[grain] > DAY
      ? everyNth([monthOf(clocks[0]), monthOf(clocks[1])], grain === 'year' ? 12 * size : size).map((month) =>
          new Date(0).setUTCFullYear(0, month),
        )
      : everyNth([clocks[0] - size * LENGTHS[grain], clocks[1]], size * LENGTHS[grain], grain === 'day' ? MONDAY : 0)
  // Steps within an hour go by the time itself, so that they run on through an hour that the clock repeats.
  const times =
    LENGTHS[grain] < LENGTHS.hour
      ? everyNth(range, size * LENGTHS[grain])
      : readings.map((clock) => fromClock(clock, place))
  return { times: [...new Set(times)].filter((time) => time >= range[0] && time <= range[1]), grain }
}
