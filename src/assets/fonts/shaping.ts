import { cached, cachedWeakly } from '../../core/cache.js'
import { EM, type Face, type Font, type Glyph, type Word } from '../../core/font.js'

/** Characters that steer breaking or shaping and show nothing. No font needs a glyph for them. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu
const SOFT_HYPHENS = /\u00AD/g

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

const standInFor = (face: Face, character: string): Glyph | undefined => {
  const standIn = STAND_INS.get(character)
  if (!standIn || has(face, character) || !has(face, standIn.glyphOf)) return undefined
  const [glyph] = face.shape(standIn.glyphOf, false)
  const { width = standIn.glyphOf } = standIn
  const advance = typeof width === 'number' ? width : has(face, width) ? face.shape(width, false)[0]?.advance : EM / 2
  return glyph && { ...glyph, text: character, advance: advance ?? 0 }
}

const withoutInvisibles = (text: string): string => text.replace(INVISIBLE, '')

const covers = (face: Face, text: string): boolean =>
  Array.from(withoutInvisibles(text)).every((character) => has(face, character) || standInFor(face, character))

/** A character and the marks on it, in whichever of its equivalent spellings the font can draw. */
export const spellingFor = ({ face }: Font, cluster: string): string | undefined =>
  covers(face, cluster) ? cluster : [cluster.normalize('NFC'), cluster.normalize('NFD')].find((t) => covers(face, t))

const PLAIN = /^[ -~]*$/

const glyphsFor = (face: Face, text: string, kerning: boolean): readonly Glyph[] => {
  const glyphs: Glyph[] = []
  let stretch = ''
  const flush = (): void => {
    for (const glyph of face.shape(stretch, kerning)) {
      // fontkit hides an invisible character behind a space of no width, which would copy out as a space.
      if (glyph.text === ' ' && !stretch.includes(' ')) continue
      const shown = withoutInvisibles(glyph.text)
      if (shown === glyph.text) glyphs.push(glyph)
      else if (shown !== '') glyphs.push({ ...glyph, text: shown })
    }
    stretch = ''
  }
  for (const character of text.replace(SOFT_HYPHENS, '')) {
    const standIn = standInFor(face, character)
    if (standIn) {
      flush()
      glyphs.push(standIn)
    } else stretch += character
  }
  flush()
  return glyphs
}

const shapeWord = (face: Face, source: string, kerning: boolean): Word => {
  const plain = PLAIN.test(source)
  const glyphs = plain ? face.shape(source, kerning) : glyphsFor(face, source, kerning)
  const text = plain ? source : withoutInvisibles(source)
  let width = 0
  let spelled = 0
  for (const glyph of glyphs) {
    width += glyph.advance
    spelled = glyph.text !== '' && text.startsWith(glyph.text, spelled) ? spelled + glyph.text.length : Infinity
  }
  return { text, glyphs, width, needsActualText: spelled !== text.length }
}

/** A font's shaping, remembered: most words of a document have occurred before. */
export interface Shaping {
  readonly word: (text: string) => Word
  /** The kerning between two words that are shaped apart and drawn side by side. */
  readonly between: (left: Word, right: Word) => number
}

const CACHED_WORDS = 20_000
const CODE_POINTS = 0x110000

const shaping = (face: Face, kerning: boolean): Shaping => {
  const word = cached(CACHED_WORDS, (text: string) => shapeWord(face, text, kerning))
  const pair = cached(CACHED_WORDS, (key: number) => {
    const [left, right] = [String.fromCodePoint(Math.floor(key / CODE_POINTS)), String.fromCodePoint(key % CODE_POINTS)]
    const [both, first, second] = [word(left + right), word(left), word(right)]
    const unchanged = both.glyphs[0]?.id === first.glyphs[0]?.id && both.glyphs[1]?.id === second.glyphs[0]?.id
    return unchanged && both.glyphs.length === 2 ? both.width - first.width - second.width : 0
  })
  const between = (left: Word, right: Word): number => {
    if (!kerning) return 0
    // A character outside the basic plane takes two code units.
    const astral = left.text.codePointAt(left.text.length - 2) ?? 0
    const before = astral > 0xffff ? astral : left.text.codePointAt(left.text.length - 1)
    const after = right.text.codePointAt(0)
    return before && after ? pair(before * CODE_POINTS + after) : 0
  }
  return { word, between }
}

const shapings = cachedWeakly(({ face }: Font) => ({ kerned: shaping(face, true), plain: shaping(face, false) }))

export const shapingOf = (font: Font, kerning: boolean): Shaping => shapings(font)[kerning ? 'kerned' : 'plain']
