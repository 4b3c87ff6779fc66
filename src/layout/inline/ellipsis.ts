import { standardFont } from '../../assets/fonts/standard.js'
import type { FontChoice } from '../../core/font.js'
import { EPSILON } from '../../core/length.js'
import type { BrokenLine } from './break-lines.js'
import { measureLine, type Line } from './line.js'
import { endOf, makePiece, shows, widthOfPieces, type Piece } from './piece.js'
import { shapingFor } from './run.js'
import { intoClusters } from './words.js'

const ELLIPSIS = 0x2026
const FULL_STOP = 0x2e

const hasDots = ({ font: { face } }: FontChoice): boolean => face.has(ELLIPSIS) || face.has(FULL_STOP)

/** The ellipsis that follows a piece of a line, or stands alone on it. */
export const ellipsisAfter = (line: BrokenLine, last: Piece | undefined): Piece => {
  const { run: own } = last ?? line
  const fonts = [own.main, ...line.pieces.map(({ run }) => run.choice)]
  const choice = fonts.find(hasDots) ?? { ...own.main, font: standardFont('Helvetica') }
  const setting = { ...own.setting, level: Number(line.room.rtl), capitals: false }
  const unlinked = !last && own.link && { link: undefined, tag: own.tag?.parent }
  const run = { ...own, inset: undefined, choice, setting, ...unlinked }
  const sign = choice.font.face.has(ELLIPSIS) ? '…' : '...'
  return makePiece(run, shapingFor(run), sign, last ? endOf(last) : line.start, 'allowed', last)
}

/** The line with "…" at its end, and without as many of its last words as it takes to make room for that. */
export const withEllipsis = (line: Line, width: number): Line => {
  if (line.isCut) return line
  const { room } = line
  const shorten = (pieces: readonly Piece[]): Piece[] | undefined => {
    for (let end = pieces.length; end > 0; end--) {
      const last = pieces[end - 1]
      if (!last || !shows(last) || (end < pieces.length && last.after === 'never' && pieces[end]?.kind === 'word'))
        continue
      // The mark of a footnote goes with the note, which follows it.
      if (last.run.tag?.type === 'Reference') continue
      const kept = [...pieces.slice(0, end), ellipsisAfter(line, last)]
      if (room.indent + widthOfPieces(kept) + room.outdent <= width + EPSILON) return kept
    }
    return undefined
  }
  const letters = (): Piece[] => line.pieces.flatMap((piece, at) => intoClusters(piece, line.pieces[at + 1], 'allowed'))
  const pieces = shorten(line.pieces) ?? shorten(letters()) ?? [ellipsisAfter(line, undefined)]
  return {
    ...measureLine({ ...line, pieces, wrapped: false }),
    height: line.height,
    baseline: line.baseline,
    isCut: true,
  }
}
