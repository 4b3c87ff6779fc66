import { fail, show, within } from '../../core/errors.js'
import { refuse, type Reader } from '../../kit.js'
import { rowSplitter, type TextRow } from '../data/split-rows.js'
import { COLUMNS, MOST_ELEMENTS, readElement, TYPES } from './elements.js'

type Decimal = '.' | ','

/** Thousands that are set off by one mark, and any fraction after another. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([., ])\d{3})((?!\2)[.,]\d+)?$/

/** Either mark is a decimal one, unless a comma could as well set off thousands. */
const numberWith =
  (decimal: Decimal | undefined): Reader<number> =>
  (value, name) => {
    const typed = String(value).normalize('NFKC').replace('\u2212', '-')
    if (decimal === undefined && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed))
      fail('argument', `${name} is ${show(value)}, which can be read in two ways.`, "Give decimal: ',' or '.'.")
    const [, whole = '', mark, fraction = ''] = GROUPED.exec(typed) ?? []
    const isGrouped = mark !== undefined && (fraction !== '' || mark === ' ' || (mark === ',' && decimal === '.'))
    const plain = (isGrouped ? whole.replaceAll(mark, '') + fraction : typed).replace(',', '.')
    return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : refuse(value, name, 'a number')
  }

/** As fpdf2 reads them: 0x starts a hexadecimal number, and 0 an octal one. */
const colorOf = (cell: string, name: string): number | string => {
  if (/^(0x[\da-f]+|[1-9]\d*)$/i.test(cell)) return Number(cell)
  if (!/^\d+$/.test(cell)) return cell
  return /[89]/.test(cell) ? refuse(cell, name, '0xRRGGBB, since a leading 0 means octal') : parseInt(cell, 8)
}

const valueOf = (key: string, cell: string, number: Reader<number>): unknown => {
  if (/^([xy][12]|size|priority|rotate)$/.test(key)) return number(cell, key)
  if (/^(fore|back)ground$/.test(key)) return colorOf(cell, key)
  if (/^(bold|italic|underline)$/.test(key))
    return /^(true|false|yes|no)$/i.test(cell) ? /^[ty]/i.test(cell) : number(cell, key)
  if (key !== 'multiline') return cell
  if (!/^[+\u2212-]?\d/.test(cell)) refuse(cell, key, '1 to wrap, 0 for one line, or -1 to keep what fits')
  const lines = number(cell, key)
  return lines === 0 ? null : lines > 0
}

/** A type of element, or the heading of that column, with the delimiter around it. */
const TYPE_CELL = new RegExp(`([,;\\t|]) *(?:" *)?(?:${TYPES.join('|')}|type) *(?:" *)?(?:\\1|$)`, 'im')

const delimiterOf = (text: string): string =>
  (/^"?sep=(.)/i.exec(text) ?? TYPE_CELL.exec(text) ?? /([,;\t|])/.exec(text))?.[1] ?? ','

/** It has too few cells for an element, and no sign of being a faulty one. */
const isTitle = ({ cells }: TextRow): boolean =>
  cells.filter((cell) => cell.trim()).length < 3 && !TYPE_CELL.test(cells.join())

const keysOf = ({ cells }: TextRow): string[] => cells.map((cell) => cell.trim().toLowerCase())

const isHeader = (row: TextRow): boolean =>
  ['name', 'type', 'x1'].every((key) => row.cells.some((cell) => cell.trim().toLowerCase() === key))

const isEmptyOrRemark = ({ cells }: TextRow): boolean =>
  cells.every((cell) => cell.trim() === '') ||
  (/^(#|sep=)/i.test(cells[0] ?? '') && !TYPES.some((type) => type === cells[1]?.trim().toUpperCase()))

const STRETCH = 2 ** 16

/** From the first that is no title on. The text is cut in stretches, so that only the rows that count are kept. */
const rowsIn = (text: string, delimiter: string): TextRow[] => {
  const [split, rows] = [rowSplitter(delimiter), new Array<TextRow>()]
  let firstTitle: TextRow | undefined
  for (let from = 0, end; from < text.length; from = end) {
    end = text.indexOf('\n', from + STRETCH) + 1 || text.length
    for (const row of split(text.slice(from, end), end === text.length).rows) {
      if (isEmptyOrRemark(row)) continue
      if (rows.length === 0 && isTitle(row)) firstTitle ??= row
      else if (rows.length === 0 || !isHeader(row)) rows.push(row)
      if (rows.length > MOST_ELEMENTS + 1)
        fail('limit', `The template has more than the ${MOST_ELEMENTS} elements that are allowed.`, 'Split it.')
    }
  }
  // Where there are only titles, the first is a faulty element.
  return rows.length === 0 && firstTitle ? [firstTitle] : rows
}

/** The elements of a file with fpdf2's columns, or with a header that names them. A title may stand above. */
export const csvElements = (text: string, delimiter = delimiterOf(text), decimal?: Decimal): object[] => {
  const rows = rowsIn(text, delimiter)
  const [first] = rows
  const header = first && isHeader(first) ? first : undefined
  const [keys, number] = [header ? keysOf(header) : COLUMNS, numberWith(decimal)]
  const twice = keys.find((key, index) => COLUMNS.includes(key) && keys.indexOf(key) < index)
  if (header && twice) fail('argument', `Line ${header.line}: There are two columns ${show(twice)}.`, 'Keep one.')
  const elementOf = ({ cells }: TextRow): object => {
    const filled = cells
      .slice(0, keys.length)
      .flatMap((cell, index) => (cell.trim() ? [[keys[index] ?? '', cell.trim()] as const] : []))
    const stray = cells.find((cell, index) => !keys[index] && cell.trim())
    if (stray)
      fail('argument', `${show(stray.trim())} is in no column.`, 'Put quotes around text that holds the delimiter.')
    const element = Object.fromEntries(filled.map(([key, cell]) => [key, valueOf(key, cell, number)]))
    readElement(element)
    return element
  }
  return rows
    .filter((row) => row !== header)
    .map((row) =>
      within(
        () => `Line ${row.line}`,
        () => elementOf(row),
      ),
    )
}
