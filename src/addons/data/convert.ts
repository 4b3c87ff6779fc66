import { fail, show } from '../../core/errors.js'
import { isPlaceholder, textOf } from './cells.js'
import { fromSerial, isDateText, isoDate, orderShownBy, toWholeSecond, type DateOrder } from './dates.js'
import {
  isCode,
  isNumeral,
  isTooExact,
  plainNumber,
  signShownBy,
  withoutCurrency,
  type DecimalSign,
} from './numbers.js'
import type { DataType } from './options.js'

/** How a column spells its figures. What is unknown may be learnt from later rows. */
export interface Spelling {
  decimal?: DecimalSign | undefined
  dateOrder?: DateOrder | undefined
  currency?: string | undefined
}

/** What a column of the type `'auto'` has turned out to hold. */
export type Found = 'numbers' | 'dates' | 'booleans' | 'others'

const isQuantity = (text: string): boolean =>
  /^-?[1-9]\d{0,8}(\.\d{1,9})?$/.test(text) || (isNumeral(text) && !isCode(text))
const isTruth = (text: string): boolean => /^(true|false)$/i.test(text)

/** By the cells that are not empty. Where the file has types of its own for them, text is no number or boolean. */
export const findKind = (cells: readonly unknown[], hasTypes: boolean): Found | undefined => {
  const values = cells.filter((cell) => typeof cell !== 'string' || !isPlaceholder(cell))
  const all = (type: string, fits: (text: string) => boolean): boolean =>
    values.every((cell) => (typeof cell === 'string' ? fits(cell) : typeof cell === type))
  if (values.length === 0) return undefined
  if (all('string', (text) => isDateText(text, true))) return 'dates'
  if (hasTypes) return 'others'
  // (1), (2) and (3) are labels, unless they stand among other numbers.
  if (all('number', isQuantity) && !all('string', (text) => /^\(\d+\)$|^\d+-$/.test(text))) return 'numbers'
  return all('boolean', isTruth) ? 'booleans' : 'others'
}

const shownBy = <A>(cells: readonly unknown[], shows: (text: string) => A | undefined): A | undefined => {
  for (const cell of cells) {
    const shown = typeof cell === 'string' ? shows(cell) : undefined
    if (shown) return shown
  }
  return undefined
}

export const signIn = (cells: readonly unknown[]): DecimalSign | undefined =>
  shownBy(cells, (text) =>
    /[.,．，]/.test(text) ? signShownBy(withoutCurrency(text)[0].replace(/\s?%$/, '')) : undefined,
  )

export const orderIn = (cells: readonly unknown[]): DateOrder | undefined => shownBy(cells, orderShownBy)

const numberIn = (text: string, { decimal }: Spelling): string | undefined => {
  const plain = plainNumber(text, decimal ?? '.')
  if (decimal || plain === undefined || plain === plainNumber(text, ',')) return plain
  return fail(
    'argument',
    `${show(text)} has either decimals or thousands, and nothing in the file says which.`,
    "Give the option decimal: '.' or ','.",
  )
}

const notA = (wanted: string, cell: unknown, remedy: string): never =>
  fail('argument', `${show(cell)} is not ${wanted}.`, `Correct it, ${remedy}or list it in the option missing.`)

/** Moves the point of a number that has an exponent. */
const withoutExponent = (plain: string): string => {
  const [, sign = '', whole = '', fraction = '', exponent] = /^(-?)(\d+)\.?(\d*)e(.+)$/i.exec(plain) ?? []
  if (exponent === undefined) return plain
  const point = whole.length + Number(exponent)
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0')
  return `${sign}${digits.slice(0, Math.max(1, point))}.${digits.slice(Math.max(1, point))}`
    .replace(/\.$/, '')
    .replace(/(?<=^-?)0+(?=\d)/, '')
}

const toDecimal = (cell: unknown, spelling: Spelling): string => {
  if (typeof cell === 'number') return withoutExponent(String(cell))
  const [amount, currency] = withoutCurrency(textOf(cell))
  if (currency && (spelling.currency ??= currency) !== currency)
    fail(
      'argument',
      `${show(cell)} is not in ${spelling.currency}, as the amounts above it are.`,
      "Read the column as 'text'.",
    )
  const digits = amount.replace(/\s?%$/, '')
  const plain = numberIn(digits, spelling)
  if (plain === undefined)
    return notA(
      `a number${spelling.decimal ? ` with the decimal sign "${spelling.decimal}"` : ''}`,
      cell,
      "read the column as 'text', ",
    )
  const [mantissa = '', exponent = 0] = plain.split(/e/i)
  return withoutExponent(digits === amount ? plain : `${mantissa}e${Number(exponent) - 2}`)
}

const toNumber = (cell: unknown, spelling: Spelling): number => {
  if (typeof cell === 'number') return cell
  const plain = toDecimal(cell, spelling)
  if (isTooExact(plain) && !(/\de/i.test(textOf(cell)) && Number.isFinite(Number(plain))))
    fail('argument', `${show(cell)} has more digits than a number holds.`, "Read the column as 'decimal' or 'text'.")
  return Number(plain)
}

/** Whether the text is one date only, or none. */
const isPlain = (text: string, takesShortYears: boolean): boolean =>
  isoDate(text, 'dmy', takesShortYears) === isoDate(text, 'mdy', takesShortYears)

/** Five digits are the years 1927 to 2173. Fewer are more likely a year or a slip than a serial number. */
const SERIAL = /^\d{5}(?:[.,]\d+)?$/

const DATE_NAME = /(?<![a-z]|to[ _-])(?:date|datum|fecha)(?![a-z])|^(?:day|data)$/i

/** Fails if a column is called a date and holds what a spreadsheet leaves of dates that have lost their format. */
export const checkSerials = (name: string, cells: readonly unknown[]): void => {
  if (!DATE_NAME.test(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))) return
  const numbers = cells.filter((cell) => isNumeral(textOf(cell)))
  if (numbers.length > 0 && numbers.every((cell) => /^[2-6]/.test(textOf(cell)) && SERIAL.test(textOf(cell))))
    fail(
      'argument',
      `The column ${show(name)} holds numbers such as ${show(numbers[0])}, which may be a spreadsheet's dates.`,
      "Give it the type 'date' or 'number' in the option columns.",
    )
}

const toDate = (cell: unknown, { dateOrder }: Spelling): string => {
  const text = textOf(cell).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
  if (!dateOrder && !isPlain(text, true))
    fail(
      'argument',
      `${show(text)} can be read as more than one date, and nothing in the file says which.`,
      "Give the option dateOrder: 'dmy', 'mdy' or 'ymd'.",
    )
  const date = SERIAL.test(text)
    ? fromSerial(toWholeSecond(Number(text.replace(',', '.'))))
    : isoDate(text, dateOrder ?? 'dmy', true)
  return date ?? notA(`a date${dateOrder ? ` in the order '${dateOrder}'` : ''}`, cell, "read the column as 'text', ")
}

const toBoolean = (cell: unknown): boolean =>
  /^(true|yes|y|1)$/i.test(textOf(cell)) ||
  (/^(false|no|n|0)$/i.test(textOf(cell)) ? false : notA('true or false', cell, ''))

/** For a cell that is not empty. What does not fit the type is an error. */
export const AS_TYPE: Readonly<Record<Exclude<DataType, 'auto'>, (cell: unknown, spelling: Spelling) => unknown>> = {
  text: textOf,
  number: toNumber,
  decimal: toDecimal,
  date: toDate,
  boolean: toBoolean,
}

/** Whether all the cells can be read in one spelling. If not, none is: half a column of guesses is worse than its text. */
export const isSpelledAlike = (
  kind: Found,
  cells: readonly unknown[],
  { decimal, dateOrder }: Spelling,
  takesShortYears: boolean,
): boolean => {
  const all = (fits: (text: string) => boolean): boolean =>
    cells.every((cell) => typeof cell !== 'string' || fits(cell) || isPlaceholder(cell))
  if (kind === 'numbers') return !decimal || all((text) => plainNumber(text, decimal) !== undefined)
  return kind !== 'dates' || all((text) => dateIn(text, dateOrder, takesShortYears) !== undefined)
}

const dateIn = (text: string, order: DateOrder | undefined, takesShortYears: boolean): string | undefined =>
  order || /^\d{4}/.test(text) || isPlain(text, takesShortYears)
    ? isoDate(text, order ?? 'dmy', takesShortYears)
    : undefined

/** For text in a column of the type `'auto'`. What does not fit stays as it was typed. */
export const asFound = (
  kind: Found | undefined,
  text: string,
  spelling: Spelling,
  takesShortYears: boolean,
): unknown => {
  if (kind === 'dates') return dateIn(text, spelling.dateOrder, takesShortYears) ?? text
  if (kind === 'booleans') return isTruth(text) ? text.length === 'true'.length : text
  const plain = kind === 'numbers' && isQuantity(text) ? numberIn(text, spelling) : undefined
  return plain === undefined ? text : Number(plain)
}
