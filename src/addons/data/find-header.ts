import { fail, show } from '../../core/errors.js'
import { isFigure, isFilled, isPlaceholder, looseName, textOf, type Row } from './cells.js'
import type { Given, Wanted } from './options.js'
import { commonest } from './split-rows.js'

/** A header is looked for in this many rows. */
const SEARCHED = 50

const filled = ({ cells }: Row): number => cells.filter(isFilled).length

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

/** Skips what stands above a table: titles, details of the export, and names for groups of columns. */
const byShape = (rows: readonly Row[]): number => {
  const counts = rows.map(filled)
  const width = commonest(counts.slice(counts.length >> 1)).count
  const left = Math.min(...rows.map(({ cells }) => cells.findIndex(isFilled)))
  const isAbove = (row: Row, index: number): boolean => {
    const [count, next] = [filled(row), rows[index + 1]]
    if (!next) return false
    if (
      count <= 2 &&
      /^#\s|^#\w.*\s|:$/.test(textOf(row.cells.find(isFilled))) &&
      !next.cells.every((cell) => !isFilled(cell) || isFigure(cell)) &&
      (count < width || !row.cells.every((cell) => /:$|^$/.test(textOf(cell))))
    )
      return true
    const isApart = next.line > row.line + 1
    const full = rows.findIndex((other, at) => at > index && filled(other) > count && filled(other) >= width)
    const names = rows[full]
    if (!names) return false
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

/** Whether the first row holds only words, in brackets or over columns of figures. */
export const startsWithUnits = ([first, ...others]: readonly Row[]): boolean => {
  const below = others.slice(0, SEARCHED)
  if (!first || below.length === 0 || first.cells.some(isFigure)) return false
  const units = first.cells.flatMap((cell, at) => {
    const values = below.map(({ cells }) => cells[at]).filter(isFilled)
    return isFilled(cell) ? [{ text: textOf(cell), isOverFigures: values.length > 0 && values.every(isFigure) }] : []
  })
  const count = units.filter(({ text, isOverFigures }) => isOverFigures && !isPlaceholder(text)).length
  return (
    count > 0 &&
    units.every(({ text, isOverFigures }) => isOverFigures || isPlaceholder(text) || /^[([].*[)\]]$/.test(text))
  )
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
      `Give the option ${option}: 'skip' or 'keep'.`,
    )) === 'skip'
