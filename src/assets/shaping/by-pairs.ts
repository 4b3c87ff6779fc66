import { cached } from '../../core/cache.js'
import type { Face, Glyph, Shape } from '../../core/font.js'
import { mirrored } from './bidi.js'
import { isComplex } from './unicode.js'

export const pairKey = (left: number, right: number): number => (left << 16) | right

/** Text that is a glyph for each code unit. Either function gives undefined where it is more than that. */
export interface Kerning {
  readonly letter: (code: number) => Glyph | undefined
  /** Of the left glyph, before the right one. */
  readonly advance: (left: Glyph, right: Glyph) => number | undefined
}

interface Letter {
  readonly glyph: Glyph
  /** As it is before each code unit. */
  readonly kerned: Map<number, Glyph | null>
}

const MOST_PAIRS = 1000

/** Gives the glyphs of a text, if it is of that kind. Each letter and pair is asked for once, and words share them. */
export const kernedWords = ({ letter, advance }: Kerning): ((text: string) => Glyph[] | undefined) => {
  const letterOf = cached(0x10000, (code: number): Letter | null => {
    const glyph = letter(code)
    return glyph ? { glyph, kerned: new Map() } : null
  })
  const learn = ({ glyph, kerned }: Letter, code: number, right: Letter): Glyph | null => {
    const own = advance(glyph, right.glyph)
    const found = own === undefined ? null : own === glyph.advance ? glyph : { ...glyph, advance: own }
    if (kerned.size < MOST_PAIRS) kerned.set(code, found)
    return found
  }
  return (text) => {
    const glyphs = new Array<Glyph>(text.length)
    let left: Letter | undefined
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      const right = letterOf(code)
      if (!right) return undefined
      if (left) {
        const known = left.kerned.get(code)
        const glyph = known === undefined ? learn(left, code, right) : known
        if (!glyph) return undefined
        glyphs[at - 1] = glyph
      }
      glyphs[at] = right.glyph
      left = right
    }
    return glyphs
  }
}

/** Shaping for a font that has one glyph for each character, and kerning pairs. */
export const shapeByPairs = (
  glyphOf: (codePoint: number) => Glyph | undefined,
  kernOf: (left: Glyph, right: Glyph) => number | undefined,
): Shape => {
  const has = (codePoint: number): boolean => glyphOf(codePoint) !== undefined
  const kerned = kernedWords({ letter: glyphOf, advance: (left, right) => left.advance + (kernOf(left, right) ?? 0) })
  return (text, { rtl, features }) => {
    const kerns = features.kern !== 0 && !rtl
    const simple = kerns && kerned(text)
    if (simple) return simple
    const drawn = rtl ? mirrored(text, has) : text
    return Array.from(drawn)
      .flatMap((character) => glyphOf(character.codePointAt(0) ?? 0) ?? [])
      .map((glyph, at, { [at + 1]: next }) => ({
        ...glyph,
        text: drawn === text ? glyph.text : mirrored(glyph.text, has),
        advance: glyph.advance + ((kerns && next && kernOf(glyph, next)) || 0),
      }))
  }
}

export const doubtOnPairs: NonNullable<Face['doubtOn']> = (script) =>
  isComplex(script) ? ['A font that is not embedded cannot be shaped', 'Embed the font.'] : undefined
