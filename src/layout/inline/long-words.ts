import { EPSILON } from '../../core/length.js'
import { graphemes } from './graphemes.js'
import { hangs, makePiece, shapingFor, type Piece } from './shape.js'

export const TAB_STOP = 36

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

/** The narrowest line that breaks no word. */
export const leastWidth = (pieces: readonly Piece[]): number => {
  let least = 0
  eachStretch(pieces, (_from, _to, width) => (least = Math.max(least, width)))
  return least
}

const pushClusters = (piece: Piece, into: Piece[]): void => {
  const shaping = shapingFor(piece.run)
  const end = piece.start + piece.source.length
  let start = piece.start
  for (const cluster of graphemes(piece.source)) {
    const after = start + cluster.length < end || piece.after === 'never' ? 'emergency' : piece.after
    into.push(makePiece(piece.run, shaping, cluster, start, after, into.at(-1)))
    start += cluster.length
  }
}

/** Lets each word that is wider than a whole line break between any two grapheme clusters. */
export const splitLongWords = (pieces: readonly Piece[], lineWidth: number): readonly Piece[] => {
  if (leastWidth(pieces) <= lineWidth + EPSILON) return pieces
  const split: Piece[] = []
  eachStretch(pieces, (from, to, width) => {
    for (const piece of pieces.slice(from, to))
      if (width > lineWidth + EPSILON) pushClusters(piece, split)
      else split.push(piece)
  })
  return split
}
