import { concat, viewOf } from '../../../core/bytes.js'

// Type 2 charstrings (Adobe Technical Note 5177). fontkit's subsets keep a place for each of a font's subroutines,
// which in a CJK font is 60 kB. With the few that are called written into the glyphs, none has to stay.

export interface Subroutines {
  readonly length: number
  readonly at: (index: number) => Uint8Array | undefined
}

const OPERATORS = { callLocal: 10, return: 11, escape: 12, end: 14, short: 28, callGlobal: 29 }
const STEMS = [1, 3, 18, 23]
const MASKS = [19, 20]
/** Appendix B. */
const LIMITS = { depth: 10, length: 65_535 }

/** 4.7 */
const biasOf = ({ length }: Subroutines): number => (length < 1240 ? 107 : length < 33_900 ? 1131 : 32_768)

/** 3.2: how many bytes the number takes that starts with this one; 0 for an operator. */
export const numberLength = (byte: number): number =>
  byte === OPERATORS.short ? 3 : byte < 32 ? 0 : byte < 247 ? 1 : byte < 255 ? 2 : 5

export const integerOf = (bytes: Uint8Array): number => {
  const [first = 0, second = 0] = bytes
  if (first === OPERATORS.short || first === 255) return viewOf(bytes).getInt16(1)
  if (first < 247) return first - 139
  return first < 251 ? (first - 247) * 256 + second + 108 : -(first - 251) * 256 - second - 108
}

export const inlineSubroutines = (charstring: Uint8Array, local: Subroutines, global: Subroutines): Uint8Array => {
  const parts: Uint8Array[] = []
  let [operands, stems, steps] = [0, 0, 0]

  /** True once the glyph has ended. */
  const run = (code: Uint8Array | undefined, depth: number): boolean => {
    if (!code || depth > LIMITS.depth) throw new RangeError('a glyph calls a subroutine that cannot be run')
    for (let at = 0, byte = code[0]; byte !== undefined && byte !== OPERATORS.return; byte = code[at]) {
      if (++steps > LIMITS.length) throw new RangeError('a glyph leads on without end')
      let length = numberLength(byte)
      if (byte === OPERATORS.callLocal || byte === OPERATORS.callGlobal) {
        const from = byte === OPERATORS.callLocal ? local : global
        operands--
        at++
        if (run(from.at(integerOf(parts.pop() ?? new Uint8Array()) + biasOf(from)), depth + 1)) return true
        continue
      }
      if (length > 0) operands++
      else {
        // A mask has a bit for each stem, and operands before it are more stems.
        if (STEMS.includes(byte) || MASKS.includes(byte)) stems += operands >> 1
        length = byte === OPERATORS.escape ? 2 : MASKS.includes(byte) ? 1 + Math.ceil(stems / 8) : 1
        operands = 0
      }
      parts.push(code.subarray(at, (at += length)))
      if (byte === OPERATORS.end) return true
    }
    return false
  }

  run(charstring, 0)
  return concat(parts)
}
