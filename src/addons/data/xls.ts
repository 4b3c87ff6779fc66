import type { CellObject, WorkSheet } from '@e965/xlsx'
import type { Either } from 'fp-ts/lib/Either.js'
import { tagAt } from '../../core/bytes.js'
import { describeThrown, explaining, fail, type PdfError } from '../../core/errors.js'
import { fields } from '../../kit.js'
import { isFilled, type Row } from './cells.js'
import { readGrid } from './grid.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import type { RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import { binary, COMPOUND_SIGNATURE } from './source-text.js'
import { chosenRows, meaningIn, WORKBOOK_OPTIONS, type WorkbookOptions } from './worksheets.js'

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

const rowsOf = (sheet: WorkSheet | undefined, countsFrom1904: boolean): Row[] => {
  const meanings = new Map<string, (value: number) => unknown>()
  const valueOf = ({ t, v, w, z }: CellObject): unknown => {
    if (t === 'e') return w
    if (typeof v !== 'number') return v
    const meaning = meanings.get(String(z)) ?? meaningIn(typeof z === 'string' ? z : '', countsFrom1904)
    meanings.set(String(z), meaning)
    return meaning(v)
  }
  // This is where SheetJS puts the cells when it is asked for dense sheets.
  const rows = (sheet?.['!data'] ?? []) as readonly (readonly CellObject[])[]
  return rows
    .flatMap((cells, index) => ({ line: index + 1, cells: cells.map(valueOf) }))
    .filter(({ cells }) => cells.some(isFilled))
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
    const [given, whole] = [xlsOptions(options), binary(file, 'The file')]
    if (whole.length > MOST_BYTES) tooLarge()
    // SheetJS would take anything else too: it would guess at text, and inflate a zip without a limit.
    if (tagAt(whole, 0) !== COMPOUND_SIGNATURE && !BARE_START.test(tagAt(whole, 0)))
      fail(
        'argument',
        `The file is ${whole.length > 0 ? 'no .xls workbook, whatever its name' : 'empty'}.`,
        'Use readXlsx or readCsv, or save it from Excel.',
      )
    const { SheetNames, Sheets, Workbook } = explaining(
      () => sheetJs.read(new Uint8Array(whole), { type: 'array', dense: true, cellNF: true, cellFormula: false }),
      (thrown) => ({
        kind: 'argument',
        what: `The workbook cannot be read: ${describeThrown(thrown)}.`,
        hint: 'Check that it is whole, and has no password.',
      }),
    )
    const sheets = SheetNames.map((name, index) => ({
      name,
      isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
      rows: () => [rowsOf(Sheets[name], Workbook?.WBProps?.date1904 ?? false)],
    }))
    return readGrid(chosenRows(sheets, given), given, { place: 'Row' })
  })
