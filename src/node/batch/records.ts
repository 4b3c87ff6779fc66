import { parseJson } from '../../addons/data/parse-json.js'
import { attempt, fail, show } from '../../core/errors.js'
import { isArray, isRecord } from '../../ops/read/reader.js'
import { asRecorded } from '../convert/cell-formats.js'
import { decode } from '../convert/decode.js'
import { kindOf, type Input } from '../convert/input.js'
import type { Settings } from '../convert/settings.js'
import { csvRows, workbookSheets } from '../convert/sheet-rows.js'
import { unwrapped } from '../convert/wording.js'
import { tableEntries, type Entry, type TableReading } from './table-records.js'

export type { Entry }

// The readers of foldpdf/data refuse a file for one bad line. Here that line is one bad record, and the others go on.

const entryOf = (value: unknown, line: number | undefined): Entry =>
  isRecord(value) ? { line, values: value } : { line, error: `It is ${show(value)}, and not an object.` }

const fromLines = (text: string): Entry[] =>
  text.split('\n').flatMap((one, at) => {
    const parsed = attempt('', () => parseJson(one, at + 1).value)
    if (parsed._tag === 'Left') return { line: at + 1, error: unwrapped(parsed.left) }
    return parsed.right === undefined ? [] : entryOf(parsed.right, at + 1)
  })

const fromJson = (text: string): Entry[] => {
  const { value = [], lines } = parseJson(text)
  const [only, ...others] = isRecord(value) ? Object.values(value) : []
  const list = isArray(value) ? value : isArray(only) && others.length === 0 ? only : [value]
  return list.map((one) => entryOf(one, lines.get(one)))
}

/** The values of CSV and of a workbook are text, as the file shows them. */
export const readEntries = (input: Input, { encoding, sheet, headerRow }: Settings, reading: TableReading): Entry[] => {
  const kind = kindOf(input)
  if (kind === 'xlsx') {
    const [first, second] = workbookSheets(input.bytes, sheet, asRecorded)
    if (first && second)
      fail('argument', `It has the sheets ${show(first.name)} and ${show(second.name)}.`, 'Choose one with --sheet.')
    return tableEntries(first?.rows ?? [], 'Row', headerRow, reading)
  }
  if (['image', 'svg', 'html', 'module'].includes(kind) || (kind === 'markdown' && input.path !== undefined))
    fail('argument', 'This is no CSV, XLSX, JSON or JSON Lines.', 'Give the template first, and then the data.')
  const text = decode(input.bytes, encoding)
  return kind === 'json'
    ? fromJson(text)
    : kind === 'jsonl'
      ? fromLines(text)
      : tableEntries(csvRows(text), 'Line', headerRow, reading)
}
