import type { Either } from 'fp-ts/lib/Either.js'
import { fail, show, type PdfError } from '../../core/errors.js'
import { fields, isArray, isRecord, refuse, string } from '../../kit.js'
import { looseName, tidy, type Row } from './cells.js'
import { BATCH_BYTES, BATCH_SIZE, readGrid } from './grid.js'
import { checkLength, checkSize } from './limits.js'
import {
  DATA_OPTIONS,
  GRID_OPTIONS,
  type DataOptions,
  type DataValue,
  type EncodingOptions,
  type Given,
  type RecordOf,
} from './options.js'
import { parseJson } from './parse-json.js'
import { readWhole } from './read-whole.js'
import { recordMaker, type AnyRecord, type Origin } from './records.js'
import { createRoom, SLOT, textBytes, type Room } from './room.js'
import { encoding, source, textDecoder, type DataSource, type Stage } from './source-text.js'
import { batchesOf, slicesOf, type DataStream } from './streams.js'
import { weighedJson } from './weigh-text.js'

export type JsonValue = DataValue | readonly JsonValue[] | JsonRecord

export interface JsonRecord {
  readonly [key: string]: JsonValue
}

export interface JsonLinesOptions extends DataOptions, EncodingOptions {}

export interface JsonOptions extends JsonLinesOptions {
  /** The key of the list, in a file that is an object around it. */
  readonly list?: string
  /** In a list of rows: the row, from 1, that has the names of the columns, or `false` if none has. */
  readonly header?: number | false
}

const linesOptions = fields({ ...DATA_OPTIONS, encoding })
const jsonOptions = fields({ ...DATA_OPTIONS, encoding, list: string, header: GRID_OPTIONS.header })

const ORIGIN: Origin = { place: 'Line', hasTypes: true, decimal: '.' }

interface Item {
  readonly line: number
  readonly value: unknown
}

const TAKEN: Item = { line: 0, value: undefined }

/** Every record gets the keys of all so far. It empties the list of items as it goes. */
const objectReader = (given: Given, room?: Room): ((items: Item[]) => AnyRecord[]) => {
  const toRecords = recordMaker(given, room)
  const titles = new Map(given.columns?.map(({ title }) => [looseName(title), title]))
  const [places, names] = [new Map<string, number>(), new Array<string>()]
  const placeOf = (key: string): number => {
    // Records may spell a wanted key in several ways.
    const name = given.columns?.some(({ title }) => title === key) ? key : (titles.get(looseName(key)) ?? key)
    const at = places.get(name) ?? names.push(name) - 1
    places.set(key, at).set(name, at)
    return at
  }
  const rowOf = ({ line, value }: Item, index: number, items: Item[]): Row => {
    const cells: unknown[] = []
    const entries = Object.entries(isRecord(value) ? value : refuse(value, `The record on line ${line}`, 'an object'))
    for (const [key, cell] of entries)
      cells[places.get(key) ?? placeOf(key)] ??= typeof cell === 'string' ? tidy(cell) : cell
    checkSize(index, names.length)
    room?.take(SLOT * (cells.length - entries.length))
    items[index] = TAKEN
    // An array that has grown has places to spare, and its copy has none.
    return { line, cells: cells.slice() }
  }
  return (items) => (items.length > 0 ? toRecords(items.map(rowOf), names, ORIGIN) : [])
}

const isTable = (value: unknown): boolean => isArray(value) && value.every((item) => isRecord(item) || isArray(item))

const listIn = (value: unknown, key: string | undefined): unknown[] => {
  if (value === undefined) fail('argument', 'The file is empty.', 'Write [] for no records.')
  if (!isRecord(value))
    return Array.isArray(value) && key === undefined
      ? value
      : refuse(value, 'The file', key === undefined ? 'a list of records' : `an object with the key ${show(key)}`)
  const lists = Object.keys(value).filter((own) => isTable(value[own]))
  if (key === undefined && lists.length === 0) return [value]
  const list = value[key ?? (Object.keys(value).length === 1 ? (lists[0] ?? '') : '')]
  if (Array.isArray(list)) return list
  return fail(
    'argument',
    key === undefined
      ? 'The file is either one record, or an object around a list.'
      : `The file has no list ${show(key)}.`,
    `Name the list in the option list (it has ${lists.map(show).join(', ') || 'none'}), or use readJsonLines for one record.`,
  )
}

/**
 * Reads a JSON list of objects, or of rows under a header, into records.
 *
 * @example
 * readJson('[{ "item": "Lamp", "price": 49.9 }]') // Right([{ item: 'Lamp', price: 49.9 }])
 */
export const readJson = <const Options extends JsonOptions = JsonOptions>(
  file: DataSource,
  options?: Options,
): Either<PdfError, RecordOf<Options, JsonRecord>[]> =>
  readWhole('readJson', () => {
    const [given, room] = [jsonOptions(options), createRoom()]
    const { value, lines } = parseJson(weighedJson(source(file, 'The file'), given.encoding, room))
    const list = listIn(value, given.list)
    if (list.length > 0 && list.every(isArray)) {
      const rows = list.map((cells, index) => ({ line: index + 1, cells }))
      return readGrid([rows], { ...given, unitsRow: 'keep', totalsRow: 'keep' }, { ...ORIGIN, place: 'Row' }, room)
    }
    const items = list.map((item) => ({ value: item, line: lines.get(item) ?? lines.get(list) ?? 1 }))
    // From here on only the items hold the parsed objects, and each can go when its record is made.
    list.length = 0
    lines.clear()
    return objectReader(given, room)(items)
  })

/** About what a character of JSON takes when it is parsed. */
const PARSED_BYTES = 4

/** With `room` it holds all lines, of any length, and all settle the types. */
const linesReader = (given: Given, room?: Room): Stage<string, AnyRecord[][]> => {
  const [toRecords, items] = [objectReader(given, room), new Array<Item>()]
  let [unfinished, line, length] = ['', 1, 0]
  return (part, isLast) => {
    const texts = part.split('\n')
    texts[0] = unfinished + (texts[0] ?? '')
    unfinished = isLast ? '' : (texts.pop() ?? '')
    for (const text of texts) {
      if (!room) checkLength(text.length, line)
      const { value } = parseJson(text.replace(/^\uFEFF|,$/g, ''), line)
      if (isArray(value))
        fail('argument', `Line ${line} is a list, not a record.`, 'For a file that is one list, use readJson.')
      if (value !== undefined) items.push({ line, value })
      line++
      length += text.length
    }
    if (isLast) return [toRecords(items)]
    if (room) return []
    checkLength(unfinished.length, line)
    const count =
      length * PARSED_BYTES > BATCH_BYTES ? Math.ceil(items.length / BATCH_SIZE) : Math.floor(items.length / BATCH_SIZE)
    if (count > 0) length = 0
    return Array.from({ length: count }, () => toRecords(items.splice(0, BATCH_SIZE)))
  }
}

/**
 * Reads JSON Lines, which has an object on each line, into records.
 *
 * @example
 * readJsonLines('{ "item": "Lamp" }\n{ "item": "Bulb" }') // Right([{ item: 'Lamp' }, { item: 'Bulb' }])
 */
export const readJsonLines = <const Options extends JsonLinesOptions = JsonLinesOptions>(
  file: DataSource,
  options?: Options,
): Either<PdfError, RecordOf<Options, JsonRecord>[]> =>
  readWhole('readJsonLines', () => {
    const [given, room] = [linesOptions(options), createRoom()]
    const text = weighedJson(source(file, 'The file'), given.encoding, room)
    const [withLineFeeds, read] = [textDecoder(), linesReader(given, room)]
    for (const part of slicesOf(text)) {
      const lines = withLineFeeds(part, false)
      if (lines !== part) room.take(textBytes(lines))
      read(lines, false)
    }
    return read('', true)[0] ?? []
  })

/**
 * Reads JSON Lines of any length as batches of records, each fit for `addRecords`.
 *
 * @example
 * streamJsonLines(new Blob(['{ "item": "Lamp" }']).stream()) // for await (const batch of …) yield addRecords(batch)
 */
export const streamJsonLines = <const Options extends JsonLinesOptions = JsonLinesOptions>(
  stream: DataStream,
  options?: Options,
): AsyncGenerator<RecordOf<Options, JsonRecord>[], void> =>
  batchesOf(
    'streamJsonLines',
    stream,
    () => linesOptions(options),
    async function* (parts, given) {
      const [decode, read] = [textDecoder(given.encoding), linesReader(given)]
      for await (const part of parts) yield* read(decode(part, false), false)
      yield* read(decode(new Uint8Array(), true), true)
    },
  )
