import { fail, show } from '../../core/errors.js'
import { integerIn, type Reader } from '../../kit.js'
import { looseName, type Row } from './cells.js'
import { holdTable } from './find-header.js'
import { GRID_OPTIONS, type Given, type GridOptions } from './options.js'
import { SEARCHED } from './split-rows.js'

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
  readonly isChart: boolean
  /** Those that are not blank, a few at a time. */
  readonly rows: () => Iterable<readonly Row[]>
}

const startOf = ({ rows }: Worksheet): Row[] => {
  const start: Row[] = []
  for (const some of rows()) if (start.push(...some.slice(0, SEARCHED)) >= SEARCHED) break
  return start
}

export const sheetNamed = (all: readonly Worksheet[], wanted: string | number): Worksheet => {
  const sheet = choose(all, wanted, 'sheet')
  return sheet.isChart
    ? fail('argument', `The sheet ${show(sheet.name)} is a chart, and has no cells.`, 'Name the sheet with its data.')
    : sheet
}

export const visibleSheets = (all: readonly Worksheet[]): Worksheet[] =>
  all.filter(({ isHidden, isChart }) => !isHidden && !isChart)

/** For a workbook whose visible sheets are empty. It fails if the data is in the others. */
export const checkHidden = (all: readonly Worksheet[]): void => {
  const hidden = all.filter((sheet) => sheet.isHidden && !sheet.isChart && startOf(sheet).length > 0)
  if (hidden.length > 0)
    fail(
      'argument',
      `Only hidden sheets have data: ${hidden.map(({ name }) => show(name)).join(', ')}.`,
      'Name one in the option sheet.',
    )
}

/** The rows of the worksheet that the options name, or else of the first that holds a table. */
export const chosenRows = (
  all: readonly Worksheet[],
  given: Given & { readonly sheet?: string | number },
): Iterable<readonly Row[]> => {
  if (given.sheet !== undefined) return sheetNamed(all, given.sheet).rows()
  let fallback: Worksheet | undefined
  for (const sheet of visibleSheets(all)) {
    const start = startOf(sheet)
    if (holdTable(start, given)) return sheet.rows()
    if (start.length > 0) fallback ??= sheet
  }
  if (!fallback) checkHidden(all)
  return fallback?.rows() ?? []
}
