import { once } from '../../core/cache.js'
import type { Size } from '../../core/geometry.js'
import type { FaxCoding } from '../../core/image.js'
import { damagedImage } from './checks.js'
import { rowLengthOf } from './pixels.js'

// ITU-T T.4, tables 2 and 3: the codes for runs of 0 to 63 pixels, and then for the multiples of 64.

const WHITE = `00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010
101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011
00011010 00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100
00101101 00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001
01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111 00110110 00110111 01100100
01100101 01101000 01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110 011010111 011011000
011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011`

const BLACK = `0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111
000011000 0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111
00000011000 000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010 000001101011
000011010010 000011010011 000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010
000011011011 000001010100 000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011
000000100100 000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 000000101011 000000101100
000001011010 000001100110 000001100111 0000001111 000011001000 000011001001 000001011011 000000110011 000000110100
000000110101 0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101 0000001110010
0000001110011 0000001110100 0000001110101 0000001110110 0000001110111 0000001010010 0000001010011 0000001010100
0000001010101 0000001011010 0000001011011 0000001100100 0000001100101`

const EITHER = `00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110
000000010111 000000011100 000000011101 000000011110 000000011111`

/** Table 4: a change from three pixels left of the one above it to three pixels right, then the other two modes. */
const MODES = '0000010 000010 010 1 011 000011 0000011 0001 001'
const STRAIGHT_BELOW = 3
const PASS = 7
const HORIZONTAL = 8

const LONGEST_CODE = 13
const END_OF_LINE_ZEROS = 11

/** From each code, with a 1 before it, to its place in the list. */
const tableOf = (codes: string): Map<number, number> =>
  new Map(codes.split(/\s/).map((code, index) => [parseInt(`1${code}`, 2), index]))

const tables = once(() => ({
  white: tableOf(`${WHITE} ${EITHER}`),
  black: tableOf(`${BLACK} ${EITHER}`),
  modes: tableOf(MODES),
}))

const fillBits = (rows: Uint8Array, row: number, from: number, to: number): void => {
  for (let x = from; x < to; x = (x | 7) + 1) {
    const at = row + (x >> 3)
    rows[at] = (rows[at] ?? 0) | ((0xff >> (x & 7)) & ~(0xff >> Math.min(8, to - (x & ~7))))
  }
}

/** Rows of one bit a pixel, in which 1 is black. */
export const expandFax = (data: Uint8Array, { width, height }: Size, coding: FaxCoding): Uint8Array => {
  const { white, black, modes } = tables()
  const length = rowLengthOf(width, 1)
  const rows = new Uint8Array(length * height)
  let [place, y] = [0, 0]
  // A row is the places where its colour changes, from white.
  let above: number[] = []
  let changes: number[] = []

  const damaged = (): never => damagedImage('TIFF', `is truncated or damaged in row ${y} of its fax data`)
  const bit = (): number => ((data[place >>> 3] ?? damaged()) >> (7 - (place++ & 7))) & 1
  const read = (table: Map<number, number>): number => {
    for (let code = 2 | bit(); code < 2 << LONGEST_CODE; code = (code << 1) | bit()) {
      const found = table.get(code)
      if (found !== undefined) return found
    }
    return damaged()
  }
  const changeAt = (x: number): number => {
    if (x > width || x < (changes.at(-1) ?? 0)) damaged()
    if (changes.at(-1) === x) changes.pop()
    else changes.push(x)
    return x
  }
  const runFrom = (start: number): number => {
    for (let x = start; ;) {
      const index = read(changes.length % 2 ? black : white)
      if (index < 64) return changeAt(x + index)
      x += 64 * (index - 63)
    }
  }
  /** 4.2.1.3 */
  const readByRowAbove = (): void => {
    for (let x = -1, next = 0; x < width;) {
      while ((above[next - 1] ?? -1) > x) next--
      while ((above[next] ?? Infinity) <= x) next++
      const opposite = next + ((next + changes.length) % 2)
      const mode = read(modes)
      if (mode === PASS) x = above[opposite + 1] ?? width
      else if (mode === HORIZONTAL) x = runFrom(runFrom(Math.max(0, x)))
      else x = changeAt((above[opposite] ?? width) + mode - STRAIGHT_BELOW)
    }
  }
  const readEndOfLine = (): void => {
    const start = place
    while (bit() === 0);
    if (place - start <= END_OF_LINE_ZEROS) damaged()
  }

  for (; y < height; y++, above = changes, changes = []) {
    if (coding === 'runs') place = 8 * Math.ceil(place / 8)
    else if (coding !== 'group4') readEndOfLine()
    if (coding === 'group4' || (coding === 'group3-2d' && bit() === 0)) readByRowAbove()
    else for (let x = 0; x < width;) x = runFrom(x)
    for (let at = 0; at < changes.length; at += 2)
      fillBits(rows, y * length, changes[at] ?? 0, changes[at + 1] ?? width)
  }
  return rows
}
