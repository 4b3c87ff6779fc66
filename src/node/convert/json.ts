import { tidy } from '../../addons/data/cells.js'
import { parseJson } from '../../addons/data/parse-json.js'
import { keysOf, valueAt } from '../../addons/data/rows.js'
import { fail } from '../../core/errors.js'
import { list, paragraph, preformatted, seq, table, type Op } from '../../index.js'
import { isArray, isRecord } from '../../ops/read/reader.js'
import { dataTable, pageFor, type Grid } from './data-table.js'
import { INK } from './look.js'
import type { Body, Part, Reading } from './part.js'
import { sectionHeading } from './section-heading.js'

// JSON has no look of its own, so its shape decides: records are a table, an object is a list of its values, and
// whatever is nested in either is a section.

type Block =
  | { readonly kind: 'heading'; readonly text: string; readonly level: number }
  | { readonly kind: 'table'; readonly grid: Grid }
  | { readonly kind: 'pairs'; readonly rows: readonly (readonly string[])[] }
  | { readonly kind: 'list'; readonly items: readonly string[] }
  | { readonly kind: 'text' | 'source'; readonly text: string }

/** The sizes of the headings. What is nested deeper is printed as JSON. */
const HEADINGS = [15, 12.5, 11, 10]

/** A list of values that is longer than this many characters gets lines of its own. */
const SHORT_LIST = 200

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null

/** Whether it reads well in one cell. */
const isSimple = (value: unknown): boolean =>
  isScalar(value) ||
  (isArray(value)
    ? value.every(isScalar) && value.join().length <= SHORT_LIST
    : Object.keys(Object(value) as object).length === 0)

const textOf = (value: unknown): string => {
  if (value === undefined) return ''
  if (isArray(value) && value.length > 0) return value.map(textOf).join(', ')
  // Other control characters, and halves of surrogate pairs, have no glyphs, and are shown as JSON writes them.
  if (typeof value === 'string')
    return tidy(value)
      .replace(/\r\n?/g, '\n')
      .replace(/(?![\t\n])[\0-\x1F\p{Cs}]/gu, (one) => JSON.stringify(one).slice(1, -1)) // eslint-disable-line no-control-regex
  return value === null ? '–' : JSON.stringify(value)
}

/** With the values of inner objects as its own, under keys such as "address.town". */
const flattened = (record: object, prefix = ''): (readonly [string, unknown])[] =>
  Object.entries(record).flatMap(([key, value]: [string, unknown]) =>
    isRecord(value) && !isSimple(value) ? flattened(value, `${prefix}${key}.`) : [[prefix + key, value] as const],
  )

/** The table of records that are flat enough, and alike enough, to make one. */
const tableOf = (values: readonly unknown[], names?: readonly string[]): Grid | undefined => {
  if (values.length < 2 || !values.every(isRecord)) return undefined
  const entries = values.map((record) => flattened(record))
  const records = entries.map((one) => Object.fromEntries(one))
  const [keys, filled] = [keysOf(records), entries.flat()]
  const hasAll = records.every((record, at) => Object.keys(record).length === entries[at]?.length)
  if (!hasAll || 3 * filled.length <= keys.length * records.length || !filled.every(([, value]) => isSimple(value)))
    return undefined
  const rows = [keys.map(textOf), ...records.map((record) => keys.map((key) => textOf(valueAt(record, key))))]
  return { rows: names ? rows.map((row, at) => [textOf(names[at - 1]), ...row]) : rows, headerRows: 1 }
}

const section = (name: string, value: unknown, level: number): Block[] => {
  const [only, ...others] = isRecord(value) ? Object.entries(value) : []
  // A heading over nothing but another heading joins it.
  if (only && others.length === 0 && !isSimple(only[1])) return section(`${name}.${only[0]}`, only[1], level)
  return [{ kind: 'heading', text: textOf(name) || '""', level }, ...blocksOf(value, level + 1, name)]
}

const arrayBlocks = (values: readonly unknown[], level: number, name: string): Block[] => {
  if (values.every(isScalar)) return [{ kind: 'list', items: values.map(textOf) }]
  if (values.every(isArray) && values.every((row) => row.length > 0 && row.every(isSimple))) {
    const hasHeader = values.length > 1 && (values[0]?.every((cell) => typeof cell === 'string') ?? false)
    return [{ kind: 'table', grid: { rows: values.map((row) => row.map(textOf)), headerRows: Number(hasHeader) } }]
  }
  const grid = tableOf(values)
  if (grid) return [{ kind: 'table', grid }]
  if (values.length === 1) return blocksOf(values[0], level, name)
  return values.flatMap((value, at) => section(`${name} ${at + 1}`, value, level))
}

const objectBlocks = (record: object, level: number): Block[] => {
  const entries: [string, unknown][] = Object.entries(record)
  const values = entries.map(([, value]) => value)
  const isAlike = new Set(values.map((value) => Object.keys(Object(value) as object).join())).size === 1
  const grid = isAlike ? tableOf(values, Object.keys(record)) : undefined
  if (grid) return [{ kind: 'table', grid }]
  // The simple values come first, since after a section they would seem to be part of it.
  const rows = entries.filter(([, value]) => isSimple(value)).map((entry) => entry.map(textOf))
  return [
    ...(rows.length > 0 ? [{ kind: 'pairs', rows } as const] : []),
    ...entries.flatMap(([key, value]) => (isSimple(value) ? [] : section(key, value, level))),
  ]
}

function blocksOf(value: unknown, level: number, name: string): Block[] {
  if (isScalar(value) || Object.keys(Object(value) as object).length === 0)
    return [{ kind: 'text', text: textOf(value) }]
  const blocks = isArray(value) ? arrayBlocks(value, level, name) : objectBlocks(Object(value) as object, level)
  const isTooDeep = level > HEADINGS.length && blocks.some(({ kind }) => kind === 'heading')
  return isTooDeep ? [{ kind: 'source', text: JSON.stringify(value, null, 2) }] : blocks
}

const drawn = (block: Block, body: Body, reading: Reading): Op => {
  const { fontSize } = reading.settings
  const size = fontSize ?? 10
  switch (block.kind) {
    case 'heading':
      return sectionHeading(
        block.text,
        { level: block.level, size: HEADINGS[block.level - 1], spaceBefore: 6, spaceAfter: 2 },
        reading,
      )
    case 'table':
      return dataTable(block.grid, body, fontSize)
    case 'pairs':
      return table(block.rows, {
        size,
        headerRows: 0,
        columns: [{ width: '28%', color: INK.faint }, { width: '1fr' }],
        borderStyle: { color: INK.rule },
      })
    case 'list':
      return list(block.items, { size })
    case 'text':
      return paragraph(block.text, { size })
    case 'source':
      return preformatted(block.text)
  }
}

const partOf = (value: unknown, reading: Reading): Part => {
  if (value === undefined) fail('argument', 'The file is empty.', 'It needs a value.')
  const blocks = blocksOf(value, 1, 'Item')
  const page = pageFor(blocks.flatMap((block) => (block.kind === 'table' ? [block.grid] : [])))
  return {
    text: JSON.stringify(value).normalize(),
    content: [{ page, draw: (body) => seq(blocks.map((block) => drawn(block, body, reading))) }],
  }
}

export const jsonPart = (reading: Reading): Part => partOf(parseJson(reading.text()).value, reading)

export const jsonLinesPart = (reading: Reading): Part => {
  const lines = reading.text().split('\n')
  return partOf(
    lines.map((line, at) => parseJson(line, at + 1).value).filter((value) => value !== undefined),
    reading,
  )
}
