import { deflate } from 'pako'
import type { Size } from '../../core/geometry.js'
import type { Raster } from '../../core/image.js'

/** Decoded samples of eight bits, row by row. */
export interface Pixels extends Size {
  /** 1 for gray, 3 for RGB, 4 for CMYK. */
  readonly channels: number
  readonly data: Uint8Array
  /** One for each pixel. The colours are not multiplied by it. */
  readonly alpha?: Uint8Array
}

/** Rows as PDF reads them: each starts on a byte, and the high bits come first. */
export type Rows = Omit<Raster, 'encoding'>

export const rowLengthOf = (samples: number, bits: number): number => Math.ceil((samples * bits) / 8)

/** The sample at `index` of the row that starts at byte `row`, for any number of bits up to 32. */
export const sampleAt = (data: Uint8Array, row: number, index: number, bits: number): number => {
  if (bits === 8) return data[row + index] ?? 0
  const [first, end] = [index * bits, (index + 1) * bits]
  let value = 0
  for (let at = Math.floor(first / 8); at * 8 < end; at++) value = value * 256 + (data[row + at] ?? 0)
  return Math.floor(value / (1 << (-end & 7))) % 2 ** bits
}

const PAETH = 4

/** PNG specification, 9.4. */
const paeth = (left: number, above: number, corner: number): number => {
  const [toLeft, toAbove] = [Math.abs(above - corner), Math.abs(left - corner)]
  const toCorner = Math.abs(left + above - 2 * corner)
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner
}

/** Tones deflate better as differences from their neighbours, and indexes and single bits as they are. */
export const deflateRows = (rows: Rows): Raster => {
  const { data, height, bits, channels } = rows
  const [length, step] = [rowLengthOf(rows.width * channels, bits), (channels * bits) / 8]
  const filtered = new Uint8Array(height * (length + 1))
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * length, y * (length + 1) + 1]
    filtered.set(data.subarray(from, from + length), to)
    if (rows.palette || bits < 8 || y === 0) continue
    filtered[to - 1] = PAETH
    for (let x = 0, at = from; x < length; x++, at++) {
      const above = data[at - length] ?? 0
      const guess = x < step ? above : paeth(data[at - step] ?? 0, above, data[at - length - step] ?? 0)
      filtered[to + x] = (data[at] ?? 0) - guess
    }
  }
  return { ...rows, encoding: 'png', data: deflate(filtered) }
}

/** RGB as a palette and indexes, if it has few enough colours. */
const indexed = ({ width, height, data }: Pixels): Rows | undefined => {
  const known = new Map<number, number>()
  const indexes = new Uint8Array(width * height)
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 3) {
    const color = ((data[at] ?? 0) << 16) | ((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0)
    let index = known.get(color)
    if (index === undefined) known.set(color, (index = known.size))
    if (index > 0xff) return undefined
    indexes[pixel] = index
  }
  const palette = Uint8Array.from([...known.keys()].flatMap((color) => [color >> 16, color >> 8, color]))
  return { width, height, channels: 1, bits: 8, data: indexes, palette }
}

/** Nothing, if all is opaque. */
export const alphaRaster = ({ width, height, alpha }: Pixels): Raster | undefined =>
  alpha?.some((level) => level < 0xff) ? deflateRows({ width, height, channels: 1, bits: 8, data: alpha }) : undefined

export const losslessRaster = (pixels: Pixels): Raster => {
  const { width, height, channels, data } = pixels
  const rows = (channels === 3 ? indexed(pixels) : undefined) ?? { width, height, channels, data, bits: 8 }
  return { ...deflateRows(rows), alpha: alphaRaster(pixels) }
}

/** From samples in which each pixel's alpha follows its `channels` of colour. */
export const splitAlpha = ({ width, height }: Size, channels: number, samples: ArrayLike<number>): Pixels => {
  const [data, alpha] = [new Uint8Array(width * height * channels), new Uint8Array(width * height)]
  for (let pixel = 0, from = 0, to = 0; pixel < alpha.length; pixel++) {
    for (let channel = 0; channel < channels; channel++) data[to++] = samples[from++] ?? 0
    alpha[pixel] = samples[from++] ?? 0
  }
  return { width, height, channels, data, alpha }
}

/** Gray as RGB, and the others as they are. */
export const inColor = (pixels: Pixels): Pixels => {
  if (pixels.channels > 1) return pixels
  const data = new Uint8Array(3 * pixels.data.length)
  pixels.data.forEach((level, at) => (data[3 * at] = data[3 * at + 1] = data[3 * at + 2] = level))
  return { ...pixels, channels: 3, data }
}

/** The colours that indexes stand for. One past the palette's end is its last, as in PDF. */
export const lookUp = (indexes: Uint8Array | Uint16Array, palette: Uint8Array): Uint8Array => {
  const data = new Uint8Array(3 * indexes.length)
  indexes.forEach((index, pixel) => {
    const entry = Math.min(3 * index, palette.length - 3)
    for (let channel = 0; channel < 3; channel++) data[3 * pixel + channel] = palette[entry + channel] ?? 0
  })
  return data
}
