import { EPSILON } from '../../core/length.js'
import type { Run } from '../../core/text.js'
import { fillLine, type Fill } from './fill-line.js'
import { splitLongWords } from './long-words.js'
import { endOf, shows, stretches, widthOfPieces, type Piece } from './piece.js'
import { endIndentOf, indentOf, roomFor, type Measure, type Room } from './room.js'
import { totalFit } from './total-fit.js'

/** The pieces that one line draws, in the order of reading. */
export interface BrokenLine {
  readonly pieces: readonly Piece[]
  /** That of the piece that it starts with, or else of the last before it: an empty line takes its height from that. */
  readonly run: Run
  readonly room: Room
  /** Where it starts in the paragraph's text. */
  readonly start: number
  /** Whether it ends because it is full, and not at a line end of the text. */
  readonly wrapped: boolean
}

/** A word whose parts have all stayed on one line gets its ligatures back, unless that would widen it. */
const rejoin = (pieces: readonly Piece[]): Piece[] => {
  const joined: Piece[] = []
  let parts = 0
  for (const piece of pieces) {
    const { whole } = piece
    parts = whole && whole === joined.at(-1)?.whole ? parts + 1 : 1
    joined.push(piece)
    if (!whole || joined.at(-parts)?.start !== whole.start || endOf(piece) !== endOf(whole)) continue
    if (whole.width <= widthOfPieces(joined.slice(-parts)) + EPSILON) joined.splice(-parts, parts, whole)
  }
  return joined
}

const piecesOf = (all: readonly Piece[], from: number, { drawn, hyphen, shrink }: Fill, tabs: Piece[]): Piece[] => {
  let pieces = all.slice(from, drawn)
  if (tabs.length > 0) {
    const placed = tabs.values()
    pieces = pieces.map((piece) => (piece.kind === 'tab' && placed.next().value) || piece)
  }
  if (shrink) {
    const first = pieces.findIndex(shows)
    pieces = pieces.map((piece, at) =>
      at > first && stretches(piece) ? { ...piece, width: piece.width * (1 - shrink) } : piece,
    )
  }
  if (pieces.some(({ whole }) => whole)) pieces = rejoin(pieces)
  if (hyphen) pieces.push(hyphen)
  return pieces
}

export const greatestIndent = (run: Run, width: number): number =>
  Math.max(indentOf(run, width, true), indentOf(run, width, false)) + endIndentOf(run, width)

/** There is always a last line, which is empty if the text is, or ends in a line end. */
export const breakLines = (whole: readonly Piece[], base: Run, measure: Measure): BrokenLine[] => {
  const { width, wraps = true, justified = false } = measure
  const pieces = wraps ? splitLongWords(whole, width - greatestIndent(base, width)) : whole
  const last = pieces.at(-1)
  const lines: BrokenLine[] = []
  let planned: Fill[] | undefined
  for (let from = 0, startsParagraph = !measure.continues, taken = measure.taken ?? 0; ; taken = 0) {
    const run = (pieces[from] ?? last)?.run ?? base
    const room = roomFor(run, width, startsParagraph, taken)
    if (
      run.style.typography.lineBreaking === 'optimal' &&
      wraps &&
      width < Infinity &&
      (startsParagraph || from === 0)
    ) {
      const widths = {
        first: width - room.indent - room.outdent,
        others: width - indentOf(run, width, false) - endIndentOf(run, width),
      }
      planned = totalFit(pieces, from, widths, justified)
    }
    const tabs: Piece[] = []
    const fill = planned?.pop() ?? fillLine(pieces, from, room, measure, taken > 0, tabs)
    const start = pieces[from]?.start ?? (last ? endOf(last) : 0)
    lines.push({
      pieces: piecesOf(pieces, from, fill, tabs),
      run,
      room: tabs.length > 0 ? { ...room, outdent: room.taken } : room,
      start,
      wrapped: fill.wrapped,
    })
    startsParagraph = fill.next > from && pieces[fill.next - 1]?.kind === 'newline'
    if (!fill.wrapped && !startsParagraph) return lines
    from = fill.next
  }
}
