import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx'
import type { Either } from 'fp-ts/lib/Either.js'
import { tagAt } from '../../core/bytes.js'
import { describeThrown, explaining, fail, type PdfError } from '../../core/errors.js'
import { fields } from '../../kit.js'
import { isFilled, type Row } from './cells.js'
import { readGrid } from './grid.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import { BUILT_IN_FORMATS, meaningIn } from './number-formats.js'
import type { RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import { createRoom, type Room } from './room.js'
import { binary, COMPOUND_SIGNATURE } from './source-text.js'
import { chosenRows, WORKBOOK_OPTIONS, type WorkbookOptions } from './worksheets.js'

const missing = (cause: unknown): never => {
  throw new Error('foldpdf/data/xls needs SheetJS. Install it with: npm install @e965/xlsx', { cause })
}
/* eslint-disable no-restricted-syntax -- A static import could not say how to install what is missing. */
const sheetJs = await import('@e965/xlsx').catch(missing)
// Before Excel 97, text was in a code page.
sheetJs.set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs').catch(missing))
/* eslint-enable no-restricted-syntax */

const xlsOptions = fields(WORKBOOK_OPTIONS)

/** Before Excel 5 there was no container, and a file began with its BOF record. */
const BARE_START = /^\t.[^ -~]\0/s

/** SheetJS gives these no types. */
const { SSF, CFB } = sheetJs as unknown as {
  readonly SSF: { readonly get_table: () => Record<string, string> }
  readonly CFB: {
    readonly parse: (file: Uint8Array) => unknown
    readonly find: (container: unknown, path: string) => { readonly content: ArrayLike<number> } | null
  }
}

/** [MS-XLS] 2.3: the records of one cell (Formula, LabelSst, Number, Label, BoolErr, RK), and MulRk, with six bytes for each. */
const [CELL_RECORDS, MUL_RK] = [new Set([0x6, 0xfd, 0x203, 0x204, 0x205, 0x27e]), 0xbd]

/** What SheetJS holds for a cell. */
const CELL_BYTES = 88

/** SheetJS builds the cells of all sheets at once, so they are counted first. */
const weigh = (file: Uint8Array, room: Room): void => {
  const container = tagAt(file, 0) === COMPOUND_SIGNATURE ? CFB.parse(file) : undefined
  const stream = container ? ((CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book'))?.content ?? []) : file
  const short = (at: number): number => (stream[at] ?? 0) + 256 * (stream[at + 1] ?? 0)
  for (let at = 0; at < stream.length; at += 4 + short(at + 2))
    room.take(
      CELL_BYTES * (short(at) === MUL_RK ? Math.max(0, short(at + 2) / 6 - 1) : Number(CELL_RECORDS.has(short(at)))),
    )
}

/**
 * SheetJS has one table of formats for all workbooks. It lacks the East Asian and Thai dates, and keeps what the last
 * workbook defined. So each reading has the built-in formats, and leaves the table as it was.
 */
const parse = (file: Uint8Array): WorkBook => {
  const table = SSF.get_table()
  const fill = (formats: object): void => {
    for (const id of Object.keys(table)) Reflect.deleteProperty(table, id)
    Object.assign(table, formats)
  }
  const before = { ...table }
  fill({ 0: 'General', ...BUILT_IN_FORMATS })
  try {
    return sheetJs.read(file, { type: 'array', dense: true, cellNF: true, cellFormula: false, cellText: false })
  } finally {
    fill(before)
  }
}

/** [MS-XLS] 2.5.10. */
const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2b: '#GETTING_DATA',
}

function* rowsOf(sheet: WorkSheet | undefined, countsFrom1904: boolean): Generator<Row[]> {
  const meanings = new Map<string, (value: number) => unknown>()
  const valueOf = ({ t, v, z }: CellObject): unknown => {
    if (t === 'e') return ERRORS[Number(v)] ?? '#N/A'
    if (typeof v !== 'number') return v
    const meaning = meanings.get(String(z)) ?? meaningIn(typeof z === 'string' ? z : '', countsFrom1904).number
    meanings.set(String(z), meaning)
    return meaning(v)
  }
  // This is where SheetJS puts the cells when it is asked for dense sheets.
  const rows = (sheet?.['!data'] ?? []) as readonly (readonly CellObject[] | undefined)[]
  for (const [index, row = []] of rows.entries()) {
    const cells = row.map(valueOf)
    if (cells.some(isFilled)) yield [{ line: index + 1, cells }]
  }
}

/**
 * Reads a worksheet of an Excel workbook from before 2007 into records.
 *
 * @example
 * const orders = (file) => readXls(file, { sheet: 'Orders' }) // Either<PdfError, DataRecord[]>
 */
export const readXls = <const Options extends WorkbookOptions = WorkbookOptions>(
  file: Uint8Array | ArrayBuffer,
  options?: Options,
): Either<PdfError, RecordOf<Options>[]> =>
  readWhole('readXls', () => {
    const [given, whole, room] = [xlsOptions(options), binary(file, 'The file'), createRoom()]
    if (whole.length > MOST_BYTES) tooLarge()
    // SheetJS would take anything else too: it would guess at text, and inflate a zip without a limit.
    if (tagAt(whole, 0) !== COMPOUND_SIGNATURE && !BARE_START.test(tagAt(whole, 0)))
      fail(
        'argument',
        `The file is ${whole.length > 0 ? 'no .xls workbook, whatever its name' : 'empty'}.`,
        'Use readXlsx or readCsv, or save it from Excel.',
      )
    const { SheetNames, Sheets, Workbook } = explaining(
      () => {
        // SheetJS adds methods to the array that it is given.
        const own = new Uint8Array(whole)
        weigh(own, room)
        return parse(own)
      },
      (thrown) => ({
        kind: 'argument',
        what: `The workbook cannot be read: ${describeThrown(thrown)}.`,
        hint: 'Check that it is whole, and has no password.',
      }),
    )
    const sheets = SheetNames.map((name, index) => ({
      name,
      isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
      // A chart keeps a copy of its values, which SheetJS gives as cells.
      isChart: Sheets[name]?.['!type'] === 'chart',
      rows: () => rowsOf(Sheets[name], Workbook?.WBProps?.date1904 ?? false),
    }))
    return readGrid(chosenRows(sheets, given), given, { place: 'Row' }, room)
  })
