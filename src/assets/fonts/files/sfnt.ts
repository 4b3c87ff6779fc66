import { tagAt, toLatin1, viewOf } from '../../../core/bytes.js'
import { fail, show } from '../../../core/errors.js'

// fontkit reads lazily and hides a table that it cannot decode, so damage would show late, or never. These checks
// of the container (OpenType specification, "Organization of an OpenType Font") find it when the font is loaded.

/** One face, by the tags of its tables, whatever container they came from. */
export type Tables = ReadonlyMap<string, Uint8Array>

export const SFNT_SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO']
const DIRECTORY_HEADER = 12
const TABLE_RECORD = 16
const COLLECTION_HEADER = 12

/** The tables that glyphs and their positions come from. Tools patch the others in place and leave the sums stale. */
const SUMMED_TABLES = new Set(['glyf', 'loca', 'CFF ', 'CFF2', 'hmtx', 'cmap', 'GDEF', 'GSUB', 'GPOS', 'kern'])

export function damagedFont(how: string): never {
  return fail(
    'font',
    `The font is damaged: ${how}.`,
    'Get a fresh copy of the file, and read it as bytes, not as text.',
  )
}

export const need = (bytes: Uint8Array, end: number, what: string): void => {
  if (end > bytes.length) damagedFont(`it is truncated at ${bytes.length} bytes, before the end of its ${what}`)
}

/** The largest fonts, of bitmap emoji, have less than half of this. */
const MAX_UNPACKED = 500_000_000

export const checkUnpackedSize = (size: number): void => {
  if (size > MAX_UNPACKED)
    fail('limit', `The font unpacks to ${size} bytes, and the limit is ${MAX_UNPACKED}.`, 'It is probably damaged.')
}

/** Where the table directory of each face starts. */
export const faceOffsets = (bytes: Uint8Array): number[] => {
  if (tagAt(bytes, 0) !== 'ttcf') return [0]
  need(bytes, COLLECTION_HEADER, 'header')
  const count = viewOf(bytes).getUint32(8)
  need(bytes, COLLECTION_HEADER + 4 * count, 'list of faces')
  return Array.from({ length: count }, (_, face) => viewOf(bytes).getUint32(COLLECTION_HEADER + 4 * face))
}

const checksum = (table: Uint8Array): number => {
  const view = viewOf(table)
  let sum = 0
  let at = 0
  for (; at + 4 <= table.length; at += 4) sum = (sum + view.getInt32(at)) | 0
  for (; at < table.length; at++) sum = (sum + (view.getUint8(at) << (24 - 8 * (at % 4)))) | 0
  return sum
}

export const checkSum = (tag: string, table: Uint8Array, stated: number): void => {
  // Some subsetters write 0 for "not computed".
  if (stated !== 0 && SUMMED_TABLES.has(tag) && checksum(table) !== stated)
    fail(
      'font',
      `The font is damaged: its ${show(tag)} table does not match its checksum.`,
      'Get a fresh copy of the file or, if you trust this one, pass { checksums: false }.',
    )
}

/** The tables of a face, each of which lies whole inside the file. */
export const readSfnt = (bytes: Uint8Array, directory: number, checksums: boolean): Tables => {
  need(bytes, directory + DIRECTORY_HEADER, 'table directory')
  const view = viewOf(bytes)
  const end = directory + DIRECTORY_HEADER + TABLE_RECORD * view.getUint16(directory + 4)
  need(bytes, end, 'table directory')
  const tables = new Map<string, Uint8Array>()
  for (let record = directory + DIRECTORY_HEADER; record < end; record += TABLE_RECORD) {
    const [tag, offset, length] = [tagAt(bytes, record), view.getUint32(record + 8), view.getUint32(record + 12)]
    need(bytes, offset + length, `${show(tag)} table`)
    if (length === 0 || tables.has(tag)) continue
    const table = bytes.subarray(offset, offset + length)
    if (checksums) checkSum(tag, table, view.getInt32(record + 4))
    tables.set(tag, table)
  }
  return tables
}

const padded = (length: number): number => Math.ceil(length / 4) * 4

/** In the "head" table: a field that brings the sum of the whole file to a fixed value. */
const ADJUSTMENT = { offset: 8, sum: 0xb1b0afba }

/** One face as a file of its own. */
export const writeSfnt = (tables: Tables): Uint8Array => {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1))
  let offset = DIRECTORY_HEADER + TABLE_RECORD * sorted.length
  const size = sorted.reduce((sum, [, table]) => sum + padded(table.length), offset)
  checkUnpackedSize(size)
  const file = new Uint8Array(size)
  const view = viewOf(file)
  const depth = 31 - Math.clz32(sorted.length)
  const searchFields = [sorted.length, TABLE_RECORD << depth, depth, TABLE_RECORD * (sorted.length - (1 << depth))]
  file.set(toLatin1(tables.has('CFF ') || tables.has('CFF2') ? 'OTTO' : '\0\x01\0\0'))
  searchFields.forEach((value, index) => view.setUint16(4 + 2 * index, value))
  let [adjustment, total] = [0, 0]
  for (const [index, [tag, table]] of sorted.entries()) {
    const record = DIRECTORY_HEADER + TABLE_RECORD * index
    file.set(table, offset)
    if (tag === 'head' && table.length > ADJUSTMENT.offset + 4)
      view.setUint32((adjustment = offset + ADJUSTMENT.offset), 0)
    const sum = checksum(file.subarray(offset, offset + table.length))
    file.set(toLatin1(tag), record)
    ;[sum, offset, table.length].forEach((value, field) => view.setUint32(record + 4 + 4 * field, value))
    total += sum
    offset += padded(table.length)
  }
  total += checksum(file.subarray(0, DIRECTORY_HEADER + TABLE_RECORD * sorted.length))
  if (adjustment > 0) view.setUint32(adjustment, ADJUSTMENT.sum - total)
  return file
}
