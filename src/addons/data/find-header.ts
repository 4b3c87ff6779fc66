import { fail, show } from '../../core/errors.js'
import { isFigure, isFilled, isPlaceholder, looseName, textOf, type Row } from './cells.js'
import type { Given, Wanted } from './options.js'
import { commonest } from './split-rows.js'

/** A header is looked for in this many rows. */
export const SEARCHED = 50

const filled = ({ cells }: Row): number => cells.filter(isFilled).length

/** A comment, or a label with its value: "Exported:", "2026-03-02". */
const isDetail = ({ cells }: Row): boolean => {
  const [first = '', second] = cells.filter(isFilled).map(textOf)
  return second === undefined ? /^#.|:$/.test(first) : first.endsWith(':') && !second.endsWith(':')
}

/** Whether rows hold a table, and the one that is wanted, as a workbook's cover or notes do not. */
export const holdTable = (rows: readonly Row[], { columns = [], header }: Given): boolean => {
  const names = new Set(rows.flatMap(({ cells }) => cells.map((cell) => looseName(textOf(cell)))))
  if (columns.length > 0 && header !== false)
    return columns.every(({ title, optional }) => optional || names.has(looseName(title)))
  return (
    rows.filter((row) => filled(row) > 1 && !isDetail(row)).length > 1 ||
    rows.some((row) => filled(row) > 2) ||
    rows.length >= SEARCHED
  )
}

const byNames = (rows: readonly Row[], wanted: readonly Wanted[]): number | undefined => {
  const counts = rows.map(({ cells }) => {
    const names = new Set(cells.map((cell) => looseName(textOf(cell))))
    return wanted.filter(({ title }) => names.has(looseName(title))).length
  })
  const most = Math.max(...counts)
  // A title can be the same word as a column.
  const byItsShape = byShape(rows)
  return most === 0 ? undefined : counts[byItsShape] === most ? byItsShape : counts.indexOf(most)
}

/** Whether the next blank line is followed by names over figures. */
const isBeforeTable = (rows: readonly Row[], index: number): boolean => {
  const start = rows.findIndex((row, at) => at > index && row.line > (rows[at - 1]?.line ?? 0) + 1)
  const [names = [], values = []] = start < 0 ? [] : rows.slice(start, start + 2).map(({ cells }) => cells)
  const isName = (cell: unknown): boolean => isFilled(cell) && !isFigure(cell) && !isPlaceholder(textOf(cell))
  return names.filter(isName).length > 1 && !names.some(isFigure) && values.some(isFigure)
}

/** Skips what stands above a table: titles, details of the export, and names for groups of columns. */
const byShape = (rows: readonly Row[]): number => {
  const counts = rows.map(filled)
  const width = commonest(counts.slice(counts.length >> 1)).count
  const left = Math.min(...rows.map(({ cells }) => cells.findIndex(isFilled)))
  const isAbove = (row: Row, index: number): boolean => {
    const [count, next] = [filled(row), rows[index + 1]]
    if (!next) return false
    if (count <= 2 && isDetail(row) && !next.cells.filter(isFilled).every(isFigure)) return true
    const isApart = next.line > row.line + 1
    // Over a table of two columns, a label and its value are as wide as the header.
    if (count === 2 && (isApart || row.cells.some(isFigure)) && isBeforeTable(rows, index)) return true
    const full = rows.findIndex((other, at) => at > index && filled(other) > count && filled(other) >= width)
    const names = rows[full]
    if (!names || names.cells.filter(isFilled).every(isFigure)) return false
    const areNames = !names.cells.some(isFigure)
    if (count === 1)
      return width > 1 ? isApart || isFilled(row.cells[left]) || (areNames && width > 2) : isApart && areNames
    if (count >= width || !areNames) return false
    const isUnderGap = names.line > (rows[full - 1]?.line ?? 0) + 1
    return count * 2 <= width || isUnderGap || (rows[full + 1]?.cells.some(isFigure) ?? false)
  }
  return rows.findIndex((row, index) => !isAbove(row, index))
}

/** The index of the header among rows that are not blank. */
export const findHeader = (rows: readonly Row[], { header, columns }: Given): number => {
  if (typeof header !== 'number')
    return byNames(rows.slice(0, SEARCHED), columns ?? []) ?? byShape(rows.slice(0, SEARCHED))
  if (rows[0]?.line !== header)
    fail('argument', `header is ${header}, but the file has nothing there.`, 'Count its lines from 1.')
  return 0
}

/** Whether the first row holds only units, or has a word over every column of figures, as a second header does. */
export const startsWithUnits = ([first, ...others]: readonly Row[]): boolean => {
  const below = others.slice(0, SEARCHED)
  if (!first || below.length === 0 || first.cells.some(isFigure)) return false
  const columns = Array.from(first.cells, (cell, at) => {
    const values = below.map(({ cells }) => cells[at]).filter(isFilled)
    return { text: textOf(cell), hasFigures: values.length > 0 && values.every(isFigure) }
  })
  const overFigures = columns.filter(({ hasFigures }) => hasFigures).map(({ text }) => text)
  if (!overFigures.some(isFilled)) return false
  if (columns.every(({ text, hasFigures }) => hasFigures || /^$|^-$|^[([].*[)\]]$/.test(text)))
    return overFigures.some((text) => text !== '' && (text === '-' || !isPlaceholder(text)))
  return below.length > 1 && overFigures.every((text) => text !== '' && !isPlaceholder(text))
}

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe)?|totale|totaal|total général|summa|suma|razem|итого|всего|合計|合计|总计|합계)\s?:?$/i

export const isTotals = ({ cells }: Row): boolean => TOTAL.test(textOf(cells.find(isFilled))) && cells.some(isFigure)

/** Whether a row that may be no record is left out. Only the caller can know. */
export const isSkipped = (row: Row, place: string, option: 'unitsRow' | 'totalsRow', given: Given): boolean =>
  (given[option] ??
    fail(
      'argument',
      `${place} ${row.line} looks like a row of ${option.replace('Row', '')}, not a record: ${show(row.cells.filter(isFilled).map(textOf).join(', '))}.`,
      `Give the option ${option}: 'skip' or 'keep'${option === 'unitsRow' ? `, or header: ${row.line} if these are the names` : ''}.`,
    )) === 'skip'
