import type { Either } from 'fp-ts/lib/Either.js'
import { concat } from '../../core/bytes.js'
import type { PdfError } from '../../core/errors.js'
import { bytes, fields } from '../../kit.js'

import { gridReader, readGrid } from './grid.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import type { RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import { createRoom } from './room.js'
import { binary } from './source-text.js'
import { batchesOf, type DataStream } from './streams.js'
import { worksheetsOf } from './workbook.js'
import { chosenRows, WORKBOOK_OPTIONS, type WorkbookOptions } from './worksheets.js'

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
    const [given, whole, room] = [xlsxOptions(options), binary(file, 'The file'), createRoom()]
    if (whole.length > MOST_BYTES) tooLarge()
    return readGrid(chosenRows(worksheetsOf(whole, room), given), given, { place: 'Row' }, room)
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
  batchesOf(
    'streamXlsx',
    stream,
    () => xlsxOptions(options),
    async function* (source, given) {
      const parts: Uint8Array[] = []
      let length = 0
      for await (const part of source) {
        if ((length += part.length) > MOST_BYTES) tooLarge()
        // The source may use its buffer again.
        parts.push(new Uint8Array(bytes(part, 'A part of the stream')))
      }
      const read = gridReader(given)
      for (const rows of chosenRows(worksheetsOf(concat(parts.splice(0))), given))
        yield* read(rows, false, { place: 'Row' })
      yield* read([], true, { place: 'Row' })
    },
  )
