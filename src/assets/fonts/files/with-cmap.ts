import { viewOf } from '../../../core/bytes.js'
import { readSfnt, writeSfnt } from './sfnt.js'

const LAST_CODE = 0xffff

/** The length of a subtable has 16 bits, and a segment takes eight bytes. */
const MOST_SEGMENTS = 8000

/** OpenType, "cmap" table, format 4, for Windows and Unicode. */
const cmapOf = (codePoints: readonly number[]): Uint8Array => {
  const found: { readonly start: number; end: number; readonly delta: number }[] = []
  codePoints.forEach((point, at) => {
    const last = found.at(-1)
    if (point >= LAST_CODE) return
    if (last?.end === point - 1) last.end = point
    else found.push({ start: point, end: point, delta: at + 1 - point })
  })
  const segments = [...found.slice(0, MOST_SEGMENTS), { start: LAST_CODE, end: LAST_CODE, delta: 1 }]
  const count = segments.length
  const depth = 31 - Math.clz32(count)
  const numbers = [
    [0, 1, 3, 1, 0, 12],
    [4, 16 + 8 * count, 0, 2 * count, 2 << depth, depth, 2 * count - (2 << depth)],
    segments.map(({ end }) => end),
    [0],
    segments.map(({ start }) => start),
    segments.map(({ delta }) => delta),
    segments.map(() => 0),
  ].flat()
  const table = new Uint8Array(2 * numbers.length)
  const view = viewOf(table)
  numbers.forEach((number, at) => view.setUint16(2 * at, number))
  return table
}

/** A TrueType font with a table that takes these code points, which must ascend, to its glyphs from 1 on. */
export const withCmap = (font: Uint8Array, codePoints: readonly number[]): Uint8Array =>
  writeSfnt(new Map([...readSfnt(font, 0, false), ['cmap', cmapOf(codePoints)]]))
