import { tagAt } from '../../core/bytes.js'
import type { Size } from '../../core/geometry.js'
import type { Pages, Raster } from '../../core/image.js'
import { checkDecodedSize, checkPageCount, damagedImage, truncatedImage } from './checks.js'
import { deflateRows, rowLengthOf, sampleAt } from './pixels.js'

// Netpbm's bitmaps, graymaps and pixmaps: P1 to P3 as text, and P4 to P6 as bytes, of which a file can hold several.

interface Pnm extends Size {
  readonly isText: boolean
  readonly channels: number
  readonly bits: number
  /** The value of white, except in a bitmap, where 1 is black. */
  readonly greatest: number
  readonly start: number
  readonly end: number
}

const [ZERO, NINE, SPACE, COMMENT, LINE_FEED, RETURN] = [0x30, 0x39, 0x20, 0x23, 0x0a, 0x0d]

/** Reads decimal numbers, past white space and comments. */
const scanner = (bytes: Uint8Array, start: number): { next: (digits?: number) => number; place: () => number } => {
  let at = start
  const peek = (): number => bytes[at] ?? truncatedImage('PNM', bytes)
  const isDigit = (byte = 0): boolean => byte >= ZERO && byte <= NINE
  const next = (digits = Infinity): number => {
    for (; !isDigit(peek()); at++)
      if (peek() === COMMENT) while (peek() !== LINE_FEED && peek() !== RETURN) at++
      else if (peek() > SPACE) damagedImage('PNM', `is damaged: it has no number at byte ${at}`)
    let value = 0
    for (const first = at; at - first < digits && isDigit(bytes[at]); at++) value = 10 * value + peek() - ZERO
    return value
  }
  return { next, place: () => at }
}

const readHeader = (bytes: Uint8Array, at: number): Pnm => {
  const type = Number(tagAt(bytes, at + 1, 1))
  const { next, place } = scanner(bytes, at + 2)
  const [width, height, isBitmap] = [next(), next(), type % 3 === 1]
  checkDecodedSize('PNM', width, height)
  const greatest = isBitmap ? 1 : next()
  if (greatest < 1 || greatest > 0xffff) damagedImage('PNM', `is damaged: it claims samples up to ${greatest}`)
  const [isText, channels, bits] = [type <= 3, type % 3 === 0 ? 3 : 1, isBitmap ? 1 : greatest > 0xff ? 16 : 8]
  const start = place() + 1
  // As text, a sample takes at least one byte.
  const end = start + height * rowLengthOf(width * channels, isText ? 8 : bits)
  if (end > bytes.length) truncatedImage('PNM', bytes)
  return { width, height, isText, channels, bits, greatest, start, end }
}

const toRaster = (bytes: Uint8Array, { width, height, isText, channels, bits, greatest, start, end }: Pnm): Raster => {
  const shape = { width, height, channels, bits, inverted: bits === 1 }
  const white = 2 ** bits - 1
  if (!isText && greatest === white) return deflateRows({ ...shape, data: bytes.subarray(start, end) })
  const [{ next }, across] = [scanner(bytes, start - 1), width * channels]
  const length = rowLengthOf(across, bits)
  const data = new Uint8Array(height * length)
  for (let row = 0; row < data.length; row += length)
    for (let index = 0; index < across; index++) {
      const value = isText ? next(bits === 1 ? 1 : Infinity) : sampleAt(bytes, start + row, index, bits)
      if (value > greatest) damagedImage('PNM', `is damaged: it has a sample of ${value}, above its ${greatest}`)
      const [level, at] = [Math.round((value * white) / greatest), row + Math.floor((index * bits) / 8)]
      if (bits === 16) [data[at], data[at + 1]] = [level >> 8, level]
      else data[at] = (data[at] ?? 0) | (level << (8 - bits - ((index * bits) & 7)))
    }
  return deflateRows({ ...shape, data })
}

export const parsePnm = (bytes: Uint8Array): Pages => {
  const first = readHeader(bytes, 0)
  const all = [first]
  for (let last = first; !last.isText;) {
    let at = last.end
    while ((bytes[at] ?? Infinity) <= SPACE) at++
    if (!/P[1-6]/.test(tagAt(bytes, at, 2))) break
    checkPageCount('PNM', all.push((last = readHeader(bytes, at))))
  }
  return {
    count: all.length,
    read: (page) => ({ raster: toRaster(bytes, all[page - 1] ?? first), orientation: 1, resolution: undefined }),
  }
}
