import { readType1 } from '../../assets/fonts/files/type1.js'
import { numbersIn } from '../../assets/fonts/type1.js'
import { EM, type Font } from '../../core/font.js'
import { byteString, type Dictionary } from '../../core/objects.js'
import { ALL } from './findings.js'
import type { Judge } from './judge.js'

/**
 * The widths of a Type 1 font come from another file, and must be those of its glyphs (ISO 19005-2, 6.2.11.5).
 * Gives entries of its descriptor. `used` has the glyphs' ids by their names.
 */
export const judgeType1 = (
  judge: Judge,
  font: Font,
  embedded: Uint8Array,
  used: ReadonlyMap<string, number>,
): Dictionary => {
  const program = readType1(embedded)
  const scale = EM * (numbersIn(program, 'FontMatrix')[0] ?? 1 / EM)
  const agrees = ([name, id]: [string, number]): boolean =>
    Math.abs((program.widthOf(name) ?? NaN) * scale - Math.round(font.face.widthOf(id))) <= 1
  if (![...used].every(agrees))
    judge.report({
      against: ALL,
      what: `The metrics of ${font.name} have other widths than its glyphs.`,
      hint: 'Pass the AFM file of the same release, or use the font as OpenType.',
    })
  const names = [...program.glyphNames].filter((name) => name !== '.notdef')
  // ISO 19005-1, 6.3.5.
  return judge.claim.archive?.part === 1 ? { CharSet: byteString(names.map((name) => `/${name}`).join('')) } : {}
}
