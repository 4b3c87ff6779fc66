import type { Either } from 'fp-ts/lib/Either.js'
import { concat } from '../../core/bytes.js'
import type { PdfError } from '../../core/errors.js'
import { bytes, fields } from '../../kit.js'
import type { Row } from './cells.js'
import { gridReader } from './grid.js'
import { checkSize, MOST_BYTES, tooLarge } from './limits.js'
import type { RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import { binary } from './source-text.js'
import { batchesOf, partsOf, type DataStream } from './streams.js'
import { worksheetRows } from './workbook.js'
import { WORKBOOK_OPTIONS, type WorkbookOptions } from './worksheets.js'

const xlsxOptions = fields(WORKBOOK_OPTIONS)

/**
 * Reads a worksheet of an Excel workbook into records.
 *
 * @example
 * const orders = (file) => readXlsx(file, { sheet: 'Orders' }) // Either<PdfError, DataRecord[]>
 */
export const readXlsx = <const Options extends WorkbookOptions = WorkbookOptions>(
  file: Uint8Array | ArrayBuffer,
  options?: Options,
): Either<PdfError, RecordOf<Options>[]> =>
  readWhole('readXlsx', () => {
    const [given, all] = [xlsxOptions(options), new Array<Row>()]
    for (const rows of worksheetRows(binary(file, 'The file'), given.sheet))
      for (const row of rows) checkSize(all.push(row), row.cells.length)
    return gridReader(given)(all, true, { place: 'Row' }).flat()
  })

/**
 * Reads a worksheet as batches of records, each fit for `addRecords`. A zip's directory is at its end, so the packed
 * file is held, with its table of strings; the rows are not.
 *
 * @example
 * const batches = (response) => streamXlsx(response.body, { sheet: 'Orders' })
 */
export const streamXlsx = <const Options extends WorkbookOptions = WorkbookOptions>(
  stream: DataStream,
  options?: Options,
): AsyncGenerator<RecordOf<Options>[], void> =>
  batchesOf('streamXlsx', async function* () {
    const [given, parts] = [xlsxOptions(options), new Array<Uint8Array>()]
    let length = 0
    for await (const part of partsOf(stream)) {
      if ((length += part.length) > MOST_BYTES) tooLarge()
      // The source may use its buffer again.
      parts.push(new Uint8Array(bytes(part, 'A part of the stream')))
    }
    const read = gridReader(given)
    for (const rows of worksheetRows(concat(parts.splice(0)), given.sheet)) yield* read(rows, false, { place: 'Row' })
    yield* read([], true, { place: 'Row' })
  })
