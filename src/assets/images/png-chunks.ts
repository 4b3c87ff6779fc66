import { crc32 } from '#deferred'
import { concat, tagAt, viewOf } from '../../core/bytes.js'
import { attempt, show } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { checkPageCount, checkPartCount, checkSize, damagedImage, metricResolution, truncatedImage } from './checks.js'
import { inflateWithin } from './inflate.js'
import { ORIENTING_CHUNKS, pngOrientation, type Chunk } from './png-orientation.js'
import { MAX_PROFILE_BYTES } from '../icc-profile.js'

// Clause numbers are those of the PNG specification, third edition.

export const PNG_SIGNATURE = '\x89PNG\r\n\x1A\n'

export const GRAY = 0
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

/** What it takes to decode the samples. */
export interface PngSamples extends Size {
  readonly bits: number
  readonly colorType: number
  readonly channels: number
  readonly interlaced: boolean
  /** The zlib stream of all IDAT chunks. */
  readonly data: Uint8Array
}

export interface StoredFrame {
  readonly control: Uint8Array
  readonly parts: readonly Uint8Array[]
}

export interface Png extends PngSamples {
  readonly palette: Uint8Array | undefined
  readonly transparency: Uint8Array | undefined
  readonly resolution: [number, number] | undefined
  readonly profile: Uint8Array | undefined
  readonly orientation: number
  /** Of an animation. */
  readonly frames: readonly StoredFrame[]
  /** Whether the still image is also the first of them. */
  readonly isFirstFrame: boolean
}

function damaged(how: string): never {
  return damagedImage('PNG', how)
}

const CHUNK_FRAME = 12
const CHECKED_CHUNKS = new Set(['tRNS', 'pHYs', 'fcTL', 'fdAT'])
/** The image can do without these, so damage to them does not stop it. */
const OPTIONAL_CHUNKS = new Set(['iCCP', 'acTL', ...ORIENTING_CHUNKS])

/** The chunks that matter here (5.3). */
const readChunks = (bytes: Uint8Array): Chunk[] => {
  const view = viewOf(bytes)
  const chunks: Chunk[] = []
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + CHUNK_FRAME + (at + 4 <= bytes.length ? view.getUint32(at) : 0)
    if (end > bytes.length) truncatedImage('PNG', bytes)
    const type = tagAt(bytes, at + 4)
    if (type === 'IEND') return chunks
    const isNeeded = /^[^a-z]/.test(type) || CHECKED_CHUNKS.has(type)
    if (isNeeded && crc32().buf(bytes.subarray(at + 4, end - 4)) !== view.getInt32(end - 4))
      damaged(`is damaged: its ${show(type)} chunk does not match its checksum`)
    if (isNeeded || OPTIONAL_CHUNKS.has(type))
      checkPartCount('PNG', chunks.push({ type, data: bytes.subarray(at + 8, end - 4) }))
    at = end
  }
}

/** 11.3.4.3 */
const readResolution = (chunk: Uint8Array | undefined): [number, number] | undefined =>
  chunk?.length === 9 && chunk[8] === 1
    ? metricResolution(viewOf(chunk).getUint32(0), viewOf(chunk).getUint32(4))
    : undefined

/** 11.3.2.3: a name, the method of compression, and the profile. One that cannot be inflated is empty. */
const readProfile = (chunk: Uint8Array): Uint8Array => {
  const profile = attempt('', () => inflateWithin('PNG', chunk.subarray(chunk.indexOf(0) + 2), 0, MAX_PROFILE_BYTES))
  return profile._tag === 'Right' ? profile.right : new Uint8Array()
}

/** 4.9: each frame is its control chunk and the data after that. */
const readFrames = (chunks: readonly Chunk[]): StoredFrame[] => {
  const frames: { control: Uint8Array; parts: Uint8Array[] }[] = []
  for (const { type, data } of chunks)
    if (type === 'fcTL') checkPageCount('PNG', frames.push({ control: data, parts: [] }))
    else if (type === 'IDAT' || type === 'fdAT') frames.at(-1)?.parts.push(type === 'IDAT' ? data : data.subarray(4))
  return frames
}

export const readPng = (bytes: Uint8Array): Png => {
  const chunks = readChunks(bytes)
  const first = (wanted: string): Uint8Array | undefined => chunks.find(({ type }) => type === wanted)?.data
  const [header, profile] = [first('IHDR'), first('iCCP')]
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
    profile: profile && readProfile(profile),
    orientation: pngOrientation(chunks),
    frames: first('acTL') ? readFrames(chunks) : [],
    isFirstFrame: chunks.find((chunk) => chunk.type === 'fcTL' || chunk.type === 'IDAT')?.type === 'fcTL',
    data: concat(chunks.filter((chunk) => chunk.type === 'IDAT').map(({ data }) => data)),
  }
}
