import { fastPng } from '#deferred'
import { deflate } from 'pako'
import { concat, viewOf } from '../../core/bytes.js'
import type { Size } from '../../core/geometry.js'
import { damagedImage } from './checks.js'
import { inflateWithin } from './inflate.js'
import { PNG_SIGNATURE, type PngSamples } from './png-chunks.js'

/** A pass takes every `stepX`th pixel from `x` on, in every `stepY`th row from `y` on. */
type Grid = readonly [x: number, y: number, stepX: number, stepY: number]

const EVERY_PIXEL: readonly Grid[] = [[0, 0, 1, 1]]

/** PNG specification, 8.1. */
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]

export interface Pass extends Size {
  readonly grid: Grid
  /** Each row is its filter type and `rowLength` filtered bytes. */
  readonly rows: Uint8Array
  readonly rowLength: number
}

const LAST_FILTER_TYPE = 4

/** The passes of the image, checked to be whole: one, or up to seven if it is interlaced. */
export const readPasses = (png: PngSamples): Pass[] => {
  const shapes = (png.interlaced ? ADAM7 : EVERY_PIXEL)
    .map((grid) => {
      const [x, y, stepX, stepY] = grid
      const [width, height] = [Math.ceil((png.width - x) / stepX), Math.ceil((png.height - y) / stepY)]
      const rowLength = Math.ceil((width * png.channels * png.bits) / 8)
      return { grid, width, height, rowLength, length: height * (rowLength + 1) }
    })
    .filter(({ width, height }) => width > 0 && height > 0)
  const total = shapes.reduce((sum, { length }) => sum + length, 0)
  const data = inflateWithin('PNG', png.data, total, total)
  let offset = 0
  return shapes.map((shape) => {
    const rows = data.subarray(offset, (offset += shape.length))
    for (let at = 0; at < rows.length; at += shape.rowLength + 1)
      if ((rows[at] ?? 0) > LAST_FILTER_TYPE) damagedImage('PNG', 'is damaged: a row has an unknown filter type')
    return { ...shape, rows }
  })
}

const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0))

/** With a checksum of 0, which fast-png does not read. */
const chunk = (type: string, data: Uint8Array): Uint8Array => {
  const bytes = concat([new Uint8Array(4), ascii(type), data, new Uint8Array(4)])
  viewOf(bytes).setUint32(0, data.length)
  return bytes
}

/** fast-png misreads interlaced images of fewer than 8 bits, so it gets each pass as an image of its own. */
const decodePass = ({ bits, colorType }: PngSamples, { width, height, rows }: Pass): ArrayLike<number> => {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, bits, colorType, 0, 0, 0)
  viewOf(header).setUint32(0, width)
  viewOf(header).setUint32(4, height)
  const body = [chunk('IHDR', header), chunk('IDAT', deflate(rows, { level: 0 })), chunk('IEND', new Uint8Array())]
  return fastPng().decode(concat([ascii(PNG_SIGNATURE), ...body])).data
}

/** One number for each channel of each pixel, row by row. */
export const decodeSamples = (png: PngSamples, passes: readonly Pass[]): Uint8Array | Uint16Array => {
  const { bits, channels } = png
  const samples = new (bits === 16 ? Uint16Array : Uint8Array)(png.width * png.height * channels)
  for (const pass of passes) {
    const [left, top, stepX, stepY] = pass.grid
    const data = decodePass(png, pass)
    const sampleAt = (row: number, index: number): number => {
      if (bits >= 8) return data[row * pass.width * channels + index] ?? 0
      const byte = data[row * pass.rowLength + ((index * bits) >> 3)] ?? 0
      return (byte >> (8 - bits - ((index * bits) & 7))) & ((1 << bits) - 1)
    }
    for (let row = 0; row < pass.height; row++)
      for (let column = 0; column < pass.width; column++) {
        const target = ((top + row * stepY) * png.width + left + column * stepX) * channels
        for (let channel = 0; channel < channels; channel++)
          samples[target + channel] = sampleAt(row, column * channels + channel)
      }
  }
  return samples
}
