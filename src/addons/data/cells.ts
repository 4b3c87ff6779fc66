import { isDateText } from './dates.js'
import { isNumeral, withoutCurrency } from './numbers.js'

export interface Row {
  /** The line or row of the file, from 1. */
  readonly line: number
  /** Text, or what the file holds as a number, a boolean or a nested value. It may have holes. */
  readonly cells: readonly unknown[]
}

/** Without the padding around it, and with its accents composed, as fonts have them. */
export const tidy = (text: string): string => {
  if (!/[^ -~]/.test(text)) return text.trim()
  // Fixed-width exports pad with NUL, DOS ends a file with SUB, joined files keep their marks, and logs their colours.
  /* eslint-disable no-control-regex */
  return text
    .replace(/[\0\x1A\uFEFF]|\x1B\[[\d;]*m/g, '')
    .trim()
    .normalize()
  /* eslint-enable no-control-regex */
}

export const isFilled = (cell: unknown): boolean => cell !== undefined && cell !== null && cell !== ''

/** Whether it is a number or a date, and so unlikely to name a column. */
export const isFigure = (cell: unknown): boolean =>
  typeof cell === 'string' ? isNumeral(withoutCurrency(cell)[0]) || isDateText(cell, true) : typeof cell === 'number'

/** What people and programs write where a figure is lacking. */
export const isPlaceholder = (text: string): boolean =>
  /^(?:[-–—?.]+|n\.?\/?a\.?|nan|null|none|tbd|[+-]?inf(?:inity)?|#[A-Z/0]+[!?]?)$/i.test(text)

/** What a spreadsheet shows for a formula that fails, in any language: #DIV/0!, #N/A, #WERT!, #¿NOMBRE?, Err:502. */
export const isErrorValue = (text: string): boolean =>
  /^(?:#(?:N\/[AD]|NV|GETTING_DATA|[¡¿]?\p{Lu}[\p{Lu}/0_.]+[!?])|Err:\d{3})$/u.test(text)

/** A cell as text. */
export const textOf = (cell: unknown): string =>
  typeof cell === 'string' ? cell : isFilled(cell) ? JSON.stringify(cell) : ''

/** Names match whatever their case, and however their words are joined. */
export const looseName = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '')
