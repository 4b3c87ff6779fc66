import { fail } from '../../core/errors.js'
import { isFilled, type Row } from './cells.js'
import { checkColumns } from './limits.js'
import type { CellFormat } from './number-formats.js'
import { BOX, detached, SLOT, textBytes, type Room } from './room.js'
import { scan, scanAll, unescaped, type Attributes } from './scan-xml.js'
import { damaged, type Entry } from './unzip.js'

/** ECMA-376 part 1, 18.4: a string is its own text and that of its runs, without the phonetic ones. */
const isRun = (name: string, parent: string | undefined): boolean =>
  name === 't' && (parent === 'r' || parent === 'si' || parent === 'is')

export const readStrings = (entry: Entry | undefined, room: Room): string[] => {
  const strings: string[] = []
  let runs = ''
  scanAll(entry, (name, _, text, parent) => {
    if (isRun(name, parent)) runs += unescaped(text)
    if (name !== 'si') return
    room.take(textBytes(runs) + SLOT)
    strings.push(detached(runs))
    runs = ''
  })
  return strings
}

/** A is 0, and AA is 26. */
const columnOf = (letters: string): number =>
  Array.from(letters).reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1

const lettersOf = (column: number): string =>
  column < 0 ? '' : lettersOf(Math.floor(column / 26) - 1) + ((column % 26) + 10).toString(36).toUpperCase()

/** What the children of a cell hold (18.3.1.4). */
interface Content {
  saved: string | undefined
  inline: string | undefined
  hasFormula: boolean
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i

/** Only a formula that gives text can have an empty result. */
const lacksResult = (type: string, { saved, inline, hasFormula }: Content): boolean =>
  hasFormula && inline === undefined && (type === 'str' ? saved === undefined : !saved?.trim())

export interface SheetContext {
  readonly strings: readonly string[]
  /** By the index of a cell's style. */
  readonly formatOf: (style: number) => CellFormat
  /** For the values that the caller will hold, if it holds them. */
  readonly room: Room | undefined
}

/** By the types of 18.18.11. */
const valueOf = (type: string, content: Content, format: CellFormat, { strings, room }: SheetContext): unknown => {
  const { saved = '', inline } = content
  const value = saved.trim()
  const own = (cell: unknown): unknown => {
    room?.take(typeof cell === 'string' ? textBytes(cell) : Number.isInteger(cell) ? 0 : BOX)
    return typeof cell === 'string' ? detached(cell) : cell
  }
  // Some programs write a value beside an inline string. The type says which of the two counts.
  if (inline !== undefined && (type === 'inlineStr' || value === '')) return own(inline && format.text(inline))
  if (value === '') return undefined
  if (type === 's') return format.text(strings[Number(value)] ?? damaged())
  if (type === 'b') return format.boolean(!/^(0|false)$/i.test(value))
  if (type === 'e') return own(value)
  if (type === 'd') return own(format.date(value))
  const isNumber = type === 'n' && NUMBER.test(value) && Number.isFinite(Number(value))
  return own(isNumber ? format.number(Number(value)) : format.text(unescaped(saved)))
}

/** The rows of a worksheet that are not blank. A row or cell that does not say where it is follows the one before. */
export function* readRows(entry: Entry, context: SheetContext): Generator<Row[]> {
  const rows: { line: number; cells: unknown[] }[] = []
  const empty = (): Content => ({ saved: undefined, inline: undefined, hasFormula: false })
  let [cells, line, column, content] = [new Array<unknown>(), 0, -1, empty()]
  let [lineOfCells, uncalculated] = [0, -1]

  const endCell = ({ t = 'n', s, r = '' }: Attributes): void => {
    const [, letters, digits] = /^\$?([a-z]*)\$?(\d*)/i.exec(r) ?? []
    column = letters ? columnOf(letters) : column + 1
    lineOfCells ||= Number(digits)
    checkColumns(column + 1)
    if (uncalculated < 0 && lacksResult(t, content)) uncalculated = column
    const cell = valueOf(t, content, context.formatOf(Number(s ?? 0)), context)
    if (isFilled(cell)) cells[column] = cell
    content = empty()
  }

  const endRow = ({ r }: Attributes): void => {
    line = Number(r) || lineOfCells || line + 1
    if (uncalculated >= 0)
      fail(
        'argument',
        `The formula in cell ${lettersOf(uncalculated)}${line} has no saved result.`,
        'Open the workbook in a spreadsheet program, and save it.',
      )
    const last = rows.at(-1)
    // Some programs write one row in several pieces.
    if (last?.line === line && !cells.some((_, at) => at in last.cells)) Object.assign(last.cells, cells)
    else if (cells.length > 0) rows.push({ line, cells })
    ;[cells, column, lineOfCells] = [[], -1, 0]
  }

  const steps = scan(entry, (name, attributes, text, parent) => {
    if (parent === 'c') {
      if (name === 'v') content.saved = text
      else if (name === 'f') content.hasFormula = true
      else if (name === 'is') content.inline ??= ''
    } else if (isRun(name, parent)) content.inline = (content.inline ?? '') + unescaped(text)
    else if (name === 'c' && parent === 'row') endCell(attributes)
    else if (name === 'row' && parent === 'sheetData') endRow(attributes)
  })
  while (!steps.next().done) if (rows.length > 1) yield rows.splice(0, rows.length - 1)
  yield rows
}
