import { format as formatValue } from 'numfmt'
import { toWholeSecond } from '../../addons/data/dates.js'
import {
  dateReader,
  DAYS_TO_1904,
  FORMAT_TOKEN,
  GENERAL,
  LOCAL_DATE,
  LOCAL_TIME,
  momentIn,
  sectionChooser,
  sectionsOf,
  type FormatReader,
  type Section,
} from '../../addons/data/number-formats.js'
import { withoutNoise } from '../../ops/report/exact.js'

/** A spreadsheet rounds a number without a format to the width of its column. Here it keeps its digits. */
const general = (value: number): string =>
  String(withoutNoise(value)).replace(
    /e([+-])(\d+)/,
    (_, sign: string, power: string) => `E${sign}${power.padStart(2, '0')}`,
  )

/** The long date and the time of the reader's system. */
const SYSTEM_FORMATS = [
  [/\[\$-(?:F800|x-sysdate)\]/i, LOCAL_DATE],
  [/\[\$-(?:F400|x-systime)\]/i, LOCAL_TIME],
] as const

const isLiteral = (token: string): boolean => /^["\\_*[]/.test(token)

/** Changes what is no quoted or escaped text, and not in brackets. */
const inSigns = (code: string, change: (signs: string) => string): string =>
  code.replace(/"[^"]*"?|[\\_*].|\[[^\]]*\]|[^"\\_*[]+/gsu, (part) => (isLiteral(part) ? part : change(part)))

/** A section as numfmt takes it. */
const strict = ({ code, kind }: Section): string => {
  const [, system] = SYSTEM_FORMATS.find(([mark]) => mark.test(code)) ?? []
  if (system) return system
  if (kind !== 'number') return code
  // The locale of a currency does not choose the decimal sign.
  const neutral = code.replace(/\[\$([^\]-]*)(?:-[^\]]*)?\]/g, (_, sign: string) => sign && `"${sign}"`)
  // Other programs leave out the quotes around a unit, which Excel would add.
  return inSigns(neutral, (signs) =>
    signs
      .split(GENERAL)
      .map((part) => part.replace(/(?!e[+-])\p{L}/giu, '\\$&'))
      .join('General'),
  )
}

/** No cell's text has a NUL. */
const FAILED = '\0'
const OPTIONS = { throws: false, invalid: FAILED, overflow: FAILED, dateErrorNumber: false }

/** Gives nothing for a format that cannot be applied. */
const applied = (pattern: string, value: number | string): string | undefined => {
  const text = formatValue(pattern, value, OPTIONS)
  return text.includes(FAILED) ? undefined : text
}

let eraFormats: readonly Intl.DateTimeFormat[] | undefined

/** With the era (g, gg, ggg) and its year (e, ee) filled in, for a day in ISO 8601. */
const withJapaneseEra = (code: string, day: string): string => {
  eraFormats ??= (['narrow', 'long'] as const).map(
    (era) => new Intl.DateTimeFormat('ja-u-ca-japanese', { era, year: 'numeric', timeZone: 'UTC' }),
  )
  const [letter = '', name = '', year = ''] = eraFormats
    .map((format) => format.formatToParts(Date.parse(day)))
    .flatMap((parts, at) => parts.filter(({ type }) => type === 'era' || (at > 0 && type === 'year')))
    .map(({ value }) => value.replace('元', '1'))
  return inSigns(code, (signs) =>
    signs.replace(/(g+)|e+/gi, ({ length }, era?: string) =>
      JSON.stringify(era ? ([letter, name.charAt(0)][length - 1] ?? name) : year.padStart(length, '0')),
    ),
  )
}

/** The byte before the language of a locale code names the calendar. */
const CALENDAR = /\[\$-[\da-f]*?([\da-f]{1,2})[\da-f]{4}\]/i
const [LAST_GREGORIAN, BUDDHIST] = [2, 7]

/** A section for dates as numfmt takes it, or nothing if it lacks the calendar. */
const datePattern = (section: Section, moment: string): string | undefined => {
  const code = strict(section)
  const calendar = parseInt(CALENDAR.exec(code)?.[1] ?? '0', 16)
  const signs = (code.match(FORMAT_TOKEN) ?? []).filter((token) => !isLiteral(token)).join('')
  if (/g/i.test(signs) || (/e/i.test(signs) && /\[\$-(?:[\da-f]*411\]|ja)/i.test(code)))
    return withJapaneseEra(code, moment.slice(0, 'yyyy-mm-dd'.length))
  if (calendar === BUDDHIST) return inSigns(code, (own) => own.replace(/y/gi, 'b'))
  return calendar > LAST_GREGORIAN || /[eวดปชนท]/i.test(signs) ? undefined : code
}

/** ISO 8601 as people write it. */
export const readable = (moment: string): string => moment.replace(/T(\d\d:\d\d)(:00$)?/, ' $1')

/** `isSigned` if the section is for numbers of either sign, and so has no minus of its own. */
const momentShown = (
  section: Section,
  value: number,
  isSigned: boolean,
  countsFrom1904: boolean,
  keepsIso: boolean,
): string => {
  const moment = momentIn(section, section.showsFractionsOfSeconds ? value : toWholeSecond(value), countsFrom1904)
  if (moment === undefined) return general(value)
  const isDate = section.kind === 'date'
  // A time alone has no day to show.
  const pattern = keepsIso || (isDate && /^\d+:/.test(moment)) ? undefined : datePattern(section, moment)
  // Where the days count from 1900, a time below zero is one of an earlier day.
  const isNegative = value < 0 && !isDate && (section.kind === 'elapsed' || countsFrom1904 || !isSigned)
  const text = pattern && applied(pattern, isNegative ? -value : value + (isDate && countsFrom1904 ? DAYS_TO_1904 : 0))
  return text === undefined ? readable(moment) : `${isNegative && isSigned ? '-' : ''}${text}`
}

const numberShown = (code: string, countsFrom1904: boolean, keepsIso: boolean): ((value: number) => string) => {
  const [sectionFor, pattern] = [sectionChooser(code), sectionsOf(code).map(strict).join(';')]
  const isGeneral = /^(?:General)?(?:;?@)?$/.test(pattern)
  return (value) => {
    const section = sectionFor(value)
    if (!section || isGeneral) return general(value)
    if (section.kind !== 'number')
      return momentShown(section, value, section === sectionFor(-value), countsFrom1904, keepsIso)
    // A fraction that is rounded to nothing has no sign.
    return applied(pattern, withoutNoise(value))?.replace(/^-(?= *0(?: +|\/1)$)/, '') ?? general(value)
  }
}

const reader =
  (keepsIso: boolean): FormatReader =>
  (code, countsFrom1904) => {
    const sections = sectionsOf(code)
    const forText = sections[3] ?? sections.find(({ isForText }) => isForText)
    const pattern = forText && `;;;${strict(forText)}`
    const text = (value: string): string => (pattern === undefined ? value : (applied(pattern, value) ?? value))
    return {
      number: numberShown(code, countsFrom1904, keepsIso),
      text,
      boolean: (value) => (keepsIso ? String(value) : text(String(value).toUpperCase())),
      date: dateReader(code, (own) => numberShown(own, false, keepsIso)),
    }
  }

/** Cells as a spreadsheet shows them. */
export const asPrinted = reader(false)

/** The same, but dates, times and booleans are spelled so that a program can read them. */
export const asRecorded = reader(true)
