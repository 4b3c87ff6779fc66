import { format as formatNumber } from 'numfmt'
import { isFilled, textOf, tidy, type Row } from '../../addons/data/cells.js'
import { meantRows } from '../../addons/data/csv.js'
import { splitRows } from '../../addons/data/split-rows.js'
import { worksheetsOf } from '../../addons/data/workbook.js'
import { choose, meaningIn } from '../../addons/data/worksheets.js'

/** A row whose cells are all text, as they are shown. */
export interface ShownRow extends Row {
  readonly cells: readonly string[]
}

export interface ShownSheet {
  readonly name: string
  readonly rows: readonly ShownRow[]
}

const shown = (rows: readonly Row[]): ShownRow[] =>
  rows
    .map(({ line, cells }) => ({ line, cells: Array.from(cells, (cell) => tidy(textOf(cell))) }))
    .filter(({ cells }) => cells.some(isFilled))

/** The rows that are not blank. */
export const csvRows = (text: string): ShownRow[] => shown(meantRows(splitRows(text).rows))

/** Dates are in ISO 8601, since a workbook leaves their order to the reader's locale. */
const asFormatted: typeof meaningIn = (format, countsFrom1904) => {
  const meaning = meaningIn(format, countsFrom1904)
  return (value) => {
    const meant = meaning(value)
    if (typeof meant === 'string') return meant.replace(/T(\d\d:\d\d)(:00$)?/, ' $1')
    return /[0#?]/.test(format) ? formatNumber(format, meant, { throws: false, invalid: String(meant) }) : meant
  }
}

/** The worksheet of that name, or else those that are neither hidden nor empty. */
export const workbookSheets = (file: Uint8Array, wanted: string | undefined): ShownSheet[] => {
  const all = worksheetsOf(file, asFormatted)
  return (wanted === undefined ? all.filter(({ isHidden }) => !isHidden) : [choose(all, wanted, 'sheet')])
    .map(({ name, rows }) => ({ name, rows: shown([...rows()].flat()) }))
    .filter(({ rows }) => rows.length > 0)
}
