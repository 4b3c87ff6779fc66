import { EPSILON } from '../../core/length.js'
import { measureLine, type Line } from './line.js'
import { endOf, makePiece, shows, widthOfPieces, type Piece } from './piece.js'
import { shapingFor } from './run.js'
import { intoClusters } from './words.js'

/** The line with "…" at its end, and without as many of its last words as it takes to make room for that. */
export const withEllipsis = (line: Line, width: number): Line => {
  const { room } = line
  const ellipsisAfter = (last: Piece | undefined): Piece => {
    const { run: own } = last ?? line
    const level = Number(room.rtl)
    const run = { ...own, inset: undefined, choice: own.main, setting: { ...own.setting, level, capitals: false } }
    const sign = run.choice.font.face.has(0x2026) ? '…' : '...'
    return makePiece(run, shapingFor(run), sign, last ? endOf(last) : line.start, 'allowed', last)
  }
  const shorten = (pieces: readonly Piece[]): Piece[] | undefined => {
    for (let end = pieces.length; end > 0; end--) {
      const last = pieces[end - 1]
      if (!last || !shows(last) || (end < pieces.length && last.after === 'never' && pieces[end]?.kind === 'word'))
        continue
      const kept = [...pieces.slice(0, end), ellipsisAfter(last)]
      if (room.indent + widthOfPieces(kept) + room.outdent <= width + EPSILON) return kept
    }
    return undefined
  }
  const letters = (): Piece[] => line.pieces.flatMap((piece, at) => intoClusters(piece, line.pieces[at + 1], 'allowed'))
  const pieces = shorten(line.pieces) ?? shorten(letters()) ?? [ellipsisAfter(undefined)]
  return { ...measureLine({ ...line, pieces, wrapped: false }), height: line.height, baseline: line.baseline }
}
