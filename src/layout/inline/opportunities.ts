import { linebreak } from '#deferred'
import { once } from '../../core/cache.js'
import type { Settings } from '../../core/state.js'

/** Letters and figures break only after spaces, and most labels hold nothing else. They need no library. */
const ONLY_WORDS = /^[0-9A-Za-z ]*$/

const afterSpaces = (text: string): (() => number) => {
  let at = 0
  return () => {
    while (at < text.length && text[at] !== ' ') at++
    while (text[at] === ' ') at++
    return at
  }
}

/** The letters and marks of Thai, Lao, Myanmar and Khmer, which put no spaces between words (UAX #14, class SA). */
const UNSPACED =
  /[\u0E01-\u0E3A\u0E40-\u0E4E\u0E81-\u0ECE\u0EDC-\u0EDF\u1000-\u103F\u1050-\u108F\u1780-\u17D3\u17DC-\u17DD\u17D7]+/g

/** Signs of repetition and abbreviation, which stay with their word. */
const NEVER_FIRST = /^[\u0E2F\u0E46\u0EAF\u0EC6\u17D7]/

const library = once(linebreak)

const segmenter = once(() => new Intl.Segmenter('en-US', { granularity: 'word' }))

/** Intl.Segmenter takes quadratic time, so it gets a part at a time. The last words of a part may be cut off. */
const PART = { length: 500, unsureWords: 3 }

const wordLengths = (text: string): number[] => {
  const lengths: number[] = []
  for (let at = 0; at < text.length;) {
    const found = Array.from(segmenter().segment(text.slice(at, at + PART.length)), ({ segment }) => segment.length)
    const sure = at + PART.length < text.length ? Math.max(1, found.length - PART.unsureWords) : found.length
    for (const length of found.slice(0, sure)) {
      lengths.push(length)
      at += length
    }
  }
  return lengths
}

const breaksBetweenWords = (text: string, split: (text: string) => readonly number[]): number[] =>
  Array.from(text.matchAll(UNSPACED)).flatMap(({ 0: letters, index }) => {
    let at = index
    const ends = split(letters).map((length) => (at += length))
    return ends.filter((end) => end < index + letters.length && !NEVER_FIRST.test(text.charAt(end)))
  })

/** UAX #14 allows a break before these after a space or a sign, but UAX #29 makes them a part of its cluster. */
const EXTENDS = /^[\p{M}\p{Emoji_Modifier}]/u
const FIRST_MARK = 0x300

/** Gives the offsets at which a line may end, one by one, and then the length of the text for ever. */
export const opportunitiesIn = (text: string, settings: Settings): (() => number) => {
  if (ONLY_WORDS.test(text)) return afterSpaces(text)
  const breaker = new (library().LineBreaker)(text)
  const byRule = (): number => breaker.nextBreak()?.position ?? text.length
  const byWord = text.search(UNSPACED) < 0 ? [] : breaksBetweenWords(text, settings.segmenter ?? wordLengths).reverse()
  const splitsCluster = (at: number): boolean =>
    text.charCodeAt(at) >= FIRST_MARK &&
    EXTENDS.test(text.slice(at, at + 2)) &&
    !/[\n\t\u200B]/.test(text.charAt(at - 1))
  let ruled = byRule()
  return () => {
    for (;;) {
      const at = Math.min(ruled, byWord.at(-1) ?? ruled)
      if (at === ruled) ruled = byRule()
      else byWord.pop()
      if (!splitsCluster(at)) return at
    }
  }
}
