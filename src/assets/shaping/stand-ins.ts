import { cachedWeakly } from '../../core/cache.js'
import { AS_IT_IS, EM, type Face, type Glyph } from '../../core/font.js'
import { withoutInvisibles } from './unicode.js'

/** How to draw a character that a font lacks: with another's glyph, as wide as a given length or character. */
interface StandIn {
  readonly glyphOf: string
  readonly width?: number | string
}

const space = (width: number | string): StandIn => ({ glyphOf: ' ', width })

// The widths are those that the Unicode Standard describes, in "Space Characters" (6.2).
const STAND_INS: ReadonlyMap<string, StandIn> = new Map([
  ['\u00A0', space(' ')],
  ['\u2000', space(EM / 2)],
  ['\u2001', space(EM)],
  ['\u2002', space(EM / 2)],
  ['\u2003', space(EM)],
  ['\u2004', space(EM / 3)],
  ['\u2005', space(EM / 4)],
  ['\u2006', space(EM / 6)],
  ['\u2007', space('0')],
  ['\u2008', space('.')],
  ['\u2009', space(EM / 5)],
  ['\u200A', space(EM / 10)],
  ['\u202F', space(EM / 5)],
  ['\u205F', space((EM * 4) / 18)],
  ['\u3000', space(EM)],
  ['\u2010', { glyphOf: '-' }],
  ['\u2011', { glyphOf: '-' }],
])

const has = (face: Face, character: string): boolean => face.has(character.codePointAt(0) ?? 0)

const glyphOf = (face: Face, character: string): Glyph | undefined =>
  has(face, character) ? face.shape(character, AS_IT_IS)[0] : undefined

export const standInFor = (face: Face, character: string): Glyph | undefined => {
  const standIn = STAND_INS.get(character)
  const glyph = standIn && !has(face, character) && glyphOf(face, standIn.glyphOf)
  if (!glyph) return undefined
  const { width = standIn.glyphOf } = standIn
  const advance = typeof width === 'number' ? width : (glyphOf(face, width)?.advance ?? EM / 2)
  return { ...glyph, text: character, advance }
}

/** A glyph that shows nothing, to carry a character that has no glyph of its own. */
export const blankOf = cachedWeakly((face: Face): Glyph | null => {
  const glyph = glyphOf(face, ' ')
  return glyph ? { ...glyph, advance: 0, textWidth: 0 } : null
})

const covers = (face: Face, text: string): boolean =>
  Array.from(withoutInvisibles(text)).every((character) => has(face, character) || standInFor(face, character))

/** A character and the marks on it, in whichever of its equivalent spellings the font can draw. */
export const spellingFor = (face: Face, cluster: string): string | undefined =>
  covers(face, cluster) ? cluster : [cluster.normalize('NFC'), cluster.normalize('NFD')].find((t) => covers(face, t))
