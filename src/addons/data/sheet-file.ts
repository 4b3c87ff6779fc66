import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, fail, show, type PdfError } from '../../core/errors.js'
import { arrayOf, fields, isArray, isRecord, refuse, string, type Reader } from '../../kit.js'
import { MOST_BYTES } from './limits.js'
import type { DataValue } from './options.js'
import { parseJson } from './parse-json.js'
import { createRoom } from './room.js'
import {
  adding,
  chosenColumns,
  columnNames,
  partsOf,
  sheetOperation,
  sheetValue,
  type SheetColumnsOptions,
  type Sheet,
  type SheetOp,
  columnsOptions,
} from './sheet.js'
import { source, type DataSource } from './source-text.js'
import { weighedJson } from './weigh-text.js'

// Users store these files. docs/data.md describes them, and a change to what one means needs a new version.
const VERSION = 1

/** The parsed list is ours alone, and can be too long to copy. */
const values: Reader<readonly DataValue[]> = (list, name) => {
  const all = isArray(list) ? list : refuse(list, name, 'an array')
  all.forEach(
    (value, at) =>
      (typeof value === 'object' || value === Infinity || value === -Infinity) && sheetValue(value, `${name}[${at}]`),
  )
  // JSON has no other values that a sheet refuses.
  return all as readonly DataValue[]
}

const column = fields({ name: string, values })
const contents = fields({ $version: () => VERSION, columns: arrayOf(column) })

/**
 * The sheet, or some of its columns, as JSON.
 *
 * @example
 * pipe(createSheet(), enterRows([{ x: 1 }]), writeSheet) // Right('{"$version":1,"columns":[{"name":"x","values":[1]}]}')
 */
export const writeSheet = (sheet: Sheet, options?: SheetColumnsOptions): Either<PdfError, string> =>
  attempt('writeSheet', () => {
    let length = 0
    const written = (some: readonly DataValue[]): string => {
      const text = JSON.stringify(some).slice(1, -1)
      if ((length += text.length + 1) > MOST_BYTES)
        fail('limit', `The file would be larger than ${MOST_BYTES / 1e6} MB.`, 'Write fewer columns at a time.')
      return text
    }
    // Added and not joined, the parts are not copied, so the text is in memory only once.
    const listed = (texts: readonly string[]): string =>
      texts.reduce((all, text) => (all ? `${all},${text}` : text), '')
    const columns = chosenColumns(sheet, options).map(([name, values]) => {
      return `{"name":${JSON.stringify(name)},"values":[${listed(Array.from(partsOf(values), written))}]}`
    })
    return `{"$version":${VERSION},"columns":[${listed(columns)}]}`
  })

/**
 * Adds what `writeSheet` wrote to the columns that it came from, or in order to those that `columns` names.
 *
 * @example
 * pipe(createSheet(), enterSheet('{ "$version": 1, "columns": [{ "name": "x", "values": [1, 2] }] }'))
 */
export const enterSheet = (file: DataSource, options?: SheetColumnsOptions): SheetOp =>
  sheetOperation('enterSheet', () => {
    const { value } = parseJson(weighedJson(source(file, 'The file'), undefined, createRoom()), 1, Number)
    if (!isRecord(value) || value.$version === undefined)
      fail(
        'argument',
        `The file is ${value === undefined ? 'empty' : 'no saved sheet, as it has no $version'}.`,
        'Add other data with a reader and enterRows.',
      )
    if (value.$version !== VERSION)
      fail(
        'argument',
        `The sheet has $version ${show(value.$version)}, and this release reads ${VERSION}.`,
        'Give the number 1, or update foldpdf.',
      )
    const saved = contents(value, 'sheet').columns ?? refuse(undefined, 'sheet.columns', 'an array')
    const {
      columns: names = columnNames(
        saved.map(({ name }) => name),
        'The names of sheet.columns',
      ),
    } = columnsOptions(options)
    if (names.length !== saved.length)
      fail('argument', `The file has ${saved.length} columns, and columns names ${names.length}.`, 'Name one for each.')
    return adding(
      names.map((name, at) => [
        name,
        saved[at]?.values ?? refuse(undefined, `sheet.columns[${at}].values`, 'an array'),
      ]),
    )
  })
