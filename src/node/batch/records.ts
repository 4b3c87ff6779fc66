import { isFilled } from '../../addons/data/cells.js'
import { findHeader, isTotals } from '../../addons/data/find-header.js'
import { parseJson } from '../../addons/data/parse-json.js'
import { attempt, fail, show } from '../../core/errors.js'
import { isArray, isRecord } from '../../ops/read/reader.js'
import { decode } from '../convert/decode.js'
import { kindOf, type Input } from '../convert/input.js'
import type { Settings } from '../convert/settings.js'
import { csvRows, workbookSheets, type ShownRow } from '../convert/sheet-rows.js'
import { unwrapped } from '../convert/wording.js'
import type { Values } from './plan.js'

// The readers of foldpdf/data refuse a file for one bad line. Here that line is one bad record, and the others go on.

/** A record of the data file, or why that place of it has none. */
export type Entry = { readonly line?: number | undefined } & ({ readonly values: Values } | { readonly error: string })

const entryOf = (value: unknown, line: number | undefined): Entry =>
  isRecord(value) ? { line, values: value } : { line, error: `It is ${show(value)}, and not an object.` }

type Warn = (message: string) => void

const fromRows = (rows: readonly ShownRow[], warn: Warn): Entry[] => {
  const start = Math.max(0, findHeader(rows, {}))
  const [header, ...body] = rows.slice(start)
  // The header is a guess, and a wrong one would lose records.
  if (header && start > 0) warn(`Line ${header.line} is taken for the header, and what stands above it is left out.`)
  const names = header?.cells.map((name, at) => name.replace(/\s+/g, ' ') || `column${at + 1}`) ?? []
  const twice = names.find((name, at) => names.indexOf(name) < at)
  if (twice) fail('argument', `Two columns are called ${show(twice)}.`, 'Rename one.')
  return body.map((row, index) => {
    const { line, cells } = row
    const extra = cells.slice(names.length).find(isFilled)
    if (extra) return { line, error: `It has more values than the header has names, from ${show(extra)} on.` }
    if (index > 0 && index === body.length - 1 && isTotals(row))
      return { line, error: 'It looks like a row of totals. Take it out.' }
    return { line, values: Object.fromEntries(names.map((name, at) => [name, cells[at] ?? ''])) }
  })
}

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
export const readEntries = (input: Input, { encoding, sheet }: Settings, warn: Warn): Entry[] => {
  const kind = kindOf(input)
  if (kind === 'xlsx') {
    const [first, second] = workbookSheets(input.bytes, sheet)
    if (first && second)
      fail('argument', `It has the sheets ${show(first.name)} and ${show(second.name)}.`, 'Choose one with --sheet.')
    return fromRows(first?.rows ?? [], warn)
  }
  if (['image', 'svg', 'html', 'module'].includes(kind) || (kind === 'markdown' && input.path !== undefined))
    fail('argument', 'This is no CSV, XLSX, JSON or JSON Lines.', 'Give the template first, and then the data.')
  const text = decode(input.bytes, encoding)
  return kind === 'json' ? fromJson(text) : kind === 'jsonl' ? fromLines(text) : fromRows(csvRows(text), warn)
}
