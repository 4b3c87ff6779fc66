import type { Either } from 'fp-ts/lib/Either.js'
import Papa from 'papaparse'
import { attempt, type PdfError } from '../../core/errors.js'
import { arrayOf, boolean, fields, isArray, isDate, isRecord, refuse, string } from '../../kit.js'
import type { DecimalSign } from './numbers.js'
import { decimal } from './options.js'
import { cellOf, keysOf, recordOrRow, valueAt } from './rows.js'
import { delimiter } from './split-rows.js'

export interface WriteCsvOptions {
  /** The keys to write, in order. By default all. */
  readonly columns?: readonly string[]
  /** Whether the keys are the first line. True by default. */
  readonly header?: boolean
  /** A comma by default, and with decimal commas a semicolon. */
  readonly delimiter?: string
  readonly decimal?: DecimalSign
  /** Starts with a byte order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean
}

const writeOptions = fields({ columns: arrayOf(string), header: boolean, delimiter, decimal, bom: boolean })

/** What a spreadsheet would take for a formula. Apostrophes count, so that reading can take exactly one off. */
const FORMULA = /^(?:'*\s*[=+\-@＝＋－＠])/
const DECIMAL = /^-?\d+(?:\.\d+)?$/

const fieldOf = (value: unknown, sign: DecimalSign, name: () => string): string => {
  const isValid =
    isDate(value) || typeof value === 'number'
      ? Number.isFinite(Number(value))
      : value === null || !['object', 'function', 'symbol'].includes(typeof value)
  if (!isValid) refuse(value, name(), 'text, a finite number, a boolean, a Date or null')
  const text = String(cellOf(value) ?? '')
  if (typeof value === 'number' || DECIMAL.test(text)) return text.replace('.', sign)
  return FORMULA.test(text) ? `'${text}` : text
}

/**
 * Writes records, or rows, as CSV. Text that a spreadsheet would run as a formula gets an apostrophe, and stays text.
 *
 * @example
 * writeCsv([{ item: '=A1', price: -2.5 }]) // Right("item,price\r\n'=A1,-2.5\r\n")
 */
export const writeCsv = (records: readonly object[], options?: WriteCsvOptions): Either<PdfError, string> =>
  attempt('writeCsv', () => {
    const given = writeOptions(options)
    const { header = true, decimal = '.', delimiter = decimal === ',' ? ';' : ',', bom = false } = given
    const all = arrayOf(recordOrRow)(records, 'records')
    const keys = given.columns ?? keysOf(all.filter(isRecord))
    const lacking = all.some(isRecord)
      ? given.columns?.find((key) => !all.some((item) => Object.hasOwn(item, key)))
      : undefined
    if (lacking !== undefined) refuse(lacking, 'A key in columns', 'keys that the records have')
    const body = all.map((item) => (isArray(item) ? item : keys.map((key) => valueAt(item, key))))
    const head = header && keys.length > 0 ? [keys.map((key) => fieldOf(key, '.', () => key))] : []
    const rows = body.map((values, row) =>
      Array.from(values, (value, at) => fieldOf(value, decimal, () => `Row ${row}, column ${keys[at] ?? at},`)),
    )
    // A spreadsheet may split at another delimiter than ours, and find a formula after it.
    const text = Papa.unparse([...head, ...rows], {
      delimiter,
      quotes: (field) => /[;\t|]/.test(field) || (field.includes(',') && !/^-?\d+,\d+$/.test(field)),
    })
    return `${bom ? '\uFEFF' : ''}${text}${text && '\r\n'}`
  })
