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
import { cached, once } from '../../core/cache.js'
import { withoutNoise } from '../../layout/report/exact.js'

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

const eraFormats = once(() =>
  (['narrow', 'long'] as const).map(
    (era) => new Intl.DateTimeFormat('ja-u-ca-japanese', { era, year: 'numeric', timeZone: 'UTC' }),
  ),
)

/** With the era (g, gg, ggg) and its year (e, ee) filled in, for a day in ISO 8601. */
const withJapaneseEra = (code: string, day: string): string => {
  const [letter = '', name = '', year = ''] = eraFormats()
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

/** Locale codes that numfmt lacks, and their twins: modern Spanish, and Russian and Ukrainian with declined months. */
const TWINS: Readonly<Record<string, string>> = { C0A: '40A', FC19: '419', FC22: '422' }

/** The languages in which the name of a month has another ending beside a day. */
const DECLINING: Readonly<Record<string, string>> = {
  405: 'cs',
  415: 'pl',
  419: 'ru',
  '41A': 'hr',
  '41B': 'sk',
  422: 'uk',
  423: 'be',
  427: 'lt',
}

const monthFormat = cached(
  Infinity,
  (language: string) => new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' }),
)

/** With the months of its language, for a date in ISO 8601. */
const withMonths = (typed: string, signs: string, moment: string): string => {
  const code = typed.replace(/(?<=\[\$-)0*([\da-f]+)(?=\])/i, (all, id: string) => TWINS[id.toUpperCase()] ?? all)
  const [, id = '', tag] = /\[\$-(?:[\da-f]*([\da-f]{3})\]|([a-z]{2})[-\]])/i.exec(code) ?? []
  const language = DECLINING[id.toUpperCase()] ?? Object.values(DECLINING).find((one) => one === tag)
  const month = /^\d{4}-(\d\d)/.exec(moment)?.[1]
  if (!language || !month || !/(?<!d)dd?(?!d)/i.test(signs)) return code
  const format = monthFormat(language)
  const name = format.formatToParts(Date.UTC(2000, Number(month) - 1)).find(({ type }) => type === 'month')?.value
  return inSigns(code, (own) => own.replace(/(?<!m)mmmm(?!m)/gi, (all) => (name ? `"${name}"` : all)))
}

/** A section for dates as numfmt takes it, or nothing if it lacks the calendar. */
const datePattern = (section: Section, moment: string): string | undefined => {
  const code = strict(section)
  const calendar = parseInt(CALENDAR.exec(code)?.[1] ?? '0', 16)
  const signs = (code.match(FORMAT_TOKEN) ?? []).filter((token) => !isLiteral(token)).join('')
  if (/g/i.test(signs) || (/e/i.test(signs) && /\[\$-(?:[\da-f]*411\]|ja)/i.test(code)))
    return withJapaneseEra(code, moment.slice(0, 'yyyy-mm-dd'.length))
  if (calendar === BUDDHIST) return inSigns(code, (own) => own.replace(/y/gi, 'b'))
  return calendar > LAST_GREGORIAN || /[eวดปชนท]/i.test(signs) ? undefined : withMonths(code, signs, moment)
}

/** Marks the letter of a/p, which numfmt knows only as a capital. */
const SMALL = '\uFFFF'

const momentText = (pattern: string, value: number): string | undefined =>
  applied(
    inSigns(pattern, (signs) => signs.replace(/a\/p/gi, (own) => `${own.startsWith('a') ? `"${SMALL}"` : ''}A/P`)),
    value,
  )?.replace(new RegExp(`${SMALL}(.)`, 'g'), (_, letter: string) => letter.toLowerCase())

/** numfmt rounds to 15 digits, but a whole number can hold 16. */
const withAllDigits = (text: string, value: number): string => {
  if (!Number.isSafeInteger(value) || Math.abs(value) < 1e15) return text
  const digits = String(Math.abs(value))
  let at = text.replace(/\D/g, '').indexOf(String(Number(Math.abs(value).toPrecision(15))))
  if (at < 0) return text
  at = -at
  return text.replace(/\d/g, (digit) => digits[at++] ?? digit)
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
  const text =
    pattern && momentText(pattern, isNegative ? -value : value + (isDate && countsFrom1904 ? DAYS_TO_1904 : 0))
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
    const text = applied(pattern, withoutNoise(value))?.replace(/^-(?= *0(?: +|\/1)$)/, '')
    return text === undefined ? general(value) : withAllDigits(text, value)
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
