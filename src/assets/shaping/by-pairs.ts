import type { Face, Glyph, Shape } from '../../core/font.js'
import { mirrored } from './bidi.js'
import { isComplex } from './unicode.js'

export const pairKey = (left: number, right: number): number => (left << 16) | right

/** Shaping for a font that has one glyph for each character, and kerning pairs. Words share the unkerned glyphs. */
export const shapeByPairs =
  (
    glyphOf: (codePoint: number) => Glyph | undefined,
    kernOf: (left: Glyph, right: Glyph) => number | undefined,
  ): Shape =>
  (text, { rtl, features }) => {
    const has = (codePoint: number): boolean => glyphOf(codePoint) !== undefined
    const drawn = rtl ? mirrored(text, has) : text
    const kerns = features.kern !== 0 && !rtl
    const glyphs: Glyph[] = []
    let before: Glyph | undefined
    for (let at = 0; at < drawn.length; at++) {
      const glyph = glyphOf(drawn.codePointAt(at) ?? 0)
      if (!glyph) continue
      const kern = before && kerns && kernOf(before, glyph)
      if (before && kern) glyphs[glyphs.length - 1] = { ...before, advance: before.advance + kern }
      glyphs.push((before = glyph))
    }
    return drawn === text ? glyphs.slice() : glyphs.map((glyph) => ({ ...glyph, text: mirrored(glyph.text, has) }))
  }

export const doubtOnPairs: NonNullable<Face['doubtOn']> = (script) =>
  isComplex(script) ? ['A font that is not embedded cannot be shaped', 'Embed the font.'] : undefined
