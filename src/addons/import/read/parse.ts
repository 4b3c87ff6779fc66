import { PDF, PdfRef, PdfStream, type PdfDict } from '@libpdf/core'
import { concat, fromLatin1, toLatin1 } from '../../../core/bytes.js'
import { byteString, Ref, type Dictionary, type Value } from '../../../core/objects.js'
import { serialize } from '../../../kit-import.js'
import { damaged, type Entry, type Report } from './objects.js'
import { eachWord, find, isAt, isNameAt, unescapeName } from './words.js'

// LibPDF parses every object. Left to find them itself, it would inflate without a limit, take whatever a wrong offset
// points at, and keep its repairs to itself. So it is handed a table of places that have been checked.

type PdfObject = NonNullable<ReturnType<PDF['getObject']>>

export interface Place {
  readonly offset: number
  readonly generation: number
}

export type Places = ReadonlyMap<number, Place>

/** LibPDF reads a name with an escape as UTF-8, which spoils those in other encodings. So it is shown no escapes. */
const MASK = '\x01'
const NUMBER_SIGN = 0x23

const ENDINGS = ['endobj', 'stream', 'obj']

const maskEscapes = (file: Uint8Array, places: Places): void => {
  let read = 0
  for (const { offset } of places.values()) {
    let reached = file.length
    eachWord(file, find(file, 'obj', offset) + 'obj'.length, (start, end) => {
      if (isNameAt(file, start)) {
        for (let at = start; at < end; at++) if (file[at] === NUMBER_SIGN) file[at] = MASK.charCodeAt(0)
        return end
      }
      if (!ENDINGS.some((word) => isAt(file, start, word))) return end
      reached = end
      return Infinity
    })
    read += reached - offset
    // Each of them would be parsed up to the end of the file.
    if (read > 8 * file.length) damaged('many of its objects have no end')
  }
}

const dictionaryOf = (parsed: PdfDict): Dictionary =>
  Object.fromEntries(Array.from(parsed, ([key, value]) => [unescapeName(key.value, MASK), valueOf(value)]))

const valueOf = (parsed: PdfObject): Value => {
  if (parsed.type === 'number' || parsed.type === 'bool') return parsed.value
  if (parsed.type === 'name') return unescapeName(parsed.value, MASK)
  if (parsed.type === 'ref') return new Ref(parsed.objectNumber)
  if (parsed.type === 'string') return byteString(fromLatin1(parsed.bytes))
  if (parsed.type === 'array') return Array.from(parsed, valueOf)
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

/** The objects at these places of a file. They share no bytes with it. */
export const parseAt = async (body: Uint8Array, places: Places, report: Report): Promise<Map<number, Entry>> => {
  const file = withTable(body, places)
  // A damaged version would stop the strict parser.
  file.set(HEADER.subarray(0, -1))
  maskEscapes(file, places)
  const strict = await PDF.load(file, { lenient: false })
  let lenient: PDF | undefined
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

/** Objects that are given by their sources, without `obj` and `endobj`. */
export const parseSources = (
  sources: Iterable<readonly [number, Uint8Array]>,
  report: Report,
): Promise<Map<number, Entry>> => {
  const [parts, places] = [[HEADER], new Map<number, Place>()]
  let offset = HEADER.length
  for (const [id, source] of sources) {
    places.set(id, { offset, generation: 0 })
    const start = toLatin1(`${id} 0 obj `)
    parts.push(start, source, END)
    offset += start.length + source.length + END.length
  }
  return parseAt(concat(parts), places, report)
}

export type SecurityHandler = NonNullable<PDF['context']['info']['securityHandler']>

/** For the `Encrypt` and `ID` of a trailer. Undefined if LibPDF does not know that kind of encryption. */
export const securityHandlerFor = async (trailer: Dictionary): Promise<SecurityHandler | undefined> =>
  (await PDF.load(withTable(HEADER, new Map(), trailer))).context.info.securityHandler ?? undefined
