import type { Glyph } from '../../core/font.js'

// pdf.js, the reader in Firefox, ignores ActualText and judges each glyph by its text. It skips one whose text ends in
// a format character, and takes one whose text has a nonspacing mark to have no width, and so sees a space after it.

const MISLEADS = /[\p{Mn}\p{Cf}]/u

/** A joiner goes to the start of the next glyph's text. */
const passJoinersOn = (glyphs: readonly Glyph[], blank: Glyph): Glyph[] => {
  let passed = ''
  const moved = glyphs.map((glyph) => {
    const [, text = '', joiners = ''] = /^([^]*?)(\p{Cf}*)$/u.exec(passed + glyph.text) ?? []
    const tied = passed !== '' || glyph.tied === true
    passed = joiners
    return { ...glyph, text, tied }
  })
  return passed === '' ? moved : [...moved, { ...blank, text: passed, tied: true }]
}

/** A glyph that takes room keeps its text up to the first mark, and a blank gets the rest. */
const passMarksOn = (glyph: Glyph, blank: Glyph): Glyph[] => {
  const at = glyph.advance > 0 ? glyph.text.search(/\p{Cf}*\p{Mn}/u) : -1
  if (at <= 0) return [glyph]
  return [
    { ...glyph, text: glyph.text.slice(0, at) },
    { ...blank, text: glyph.text.slice(at), tied: true },
  ]
}

/** The same picture and the same text, in glyphs from which pdf.js copies no stray spaces. */
export const suitPdfJs = (shared: readonly Glyph[], blank: Glyph): readonly Glyph[] => {
  if (!shared.some(({ text }) => text === '' || MISLEADS.test(text))) return shared
  const glyphs = passJoinersOn(shared, blank).flatMap((glyph) => passMarksOn(glyph, blank))
  // The room of a glyph that it does not count is added to the width of the last one that it does.
  let uncounted = 0
  return glyphs
    .reverse()
    .map((glyph) => {
      const counts = glyph.advance > 0 && glyph.text !== '' && !/\p{Mn}/u.test(glyph.text)
      const covering = counts && uncounted > 0 ? { ...glyph, textWidth: glyph.advance + uncounted } : glyph
      uncounted = counts ? 0 : uncounted + glyph.advance
      return covering
    })
    .reverse()
}
