import { isFilled, textOf, tidy, type Row } from '../../addons/data/cells.js'
import { meantRows, roomForCsv } from '../../addons/data/csv.js'
import { held } from '../../addons/data/grid.js'
import type { FormatReader } from '../../addons/data/number-formats.js'
import { createRoom } from '../../addons/data/room.js'
import { splitRows } from '../../addons/data/split-rows.js'
import { worksheetsOf } from '../../addons/data/workbook.js'
import { checkHidden, sheetNamed, visibleSheets } from '../../addons/data/worksheets.js'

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
export const csvRows = (text: string): ShownRow[] => {
  roomForCsv(text)
  return shown(meantRows(splitRows(text).rows))
}

/** The worksheet of that name, or else those that are neither hidden nor empty. */
export const workbookSheets = (file: Uint8Array, wanted: string | undefined, formats: FormatReader): ShownSheet[] => {
  const room = createRoom()
  const all = worksheetsOf(file, room, formats)
  const sheets = (wanted === undefined ? visibleSheets(all) : [sheetNamed(all, wanted)])
    .map(({ name, rows }) => ({ name, rows: Array.from(held(rows(), room), shown).flat() }))
    .filter(({ rows }) => rows.length > 0)
  if (sheets.length === 0 && wanted === undefined) checkHidden(all)
  return sheets
}
