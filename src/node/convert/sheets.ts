import { isFilled } from '../../addons/data/cells.js'
import { findStart, isTotals } from '../../addons/data/find-header.js'
import { fail } from '../../core/errors.js'
import { paragraph, seq } from '../../index.js'
import { asPrinted } from './cell-formats.js'
import { dataTable, pageFor } from './data-table.js'
import { INK } from './look.js'
import type { Part, Reading, Run } from './part.js'
import { sectionHeading } from './section-heading.js'
import { csvRows, workbookSheets, type ShownRow } from './sheet-rows.js'

/** Without the columns that are empty in every row. */
const filledColumns = (rows: readonly ShownRow[]): string[][] => {
  const filled = new Set<number>()
  for (const { cells } of rows) cells.forEach((cell, at) => cell !== '' && filled.add(at))
  const kept = [...filled].sort((a, b) => a - b)
  return rows.map(({ cells }) => kept.map((at) => cells[at] ?? ''))
}

/** Whether a row has names for groups of the columns below it, and so must stay in its columns. */
const namesGroups = (row: ShownRow | undefined, header: ShownRow | undefined): boolean =>
  row !== undefined && row.line + 1 === header?.line && row.cells.slice(2).some(isFilled)

/** What stands above the table is printed above it, and its first line is the title unless the sheet has a name. */
const sheetRun = (all: readonly ShownRow[], name: string | undefined, reading: Reading): Run => {
  const { at: header, isHeader } = findStart(all, { header: reading.settings.headerRow })
  const start = isHeader && namesGroups(all[header - 1], all[header]) ? header - 1 : header
  const above = all.slice(0, start).map(({ cells }) => cells.filter(isFilled).join('  '))
  const [title, ...notes] = name === undefined || name === above[0] ? above : [name, ...above]
  const [rows, last] = [filledColumns(all.slice(start)), all.at(-1)]
  const grid = {
    rows,
    headerRows: isHeader ? header - start + 1 : 0,
    hasTotals: rows.length > 2 && last !== undefined && isTotals(last),
  }
  return {
    page: pageFor([grid]),
    draw: (body) =>
      seq(
        title !== undefined && sectionHeading(title, { size: 15, spaceAfter: notes.length > 0 ? 1 : 4 }, reading),
        notes.length > 0 && paragraph(notes.join('\n'), { size: 9.5, color: INK.faint, spaceAfter: 4 }),
        dataTable(grid, body, reading.settings.fontSize),
      ),
  }
}

const partOf = (sheets: readonly { name?: string; rows: readonly ShownRow[] }[], reading: Reading): Part => {
  if (!sheets[0]?.rows.length) fail('argument', 'The file is empty.', 'It needs at least one row.')
  return {
    text: sheets.flatMap(({ name, rows }) => [name, ...rows.map(({ cells }) => cells.join(' '))]).join('\n'),
    content: sheets.map(({ name, rows }) => sheetRun(rows, sheets.length > 1 ? name : undefined, reading)),
  }
}

export const csvPart = (reading: Reading): Part => partOf([{ rows: csvRows(reading.text()) }], reading)

export const xlsxPart = (reading: Reading): Part =>
  partOf(workbookSheets(reading.input.bytes, reading.settings.sheet, asPrinted), reading)
