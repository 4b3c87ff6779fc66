import { crc32 } from '#deferred'
import { Inflate } from 'pako'
import { concat, tagAt, viewOf } from '../../core/bytes.js'
import { show } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { checkSize, damagedImage, resolutionOf } from './checks.js'

// Clause numbers are those of the PNG specification, third edition.

export const PNG_SIGNATURE = '\x89PNG\r\n\x1A\n'

const GRAY = 0
export const RGB = 2
export const INDEXED = 3
export const GRAY_ALPHA = 4
export const RGB_ALPHA = 6

/** 11.2.1 */
const COLOR_TYPES = new Map([
  [GRAY, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [RGB, { channels: 3, depths: [8, 16] }],
  [INDEXED, { channels: 1, depths: [1, 2, 4, 8] }],
  [GRAY_ALPHA, { channels: 2, depths: [8, 16] }],
  [RGB_ALPHA, { channels: 4, depths: [8, 16] }],
])

export interface Png extends Size {
  readonly bits: number
  readonly colorType: number
  readonly channels: number
  readonly interlaced: boolean
  readonly palette: Uint8Array | undefined
  readonly transparency: Uint8Array | undefined
  readonly resolution: [number, number] | undefined
  /** The zlib stream of all IDAT chunks. */
  readonly data: Uint8Array
}

function damaged(how: string): never {
  return damagedImage('PNG', how)
}

const CHUNK_FRAME = 12
const READ_CHUNKS = new Set(['IHDR', 'PLTE', 'tRNS', 'IDAT', 'pHYs'])

/** The data of the chunks that matter here, by type (5.3). */
const readChunks = (bytes: Uint8Array): Map<string, Uint8Array[]> => {
  const view = viewOf(bytes)
  const chunks = new Map<string, Uint8Array[]>(Array.from(READ_CHUNKS, (type) => [type, []]))
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + CHUNK_FRAME + (at + 4 <= bytes.length ? view.getUint32(at) : 0)
    if (end > bytes.length) damaged(`is truncated at ${bytes.length} bytes`)
    const type = tagAt(bytes, at + 4)
    if (type === 'IEND') return chunks
    const critical = /^[^a-z]/.test(type)
    if ((critical || chunks.has(type)) && crc32().buf(bytes.subarray(at + 4, end - 4)) !== view.getInt32(end - 4))
      damaged(`is damaged: its ${show(type)} chunk does not match its checksum`)
    chunks.get(type)?.push(bytes.subarray(at + 8, end - 4))
    at = end
  }
}

const METERS_PER_INCH = 0.0254

/** 11.3.4.3. Whole pixels per metre cannot state 300 to the inch, so the nearest tenth is taken. */
const readResolution = (chunk: Uint8Array | undefined): [number, number] | undefined => {
  if (chunk?.length !== 9 || chunk[8] !== 1) return undefined
  const perInch = (at: number): number => Math.round(viewOf(chunk).getUint32(at) * METERS_PER_INCH * 10) / 10
  return resolutionOf(perInch(0), perInch(4))
}

export const readPng = (bytes: Uint8Array): Png => {
  const chunks = readChunks(bytes)
  const first = (type: string): Uint8Array | undefined => chunks.get(type)?.[0]
  const header = first('IHDR')
  if (header?.length !== 13) damaged('has no header')
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)]
  const [bits = 0, colorType = 0, compression, filtering, interlace = 0] = header.subarray(8)
  const type = COLOR_TYPES.get(colorType)
  if (!type?.depths.includes(bits)) damaged(`claims color type ${colorType} with ${bits} bits, which does not exist`)
  if (compression !== 0 || filtering !== 0 || interlace > 1) damaged('claims a method that does not exist')
  checkSize('PNG', width, height)
  const palette = colorType === INDEXED ? first('PLTE') : undefined
  if (colorType === INDEXED && (!palette?.length || palette.length % 3 !== 0 || palette.length > 3 * 256))
    damaged('has no valid palette')
  return {
    width,
    height,
    bits,
    colorType,
    channels: type.channels,
    interlaced: interlace === 1,
    palette,
    transparency: first('tRNS'),
    resolution: readResolution(first('pHYs')),
    data: concat(chunks.get('IDAT') ?? []),
  }
}

const ZLIB_WINDOW_BITS = 15

/** The image data, inflated. It stops at the length that the header implies, however far the stream would go. */
export const inflateRows = ({ data }: Png, length: number): Uint8Array => {
  const parts: Uint8Array[] = []
  let size = 0
  const inflater = new Inflate({ windowBits: ZLIB_WINDOW_BITS })
  inflater.onData = (part) => {
    size += part.length
    if (size > length) damaged('is damaged: it has more image data than its size allows')
    parts.push(part)
  }
  inflater.push(data, true)
  if (size < length) damaged('is truncated or damaged: its image data ends early')
  if (inflater.err) damaged(`is damaged: its image data cannot be inflated (${inflater.msg})`)
  return concat(parts)
}
