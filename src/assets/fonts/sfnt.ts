import { tagAt, viewOf } from '../../core/bytes.js'
import { fail, show } from '../../core/errors.js'

// fontkit reads lazily and hides a table that it cannot decode, so damage would show late, or never. These checks
// of the container (OpenType specification, "Organization of an OpenType Font") find it when the font is loaded.

const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO']
const DIRECTORY_HEADER = 12
const TABLE_RECORD = 16
const COLLECTION_HEADER = 12

/** The tables that glyphs and their positions come from. Tools patch the others in place and leave the sums stale. */
const SUMMED_TABLES = new Set(['glyf', 'loca', 'CFF ', 'hmtx', 'cmap', 'GDEF', 'GSUB', 'GPOS', 'kern'])

export function damagedFont(how: string): never {
  return fail(
    'font',
    `The font is damaged: ${how}.`,
    'Get a fresh copy of the file, and read it as bytes, not as text.',
  )
}

const need = (bytes: Uint8Array, end: number, what: string): void => {
  if (end > bytes.length) damagedFont(`it is truncated at ${bytes.length} bytes, before the end of its ${what}`)
}

/** Where the table directory of each face starts. */
export const faceOffsets = (bytes: Uint8Array): number[] => {
  const signature = tagAt(bytes, 0)
  if (SIGNATURES.includes(signature)) return [0]
  if (signature === 'wOFF' || signature === 'wOF2')
    fail('font', 'The font is a WOFF file, which foldpdf does not read.', 'Use its TTF or OTF file.')
  if (signature !== 'ttcf')
    fail(
      'font',
      `These ${bytes.length} bytes are no font: they start with ${show(signature)}.`,
      'Pass the contents of a TTF, OTF or TTC file.',
    )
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

/** The tags of a face's tables, each of which lies whole inside the file. */
export const checkTables = (bytes: Uint8Array, directory: number, checksums: boolean): Set<string> => {
  need(bytes, directory + DIRECTORY_HEADER, 'table directory')
  const view = viewOf(bytes)
  const end = directory + DIRECTORY_HEADER + TABLE_RECORD * view.getUint16(directory + 4)
  need(bytes, end, 'table directory')
  const tags = new Set<string>()
  for (let record = directory + DIRECTORY_HEADER; record < end; record += TABLE_RECORD) {
    const tag = tagAt(bytes, record)
    const [stated, offset, length] = [
      view.getInt32(record + 4),
      view.getUint32(record + 8),
      view.getUint32(record + 12),
    ]
    need(bytes, offset + length, `${show(tag)} table`)
    // Some subsetters write 0 for "not computed".
    const summed = checksums && stated !== 0 && SUMMED_TABLES.has(tag) && !tags.has(tag)
    if (summed && checksum(bytes.subarray(offset, offset + length)) !== stated)
      fail(
        'font',
        `The font is damaged: its ${show(tag)} table does not match its checksum.`,
        'Get a fresh copy of the file or, if you trust this one, pass { checksums: false }.',
      )
    if (length > 0) tags.add(tag)
  }
  return tags
}
