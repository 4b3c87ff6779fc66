import { EPSILON } from '../../core/length.js'
import type { BrokenLine } from './break-lines.js'
import { withEllipsis } from './ellipsis.js'
import { measureLine, outerWidth, type Line } from './line.js'
import { shows, type Piece } from './piece.js'
import type { Measure } from './room.js'

/** A hyphen that breaking has added would stand for nothing before an ellipsis. */
const withoutHyphen = (line: BrokenLine): BrokenLine =>
  line.pieces.at(-2)?.after === 'hyphen' && line.pieces.at(-1)?.source === '-'
    ? { ...line, pieces: line.pieces.slice(0, -1) }
    : line

/** The anchors and bookmarks of a piece that is left out, as one that takes no room, so that links still find them. */
const placesIn = (piece: Piece): Piece[] => {
  const { run } = piece
  const marks = (run.inset?.marks ?? []).flatMap((mark) =>
    mark.kind === 'anchor' || mark.kind === 'bookmark' ? { ...mark, x: 0, y: -run.style.size } : [],
  )
  if (marks.length === 0) return []
  const inset = { marks, width: 0, height: 0, depth: 0, text: '' }
  return [{ ...piece, run: { ...run, inset, link: undefined }, width: 0, kern: 0 }]
}

const shortened = (line: BrokenLine, width: number, leftOut: readonly Piece[]): Line => {
  const cut = withEllipsis(measureLine(withoutHyphen(line)), width)
  const dropped = [...line.pieces.filter((piece) => piece.run.inset && !cut.pieces.includes(piece)), ...leftOut]
  return { ...measureLine({ ...cut, pieces: [...cut.pieces, ...dropped.flatMap(placesIn)] }), isCut: true }
}

/**
 * The first `most` lines. The last ends in an ellipsis if more than white space is left out, and so does any that is too
 * wide because it may not wrap.
 */
export const limitLines = (lines: readonly BrokenLine[], most: number, { width, wraps = true }: Measure): Line[] => {
  const leftOut = lines.slice(most).flatMap(({ pieces }) => pieces)
  return lines.slice(0, most).map((broken, at) => {
    if (at === most - 1 && leftOut.some(shows)) return shortened(broken, width, leftOut)
    const line = measureLine(broken)
    return !wraps && outerWidth(line) > width + EPSILON ? shortened(broken, width, []) : line
  })
}
