import { concat, tagAt, toLatin1, viewOf } from '../../core/bytes.js'
import type { Size } from '../../core/geometry.js'
import type { AnimationFrame } from './animation.js'
import { checkPageCount, checkPartCount, damagedImage, truncatedImage } from './checks.js'

// The container of WebP. Section numbers are those of RFC 9649.

interface Chunk {
  readonly type: string
  readonly data: Uint8Array
}

export interface WebpFrame extends AnimationFrame {
  readonly chunks: readonly Chunk[]
}

export interface Webp extends Size {
  readonly frames: readonly WebpFrame[]
  readonly profile: Uint8Array | undefined
  readonly exif: Uint8Array | undefined
}

const CHUNK_HEAD = 8
const HAS_ALPHA = 0x10

/** 2.3 */
const readChunks = (bytes: Uint8Array): Chunk[] => {
  const chunks: Chunk[] = []
  for (let at = 0; at < bytes.length;) {
    const length = viewOf(bytes).getUint32(at + 4, true)
    if (at + CHUNK_HEAD + length > bytes.length) damagedImage('WebP', 'is damaged: a chunk passes its end')
    chunks.push({ type: tagAt(bytes, at), data: bytes.subarray(at + CHUNK_HEAD, at + CHUNK_HEAD + length) })
    checkPartCount('WebP', chunks.length)
    at += CHUNK_HEAD + length + (length % 2)
  }
  return chunks
}

const dataOf = (chunks: readonly Chunk[], wanted: string): Uint8Array | undefined =>
  chunks.find(({ type }) => type === wanted)?.data

const threeBytes = (data: Uint8Array, at: number): number =>
  viewOf(data).getUint16(at, true) + (viewOf(data).getUint8(at + 2) << 16)

/** A frame at the corner, of the size that its bitstream claims, since that is what the decoder will take memory for. */
const frameOf = (all: readonly Chunk[]): WebpFrame => {
  const stream = all.find(({ type }) => type === 'VP8 ' || type === 'VP8L') ?? damagedImage('WebP', 'has no image data')
  const [view, isLossless] = [viewOf(stream.data), stream.type === 'VP8L']
  const sides = view.getUint32(isLossless ? 1 : 6, true)
  const [width, height] = isLossless
    ? [(sides & 0x3fff) + 1, ((sides >> 14) & 0x3fff) + 1]
    : [sides & 0x3fff, (sides >> 16) & 0x3fff]
  const chunks = [...all.filter(({ type }) => type === 'ALPH' && !isLossless).slice(0, 1), stream]
  return { x: 0, y: 0, width, height, blends: false, disposal: 'keep', chunks }
}

/** 2.7.1.1 */
const animationFrame = ({ data }: Chunk): WebpFrame => {
  const flags = viewOf(data).getUint8(15)
  const place = { x: 2 * threeBytes(data, 0), y: 2 * threeBytes(data, 3) }
  return {
    ...frameOf(readChunks(data.subarray(16))),
    ...place,
    blends: !(flags & 2),
    disposal: flags & 1 ? 'clear' : 'keep',
  }
}

export const readWebp = (bytes: Uint8Array): Webp => {
  const end = CHUNK_HEAD + viewOf(bytes).getUint32(4, true)
  if (end > bytes.length) truncatedImage('WebP', bytes)
  const chunks = readChunks(bytes.subarray(CHUNK_HEAD + 4, end))
  const [header, moving] = [dataOf(chunks, 'VP8X'), chunks.filter(({ type }) => type === 'ANMF')]
  checkPageCount('WebP', moving.length)
  const extras = { profile: dataOf(chunks, 'ICCP'), exif: dataOf(chunks, 'EXIF') }
  if (header && moving.length > 0)
    return {
      width: threeBytes(header, 4) + 1,
      height: threeBytes(header, 7) + 1,
      frames: moving.map(animationFrame),
      ...extras,
    }
  const still = frameOf(chunks)
  return { width: still.width, height: still.height, frames: [still], ...extras }
}

const writeChunk = ({ type, data }: Chunk): Uint8Array => {
  const bytes = concat([toLatin1(type), new Uint8Array(4), data, new Uint8Array(data.length % 2)])
  viewOf(bytes).setUint32(4, data.length, true)
  return bytes
}

/** A frame as a file of its own, since the decoder reads no animations. */
export const fileOf = ({ width, height, chunks }: WebpFrame): Uint8Array => {
  const sides = [width - 1, height - 1].flatMap((side) => [side, side >> 8, side >> 16])
  const header = { type: 'VP8X', data: Uint8Array.of(HAS_ALPHA, 0, 0, 0, ...sides) }
  return writeChunk({ type: 'RIFF', data: concat([toLatin1('WEBP'), ...[header, ...chunks].map(writeChunk)]) })
}
