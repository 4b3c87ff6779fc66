import { isErrorValue, isFigure, isFilled, isPlaceholder, textOf, type Row } from './cells.js'
import { isBareColumnName } from './column-names.js'
import { isDateText } from './dates.js'

// Whether a row holds names or values shows only beside the rows below it: 2026 names a column of sales, but is a value
// in a column of years.

type Kind = 'word' | 'number' | 'year' | 'date' | 'time' | 'percent' | 'truth' | 'address' | 'error'

const LONGEST = 200
const YEAR = /^(?:19|20)\d\d$/
/** Also a month of a year, and a day without its year. */
const SHORT_DATE =
  /^(?:(?:19|20)\d\d[-/.]?(?:0[1-9]|1[0-2])(?:[0-3]\d)?|(?:0?[1-9]|1[0-2])[-/.](?:19|20)\d\d|\d\d?[ ./-]\p{L}{3}\.?|\d\d?[ ./-]\p{L}{3,}\.?[ ./-]\d{2,4})$/u
/** With what banks write beside it: debit and credit, and currencies that have no sign. */
const AMOUNT = /^(?:\p{L}{1,3}\.? ?)?[+-]?\d[\d.,' ]*[.,]\d\d ?(?:\p{L}{1,4}\.?|[+-])?$/u

/** Unicode has the digits of each script in a run from 0 to 9. */
const digitOf = (digit: string): string => {
  const code = digit.codePointAt(0) ?? 0
  let start = code
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--
  return String((code - start) % 10)
}

/** With the digits and separators of other scripts as Latin ones. */
const latinOf = (cell: unknown): string =>
  textOf(cell)
    .replace(/[\uFF01-\uFF5E]/g, (one) => one.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, digitOf)
    .replaceAll('٫', '.')
    .replaceAll('٬', ',')

const kindOf = (cell: unknown): Kind | undefined => {
  const text = latinOf(cell)
  if (isErrorValue(text)) return 'error'
  if (text === '' || isPlaceholder(text)) return undefined
  if (text.length > LONGEST) return 'word'
  if (YEAR.test(text)) return 'year'
  if (isDateText(text, true) || SHORT_DATE.test(text)) return 'date'
  if (isFigure(text) || AMOUNT.test(text)) return 'number'
  if (/^-?\d+:[0-5]\d(?::[\d.]+)? ?(?:[ap]m)?$/i.test(text)) return 'time'
  if (text.endsWith('%') && isFigure(text.slice(0, -1).trim())) return 'percent'
  if (/^(?:true|false)$/i.test(text)) return 'truth'
  return /^(?:[^\s@]+@[^\s@.]+\.[^\s@]+|https?:\/\/\S+)$/.test(text) ? 'address' : 'word'
}

const isValue = (kind: Kind | undefined): boolean => kind !== undefined && kind !== 'word'

/** Whether it has a date, an amount or the like. */
export const hasValues = (cells: readonly unknown[]): boolean => cells.some((cell) => isValue(kindOf(cell)))

/** Whether two rows have values, and of the same kinds in the same columns. */
export const areAlike = (a: Row, b: Row): boolean =>
  hasValues(a.cells) &&
  a.cells.length === b.cells.length &&
  a.cells.every((cell, at) => kindOf(cell) === kindOf(b.cells[at]))

/** Whether it starts with a date, and has a text and an amount. */
export const isBooking = ({ cells }: Row): boolean => {
  const kinds = cells.filter(isFilled).map(kindOf)
  return kinds[0] === 'date' && kinds.includes('word') && kinds.includes('number')
}

/** Whether it starts with a word, as a label does. */
export const isLabelled = ({ cells }: Row): boolean => kindOf(cells.find(isFilled)) === 'word'

/** Whether it has several words and nothing else, and the next row has values below them. */
export const isNamesOver = (names: readonly unknown[], next: readonly unknown[]): boolean =>
  names.filter((cell) => kindOf(cell) === 'word').length > 1 &&
  !hasValues(names) &&
  next.filter(isFilled).length > 1 &&
  next.some((cell, at) => isFilled(names[at]) && isValue(kindOf(cell)))

const stepsOf = (cells: readonly unknown[]): number[] => {
  const numbers = cells.map((cell) => Number(latinOf(cell).replace(',', '.').replace(/ ?%$/, '') || NaN))
  return numbers.slice(1).map((number, at) => Number((number - (numbers[at] ?? 0)).toPrecision(9)))
}

/** In any calendar. */
const isYear = (cell: unknown): boolean => /^[12]\d{3}$/.test(latinOf(cell))

const isCounting = (cells: readonly unknown[]): boolean =>
  /^0?[01]$/.test(textOf(cells[0])) && stepsOf(cells).every((step) => step === 1)

/** Whether the numbers of a row are a scale that the rows below do not follow: 1, 2, 3 or 10, 20, 50 or 2026, 2025. */
const isScale = (cells: readonly unknown[], below: readonly (readonly unknown[])[]): boolean => {
  const own = cells.flatMap((cell, at) => (['number', 'year'].includes(kindOf(cell) ?? '') ? [at] : []))
  const [numbers, ...others] = [cells, ...below].map((row) => own.map((at) => row[at]))
  if (!numbers || own.length < 2 || own.at(-1) !== (own[0] ?? 0) + own.length - 1 || below.length === 0) return false
  const rises = (row: readonly unknown[]): boolean => stepsOf(row).every((step) => step > 0)
  const isSteady = (row: readonly unknown[]): boolean =>
    stepsOf(row).every((step, _, [first]) => step === first && Math.abs(step) > 0)
  const isRare = (fits: typeof rises): boolean => 2 * others.filter(fits).length <= others.length
  // Months and days are counted from 1, often with a zero before it.
  if (isCounting(numbers) && own[0] !== 0 && (own.length > 5 || textOf(numbers[0]) === '01')) return true
  if (numbers.every(isYear))
    return (
      isSteady(numbers) &&
      (own.length > 2 || Math.abs(stepsOf(numbers)[0] ?? 0) === 1) &&
      isRare((row) => row.every(isYear) && stepsOf(row).join() === stepsOf(numbers).join())
    )
  if (own.length < 3 || !rises(numbers)) return false
  if (isSteady(numbers)) return isRare(isSteady)
  // Few numbers can rise by chance, unless they are round, or a spreadsheet's days.
  return (own.length > 4 || numbers.every((cell) => /^\d*[05]$|^[12]$|^[34]\d{4}$/.test(textOf(cell)))) && isRare(rises)
}

const patternOf = (text: string): string => text.replace(/\d+/g, '0')

/** Digits among capitals, or among the letters of hexadecimal numbers. */
const isCodeLike = (text: string): boolean =>
  /^(?:[A-Z\d][A-Z\d ./_-]{4,}|[a-f\d:-]{7,})$/.test(text) && /\d/.test(text)

/** 1 if a cell is like those below it, -1 if it is a word over values, and 0 if it tells nothing. */
const voteOf = (cell: unknown, column: readonly unknown[]): number => {
  const [kind, text] = [kindOf(cell), latinOf(cell)]
  const known = column.filter((other) => kindOf(other) !== undefined)
  const mostly = (fits: (other: unknown) => boolean): boolean =>
    2 * known.filter(fits).length >= Math.max(1, known.length)
  if (kind === undefined || kind === 'error') return Number(kind === 'error')
  // References are alike but for their digits, and so are dates in a spelling that is not known here.
  if (kind === 'word' && /\d\D*\d/.test(text) && mostly((other) => patternOf(latinOf(other)) === patternOf(text)))
    return 1
  // A name has a number at its end at most, as ADDRESS1 and FY2026 have.
  if (
    kind === 'word' &&
    isCodeLike(text) &&
    /\d\D+\d|\d{5}|\d[A-Z]/.test(text) &&
    mostly((other) => kindOf(other) === 'word' && isCodeLike(latinOf(other)))
  )
    return 1
  if (kind === 'word') return -Number(mostly((other) => isValue(kindOf(other))))
  if (kind !== 'number') return Number(mostly((other) => kindOf(other) === kind))
  // Of debit and credit, one column may be empty in all other rows.
  if (known.length === 0) return Number(AMOUNT.test(text))
  return Number(
    mostly((other) => ['number', 'year', 'error'].includes(kindOf(other) ?? '') || /^\d+$/.test(textOf(other))),
  )
}

/** Above 0 if a row's cells are like those below them, and below 0 if they are names for them. */
export const likeness = ({ cells }: Row, below: readonly Row[]): number => {
  const [rows, wide] = [below.map((row) => row.cells), below.filter((row) => row.cells.filter(isFilled).length > 1)]
  // Lines of one value go on from the record above them, and say nothing of their column.
  const records = cells.filter(isFilled).length > 1 && wide.length > 0 ? wide.map((row) => row.cells) : rows
  const hasScale = isScale(cells, records)
  return cells.reduce<number>((sum, cell, at) => {
    if (hasScale && ['number', 'year'].includes(kindOf(cell) ?? '')) return sum
    const vote = voteOf(
      cell,
      records.map((row) => row[at]),
    )
    // One value outweighs one word: a record may say "pending" where the others have a date.
    return sum + (vote > 0 ? 1.5 : vote)
  }, 0)
}

const MONTHS = 12

/** Whether a usual name of a column is followed by steps in order: ratings, quantities, percentiles or a fiscal year. */
const isNamedScale = ({ cells: [name, ...cells] }: Row, below: readonly Row[]): boolean => {
  const steps = stepsOf(cells)
  return (
    isBareColumnName(name) &&
    !below.some((row) => isBareColumnName(row.cells[0])) &&
    cells.length > 2 &&
    cells.every((cell) => /^\d+$|%$/.test(latinOf(cell))) &&
    (steps.every((step) => step > 0) ||
      steps.every((step) => step < 0) ||
      steps.every((step) => step === 1 || step === 1 - MONTHS))
  )
}

/** Whether what looks like a year over numbers may be one of them, since nothing else in the row speaks for a header. */
const hasDoubtfulYear = ({ cells }: Row, below: readonly Row[]): boolean => {
  const years = cells.flatMap((cell, at) => (kindOf(cell) === 'year' ? [at] : []))
  return (
    new Set(years.map((at) => cells[at])).size === 1 &&
    isFilled(cells[0]) &&
    !isBareColumnName(cells[0]) &&
    years.every((at) => below.some((row) => kindOf(row.cells[at]) === 'number'))
  )
}

/** Whether a row that stands where a header would is more likely the first record. */
export const isRecordLike = (row: Row, below: readonly Row[]): boolean => {
  const kinds = row.cells.map(kindOf).filter((kind) => kind !== undefined)
  // With nothing to compare, only periods can be names.
  if (below.length === 0)
    return kinds.some((kind) => kind === 'error' || kind === 'number')
      ? !isScale(row.cells, [[]])
      : kinds.some((kind) => isValue(kind) && kind !== 'year') && kinds.filter((kind) => kind === 'date').length < 2
  // The corner of a cross table is empty, and the numbers beside it count its columns.
  if (!isFilled(row.cells[0]) && below.every(({ cells }) => isFilled(cells[0])) && isCounting(row.cells.slice(1)))
    return false
  if (isNamedScale(row, below)) return false
  const weight = likeness(row, below)
  if (weight !== 0) return weight > 0
  if (hasDoubtfulYear(row, below)) return true
  if (kinds.length > 0 && kinds.every((kind) => kind === 'number'))
    return !isScale(
      row.cells,
      below.map(({ cells }) => cells),
    )
  // A column of text seldom has its own name among its values, unless the whole header comes again.
  const others = below.filter(({ cells }) => !row.cells.every((cell, at) => cell === cells[at]))
  return row.cells.some(
    (cell, at) =>
      kindOf(cell) === 'word' &&
      others.filter(({ cells }) => cells[at] === cell).length > Math.max(1, others.length / 4),
  )
}
