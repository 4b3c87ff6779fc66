export type DateOrder = 'dmy' | 'mdy' | 'ymd'

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl']
let monthNames: readonly (readonly string[])[] | undefined

/** From 1, for a month's name or its first letters, if they fit one month only. */
const monthOf = (word: string): number => {
  monthNames ??= Array.from({ length: 12 }, (_, month) =>
    MONTH_LANGUAGES.map((language) =>
      new Date(Date.UTC(2000, month)).toLocaleString(language, { month: 'long', timeZone: 'UTC' }).toLowerCase(),
    ),
  )
  const start = word.toLowerCase()
  const [month = NaN, other] = monthNames.flatMap((names, index) =>
    names.some((name) => name.startsWith(start)) ? [index + 1] : [],
  )
  return other === undefined ? month : NaN
}

const pad = (value: number | string, length = 2): string => String(value).padStart(length, '0')

/** Excel's rule: 29 is 2029, and 30 is 1930. */
const CENTURY_PIVOT = 30

const dayOf = (typedYear: string, month: number, day: number): string | undefined => {
  const short = Number(typedYear)
  const year =
    typedYear.length === 2 ? short + (short < CENTURY_PIVOT ? 2000 : 1900) : typedYear.length === 4 ? short : NaN
  const date = new Date(Date.UTC(year, month - 1, day))
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? `${pad(year, 4)}-${pad(month)}-${pad(day)}`
    : undefined
}

const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|er|\.)?[ /-]?(?:de )?(\p{L}{3,})\.?,?[ /-]?(?:de )?(\d{4}|\d\d)$/u
const MONTH_FIRST = /^(\p{L}{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/u

const calendarDay = (text: string, order: DateOrder, takesShortYears: boolean): string | undefined => {
  const [, a, , b = '', c = ''] = NUMERIC.exec(text) ?? []
  if (a !== undefined) {
    if (a.length !== 4 && c.length !== 4 && !takesShortYears) return undefined
    if (a.length === 4 || order === 'ymd') return dayOf(a, Number(b), Number(c))
    return order === 'dmy' ? dayOf(c, Number(b), Number(a)) : dayOf(c, Number(a), Number(b))
  }
  const [, year, month, day] = EAST_ASIAN.exec(text) ?? []
  if (year) return dayOf(year, Number(month), Number(day))
  const [, ownDay, name, ownYear = ''] = DAY_FIRST.exec(text.replace(MONTH_FIRST, '$2 $1 $3')) ?? []
  return name && (takesShortYears || ownYear.length === 4) ? dayOf(ownYear, monthOf(name), Number(ownDay)) : undefined
}

const CLOCK = /(?:T|,? )(\d\d?):([0-5]\d)(:[0-5]\d(?:\.\d+)?)? ?(?:([ap])m)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i
const LONGEST = 60

/** The date, with any time, as ISO 8601 writes it. The order matters only where the year does not lead. */
export const isoDate = (text: string, order: DateOrder, takesShortYears: boolean): string | undefined => {
  if (text.length > LONGEST) return undefined
  const clock = text.includes(':') ? CLOCK.exec(text) : null
  const day = calendarDay(text.slice(0, clock?.index), order, takesShortYears)
  if (!day || !clock) return day
  const [, typedHour, minute = '', second = '', half, zone = ''] = clock
  const hour = half ? (Number(typedHour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(typedHour)
  const offset = zone.replace(/^(z|utc)$/i, 'Z').replace(/(\d\d)(\d\d)/, '$1:$2')
  // Joined, it is one string in memory, and not a tree of its parts.
  return hour < 24 ? [day, 'T', pad(hour), ':', minute, second || ':00', offset].join('') : undefined
}

export const isDateText = (text: string, takesShortYears = false): boolean =>
  (isoDate(text, 'dmy', takesShortYears) ?? isoDate(text, 'mdy', takesShortYears)) !== undefined

/** The order that alone makes a date of the text. With two digits for the year, any part could be the year. */
export const orderShownBy = (text: string): DateOrder | undefined => {
  if (/^\d{4}/.test(text)) return undefined
  const [dmy, mdy] = [isoDate(text, 'dmy', false), isoDate(text, 'mdy', false)]
  if (dmy === undefined) return mdy === undefined ? undefined : 'mdy'
  return mdy === undefined ? 'dmy' : undefined
}

export const MILLISECONDS_A_DAY = 86_400_000
/** ECMA-376 part 1, 18.17.4: the serial numbers of 1970-01-01, of a 29 February 1900 that never was, and of the years 1 and 10000. */
const [UNIX_EPOCH, FALSE_LEAP_DAY, START_OF_TIME, END_OF_TIME] = [25_569, 60, -693_593, 2_958_466]

/** A time at midnight is the day alone. */
export const dateText = (date: Date): string => date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '')

export const toWholeSecond = (days: number): number =>
  (Math.round((days * MILLISECONDS_A_DAY) / 1000) * 1000) / MILLISECONDS_A_DAY

/** The date that a spreadsheet's serial number stands for, to the millisecond. */
export const fromSerial = (serial: number): string | undefined => {
  if (!(serial >= START_OF_TIME && serial < END_OF_TIME) || (serial >= 0 && serial < 1)) return undefined
  const days = serial + (serial > 0 && serial < FALSE_LEAP_DAY ? 1 : 0) - UNIX_EPOCH
  const text = dateText(new Date(Math.round(days * MILLISECONDS_A_DAY)))
  return Math.floor(serial) === FALSE_LEAP_DAY ? text.replace('02-28', '02-29') : text
}

const MOMENT = /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/
const DURATION = /^()PT(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/

/** The serial number of a date, time or duration in ISO 8601, if it has one. Programs put a bare time on the last days of 1899. */
export const serialOf = (text: string): number | undefined => {
  const [found, day, hours = 0, minutes = 0, seconds = 0] = MOMENT.exec(text) ?? DURATION.exec(text) ?? []
  const days = day ? Date.parse(day) / MILLISECONDS_A_DAY + UNIX_EPOCH : 0
  if (found === undefined || !(days >= 0)) return undefined
  const time = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000
  return (days > FALSE_LEAP_DAY ? days : Math.max(0, days - 1)) + time / MILLISECONDS_A_DAY
}

/** A number of days as hours, minutes and seconds, with any milliseconds. */
export const durationText = (days: number): string => {
  const all = Math.round(Math.abs(days) * MILLISECONDS_A_DAY)
  const [seconds, rest] = [Math.floor(all / 1000), all % 1000]
  const clock = `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`
  return `${days < 0 && all > 0 ? '-' : ''}${clock}${rest > 0 ? `.${pad(rest, 3)}` : ''}`
}
