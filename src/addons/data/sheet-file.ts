import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, fail, show, type PdfError } from '../../core/errors.js'
import { arrayOf, fields, isRecord, refuse, string } from '../../kit.js'
import { parseJson } from './parse-json.js'
import {
  adding,
  chosenColumns,
  columnNames,
  sheetOperation,
  sheetValue,
  type SheetColumnsOptions,
  type Sheet,
  type SheetOp,
  columnsOptions,
} from './sheet.js'
import { source, sourceText, type DataSource } from './source-text.js'

// Users store these files. docs/data.md describes them, and a change to what one means needs a new version.
const VERSION = 1

const column = fields({ name: string, values: arrayOf(sheetValue) })
const contents = fields({ $version: () => VERSION, columns: arrayOf(column) })

/**
 * The sheet, or some of its columns, as JSON.
 *
 * @example
 * pipe(createSheet(), enterRows([{ x: 1 }]), writeSheet) // Right('{"$version":1,"columns":[{"name":"x","values":[1]}]}')
 */
export const writeSheet = (sheet: Sheet, options?: SheetColumnsOptions): Either<PdfError, string> =>
  attempt('writeSheet', () =>
    JSON.stringify({
      $version: VERSION,
      columns: chosenColumns(sheet, options).map(([name, values]) => ({ name, values })),
    }),
  )

/**
 * Adds what `writeSheet` wrote to the columns that it came from, or in order to those that `columns` names.
 *
 * @example
 * pipe(createSheet(), enterSheet('{ "$version": 1, "columns": [{ "name": "x", "values": [1, 2] }] }'))
 */
export const enterSheet = (file: DataSource, options?: SheetColumnsOptions): SheetOp =>
  sheetOperation('enterSheet', () => {
    const { value } = parseJson(sourceText(source(file, 'The file')), 1, Number)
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
