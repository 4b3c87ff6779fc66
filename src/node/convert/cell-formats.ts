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

/** A section as numfmt takes it. Other programs leave out the quotes around a unit, which Excel would add. */
const strict = ({ code, kind }: Section): string => {
  const [, system] = SYSTEM_FORMATS.find(([mark]) => mark.test(code)) ?? []
  if (system) return system
  if (kind !== 'number') return code
  const named = code.replace(/"[^"]*"|\\.|[^"\\]+/g, (part) =>
    /^["\\]/.test(part) ? part : part.replace(GENERAL, '\0'),
  )
  return (named.match(FORMAT_TOKEN) ?? [])
    .map((token, at, all) =>
      /^\p{L}$/u.test(token) && !(/e/i.test(token) && /^[+-]$/.test(all[at + 1] ?? '')) ? `\\${token}` : token,
    )
    .join('')
    .replaceAll('\0', 'General')
}

/** Gives nothing for a format that cannot be applied. */
const formatter = (code: string): ((value: number | string) => string | undefined) => {
  const pattern = sectionsOf(code).map(strict).join(';')
  // No cell's text has a NUL.
  const options = { throws: false, invalid: '\0', overflow: '\0', dateErrorNumber: false }
  return (value) => {
    const text = formatValue(pattern, value, options)
    return text.includes('\0') ? undefined : text
  }
}

/** Calendars and numerals that numfmt lacks: eras, Thai letters, and those that a locale code chooses. */
const isForeign = ({ code }: Section): boolean =>
  /\[\$-[\da-f]*(?:0[3-9a-f]|[1-9a-f][\da-f])[\da-f]{4}\]/i.test(code) ||
  /[geวดปชนท]/i.test(code.replace(/"[^"]*"|\\.|\[\$[^\]]*\]|\[[a-z ]{3,}\d*\]/gi, ''))

/** ISO 8601 as people write it. */
const plainMoment = (section: Section | undefined, value: number, countsFrom1904: boolean): string | undefined =>
  momentIn(section, section?.showsFractionsOfSeconds ? value : toWholeSecond(value), countsFrom1904)?.replace(
    /T(\d\d:\d\d)(:00$)?/,
    ' $1',
  )

const numberShown = (code: string, countsFrom1904: boolean, keepsIso: boolean): ((value: number) => string) => {
  if (code.replace(GENERAL, '').replace(/^@$/, '') === '') return general
  const [sectionFor, format] = [sectionChooser(code), formatter(code)]
  return (value) => {
    const section = sectionFor(value)
    if (!section || section.code.replace(GENERAL, '@') === '@')
      return value < 0 ? (format(value) ?? general(value)) : general(value)
    if (section.kind === 'number') return format(withoutNoise(value)) ?? general(value)
    const moment = plainMoment(section, value, countsFrom1904)
    if (keepsIso || moment === undefined || isForeign(section)) return moment ?? general(value)
    if (section.kind === 'date' && /^\d+:/.test(moment)) return moment
    const shown = format(section.kind === 'date' && countsFrom1904 ? value + DAYS_TO_1904 : value)
    return shown ?? moment
  }
}

const reader =
  (keepsIso: boolean): FormatReader =>
  (code, countsFrom1904) => {
    const sections = sectionsOf(code)
    const formatText = sections.length > 3 || sections.some(({ isForText }) => isForText) ? formatter(code) : undefined
    return {
      number: numberShown(code, countsFrom1904, keepsIso),
      text: (value) => formatText?.(value) ?? value,
      boolean: (value) => (keepsIso ? String(value) : String(value).toUpperCase()),
      date: dateReader(code, (own) => numberShown(own, false, keepsIso)),
    }
  }

/** Cells as a spreadsheet shows them. */
export const asPrinted = reader(false)

/** The same, but dates, times and booleans are spelled so that a program can read them. */
export const asRecorded = reader(true)
