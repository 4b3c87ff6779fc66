import { concat, viewOf } from '../../../core/bytes.js'
import { numberLength } from './inline-subroutines.js'
import { readSfnt, writeSfnt } from './sfnt.js'
import { operand } from './write-cff.js'

// PDF/A and PDF/UA want the widths in a font to be those that the file declares. Widths are in the font's units.

/** A TrueType subset, which has a whole record in "hmtx" for each glyph, with these widths from glyph 1 on. */
export const withAdvances = (subset: Uint8Array, widths: readonly number[]): Uint8Array => {
  const tables = readSfnt(subset, 0, false)
  const hmtx = new Uint8Array(tables.get('hmtx') ?? [])
  widths.forEach((width, at) => viewOf(hmtx).setUint16(4 * (at + 1), width))
  return writeSfnt(new Map(tables).set('hmtx', hmtx))
}

/** vmoveto and hmoveto. The other operators that a glyph can start with take an even number of operands. */
const TAKE_ONE = [4, 22]

/**
 * A charstring without subroutines, with this difference from the nominal width. That is one operand more than its
 * first operator takes (Adobe Technical Note 5177, 3.1).
 */
export const withWidth = (code: Uint8Array, difference: number): Uint8Array => {
  let [at, count] = [0, 0]
  for (let length; (length = numberLength(code[at] ?? 0)) > 0; count++) at += length
  const hasWidth = (count + Number(TAKE_ONE.includes(code[at] ?? 0))) % 2 === 1
  return concat([Uint8Array.from(operand(difference)), code.subarray(hasWidth ? numberLength(code[0] ?? 0) : 0)])
}
