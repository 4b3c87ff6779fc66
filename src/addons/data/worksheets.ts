import { fail, show } from '../../core/errors.js'
import { integerIn, withoutNoise, type Reader } from '../../kit.js'
import { looseName, type Row } from './cells.js'
import { holdTable, SEARCHED } from './find-header.js'
import { durationText, fromSerial } from './dates.js'
import { GRID_OPTIONS, type Given, type GridOptions } from './options.js'

export interface WorkbookOptions extends GridOptions {
  /** A worksheet's name, or its index from 0. By default the first that is not hidden and holds a table. */
  readonly sheet?: string | number
}

export const nameOrIndex: Reader<string | number> = (value, name) =>
  typeof value === 'string' ? value : integerIn(0)(value, name)

export const WORKBOOK_OPTIONS = { ...GRID_OPTIONS, sheet: nameOrIndex }

export const choose = <A extends { readonly name: string }>(
  all: readonly A[],
  wanted: string | number,
  option: string,
): A =>
  (typeof wanted === 'number'
    ? all[wanted]
    : (all.find(({ name }) => name === wanted) ?? all.find(({ name }) => looseName(name) === looseName(wanted)))) ??
  fail(
    'argument',
    `There is no ${option} ${show(wanted)}.`,
    `The file has ${all.map(({ name }) => show(name)).join(', ') || 'none'}.`,
  )

export interface Worksheet {
  readonly name: string
  readonly isHidden: boolean
  /** Those that are not blank, a few at a time. */
  readonly rows: () => Iterable<readonly Row[]>
}

const startOf = ({ rows }: Worksheet): Row[] => {
  const start: Row[] = []
  for (const some of rows()) if (start.push(...some.slice(0, SEARCHED)) >= SEARCHED) break
  return start
}

/** The rows of the worksheet that the options name, or else of the first that holds a table. */
export const chosenRows = (
  all: readonly Worksheet[],
  given: Given & { readonly sheet?: string | number },
): Iterable<readonly Row[]> => {
  if (given.sheet !== undefined) return choose(all, given.sheet, 'sheet').rows()
  let fallback: Worksheet | undefined
  for (const sheet of all.filter(({ isHidden }) => !isHidden)) {
    const start = startOf(sheet)
    if (holdTable(start, given)) return sheet.rows()
    if (start.length > 0) fallback ??= sheet
  }
  return fallback?.rows() ?? []
}

/** The days from 1900 to 1904, where some workbooks start to count. */
const DAYS_TO_1904 = 1462

/** What a cell's number means in its format (ECMA-376 part 1, 18.8.31): a date, a time, a code with leading zeros, or itself. */
export const meaningIn = (format: string, countsFrom1904: boolean): ((value: number) => string | number) => {
  const bare = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|general/gi, '')
  if (/[dy]|^[^hs]*m[^hs]*$/i.test(bare))
    return (value) => fromSerial(value + (countsFrom1904 ? DAYS_TO_1904 : 0)) ?? value
  if (/[hs]/i.test(bare)) return durationText
  const mask = format.replace(/["\\]/g, '')
  if (!/^0[0 -]*0$/.test(mask)) return withoutNoise
  const places = mask.replace(/\D/g, '').length
  return (value) => {
    const digits = String(value).padStart(places, '0')
    let at = 0
    return /^\d+$/.test(digits) && digits.length === places ? mask.replace(/0/g, () => digits.charAt(at++)) : value
  }
}
