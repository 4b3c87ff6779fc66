import { fail, show } from '../../core/errors.js'
import { integerIn, withoutNoise, type Reader } from '../../kit.js'
import { looseName } from './cells.js'
import { durationText, fromSerial } from './dates.js'
import { GRID_OPTIONS, type GridOptions } from './options.js'

export interface WorkbookOptions extends GridOptions {
  /** A worksheet's name, or its index from 0. By default the first that is not hidden and has any cells. */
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

/** The worksheets to try, in order. */
export const candidates = <A extends { readonly name: string; readonly isHidden: boolean }>(
  all: readonly A[],
  wanted: string | number | undefined,
): readonly A[] => (wanted === undefined ? all.filter(({ isHidden }) => !isHidden) : [choose(all, wanted, 'sheet')])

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
