import { cached, cachedWeakly } from '../../core/cache.js'
import type { Face, Font, Word } from '../../core/font.js'
import { isComplex } from './unicode.js'
import { shapeWord, type Manner } from './word.js'

/** A font's shaping in one manner, remembered: most words of a document have occurred before. */
export interface Shaping {
  readonly face: Face
  readonly manner: Manner
  readonly word: (text: string) => Word
  /** The kerning between two words that are shaped apart and drawn side by side. */
  readonly between: (first: Word, second: Word) => number
}

const CACHED_WORDS = 20_000
const CACHED_MANNERS = 100
const CODE_POINTS = 0x110000

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39

/** Amounts and serial numbers seldom come again, and would push the words and dates that do out of the cache. */
const isLongNumber = (text: string): boolean =>
  text.length > 3 && isDigit(text.charCodeAt(text.length - 1)) && !text.includes('-')

const shaping = (face: Face, manner: Manner): Shaping => {
  const remembered = cached(CACHED_WORDS, (text: string) => shapeWord(face, text, manner))
  const word = (text: string): Word => (isLongNumber(text) ? shapeWord(face, text, manner) : remembered(text))
  const pair = cached(CACHED_WORDS, (key: number) => {
    const [left, right] = [String.fromCodePoint(Math.floor(key / CODE_POINTS)), String.fromCodePoint(key % CODE_POINTS)]
    const [both, first, second] = [word(left + right), word(left), word(right)]
    const unchanged = both.glyphs[0]?.id === first.glyphs[0]?.id && both.glyphs[1]?.id === second.glyphs[0]?.id
    const apart = unchanged && both.glyphs.length === 2 && !both.glyphs[1]?.tied && second.width > 0
    return apart ? both.width - first.width - second.width - manner.tracking : 0
  })
  // In a complex script, a letter by itself says nothing of the glyph that it has in a word.
  const kerns = manner.features.kern !== 0 && !manner.upright && !isComplex(manner.script)
  const between = (first: Word, second: Word): number => {
    if (!kerns) return 0
    // A character outside the basic plane takes two code units.
    if (first.text === '' || second.text === '') return 0
    const astral = first.text.length > 1 ? (first.text.codePointAt(first.text.length - 2) ?? 0) : 0
    const before = astral > 0xffff ? astral : first.text.codePointAt(first.text.length - 1)
    const after = second.text.codePointAt(0)
    return before && after ? pair(before * CODE_POINTS + after) : 0
  }
  return { face, manner, word, between }
}

const shapings = cachedWeakly<Font, Map<string, Shaping>>(() => new Map())

/** `key` is equal for equal manners, and spares making one that is known. */
export const shapingOf = (font: Font, key: string, manner: () => Manner): Shaping => {
  const known = shapings(font)
  let found = known.get(key)
  if (!found) {
    if (known.size >= CACHED_MANNERS) known.clear()
    known.set(key, (found = shaping(font.face, manner())))
  }
  return found
}
