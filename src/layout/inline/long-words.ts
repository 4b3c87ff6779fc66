import { EPSILON } from '../../core/length.js'
import { hangs, hyphenAfter, type Piece } from './piece.js'
import { TAB_STOP } from './tabs.js'
import { intoClusters } from './words.js'

/** Calls `visit` for each stretch of pieces that has no break opportunity inside, with the width that it needs. */
const eachStretch = (pieces: readonly Piece[], visit: (from: number, to: number, width: number) => void): void => {
  let [from, to, x, width] = [0, 0, 0, 0]
  for (const piece of pieces) {
    x += piece.kind === 'tab' ? TAB_STOP : piece.width + (to > from ? piece.kern : 0)
    if (!hangs(piece)) width = x
    to++
    if (piece.after === 'never') continue
    visit(from, to, width)
    from = to
    x = width = 0
  }
}

/** The narrowest line that breaks no word but at its hyphens. */
export const widestStretch = (pieces: readonly Piece[]): number => {
  let widest = 0
  eachStretch(pieces, (_from, to, width) => {
    const last = pieces[to - 1]
    const hyphen = last && hyphenAfter(last)
    widest = Math.max(widest, hyphen ? width + hyphen.kern + hyphen.width : width)
  })
  return widest
}

/** Lets each word that is wider than a whole line break between any two grapheme clusters. */
export const splitLongWords = (pieces: readonly Piece[], lineWidth: number): readonly Piece[] => {
  if (lineWidth === Infinity || widestStretch(pieces) <= lineWidth + EPSILON) return pieces
  const split: Piece[] = []
  eachStretch(pieces, (from, to, width) => {
    pieces.slice(from, to).forEach((piece, at) => {
      if (width > lineWidth + EPSILON) split.push(...intoClusters(piece, pieces[from + at + 1], 'emergency'))
      else split.push(piece)
    })
  })
  return split
}
