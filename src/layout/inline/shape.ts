import { graphemes } from '../../assets/shaping/graphemes.js'
import type { Settings } from '../../core/state.js'
import { PLAIN } from '../../core/style.js'
import type { Run } from '../../core/text.js'
import { opportunitiesIn } from './opportunities.js'
import { kindOf, makePiece, type Piece } from './piece.js'
import { shapingFor } from './run.js'
import { LONGEST_WORD, refineWords, runsOn } from './words.js'

const SOFT_HYPHEN = 0xad

/** Where the piece that starts at `from` ends, at `limit` or before. */
const endOfPiece = (text: string, from: number, limit: number): number => {
  if (kindOf(text.charCodeAt(from)) !== 'word') return from + 1
  let end = from + 1
  while (end < limit && end - from < LONGEST_WORD && kindOf(text.charCodeAt(end)) === 'word') end++
  if (end - from < LONGEST_WORD) return end
  // The last cluster may be cut off, and with it the one before, which a half of a surrogate pair would have joined.
  const whole = graphemes(text.slice(from, end)).slice(0, -2).join('').length
  const splitsPair = (text.codePointAt(end - 1) ?? 0) > 0xffff
  return whole > 0 ? from + whole : end - Number(splitsPair)
}

/**
 * Finds the break opportunities of the whole text, so that a change of style is none, and shapes what
 * lies between them.
 */
export const shape = (runs: readonly Run[], text: string, settings: Settings): readonly Piece[] => {
  const nextOpportunity = opportunitiesIn(text, settings)
  const pieces: Piece[] = []
  let before: Piece | undefined
  let at = 0
  let nextBreak = 0
  let plain = true
  for (const run of runs) {
    const shaping = shapingFor(run)
    const runEnd = at + run.text.length
    plain &&= run.style.typography === PLAIN
    while (at < runEnd) {
      while (nextBreak <= at) nextBreak = nextOpportunity()
      const end = endOfPiece(text, at, Math.min(runEnd, nextBreak))
      const hyphenates =
        text.charCodeAt(end - 1) === SOFT_HYPHEN && end < text.length && kindOf(text.charCodeAt(end)) === 'word'
      const after = end < nextBreak ? 'never' : hyphenates ? 'hyphen' : 'allowed'
      const piece = makePiece(run, shaping, text.slice(at, end), at, after, before)
      plain &&= !(before && runsOn(before, piece))
      pieces.push((before = piece))
      at = end
    }
  }
  return plain ? pieces : refineWords(pieces)
}
