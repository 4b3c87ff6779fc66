import { fail, show } from '../../core/errors.js'
import { isErrorValue, isFigure, isFilled, isPlaceholder, looseName, textOf, type Row } from './cells.js'
import { isColumnName } from './column-names.js'
import type { Given, Wanted } from './options.js'
import { areAlike, hasValues, isBooking, isLabelled, isNamesOver, isRecordLike, likeness } from './row-looks.js'
import { commonest, SEARCHED } from './split-rows.js'

const filled = ({ cells }: Row): number => cells.filter(isFilled).length

/** A comment, or a label with its value: "Exported:", "2026-03-02". */
const isDetail = ({ cells }: Row): boolean => {
  const [first = '', second] = cells.filter(isFilled).map(textOf)
  return second === undefined
    ? /^#.|:$/.test(first) && !isErrorValue(first)
    : first.endsWith(':') && !second.endsWith(':')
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
  const most = Math.max(0, ...counts)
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

/** The index of the widest row of names over values, from an index on, or -1. */
const namesFrom = (rows: readonly Row[], start: number): number => {
  const widths = rows.map((row, at) =>
    at >= start && isNamesOver(row.cells, rows[at + 1]?.cells ?? []) ? filled(row) : 0,
  )
  return widths.indexOf(Math.max(1, ...widths))
}

/** How many values a record has. Where each goes on in shorter lines, those are the commonest, and do not count. */
const recordWidth = (rows: readonly Row[]): number => {
  const counts = rows.map(filled)
  const usual = commonest(counts.slice(counts.length >> 1)).count
  const names = namesFrom(rows, 0)
  const [first = 0, ...others] = counts.slice(names + 1)
  return names >= 0 && others.includes(usual) ? Math.max(usual, Math.min(first, counts[names] ?? 0)) : usual
}

/** Skips what stands above a table: titles, details of the export, and names for groups of columns. */
const byShape = (rows: readonly Row[]): number => {
  const width = recordWidth(rows)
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

/** Whether rows are labels with their values, and no table. */
const areDetails = (rows: readonly Row[]): boolean =>
  rows.every((row, at) => {
    const before = rows[at - 1]
    return filled(row) === 1 || (isLabelled(row) && !(before && filled(row) > 2 && areAlike(before, row)))
  })

/** Where a table starts. */
export interface Start {
  /** The index of its first row, among rows that are not blank. */
  readonly at: number
  /** Whether that row has names. If not, it is a record. */
  readonly isHeader: boolean
}

/** The index of a header below details that are as wide as a table, and so seem to start one at `at`. Or -1. */
const afterDetails = (rows: readonly Row[], at: number, isRecord: boolean): number => {
  const later = namesFrom(rows, at + 1)
  const [first, second, last, names] = [rows[at], rows[at + 1], rows[later - 1], rows[later]]
  if (!first || !second || !last || !names) return -1
  const above = rows.slice(0, later)
  const isApart = names.line > last.line + 1 && filled(names) >= filled(first)
  // Words can be the header of a table, unless they have one row, and a longer table follows.
  if (!isRecord && !hasValues(first.cells))
    return isApart && last === second && !hasValues(second.cells) && rows.length > 2 * later ? later : -1
  // Periods over figures are a table of their own.
  const isTable = !isRecord && first.cells.every((cell, own) => !hasValues([cell]) || hasValues([second.cells[own]]))
  const isNarrower = above.every((row) => filled(row) < filled(names))
  return areDetails(above) && !(isTable && second !== names) && (isNarrower || isApart) ? later : -1
}

/** The index of a record right above `at` that was taken for a title, as one with few values or a #tag can be. Or -1. */
const recordAbove = (rows: readonly Row[], at: number): number => {
  const [first, ...below] = rows.slice(at)
  const isRecord = (row: Row): boolean =>
    first && below.length === 0 ? isDetail(first) && filled(first) === 1 : !isLabelled(row) && likeness(row, below) > 2
  return rows.slice(0, at).findIndex((row, index) => row.line + at - index === first?.line && isRecord(row))
}

const guessStart = (rows: readonly Row[]): Start => {
  const at = Math.max(0, byShape(rows))
  const [first, ...below] = rows.slice(at)
  const isRecord = first !== undefined && isRecordLike(first, below)
  const [later, earlier] = [afterDetails(rows, at, isRecord), recordAbove(rows, at)]
  if (later >= 0) return { at: later, isHeader: true }
  return earlier >= 0 ? { at: earlier, isHeader: false } : { at, isHeader: !isRecord }
}

export const findStart = (rows: readonly Row[], { header, columns }: Given): Start => {
  if (header === false) return { at: 0, isHeader: false }
  const searched = rows.slice(0, SEARCHED)
  const at = header ? rows.findIndex(({ line }) => line === header) : byNames(searched, columns ?? [])
  if (at === -1) fail('argument', `header is ${header}, but the file has nothing there.`, 'Count its lines from 1.')
  return at === undefined ? guessStart(searched) : { at, isHeader: true }
}

const shownRow = ({ cells }: Row): string => show(cells.filter(isFilled).map(textOf).join(', '))

/** The index of the first row of a table that stands above the header at `at`, and is no summary of the export. Or -1. */
const tableAbove = (rows: readonly Row[], at: number): number => {
  const namesOf = (row: Row | undefined): string[] =>
    row?.cells.filter(isFilled).map((cell) => looseName(textOf(cell))) ?? []
  const [names, above] = [namesOf(rows[at]), rows.slice(0, at)]
  const known = new Set(names)
  return above.findIndex((row, index) => {
    const [next, third] = above.slice(index + 1, index + 3)
    if (isBooking(row)) return true
    if (!next || filled(next) < 2 || isDetail(row) || hasValues(row.cells)) return false
    const own = namesOf(row)
    if (own[0] === names[0] && own.filter((name) => known.has(name)).length > 1) return true
    return (
      isNamesOver(row.cells, next.cells) &&
      (isBooking(next) || (third !== undefined && filled(row) > 2 && filled(next) > 2 && areAlike(next, third)))
    )
  })
}

/** The index of a short row right above `at` that can as well start the table, where all is plain text. Or -1. */
const rivalAbove = (rows: readonly Row[], at: number): number => {
  const [before, row] = [rows[at - 1], rows[at]]
  if (!before || before.line + 1 !== row?.line || before.cells.length < 2 || isDetail(before)) return -1
  const isTitle = filled(before) === 1 && /\d|\s\S+\s/.test(textOf(before.cells.find(isFilled)))
  const usualNames = ({ cells }: Row): number => cells.filter(isColumnName).length
  const isHeader =
    usualNames(row) > Math.min(1, usualNames(before)) ||
    hasValues(row.cells) ||
    likeness(row, rows.slice(at + 1, SEARCHED)) < 0
  return isTitle || isHeader || hasValues(before.cells) ? -1 : at - 1
}

/** Fails if records may be among the rows that a guessed header leaves out. */
const checkAbove = (rows: readonly Row[], at: number, { columns = [] }: Given, place: string): void => {
  const header = rows[at]
  const isNamed = header !== undefined && byNames([header], columns) !== undefined
  const other = rows[tableAbove(rows, at)] ?? (isNamed ? undefined : rows[rivalAbove(rows, at)])
  if (header && other)
    fail(
      'argument',
      `A table may start in ${place.toLowerCase()} ${other.line} or in ${place.toLowerCase()} ${header.line}, and the first is ${shownRow(other)}.`,
      `Give the option header: ${hasValues(other.cells) ? 'false' : other.line} to read the first, or header: ${header.line} to leave it out. Two tables need a file each.`,
    )
}

/** The index of the header. Names that may be a record are not guessed at, since that record would be lost. */
export const findHeader = (rows: readonly Row[], given: Given, place: string): number => {
  const { at, isHeader } = findStart(rows, given)
  const row = rows[at]
  if (isHeader && given.header === undefined) checkAbove(rows, at, given, place)
  return isHeader || !row
    ? at
    : fail(
        'argument',
        `${place} ${row.line} looks like a record, not a header: ${shownRow(row)}.`,
        `Give the option header: false if the columns have no names, or header: ${row.line} if these are the names.`,
      )
}

/** Whether the first row holds only units, or has a word over every column of figures, as a second header does. */
export const startsWithUnits = (rows: readonly Row[]): boolean => {
  const [first, ...below] = rows.slice(0, SEARCHED + 1)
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
      `${place} ${row.line} looks like a row of ${option.replace('Row', '')}, not a record: ${shownRow(row)}.`,
      `Give the option ${option}: 'skip' or 'keep'${option === 'unitsRow' ? `, or header: ${row.line} if these are the names` : ''}.`,
    )) === 'skip'
