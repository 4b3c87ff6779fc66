import { toLatin1, viewOf } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import type { Raster } from '../../core/image.js'
import { checkPartCount, damagedImage, truncatedImage } from './checks.js'

// The syntax of a JPEG, by ITU-T T.81, annex B. The format has no checksum, so damage shows only as parts that
// do not fit together. These are the ones that make a decoder give up.

export const BASELINE = 0xc0
export const PROGRESSIVE = 0xc2
export const HUFFMAN_TABLES = 0xc4
const LAST_FRAME_TYPE = 0xcf
export const START_OF_IMAGE = 0xd8
export const END_OF_IMAGE = 0xd9
export const START_OF_SCAN = 0xda
export const QUANTIZATION_TABLES = 0xdb
export const ADOBE = 0xee

export interface Segment {
  readonly marker: number
  readonly data: Uint8Array
}

function damaged(how: string): never {
  return damagedImage('JPEG', how)
}

/** After 0xFF, these bytes start no segment: a stuffed zero, fill, and the restart markers. */
const startsSegment = (byte: number): boolean => byte !== 0 && byte !== 0xff && (byte < 0xd0 || byte > 0xd7)

export const readSegments = (bytes: Uint8Array): Segment[] => {
  const segments: Segment[] = []
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at] ?? 0
    if (marker === END_OF_IMAGE) return segments
    if (!startsSegment(marker)) continue
    if (at + 3 > bytes.length) break
    const length = viewOf(bytes).getUint16(at + 1)
    if (marker < BASELINE || length < 2) damaged(`is damaged: it has no valid marker at byte ${at - 1}`)
    checkPartCount('JPEG', segments.push({ marker, data: bytes.subarray(at + 3, at + 1 + length) }))
    at += 1 + length
  }
  return truncatedImage('JPEG', bytes)
}

export const segment = (marker: number, data: readonly number[]): Uint8Array =>
  Uint8Array.of(0xff, marker, (data.length + 2) >> 8, data.length + 2, ...data)

/** Says whether the channels are stored as YCbCr or as they are (Adobe Technical Note 5116, 18). */
export const adobeSegment = (isTransformed: boolean): Uint8Array =>
  segment(ADOBE, [...toLatin1('Adobe'), 0, 100, 0, 0, 0, 0, Number(isTransformed)])

/** Several fields hold two numbers of four bits. */
const halves = (byte = 0xff): [number, number] => [byte >> 4, byte & 0xf]

const LAST_TABLE = 3

/** B.2.4.1. Gives the number of each table. */
const quantizationTables = (data: Uint8Array): number[] => {
  const ids: number[] = []
  for (let at = 0; at < data.length;) {
    const [precision, id] = halves(data[at])
    at += 1 + 64 * (precision + 1)
    if (precision > 1 || id > LAST_TABLE || at > data.length) damaged('is damaged in a quantization table')
    ids.push(id)
  }
  return ids
}

/** B.2.4.2. Gives the class and number of each table, as one byte. */
const huffmanTables = (data: Uint8Array): number[] => {
  const ids: number[] = []
  for (let at = 0; at < data.length;) {
    const [kind, id] = halves(data[at])
    const counts = data.subarray(at + 1, at + 17)
    const end = at + 17 + counts.reduce((sum, count) => sum + count, 0)
    const codeSpace = counts.reduce((sum, count, index) => sum + count / 2 ** (index + 1), 0)
    const badSize = kind === 0 && data.subarray(at + 17, end).some((size) => size > 15)
    if (kind > 1 || id > LAST_TABLE || end > data.length || codeSpace > 1 || badSize)
      damaged('is damaged in a Huffman table')
    ids.push((kind << 4) | id)
    at = end
  }
  return ids
}

/** The fields of `count` entries that stand one after another. */
const entries = (data: Uint8Array, from: number, count: number, size: number): Uint8Array[] =>
  Array.from({ length: count }, (_, index) => data.subarray(from + index * size, from + (index + 1) * size))

/** B.2.3. A progressive scan uses only some of the tables that it names, and frames of video define none. */
const scanFits = (scan: Uint8Array, components: readonly Uint8Array[], tables: readonly number[]): boolean => {
  const [count = 0] = scan
  const defined = (id: number): boolean => tables.length === 0 || tables.includes(id)
  const fits = ([id, selectors]: Uint8Array): boolean => {
    const [dc, ac] = halves(selectors)
    return components.some(([own]) => own === id) && Math.max(dc, ac) <= LAST_TABLE && defined(dc) && defined(0x10 | ac)
  }
  return count > 0 && scan.length === 4 + 2 * count && entries(scan, 1, count, 2).every(fits)
}

/** B.2.2, checked against the tables and scans. */
export const readFrame = (segments: readonly Segment[]): Pick<Raster, 'width' | 'height' | 'bits' | 'channels'> => {
  const all = (wanted: number): Uint8Array[] =>
    segments.filter(({ marker }) => marker === wanted).map(({ data }) => data)
  const frame = segments.find(({ marker }) => marker <= LAST_FRAME_TYPE && marker !== HUFFMAN_TABLES)
  if (!frame || frame.data.length < 6) damaged('is damaged: it has no frame header')
  const [bits = 0, , , , , channels = 0] = frame.data
  if (frame.marker > PROGRESSIVE || bits !== 8 || ![1, 3, 4].includes(channels))
    fail(
      'image',
      `PDF cannot hold a JPEG of type SOF${frame.marker - BASELINE} with ${channels} channels of ${bits} bits.`,
      'Save it as a baseline or progressive JPEG of 8 bits.',
    )

  const components = entries(frame.data, 6, channels, 3)
  const quantization = all(QUANTIZATION_TABLES).flatMap(quantizationTables)
  const isSound = ([, sampling, table = -1]: Uint8Array): boolean =>
    halves(sampling).every((factor) => factor >= 1 && factor <= 4) && quantization.includes(table)
  if (frame.data.length !== 6 + 3 * channels || !components.every(isSound)) damaged('is damaged in its frame header')

  const huffman = [...new Set(all(HUFFMAN_TABLES).flatMap(huffmanTables))]
  const scans = all(START_OF_SCAN)
  if (
    scans.length === 0 ||
    !scans.every((scan) => scanFits(scan, components, frame.marker === PROGRESSIVE ? [] : huffman))
  )
    damaged('is damaged: a scan is missing, or does not fit its frame')
  return { bits, channels, height: viewOf(frame.data).getUint16(1), width: viewOf(frame.data).getUint16(3) }
}
