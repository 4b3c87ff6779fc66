import { fontkit } from '#deferred'
import { concat, tagAt, viewOf } from '../../../core/bytes.js'
import { fail } from '../../../core/errors.js'
import { unpacksPast } from '../../../core/platform.js'
import { ByteReader } from './byte-reader.js'
import { checkUnpackedSize, damagedFont, need, type Tables } from './sfnt.js'

// fontkit reads the directory of a WOFF2 file and undoes its Brotli compression. It cannot subset the result, so
// the transformed tables are rebuilt here (WOFF File Format 2.0, section 5). The libraries that do so are asynchronous.

interface Entry {
  readonly length: number
  readonly transformLength?: number
  readonly transformed: boolean
  readonly offset: number
}

/** None of this is in fontkit's types. */
interface Internals {
  readonly directory: { readonly tables: Readonly<Record<string, Entry>>; readonly totalCompressedSize: number }
  readonly _dataPos: number
  readonly stream: { readonly buffer: Uint8Array }
  _decompress: () => void
}

const HEADER = 48

/** A few bytes after the last table do no harm. */
const MOST_PADDING = 1024

/** 255UInt16 (6.1.1). */
const readCount = (from: ByteReader): number => {
  const code = from.uint8()
  return code < 253 ? code : code === 253 ? from.uint16() : from.uint8() + (code === 255 ? 253 : 506)
}

/** The move to the next point (5.2). */
const readMove = (flag: number, from: ByteReader): [number, number] => {
  const signed = (x: number, y: number): [number, number] => [flag & 1 ? x : -x, flag & 2 ? y : -y]
  if (flag < 20) {
    const [move] = signed((((flag % 10) & 14) << 7) + from.uint8(), 0)
    return flag < 10 ? [0, move] : [move, 0]
  }
  if (flag < 84) {
    const byte = from.uint8()
    return signed(1 + ((flag - 20) & 48) + (byte >> 4), 1 + (((flag - 20) & 12) << 2) + (byte & 15))
  }
  if (flag < 120)
    return signed(
      1 + (Math.floor((flag - 84) / 12) << 8) + from.uint8(),
      1 + ((((flag - 84) % 12) >> 2) << 8) + from.uint8(),
    )
  if (flag >= 124) return signed(from.uint16(), from.uint16())
  const both = from.uint24()
  return signed(both >> 12, both & 0xfff)
}

const words = (values: readonly number[]): Uint8Array => {
  const bytes = new Uint8Array(2 * values.length)
  const view = viewOf(bytes)
  values.forEach((value, index) => view.setUint16(2 * index, value))
  return bytes
}

const STREAMS = ['contours', 'points', 'flags', 'glyphs', 'composites', 'boxes', 'instructions'] as const
type Streams = Record<(typeof STREAMS)[number], ByteReader>

const instructionsOf = (from: Streams): Uint8Array[] => {
  const length = readCount(from.glyphs)
  return [words([length]), from.instructions.take(length)]
}

const simpleGlyph = (contours: number, box: Uint8Array | undefined, from: Streams): Uint8Array[] => {
  let count = 0
  const ends = Array.from({ length: contours }, () => (count += readCount(from.points)) - 1)
  const flags = from.flags.take(count)
  const moves = Array.from(flags, (flag) => readMove(flag & 0x7f, from.glyphs))
  let [x, y, left, bottom, right, top] = [0, 0, Infinity, Infinity, -Infinity, -Infinity]
  for (const [dx, dy] of moves) {
    left = Math.min(left, (x += dx))
    bottom = Math.min(bottom, (y += dy))
    right = Math.max(right, x)
    top = Math.max(top, y)
  }
  // With no flag but "on the curve", each move takes two bytes. The PDF's own compression wins that back.
  const onCurve = flags.map((flag) => 1 - (flag >> 7))
  const coordinates = [words(moves.map(([dx]) => dx)), words(moves.map(([, dy]) => dy))]
  return [box ?? words([left, bottom, right, top]), words(ends), ...instructionsOf(from), onCurve, ...coordinates]
}

// The flags of a component (OpenType, "glyf" table).
const WORD_ARGUMENTS = 0x1
const MORE_COMPONENTS = 0x20
const HAS_INSTRUCTIONS = 0x100
const scaleLength = (flags: number): number => (flags & 0x8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0)

const compositeGlyph = (box: Uint8Array | undefined, from: Streams): Uint8Array[] => {
  const parts = [box ?? damagedFont('a composite glyph has no bounds')]
  let all = 0
  for (let flags = MORE_COMPONENTS; flags & MORE_COMPONENTS; all |= flags) {
    flags = from.composites.uint16()
    parts.push(words([flags]), from.composites.take((flags & WORD_ARGUMENTS ? 6 : 4) + scaleLength(flags)))
  }
  return all & HAS_INSTRUCTIONS ? [...parts, ...instructionsOf(from)] : parts
}

/** 5.1 */
const rebuildGlyphs = (table: Uint8Array): Uint8Array[] => {
  const header = new ByteReader(table, 4)
  const count = header.uint16()
  header.skip(2)
  const sizes = STREAMS.map(() => header.uint32())
  // Each of the names gets a reader.
  const from = Object.fromEntries(
    STREAMS.map((name, i) => [name, new ByteReader(header.take(sizes[i] ?? 0))]),
  ) as Streams
  const boxed = from.boxes.take(4 * Math.ceil(count / 32))
  return Array.from({ length: count }, (_, id) => {
    const contours = from.contours.int16()
    if (contours === 0) return new Uint8Array()
    const box = (boxed[id >> 3] ?? 0) & (0x80 >> (id & 7)) ? from.boxes.take(8) : undefined
    const parts = [words([contours]), ...(contours > 0 ? simpleGlyph(contours, box, from) : compositeGlyph(box, from))]
    return concat([...parts, new Uint8Array(parts.reduce((length, part) => length + part.length, 0) % 2)])
  })
}

const longOffsets = (glyphs: readonly Uint8Array[]): Uint8Array => {
  const table = new Uint8Array(4 * glyphs.length + 4)
  const view = viewOf(table)
  let offset = 0
  glyphs.forEach(({ length }, id) => view.setUint32(4 * id + 4, (offset += length)))
  return table
}

/** 5.4: side bearings that are left out are the left edges of the glyphs. */
const rebuildMetrics = (table: Uint8Array, advanceCount: number, glyphs: readonly Uint8Array[]): Uint8Array => {
  const from = new ByteReader(table)
  const leftOut = from.uint8()
  const advances = Array.from({ length: advanceCount }, () => from.uint16())
  return words(
    glyphs.flatMap((glyph, id) => {
      const stored = !(leftOut & (id < advanceCount ? 1 : 2))
      return [...advances.slice(id, id + 1), stored ? from.int16() : glyph.length && viewOf(glyph).getInt16(2)]
    }),
  )
}

const OFFSET_FORMAT_IN_HEAD = 50
const ADVANCE_COUNT_IN_HHEA = 34

export const readWoff2 = (bytes: Uint8Array): Tables => {
  need(bytes, HEADER, 'header')
  need(bytes, viewOf(bytes).getUint32(8), 'data')
  if (tagAt(bytes, 4) === 'ttcf') fail('font', 'The font is a collection in a WOFF2 file.', 'Use its TTC file.')
  const font = fontkit().create(bytes) as unknown as Internals
  const entries = Object.entries(font.directory.tables)
  const storedLength = ({ length, transformLength }: Entry): number => transformLength ?? length
  const size = entries.reduce((sum, [, entry]) => sum + storedLength(entry), 0)
  checkUnpackedSize(size)
  // fontkit's decoder would go on for as long as the data does.
  if (
    unpacksPast(bytes.subarray(font._dataPos, font._dataPos + font.directory.totalCompressedSize), size + MOST_PADDING)
  )
    fail('limit', `The font unpacks to more than the ${size} bytes that it states.`, 'It is probably damaged.')
  font._decompress()
  const data = new Uint8Array(font.stream.buffer)
  const tables = new Map(
    entries.map(([tag, entry]) => [tag, new ByteReader(data, entry.offset).take(storedLength(entry))]),
  )
  const table = (tag: string): Uint8Array => tables.get(tag) ?? damagedFont(`its "${tag}" table is missing`)

  const { glyf, hmtx } = font.directory.tables
  if (!glyf?.transformed) return tables
  const glyphs = rebuildGlyphs(table('glyf'))
  tables.set('glyf', concat(glyphs)).set('loca', longOffsets(glyphs))
  viewOf(table('head')).setUint16(OFFSET_FORMAT_IN_HEAD, 1)
  if (hmtx?.transformed)
    tables.set('hmtx', rebuildMetrics(table('hmtx'), viewOf(table('hhea')).getUint16(ADVANCE_COUNT_IN_HHEA), glyphs))
  return tables
}
