import type { Either } from 'fp-ts/lib/Either.js'
import type { PdfError } from '../../core/errors.js'
import { fields } from '../../kit.js'
import { gridReader } from './grid.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import { GRID_OPTIONS, type EncodingOptions, type GridOptions, type RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import type { AnyRecord } from './records.js'
import { encoding, source, textDecoder, type DataSource, type Stage } from './source-text.js'
import { delimiter, rowSplitter, type TextRow } from './split-rows.js'
import { batchesOf, partsOf, slicesOf, type DataStream } from './streams.js'

export interface CsvOptions extends GridOptions, EncodingOptions {
  /** By default a comma, semicolon, tab or bar, as the file shows. */
  readonly delimiter?: string
}

const csvOptions = fields({ ...GRID_OPTIONS, encoding, delimiter })

/** The two ways to keep a spreadsheet from interpreting a value: ="007" and '=A1. */
const GUARDED = /^ *(?:="([^"]*)" *$|'(?='*\s*[=+\-@＝＋－＠]))/

const isGuarded = (cell: string): boolean => GUARDED.test(cell)

const unguarded = (row: TextRow): TextRow =>
  row.cells.some(isGuarded) ? { ...row, cells: row.cells.map((cell) => cell.replace(GUARDED, '$1')) } : row

const isFence = ({ cells }: TextRow): boolean => cells.length === 1 && /^```\w*\s*$/.test(cells[0] ?? '')

/** The rows as their writer meant them: without a code fence around them, or guards on their values. */
export const meantRows = (rows: readonly TextRow[]): TextRow[] => rows.filter((row) => !isFence(row)).map(unguarded)

const csvReader = (options: unknown, waits: boolean): Stage<string | Uint8Array, AnyRecord[][]> => {
  const given = csvOptions(options)
  const [decode, split, read] = [textDecoder(given.encoding), rowSplitter(given.delimiter), gridReader(given, waits)]
  return (part, isLast) => {
    const { rows, delimiter } = split(decode(part, isLast), isLast)
    return read(meantRows(rows), isLast, {
      place: 'Line',
      decimal: delimiter === ',' ? '.' : undefined,
    })
  }
}

/**
 * Reads CSV or TSV into records. It finds the delimiter, the header and the type of each column.
 *
 * @example
 * readCsv('Item;Price\nLamp;49,90', { columns: { item: 'text', price: 'number' } }) // Right([{ item: 'Lamp', price: 49.9 }])
 */
export const readCsv = <const Options extends CsvOptions = CsvOptions>(
  file: DataSource,
  options?: Options,
): Either<PdfError, RecordOf<Options>[]> =>
  readWhole('readCsv', () => {
    const whole = source(file, 'The file')
    if (whole.length > MOST_BYTES) tooLarge()
    const read = csvReader(options, true)
    for (const part of slicesOf(whole)) read(part, false)
    return read(new Uint8Array(), true).flat()
  })

/**
 * Reads CSV or TSV of any length as batches of records, each fit for `addRecords`.
 *
 * @example
 * streamCsv(new Blob(['item,price\nLamp,49.90']).stream()) // for await (const batch of …) yield addRecords(batch)
 */
export const streamCsv = <const Options extends CsvOptions = CsvOptions>(
  stream: DataStream,
  options?: Options,
): AsyncGenerator<RecordOf<Options>[], void> =>
  batchesOf('streamCsv', async function* () {
    const read = csvReader(options, false)
    for await (const part of partsOf(stream)) yield* read(part, false)
    yield* read(new Uint8Array(), true)
  })
