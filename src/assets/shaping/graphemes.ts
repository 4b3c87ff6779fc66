import { once } from '../../core/cache.js'

const segmenter = once(() => new Intl.Segmenter('en-US', { granularity: 'grapheme' }))

/** Below the first combining mark, and among kana and ideographs, every character is a cluster of its own. */
const SIMPLE = /^[ -\u02FF\u3001-\u3029\u3041-\u3096\u30A0-\u30FF\u4E00-\u9FFF]*$/

/** The grapheme clusters of a short text. (Intl.Segmenter takes quadratic time on a long one.) */
export const graphemes = (text: string): string[] =>
  SIMPLE.test(text) ? Array.from(text) : Array.from(segmenter().segment(text), ({ segment }) => segment)
