import { libpdf } from '#libpdf'
import type { PDF as Parsed, PdfDict } from '@libpdf/core'
import type { Budget } from '../../../core/budget.js'
import { concat, fromLatin1, toLatin1 } from '../../../core/bytes.js'
import { byteString, Ref, type Dictionary, type Value } from '../../../core/objects.js'
import { serialize } from '../../../kit.js'
import { damaged, newBudget, PRICES, type Entry, type Report } from './objects.js'
import { plainObject } from './plain.js'
import { eachWord, find, isAt, isNameAt, unescapeName } from './words.js'

// LibPDF parses objects. Left to find them itself, it would inflate without a limit, take whatever a wrong offset
// points at, and keep its repairs to itself. So it is handed a table of places that have been checked.

type PdfObject = NonNullable<ReturnType<Parsed['getObject']>>

export interface Place {
  readonly offset: number
  readonly generation: number
}

export type Places = ReadonlyMap<number, Place>

/** LibPDF reads a name with an escape as UTF-8, which spoils those in other encodings. So it is shown no escapes. */
const MASK = '\x01'
const NUMBER_SIGN = 0x23

const ENDINGS = ['endobj', 'stream', 'obj']

const valueStart = (file: Uint8Array, { offset }: Place): number => find(file, 'obj', offset) + 'obj'.length

const OPENERS = new Set(toLatin1('[<(/'))

/** It also pays for what LibPDF will make of the objects. */
const maskEscapes = (file: Uint8Array, places: Places, budget: Budget): void => {
  let read = 0
  for (const place of places.values()) {
    let reached = file.length
    eachWord(file, valueStart(file, place), (start, end) => {
      if (isNameAt(file, start)) {
        for (let at = start; at < end; at++) if (file[at] === NUMBER_SIGN) file[at] = MASK.charCodeAt(0)
        return end
      }
      if (!ENDINGS.some((word) => isAt(file, start, word))) return end
      reached = end
      return Infinity
    })
    read += reached - place.offset
    // Each of them would be parsed up to the end of the file.
    if (read > 8 * file.length) damaged('many of its objects have no end')
    for (const byte of file.subarray(place.offset, reached))
      budget.spend(OPENERS.has(byte) ? PRICES.libraryValue : PRICES.libraryByte)
  }
}

/** An entry that is null counts as absent (ISO 32000-1, 7.3.7). */
const dictionaryOf = (parsed: PdfDict): Dictionary => {
  let dictionary: Record<string, Value> = {}
  for (const name of parsed.keys()) {
    const [key, value] = [unescapeName(name.value, MASK), valueOf(parsed.get(name))]
    if (value === null) continue
    if (key === '__proto__') dictionary = { ...dictionary, [key]: value }
    else dictionary[key] = value
  }
  return dictionary
}

const valueOf = (parsed: PdfObject | undefined): Value => {
  if (!parsed) return null
  if (parsed.type === 'number' || parsed.type === 'bool') return parsed.value
  if (parsed.type === 'name') return unescapeName(parsed.value, MASK)
  if (parsed.type === 'ref') return new Ref(parsed.objectNumber)
  if (parsed.type === 'string') return byteString(fromLatin1(parsed.bytes))
  if (parsed.type === 'array') return parsed.toArray().map(valueOf)
  return parsed.type === 'dict' || parsed.type === 'stream' ? dictionaryOf(parsed) : null
}

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0')

/** A copy of `body` that ends in a table of these places, and whose catalog is empty. */
const withTable = (body: Uint8Array, places: Places, trailer: Dictionary = {}): Uint8Array => {
  let [rows, root] = ['', 1]
  for (const [id, { offset, generation }] of places) {
    rows += `${id} 1\n${padded(offset, 10)} ${padded(generation, 5)} n \n`
    root = Math.max(root, id + 1)
  }
  const catalog = `\n${root} 0 obj<<>>endobj\n`
  const table = `xref\n${rows}${root} 1\n${padded(body.length + 1, 10)} 00000 n \n`
  const end = `trailer${serialize({ ...trailer, Root: new Ref(root) })}\nstartxref\n${body.length + catalog.length}\n%%EOF`
  return concat([body, toLatin1(catalog + table + end)])
}

const HEADER = toLatin1('%PDF-1.7\n')
const END = toLatin1('\nendobj\n')

/** `all` are the places that a stream may look its length up in. */
const byLibrary = async (
  body: Uint8Array,
  places: Places,
  all: Places,
  report: Report,
  budget: Budget,
): Promise<Map<number, Entry>> => {
  if (places.size === 0) return new Map()
  budget.afford(all.size * PRICES.libraryPlace)
  const file = withTable(body, all)
  // A damaged version would stop the strict parser.
  file.set(HEADER.subarray(0, -1))
  maskEscapes(file, places, budget)
  const { PDF, PdfRef, PdfStream } = libpdf()
  const strict = await PDF.load(file, { lenient: false })
  let lenient: Parsed | undefined
  const entries = new Map<number, Entry>()
  for (const [id, { generation }] of places) {
    const ref = PdfRef.of(id, generation)
    let parsed: PdfObject | null
    try {
      parsed = strict.getObject(ref)
    } catch {
      parsed = (lenient ??= await PDF.load(file)).getObject(ref)
      report(`Object ${id} ${parsed ? 'has faulty syntax, and was read as far as it makes sense' : 'cannot be read'}.`)
    }
    if (parsed) entries.set(id, { value: valueOf(parsed), data: parsed instanceof PdfStream ? parsed.data : undefined })
  }
  return entries
}

/** Room for a number and the end of its object. */
const LONGEST_LENGTH = 64

/** The objects at these places of a file. */
export const parseAt = async (
  file: Uint8Array,
  places: Places,
  report: Report,
  budget: Budget,
): Promise<Map<number, Entry>> => {
  budget.spend(places.size * PRICES.object)
  const [entries, others] = [new Map<number, Entry>(), new Map<number, Place>()]
  const lengthAt = ({ id }: Ref): Value | undefined => {
    const place = places.get(id)
    const start = place && valueStart(file, place)
    return start && plainObject(file.subarray(0, start + LONGEST_LENGTH), start, budget)?.value
  }
  // Each is read only up to the next, so that those without an end cannot all run to the end of the file.
  const offsets = Float64Array.from(Array.from(places.values(), ({ offset }) => offset)).sort()
  const ends = new Map<number, number | undefined>()
  offsets.forEach((offset, at) => ends.set(offset, offsets[at + 1]))
  places.forEach((place, id) => {
    const entry = plainObject(file.subarray(0, ends.get(place.offset)), valueStart(file, place), budget, lengthAt)
    if (entry?.data) budget.spend(PRICES.view)
    if (entry) entries.set(id, entry)
    else others.set(id, place)
  })
  for (const [id, entry] of await byLibrary(file, others, places, report, budget)) entries.set(id, entry)
  return entries
}

/** Objects that are given by their sources, without `obj` and `endobj`. Of two with one number, the later counts. */
export const parseSources = async (
  sources: Iterable<readonly [id: number, Uint8Array]>,
  report: Report,
  budget = newBudget(),
): Promise<Map<number, Entry>> => {
  const [entries, others, parts] = [new Map<number, Entry>(), new Map<number, Place>(), [HEADER]]
  let offset = HEADER.length
  for (const [id, source] of sources) {
    budget.spend(PRICES.object)
    const entry = plainObject(source, 0, budget)
    others.delete(id)
    if (entry) {
      entries.set(id, entry)
      continue
    }
    entries.delete(id)
    budget.spend(2 * PRICES.view)
    const start = toLatin1(`${id} 0 obj `)
    others.set(id, { offset, generation: 0 })
    parts.push(start, source, END)
    offset += start.length + source.length + END.length
  }
  for (const [id, entry] of await byLibrary(concat(parts), others, others, report, budget)) entries.set(id, entry)
  return entries
}

export type SecurityHandler = NonNullable<Parsed['context']['info']['securityHandler']>

/** For the `Encrypt` and `ID` of a trailer. Undefined if LibPDF does not know that kind of encryption. */
export const securityHandlerFor = async (trailer: Dictionary): Promise<SecurityHandler | undefined> =>
  (await libpdf().PDF.load(withTable(HEADER, new Map(), trailer))).context.info.securityHandler ?? undefined
