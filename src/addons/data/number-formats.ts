import { withoutNoise } from '../../kit.js'
import { durationText, fromSerial, MILLISECONDS_A_DAY, serialOf, toWholeSecond } from './dates.js'

// A workbook leaves the order of these to the reader's locale. Here they are in that of ISO 8601.
export const [LOCAL_DATE, LOCAL_TIME, LOCAL_DATE_TIME] = ['yyyy-mm-dd', 'hh:mm:ss', 'yyyy-mm-dd hh:mm']

const each = (ids: readonly number[], code: string): Record<number, string> =>
  Object.fromEntries(ids.map((id) => [id, code]))

/**
 * ECMA-376 part 1, 18.8.30: the formats that a workbook need not spell out. Ids 27 to 36 and 50 to 58 are East Asian, and
 * those from 59 are Thai. The currency of 5 to 8, 42 and 44 is the reader's own, and programs that leave them out mean dollars.
 */
export const BUILT_IN_FORMATS: Readonly<Record<number, string>> = {
  ...each([1, 59], '0'),
  ...each([2, 60], '0.00'),
  ...each([3, 61], '#,##0'),
  ...each([4, 62], '#,##0.00'),
  ...each([5, 6, 63, 64], '$#,##0_);($#,##0)'),
  ...each([7, 8, 65, 66], '$#,##0.00_);($#,##0.00)'),
  ...each([9, 67], '0%'),
  ...each([10, 68], '0.00%'),
  11: '0.00E+00',
  ...each([12, 69], '# ?/?'),
  ...each([13, 70], '# ??/??'),
  ...each([14, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 81], LOCAL_DATE),
  ...each([15, 72], 'd-mmm-yy'),
  ...each([16, 73], 'd-mmm'),
  ...each([17, 74], 'mmm-yy'),
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  ...each([20, 75], 'h:mm'),
  ...each([21, 32, 33, 34, 35, 76], 'h:mm:ss'),
  ...each([22, 77], LOCAL_DATE_TIME),
  ...each([37, 38], '#,##0_);(#,##0)'),
  ...each([39, 40], '#,##0.00_);(#,##0.00)'),
  41: '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)',
  42: '_($* #,##0_);_($* (#,##0);_($* "-"_);_(@_)',
  43: '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)',
  44: '_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)',
  ...each([45, 78], 'mm:ss'),
  ...each([46, 79], '[h]:mm:ss'),
  ...each([47, 80], 'mm:ss.0'),
  48: '##0.0E+0',
  49: '@',
}

/** Quoted text, a character that is escaped, skipped or repeated, something in brackets, or any one character. */
export const FORMAT_TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]|./gsu

/** General, and what programs in other languages write for it. */
export const GENERAL = /general|standaa?rd|estándar|g\/(?:標準|通用格式|표준)/giu

const CONDITION = /^\[\s*([<>=]{1,2})\s*([+-]?[\d.]+(?:e[+-]?\d+)?)\s*\]$/i

/** One of the parts between a format's semicolons (18.8.31). */
export interface Section {
  readonly code: string
  /** Only units in brackets are elapsed time. Any other time is that of a day. */
  readonly kind: 'number' | 'date' | 'time' | 'elapsed'
  readonly showsFractionsOfSeconds: boolean
  /** Its zeros, if it is a pattern for codes such as 000-00-0000. */
  readonly mask: string | undefined
  readonly condition: ((value: number) => boolean) | undefined
  readonly isForText: boolean
}

/** `signs` is a section without its literal text and its brackets. */
const kindOf = (signs: string): Section['kind'] => {
  // Among digits, letters are a unit that lacks its quotes: 0.00 USD.
  if (/[0#?]/.test(signs.replace(/([sท])[.,]0+/gi, '$1')) && !/yy|dd|mmm|h:m/i.test(signs)) return 'number'
  const units = signs.replace(/am\/pm|a\/p/gi, 'h')
  // Japanese has eras and weekdays, and Thai has Buddhist years and letters of its own.
  if (/[dyวดป]|mmm|^[^a-z]*(?:g*e+|bb+|aaa+)(?![a-z])|^[^hs]*m[^hs]*$/i.test(units)) return 'date'
  return /[hsชนท]/i.test(units) ? 'time' : 'number'
}

const conditionIn = (tokens: readonly string[]): Section['condition'] => {
  const [, operator = '', bound] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? []
  return bound === undefined
    ? undefined
    : (value) => operator.includes(value < Number(bound) ? '<' : value > Number(bound) ? '>' : '=')
}

const sectionOf = (tokens: readonly string[]): Section => {
  const signs = tokens
    .map((token) => (/^["\\_*[]/.test(token) ? ' ' : token))
    .join('')
    .replace(GENERAL, '')
  const mask = tokens.map((token) => (/^[_*[]/.test(token) ? '' : token.replace(/["\\]/g, ''))).join('')
  return {
    code: tokens.join(''),
    kind: tokens.some((token) => /^\[(?:h+|m+|s+|ช+)\]$/i.test(token)) ? 'elapsed' : kindOf(signs),
    showsFractionsOfSeconds: /[.,]0/.test(signs),
    mask: /^0[0 -]*0$/.test(mask) ? mask : undefined,
    condition: conditionIn(tokens),
    isForText: signs.includes('@'),
  }
}

export const sectionsOf = (code: string): Section[] => {
  const parts: string[][] = [[]]
  for (const token of code.match(FORMAT_TOKEN) ?? [])
    if (token === ';') parts.push([])
    else parts.at(-1)?.push(token)
  return parts.map(sectionOf)
}

/** Gives the section for a number. Without conditions, they are for positive numbers, negative ones and zero. */
export const sectionChooser = (code: string): ((value: number) => Section | undefined) => {
  const [first, second, third] = sectionsOf(code).filter(({ isForText }) => !isForText)
  const isFirst = first?.condition ?? ((value) => !second || value > 0 || (value === 0 && !third))
  const isSecond = second?.condition ?? ((value) => !third || value < 0)
  return (value) => (isFirst(value) ? first : isSecond(value) ? second : third)
}

/** What becomes of a cell that has a format, by the type of its value. */
export interface CellFormat {
  readonly number: (value: number) => unknown
  readonly text: (value: string) => unknown
  readonly boolean: (value: boolean) => unknown
  /** For the ISO 8601 text that Strict workbooks have in place of a serial number. */
  readonly date: (value: string) => unknown
}

export type FormatReader = (code: string, countsFrom1904: boolean) => CellFormat

/** The days from 1900 to 1904, where some workbooks start to count. */
export const DAYS_TO_1904 = 1462

/** A time with six decimals is this many milliseconds from its second, at most. */
const MOST_ROUNDING = 44

/** 0.333333 is eight o'clock with too few digits, and not 29 milliseconds before. */
const withoutRounding = (days: number): number => {
  const whole = toWholeSecond(days)
  const off = Math.abs(whole - days)
  if (off * MILLISECONDS_A_DAY < 0.5 || off * MILLISECONDS_A_DAY > MOST_ROUNDING) return days
  return off <= 0.5 / 10 ** (String(days).split('.')[1]?.length ?? 0) ? whole : days
}

/** A time within the first days that a workbook counts is a sum of hours, or the 24:00 that ends a day. */
const FIRST_DAYS = 60

/** The date, time or duration that a number stands for in a section, if any. */
export const momentIn = (section: Section | undefined, value: number, countsFrom1904: boolean): string | undefined => {
  if (!section || section.kind === 'number') return undefined
  const days = section.showsFractionsOfSeconds ? value : withoutRounding(value)
  // The days of 1900 are counted from 1, so a time below that is on no day.
  const hasNoDay = section.kind === 'time' ? days < FIRST_DAYS : !countsFrom1904 && days > 0 && days < 1
  return section.kind === 'elapsed' || hasNoDay
    ? durationText(days)
    : fromSerial(days + (countsFrom1904 ? DAYS_TO_1904 : 0))
}

const masked = (mask: string, value: number): string | number => {
  const places = mask.replace(/\D/g, '').length
  const digits = String(value).padStart(places, '0')
  let at = 0
  return /^\d+$/.test(digits) && digits.length === places
    ? mask.replace(/0/g, () => digits.charAt(at++))
    : withoutNoise(value)
}

/** Reads ISO 8601 text as its serial number is read. It is a date or a time even if its format is none. */
export const dateReader = (
  code: string,
  numberIn: (code: string) => (serial: number) => unknown,
): CellFormat['date'] => {
  const [sectionFor, inFormat] = [sectionChooser(code), numberIn(code)]
  return (text) => {
    const serial = serialOf(text)
    if (serial === undefined) return text.replace(/T00:00:00(\.0+)?Z?$/, '')
    if ((sectionFor(serial)?.kind ?? 'number') !== 'number') return inFormat(serial)
    const own = !/^\d{4}-/.test(text) ? '[hh]:mm:ss' : serial % 1 ? `${LOCAL_DATE} ${LOCAL_TIME}` : LOCAL_DATE
    return numberIn(own)(serial)
  }
}

const numberMeaning = (code: string, countsFrom1904: boolean): ((value: number) => string | number) => {
  const sectionFor = sectionChooser(code)
  return (value) => {
    const section = sectionFor(value)
    if (section?.mask && value >= 0) return masked(section.mask, value)
    return momentIn(section, value, countsFrom1904) ?? withoutNoise(value)
  }
}

/** What a cell means in its format: a number may be a date, a time, or a code with leading zeros. */
export const meaningIn: FormatReader = (code, countsFrom1904) => ({
  number: numberMeaning(code, countsFrom1904),
  text: (value) => value,
  boolean: (value) => value,
  date: dateReader(code, (own) => numberMeaning(own, false)),
})
