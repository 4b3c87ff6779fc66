import type { Budget } from './budget.js'

/** In bytes of memory. Pieces, letters and lines live only while their paragraph is set. */
export const TEXT_PRICES = {
  word: 14,
  space: 16,
  newWord: 150,
  glyph: 70,
  piece: 150,
  letter: 185,
  line: 400,
  replacement: 90,
}

/** A word, with the space after it, or a character of a script in which a line may end after each. */
const WORD = /([\u2E80-\uD7A3-]|[^\s\u2E80-\uD7A3-]{1,200})(\s?)/g

/** A word of this length is cut into letters at any usual width. */
const LONG_WORD = 200

/** As many as a font remembers. It remembers no long number. */
const KNOWN_WORDS = 20_000
const LONG_NUMBER = /.{3}\d$/

/** Less text than this costs too little to be worth reading twice. */
const LITTLE_TEXT = 100_000

/** Gives a function that pays for the words of texts. One that has occurred takes only its place in a line, and any other its glyphs too. */
export const wordMeter = (budget: Budget): ((text: string) => void) => {
  const known = new Set<string>()
  let characters = 0
  return (text) => {
    if ((characters += text.length) < LITTLE_TEXT) return
    budget.affordOn(text, /\p{Cc}| {2,}/gu, TEXT_PRICES.replacement)
    let passing = 0
    for (const [, word = '', space] of text.matchAll(WORD)) {
      const isKnown = known.has(word) && !LONG_NUMBER.test(word)
      budget.spend(
        TEXT_PRICES.word +
          (space ? TEXT_PRICES.space : 0) +
          (isKnown ? 0 : TEXT_PRICES.newWord + word.length * TEXT_PRICES.glyph),
      )
      if (known.size >= KNOWN_WORDS) known.clear()
      if (!isKnown) known.add(word)
      passing += (space ? 2 : 1) * TEXT_PRICES.piece + (word.length < LONG_WORD ? 0 : LONG_WORD * TEXT_PRICES.letter)
      budget.afford(passing)
    }
  }
}
