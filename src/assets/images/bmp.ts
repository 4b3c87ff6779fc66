import { tagAt, viewOf } from '../../core/bytes.js'
import type { Size } from '../../core/geometry.js'
import type { Picture, Raster } from '../../core/image.js'
import { checkDecodedSize, damagedImage, metricResolution, truncatedImage, unsupportedImage } from './checks.js'
import { deflateRows, losslessRaster, rowLengthOf, splitAlpha } from './pixels.js'
import { withProfile } from '../icc-profile.js'

const FILE_HEADER = 14

// The versions of the header, by their lengths.
const CORE = 12
const INFO = 40
const WITH_ALPHA = 56
const OS2 = 64
const V5 = 124
const HEADERS = [CORE, INFO, 52, WITH_ALPHA, OS2, 108, V5]

const PLAIN = 0
const RLE8 = 1
const RLE4 = 2
const BIT_FIELDS = 3
const ALPHA_BIT_FIELDS = 6

/** The depths that each compression can have. */
const DEPTHS = new Map([
  [PLAIN, [1, 2, 4, 8, 16, 24, 32]],
  [RLE8, [8]],
  [RLE4, [4]],
  [BIT_FIELDS, [16, 32]],
  [ALPHA_BIT_FIELDS, [16, 32]],
])

interface Bmp extends Size {
  readonly bytes: Uint8Array
  readonly header: number
  readonly bits: number
  readonly compression: number
  readonly isTopDown: boolean
  /** Where the pixels start. */
  readonly start: number
}

const field = (bytes: Uint8Array, at: number): number => viewOf(bytes).getUint32(at, true)

const readHeader = (bytes: Uint8Array): Bmp => {
  const [view, header] = [viewOf(bytes), field(bytes, FILE_HEADER)]
  if (!HEADERS.includes(header)) damagedImage('BMP', `is damaged: it claims a header of ${header} bytes`)
  const [width, rows, bits, compression] =
    header === CORE
      ? [view.getUint16(18, true), view.getUint16(20, true), view.getUint16(24, true), PLAIN]
      : [view.getInt32(18, true), view.getInt32(22, true), view.getUint16(28, true), field(bytes, 30)]
  checkDecodedSize('BMP', width, Math.abs(rows))
  if (!DEPTHS.get(compression)?.includes(bits)) unsupportedImage('BMP', `compression ${compression} with ${bits} bits`)
  return {
    bytes,
    header,
    width,
    height: Math.abs(rows),
    bits,
    compression,
    isTopDown: rows < 0,
    start: field(bytes, 10),
  }
}

const readPalette = ({ bytes, header, bits, start }: Bmp): Uint8Array => {
  const [first, size] = [FILE_HEADER + header, header === CORE ? 3 : 4]
  const count = Math.min(2 ** bits, Math.floor((start - first) / size))
  if (count < 1) damagedImage('BMP', 'has no palette')
  return new Uint8Array(3 * count).map((_, at) => bytes[first + size * Math.floor(at / 3) + 2 - (at % 3)] ?? 0)
}

/** From the top, and without the padding that brings each to a multiple of four bytes. */
const readRows = ({ bytes, width, height, bits, start, isTopDown }: Bmp): Uint8Array => {
  const length = rowLengthOf(width, bits)
  const stride = 4 * Math.ceil(length / 4)
  if (start + stride * (height - 1) + length > bytes.length) truncatedImage('BMP', bytes)
  const rows = new Uint8Array(length * height)
  for (let y = 0, at = start; y < height; y++, at += stride)
    rows.set(bytes.subarray(at, at + length), length * (isTopDown ? y : height - 1 - y))
  return rows
}

const END_OF_ROW = 0
const END_OF_IMAGE = 1
const MOVE = 2

/** A byte for each pixel. Those that are skipped have the first colour. */
const expandRuns = ({ bytes, width, height, bits, start, isTopDown }: Bmp): Uint8Array => {
  const indexes = new Uint8Array(width * height)
  let [at, x, y] = [start, 0, 0]
  const byte = (): number => bytes[at++] ?? truncatedImage('BMP', bytes)
  const put = (value: number, index: number): void => {
    if (x < width)
      indexes[(isTopDown ? y : height - 1 - y) * width + x++] = bits === 8 ? value : index % 2 ? value & 15 : value >> 4
  }
  while (y < height) {
    const [count, value] = [byte(), byte()]
    if (count > 0) for (let index = 0; index < count; index++) put(value, index)
    else if (value === END_OF_ROW) [x, y] = [0, y + 1]
    else if (value === END_OF_IMAGE) break
    else if (value === MOVE) [x, y] = [x + byte(), y + byte()]
    else {
      for (let index = 0; index < value; index++) put(bytes[at + ((index * bits) >> 3)] ?? 0, index)
      at += 2 * Math.ceil(rowLengthOf(value, bits) / 2)
    }
  }
  return indexes
}

/** Which bits of a pixel are its red, green, blue and alpha. */
const readMasks = ({ bytes, header, bits, compression }: Bmp): number[] => {
  const stated = (index: number): number => field(bytes, FILE_HEADER + INFO + 4 * index)
  const hasAlpha = compression === ALPHA_BIT_FIELDS || (header >= WITH_ALPHA && header !== OS2)
  if (compression !== PLAIN) return [stated(0), stated(1), stated(2), hasAlpha ? stated(3) : 0]
  return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, hasAlpha && bits === 32 ? stated(3) : 0]
}

const directColor = (bmp: Bmp): Raster => {
  const [rows, size] = [readRows(bmp), bmp.bits / 8]
  const masks = readMasks(bmp)
  const samples = new Uint8Array(4 * bmp.width * bmp.height)
  for (let from = 0, to = 0; from < rows.length; from += size) {
    let pixel = 0
    for (let byte = 0; byte < size; byte++) pixel |= (rows[from + byte] ?? 0) << (8 * byte)
    for (const mask of masks) samples[to++] = mask && Math.round((255 * ((pixel & mask) >>> 0)) / mask)
  }
  const pixels = splitAlpha(bmp, 3, samples)
  // Programs that know no alpha leave it at 0.
  return losslessRaster(pixels.alpha?.some(Boolean) ? pixels : { ...pixels, alpha: undefined })
}

const toRaster = (bmp: Bmp): Raster => {
  const { width, height, bits, compression } = bmp
  if (bits > 8) return directColor(bmp)
  const rows = compression === PLAIN ? { bits, data: readRows(bmp) } : { bits: 8, data: expandRuns(bmp) }
  return deflateRows({ width, height, channels: 1, ...rows, palette: readPalette(bmp) })
}

const readProfile = ({ bytes, header }: Bmp): Uint8Array | undefined => {
  if (header !== V5 || tagAt(bytes, 70) !== 'DEBM') return undefined
  const start = FILE_HEADER + field(bytes, 126)
  return bytes.subarray(start, start + field(bytes, 130))
}

export const parseBmp = (bytes: Uint8Array): Picture => {
  const bmp = readHeader(bytes)
  const resolution = bmp.header === CORE ? undefined : metricResolution(field(bytes, 38), field(bytes, 42))
  return withProfile({ raster: toRaster(bmp), orientation: 1, resolution }, readProfile(bmp))
}
