import { EPSILON } from '../../core/length.js'
import { hyphenAfter, shows, type Piece } from './piece.js'
import type { Measure, Room } from './room.js'
import { placeTab } from './tabs.js'

/** Where a line ends. */
export interface Fill {
  /** The pieces up to `drawn` are drawn; those from there to `next` hang. */
  readonly drawn: number
  readonly next: number
  /** Whether it ends because it is full, and not at a line end of the text. */
  readonly wrapped: boolean
  readonly hyphen?: Piece | undefined
  /** The share of their width that its spaces give up. */
  readonly shrink?: number
}

/**
 * As many pieces from `from` on as fit. Its tabs are pushed onto `tabs`, with their widths.
 * Only a line that `mayStayEmpty` can take none, so breaking ends.
 */
export const fillLine = (
  pieces: readonly Piece[],
  from: number,
  room: Room,
  { width, wraps = true }: Measure,
  mayStayEmpty: boolean,
  tabs: Piece[],
): Fill => {
  let limit = wraps ? width - room.outdent + EPSILON : Infinity
  let x = room.indent
  let inked = from
  let fitting = from
  // The best end so far is kept in numbers, since an object for each opportunity would be most of the cost.
  let [drawn, next] = [from, -1]
  let hyphen: Piece | undefined
  let lastResort: Fill | undefined = mayStayEmpty ? { drawn: from, next: from, wrapped: true } : undefined
  for (let at = from, piece = pieces[at]; piece; piece = pieces[++at]) {
    if (piece.kind === 'newline') return { drawn: Math.max(inked, fitting), next: at + 1, wrapped: false }
    if (piece.kind === 'tab') {
      tabs.push((piece = placeTab(pieces, at, piece, x, width)))
      if (wraps) limit = width - room.taken + EPSILON
    }
    x += at === from ? piece.width : piece.width + piece.kern
    if (x <= limit) fitting = at + 1
    if (shows(piece)) {
      if (x > limit && next >= 0) return { drawn, next, wrapped: true, hyphen }
      if (x > limit && lastResort) return lastResort
      inked = at + 1
    }
    if (piece.after === 'never') continue
    const own = hyphenAfter(piece)
    if (piece.after !== 'emergency' && (!own || x + own.kern + own.width <= limit)) {
      drawn = inked
      next = at + 1
      hyphen = own
    } else if (!mayStayEmpty) lastResort = { drawn: inked, next: at + 1, wrapped: true }
  }
  return { drawn: Math.max(inked, fitting), next: pieces.length, wrapped: false }
}
