import type { Either } from 'fp-ts/lib/Either.js'
import type { PdfError } from '../../core/errors.js'
import { fields } from '../../kit.js'
import { gridReader } from './grid.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import { GRID_OPTIONS, type EncodingOptions, type GridOptions, type RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import type { AnyRecord } from './records.js'
import { createRoom, type Room } from './room.js'
import { encoding, source, textDecoder, type DataSource, type Stage } from './source-text.js'
import { delimiter, rowSplitter, type TextRow } from './split-rows.js'
import { batchesOf, slicesOf, type DataStream } from './streams.js'
import { weighCsv } from './weigh-text.js'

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

type GivenCsv = ReturnType<typeof csvOptions>

function* textParts(whole: string | Uint8Array, encoding: string | undefined): Generator<string> {
  const decode = textDecoder(encoding)
  for (const part of slicesOf(whole)) yield decode(part, false)
  yield '\n'
}

/** The room that a whole file takes. It fails if that is too much. */
export const roomForCsv = (whole: string | Uint8Array, given: GivenCsv = {}): Room => {
  if (whole.length > MOST_BYTES) tooLarge()
  const [room, split] = [createRoom(), rowSplitter(given.delimiter)]
  let found: string | undefined
  for (const part of textParts(whole, given.encoding)) if ((found = split(part, false).delimiter)) break
  // A file that is too short to show its delimiter before its end needs no weighing.
  if (found) weighCsv(textParts(whole, given.encoding), found, room)
  return room
}

const csvReader = (given: GivenCsv, room?: Room): Stage<string | Uint8Array, Iterable<AnyRecord[]>> => {
  const [decode, split, read] = [textDecoder(given.encoding), rowSplitter(given.delimiter), gridReader(given, room)]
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
    const [whole, given] = [source(file, 'The file'), csvOptions(options)]
    const read = csvReader(given, roomForCsv(whole, given))
    for (const part of slicesOf(whole)) read(part, false)
    const [records = []] = read(new Uint8Array(), true)
    return records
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
  batchesOf(
    'streamCsv',
    stream,
    () => csvOptions(options),
    async function* (parts, given) {
      const read = csvReader(given)
      for await (const part of parts) yield* read(part, false)
      yield* read(new Uint8Array(), true)
    },
  )
