import { fromLatin1 } from '../../../core/bytes.js'
import { isDictionary, type Dictionary } from '../../../core/objects.js'
import type { Decoder } from './filters.js'
import { beyondLimit, isStream, Objects, type Entry, type Report } from './objects.js'
import { parseSources, type Place, type Places } from './parse.js'
import { find, findLast } from './words.js'

/** Where the objects of a file are. */
export interface Directory {
  readonly trailer: Dictionary
  readonly places: Places
  /** The object stream of each object that is in one, or 0 for a deleted one. Undefined if only the streams can tell. */
  readonly homes: ReadonlyMap<number, number> | undefined
}

const MOST_OBJECTS = 2_000_000

export const checkCount = (count: number): void => {
  if (count > MOST_OBJECTS) beyondLimit(`The file lists more objects than the limit of ${MOST_OBJECTS / 1e6} million`)
}

// ISO 32000-1, table 18.
const [FREE, IN_FILE, IN_STREAM] = [0, 1, 2]

interface Row {
  readonly id: number
  readonly type: number
  readonly where: number
}

interface Section {
  readonly trailer: Dictionary
  readonly rows: readonly Row[]
}

const OBJECT_START = /^[\s\0]*(\d{1,10})[\s\0]+(\d{1,5})[\s\0]*obj/

const textAt = (file: Uint8Array, offset: number): string => fromLatin1(file.subarray(offset, offset + 32))

const parseOne = async (source: Uint8Array): Promise<Entry | undefined> =>
  (await parseSources(new Map([[1, source]]), () => undefined)).get(1)

/** 7.5.4 */
const tableAt = async (file: Uint8Array, offset: number): Promise<Section | undefined> => {
  const start = find(file, 'trailer', offset)
  const end = find(file, 'startxref', start)
  const trailer =
    start < 0 || end < 0 ? undefined : (await parseOne(file.subarray(start + 'trailer'.length, end)))?.value
  if (!isDictionary(trailer)) return undefined
  const rows: Row[] = []
  let id = 0
  for (const { 1: first, 3: kind } of fromLatin1(file.subarray(offset, start)).matchAll(
    /(\d{1,10})\s+(\d{1,10})(?:\s+([nf]))?/g,
  ))
    if (!kind) id = Number(first)
    // Some programs list unused objects as being at the offset 0.
    else
      checkCount(
        rows.push({ id: id++, type: kind === 'n' && Number(first) > 0 ? IN_FILE : FREE, where: Number(first) }),
      )
  return { trailer, rows }
}

/** 7.5.8 */
const streamAt = async (file: Uint8Array, offset: number, decoder: Decoder): Promise<Section | undefined> => {
  const end = find(file, 'endstream', offset)
  const entry = end < 0 ? undefined : await parseOne(file.subarray(offset, end + 'endstream'.length))
  if (!isStream(entry) || entry.value.Type !== 'XRef') return undefined
  const [trailer, direct] = [entry.value, new Objects(new Map())]
  const [{ data }, widths] = [decoder.decode(direct, entry), direct.numbers(trailer.W)]
  const [typeWidth = 0, whereWidth = 0, lastWidth = 0] = widths
  if (whereWidth < 1 || widths.some((width) => !Number.isInteger(width) || width < 0 || width > 8)) return undefined
  const ranges = direct.numbers(trailer.Index ?? [0, trailer.Size ?? 0])
  const rows: Row[] = []
  let at = 0
  const field = (width: number): number => {
    let value = 0
    for (const end = at + width; at < end; at++) value = value * 256 + (data[at] ?? 0)
    return value
  }
  for (let range = 0; range < ranges.length; range += 2) {
    const [first = 0, count = 0] = ranges.slice(range, range + 2)
    if (at + count * (typeWidth + whereWidth + lastWidth) > data.length) return undefined
    checkCount(rows.length + count)
    for (let id = first; id < first + count; id++, at += lastWidth) {
      const type = typeWidth > 0 ? field(typeWidth) : IN_FILE
      const where = field(whereWidth)
      rows.push({ id, type: where > 0 ? type : FREE, where })
    }
  }
  return { trailer, rows }
}

const sectionAt = async (file: Uint8Array, offset: number, decoder: Decoder): Promise<Section | undefined> => {
  if (offset < 0) return undefined
  const text = textAt(file, offset)
  const [start] = OBJECT_START.exec(text) ?? []
  if (start) return streamAt(file, offset + start.length, decoder)
  return /^\s*xref/.test(text) ? tableAt(file, offset) : undefined
}

/** What the file's own cross-references say, from the last update back, or else what is wrong with them. */
export const listedObjects = async (
  file: Uint8Array,
  decoder: Decoder,
  report: Report,
): Promise<Directory | string> => {
  const [places, homes] = [new Map<number, Place>(), new Map<number, number>()]
  const pointer = findLast(file, 'startxref')
  const [, last] = /^startxref\s*(\d+)/.exec(pointer < 0 ? '' : textAt(file, pointer)) ?? []
  if (last === undefined) return 'nothing says where they start'
  const offsets = new Set([Number(last)])
  let trailer: Dictionary = {}
  for (const offset of offsets) {
    const section = await sectionAt(file, offset, decoder)
    if (!section) return `there are none at the offset ${offset}`
    const { XRefStm, Prev } = section.trailer
    // 7.5.8.4: what a table hides from old viewers is in a stream beside it.
    const hidden = typeof XRefStm === 'number' ? (await sectionAt(file, XRefStm, decoder))?.rows : []
    if (!hidden) return 'a stream of them is missing'
    const inUse = section.rows.filter(({ type }) => type !== FREE)
    for (const { id, type, where } of inUse.concat(hidden, section.rows)) {
      if (places.has(id) || homes.has(id)) continue
      if (type === IN_FILE) {
        const [, found, generation] = OBJECT_START.exec(textAt(file, where)) ?? []
        if (Number(found) !== id) return `object ${id} is not at the offset ${where}`
        places.set(id, { offset: where, generation: Number(generation) })
      } else homes.set(id, type === IN_STREAM ? where : 0)
    }
    checkCount(places.size + homes.size)
    trailer = offsets.size === 1 ? section.trailer : { ...section.trailer, ...trailer }
    if (typeof Prev !== 'number' || Prev === 0) continue
    if (offsets.has(Prev)) report('The chain of updates has a loop, and was followed once.')
    offsets.add(Prev)
  }
  return { trailer, places, homes }
}

/** Searches all of the file. Of two objects with one number, the later counts. */
export const foundObjects = async (file: Uint8Array): Promise<Directory> => {
  const text = fromLatin1(file)
  const places = new Map<number, Place>()
  const trailers: Uint8Array[] = []
  const landmark = /(?<!\d)(\d{1,10})[ \t\r\n]{1,9}(\d{1,5})[ \t\r\n]{0,9}obj|>>\s{0,9}stream\r?\n?|trailer|startxref/g
  let [start, isTrailer] = [0, false]
  for (let match; (match = landmark.exec(text));) {
    const [[word, id, generation], after] = [match, landmark.lastIndex]
    if (isTrailer) checkCount(trailers.push(file.subarray(start, match.index)))
    if (id) checkCount(places.set(Number(id), { offset: match.index, generation: Number(generation) }).size)
    if (word.startsWith('>>')) {
      const head = text.slice(start, match.index + '>>'.length)
      if (/\/Type\s*\/XRef/.test(head)) trailers.push(file.subarray(start, start + head.length))
      // Its data may be another PDF, whose objects are not this file's.
      const declared = after + Number(/\/Length\s+(\d{1,10})\s*[/>]/.exec(head)?.[1] ?? 0)
      const end = text.indexOf('endstream', /^\s*endstream/.test(textAt(file, declared)) ? declared : after)
      landmark.lastIndex = end < 0 ? text.length : end
    }
    ;[start, isTrailer] = [landmark.lastIndex, word === 'trailer']
  }
  if (isTrailer) trailers.push(file.subarray(start))
  const parsed = await parseSources(new Map(trailers.map((source, at) => [at + 1, source])), () => undefined)
  const entries = [...parsed]
    .sort(([a], [b]) => a - b)
    .flatMap(([, { value }]) => (isDictionary(value) ? Object.entries(value) : []))
  return { trailer: Object.fromEntries(entries), places, homes: undefined }
}
