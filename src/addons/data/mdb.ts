import type { Either } from 'fp-ts/lib/Either.js'
import { tagAt } from '../../core/bytes.js'
import { describeThrown, explaining, fail, show, type PdfError } from '../../core/errors.js'
import { fields, isDate, string } from '../../kit.js'
import { tidy } from './cells.js'
import { dateText } from './dates.js'
import { checkSize, MOST_BYTES, tooLarge } from './limits.js'
import { isTooExact } from './numbers.js'
import { DATA_OPTIONS, type DataOptions, type RecordOf } from './options.js'
import { readWhole } from './read-whole.js'
import { recordMaker } from './records.js'
import { createRoom, objectBytes, rowBytes } from './room.js'
import { binary } from './source-text.js'
import { choose, nameOrIndex } from './worksheets.js'

// eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
const { default: Database } = await import('mdb-reader').catch((cause: unknown) => {
  throw new Error('foldpdf/data/mdb needs the package mdb-reader. Install it with: npm install mdb-reader', { cause })
})

/** mdb-reader takes nothing else, and uses it throughout. */
declare const Buffer: { readonly from: (bytes: Uint8Array) => never } | undefined

export interface MdbOptions extends DataOptions {
  /** A table's name, or its index from 0. It can be left out if there is only one. */
  readonly table?: string | number
  readonly password?: string
}

const mdbOptions = fields({ ...DATA_OPTIONS, table: nameOrIndex, password: string })

/** mdb-reader gives these as text. */
const EXACT_TYPES = ['currency', 'numeric', 'bigint']
/** A float holds this many digits, and the rest are noise. */
const FLOAT_DIGITS = 7

const cellOf = (value: unknown, type: string): unknown => {
  if (isDate(value)) return dateText(value)
  if (typeof value === 'number') return type === 'float' ? Number(value.toPrecision(FLOAT_DIGITS)) : value
  if (typeof value !== 'string' && typeof value !== 'bigint') return value
  const text = tidy(String(value))
  return EXACT_TYPES.includes(type) && !isTooExact(text) ? Number(text) : text
}

/**
 * Reads a table of an Access database, .mdb or .accdb, into records.
 *
 * @example
 * const orders = (file) => readMdb(file, { table: 'Orders' }) // Either<PdfError, DataRecord[]>
 */
export const readMdb = <const Options extends MdbOptions = MdbOptions>(
  file: Uint8Array | ArrayBuffer,
  options?: Options,
): Either<PdfError, RecordOf<Options>[]> =>
  readWhole('readMdb', () => {
    const [given, whole, room] = [mdbOptions(options), binary(file, 'The file'), createRoom()]
    if (whole.length > MOST_BYTES) tooLarge()
    if (tagAt(whole, 0) !== '\0\x01\0\0')
      fail('argument', 'The file is no Access database.', 'Give the bytes of an .mdb or .accdb file.')
    if (typeof Buffer === 'undefined') fail('argument', "mdb-reader needs Node's Buffer.", 'Read the file on a server.')
    const { columns, records } = explaining(
      () => {
        const database = new Database(Buffer.from(whole), { password: given.password })
        const names = database.getTableNames()
        if (given.table === undefined && names.length > 1)
          fail(
            'argument',
            `The database has the tables ${names.map(show).join(', ')}.`,
            'Name one in the option table.',
          )
        const table = database.getTable(
          choose(
            names.map((name) => ({ name })),
            given.table ?? 0,
            'table',
          ).name,
        )
        checkSize(table.rowCount, table.columnCount)
        room.take(table.rowCount * (objectBytes(table.columnCount) + rowBytes(table.columnCount)))
        return { columns: table.getColumns(), records: table.getData() }
      },
      (thrown) => ({
        kind: 'argument',
        what: `The database cannot be read: ${describeThrown(thrown)}.`,
        hint: 'Check that it is whole, and give any password in the option password.',
      }),
    )
    const rows = records.map((record, index) => ({
      line: index + 1,
      cells: columns.map(({ name, type }) => cellOf(record[name], type)),
    }))
    return recordMaker(given, room)(
      rows,
      columns.map(({ name }) => name),
      { place: 'Row', hasTypes: true, decimal: '.' },
    )
  })
