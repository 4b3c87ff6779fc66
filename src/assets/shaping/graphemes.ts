import { once } from '../../core/cache.js'

const segmenter = once(() => new Intl.Segmenter('en-US', { granularity: 'grapheme' }))

/** Below the first combining mark, and among kana and ideographs, every character is a cluster of its own. */
const SIMPLE = /^[ -\u02FF\u3001-\u3029\u3041-\u3096\u30A0-\u30FF\u4E00-\u9FFF]*$/

/** The grapheme clusters of a short text. (Intl.Segmenter takes quadratic time on a long one.) */
export const graphemes = (text: string): string[] =>
  SIMPLE.test(text) ? Array.from(text) : Array.from(segmenter().segment(text), ({ segment }) => segment)

/** A vowel that is written before its consonant in Thai or Lao, or a virama, which joins the next consonant. */
const LEADS = /([\u0E40-\u0E44\u0EC0-\u0EC4]|\u1039|\u17D2|\u0CCD|[\u094D-\u0DCA]\u200D)$/u
/** A consonant that closes a syllable of Myanmar, or one of its vowel signs that UAX #29 leaves out of the cluster. */
const FOLLOWS = /\u103A|^\p{M}/u

/** What a reader takes for one letter: a grapheme cluster, with any that cannot stand without it. */
export const letterUnits = (text: string): string[] => {
  const clusters = graphemes(text)
  if (SIMPLE.test(text)) return clusters
  const units: string[] = []
  for (const cluster of clusters) {
    const last = units.at(-1)
    if (last !== undefined && (LEADS.test(last) || FOLLOWS.test(cluster))) units[units.length - 1] = last + cluster
    else units.push(cluster)
  }
  return units
}
