import { concat, toLatin1 } from '../../../core/bytes.js'
import type { Outline } from '../../../core/glyph-art.js'

// PDF cannot hold CFF2, so an instance of such a font is written as a CID-keyed CFF font of plain outlines
// (Adobe Technical Notes 5176, the format, and 5177, its charstrings).

export interface OutlineGlyph {
  readonly outline: Outline
  readonly width: number
}

const bytesOf = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => (value >> (8 * (count - 1 - index))) & 0xff)

const OFFSET_SIZE = 4

const indexOf = (items: readonly Uint8Array[]): Uint8Array => {
  if (items.length === 0) return new Uint8Array(2)
  let offset = 1
  const offsets = [offset, ...items.map(({ length }) => (offset += length))].flatMap((at) => bytesOf(at, OFFSET_SIZE))
  return concat([Uint8Array.from([...bytesOf(items.length, 2), OFFSET_SIZE]), Uint8Array.from(offsets), ...items])
}

/** 5177, 3.2: in one byte, as a short, or as 16.16 fixed point. */
export const operand = (value: number): number[] => {
  if (!Number.isInteger(value)) return [255, ...bytesOf(value * 0x10000, 4)]
  return Math.abs(value) <= 107 ? [value + 139] : [28, ...bytesOf(value, 2)]
}

const PATH_OPERATORS = { M: 21, L: 5, C: 8 }
const END_CHARACTER = 14
const STEPS_PER_UNIT = 16

const charstring = ({ outline, width }: OutlineGlyph): Uint8Array => {
  const code = operand(Math.round(width))
  const pen = [0, 0]
  for (const [command, ...coordinates] of outline) {
    if (command === 'Z') continue
    coordinates.forEach((exact, index) => {
      const value = Math.round(exact * STEPS_PER_UNIT) / STEPS_PER_UNIT
      code.push(...operand(value - (pen[index % 2] ?? 0)))
      pen[index % 2] = value
    })
    code.push(PATH_OPERATORS[command])
  }
  return Uint8Array.from([...code, END_CHARACTER])
}

/** 5176, tables 9, 10 and 23. */
const KEYS = {
  ROS: [12, 30],
  CIDCount: [12, 34],
  charset: [15],
  FDSelect: [12, 37],
  CharStrings: [17],
  FDArray: [12, 36],
  Private: [18],
  defaultWidthX: [20],
}

/** Every number takes five bytes, so the size does not depend on the offsets in it. */
const dictionary = (entries: readonly (readonly [keyof typeof KEYS, ...number[]])[]): Uint8Array =>
  Uint8Array.from(
    entries.flatMap(([key, ...values]) => [...values.flatMap((n) => [29, ...bytesOf(n, 4)]), ...KEYS[key]]),
  )

const FIRST_OWN_STRING = 391

/** Glyph 0 is .notdef. The others have `names`, or else their places for CIDs. */
export const writeCff = (name: string, glyphs: readonly OutlineGlyph[], names?: readonly string[]): Uint8Array => {
  const charset = Uint8Array.from([2, ...bytesOf(names ? FIRST_OWN_STRING : 1, 2), ...bytesOf(glyphs.length - 2, 2)])
  const fdSelect = Uint8Array.from(names ? [] : [3, 0, 1, 0, 0, 0, ...bytesOf(glyphs.length, 2)])
  const charstrings = indexOf(glyphs.map(charstring))
  const privateDictionary = dictionary([['defaultWidthX', 0]])
  const partsAt = (start: number): Uint8Array[] => {
    let at = start
    const place = ({ length }: Uint8Array): number => (at += length) - length
    const [common, select] = [
      [
        ['charset', place(charset)],
        ['CharStrings', place(charstrings)],
      ],
      ['FDSelect', place(fdSelect)],
    ] as const
    const own = ['Private', privateDictionary.length, place(privateDictionary)] as const
    const fdArray = names ? new Uint8Array() : indexOf([dictionary([own])])
    const top = dictionary(
      names
        ? [...common, own]
        : [
            ['ROS', FIRST_OWN_STRING, FIRST_OWN_STRING + 1, 0],
            ['CIDCount', glyphs.length],
            ...common,
            select,
            ['FDArray', at],
          ],
    )
    const indexes = [[toLatin1(name)], [top], (names ?? ['Adobe', 'Identity']).map(toLatin1), []].map(indexOf)
    const head = concat([Uint8Array.of(1, 0, 4, OFFSET_SIZE), ...indexes])
    return [head, charset, charstrings, fdSelect, privateDictionary, fdArray]
  }
  return concat(partsAt(partsAt(0)[0]?.length ?? 0))
}
