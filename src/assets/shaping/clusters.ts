import { cached } from '../../core/cache.js'
import type { Glyph } from '../../core/font.js'
import { withoutInvisibles } from './unicode.js'

// A shaper merges, splits, composes and reorders. This gives each glyph a share of the text, so that the shares spell
// it in the order of the glyphs: then even a reader that knows nothing of ActualText copies what went in.

/** A part of a word as it was given, and as the shaper got it. */
export interface Unit {
  readonly given: string
  readonly drawn: string
}

/** Shapers insert these: a dotted circle under a stray mark, and the left part of a Khmer vowel. */
const INSERTED = /\u25CC|\u17C1/g

/** A sum that normalising and reordering leave alone. Each character adds more than any code point, so it counts too. */
const weightOf = cached(20_000, (text: string): number =>
  Array.from(withoutInvisibles(text).replace(INSERTED, '').normalize('NFKD')).reduce(
    (sum, character) => sum + 0x110000 + (character.codePointAt(0) ?? 0),
    0,
  ),
)

/** For the weight of each start of the drawn text, the length of the given text that it comes from. */
const offsetsByWeight = (units: readonly Unit[]): Map<number, number> => {
  const offsets = new Map<number, number>()
  let [weight, offset] = [0, 0]
  for (const { given, drawn } of units)
    for (const part of given === drawn ? given : [given])
      offsets.set((weight += weightOf(given === drawn ? part : drawn)), (offset += part.length))
  return offsets
}

/** One character for each glyph, and what is over for the first. Glyphs that are over stand for nothing. */
const shareLeftToRight = (text: string, glyphs: readonly Glyph[]): Glyph[] => {
  const characters = Array.from(text)
  const over = Math.max(0, characters.length - glyphs.length)
  return glyphs.map((glyph, at) => ({
    ...glyph,
    text: at === 0 ? characters.slice(0, over + 1).join('') : (characters[over + at] ?? ''),
  }))
}

/**
 * Readers turn right-to-left text round character by character, and so would swap the letters of a ligature.
 * Each character that is over gets a blank glyph, and the blanks share the width of the glyph before them.
 */
const shareAmongBlanks = (text: string, glyphs: readonly Glyph[], blank: Glyph): Glyph[] => {
  const characters = Array.from(text)
  const [first, ...others] = glyphs
  const over = characters.length - glyphs.length
  if (!first || over <= 0) return shareLeftToRight(text, glyphs)
  const advance = first.advance / (over + 1)
  const blanks = Array.from({ length: over }, () => ({ ...blank, advance, textWidth: advance }))
  return [...blanks, { ...first, advance, textWidth: advance }, ...others].map((glyph, at) => ({
    ...glyph,
    text: characters[at] ?? '',
  }))
}

/** Readers sort by place, and would part a raised or shifted mark from its letter. So a blank gets its text. */
const shareRightToLeft = (text: string, glyphs: readonly Glyph[], blank: Glyph): Glyph[] =>
  shareAmongBlanks(text, glyphs, blank).flatMap((glyph) =>
    glyph.advance === 0 && glyph.text !== '' && (glyph.dx !== 0 || glyph.dy !== 0)
      ? [
          { ...glyph, text: '' },
          { ...blank, text: glyph.text },
        ]
      : glyph,
  )

/** The glyphs with their shares. `blank`, a glyph that shows nothing, is given for right-to-left text. */
export const shareText = (units: readonly Unit[], shaped: readonly Glyph[], blank: Glyph | null): Glyph[] => {
  const text = units.map(({ given }) => given).join('')
  const offsets = offsetsByWeight(units)
  const glyphs: Glyph[] = []
  let [weight, from, start] = [0, 0, 0]
  shaped.forEach((glyph, at) => {
    weight += weightOf(glyph.text)
    const next = shaped[at + 1]
    const end = !next ? text.length : next.text !== '' && weight > 0 ? offsets.get(weight) : undefined
    if (end === undefined || (next && (end === start || end === text.length))) return
    const [part, cluster] = [text.slice(start, end), shaped.slice(from, at + 1)]
    const shared = blank ? shareRightToLeft(part, cluster, blank) : shareLeftToRight(part, cluster)
    glyphs.push(...shared.map((one, index) => (index > 0 ? { ...one, tied: true } : one)))
    ;[from, start] = [at + 1, end]
  })
  return glyphs
}
