import { EPSILON } from '../../core/length.js'
import { splitLongWords, TAB_STOP } from './long-words.js'
import { hangs, hyphenAfter, type Piece } from './shape.js'

/** The room for a paragraph's lines, in points. The first starts `indent` further in. */
export interface Measure {
  readonly width: number
  readonly indent: number
}

/** The pieces that one line draws. */
export interface BrokenLine {
  readonly pieces: readonly Piece[]
  /** The piece that it starts with, or else the last before it: an empty line takes its height from that. */
  readonly first: Piece | undefined
  /** Where it starts in the paragraph's text. */
  readonly start: number
  /** Whether it ends because it is full, and not at a line end of the text. */
  readonly wrapped: boolean
}

/** Where the pen is after `piece`, if it was at `x`, counted from the paragraph's edge. */
export const advance = (x: number, piece: Piece, startsLine: boolean): number =>
  piece.kind === 'tab'
    ? (Math.floor(x / TAB_STOP + EPSILON) + 1) * TAB_STOP
    : x + piece.width + (startsLine ? 0 : piece.kern)

interface Fill {
  /** The pieces up to `drawn` are drawn; those from there to `next` hang. */
  readonly drawn: number
  readonly next: number
  readonly wrapped: boolean
  readonly hyphen?: Piece | undefined
}

/** As many pieces from `from` on as fit. Only a line that starts at the edge must take one, so breaking ends. */
const fillLine = (pieces: readonly Piece[], from: number, indent: number, width: number): Fill => {
  const limit = width + EPSILON
  let x = indent
  let inked = from
  let fitting = from
  let best: Fill | undefined
  let lastResort: Fill | undefined = indent > 0 ? { drawn: from, next: from, wrapped: true } : undefined
  for (let at = from, piece = pieces[at]; piece; piece = pieces[++at]) {
    if (piece.kind === 'newline') return { drawn: Math.max(inked, fitting), next: at + 1, wrapped: false }
    x = advance(x, piece, at === from)
    if (x <= limit) fitting = at + 1
    if (!hangs(piece) && piece.word.glyphs.length > 0) {
      const earlier = x > limit && (best ?? lastResort)
      if (earlier) return earlier
      inked = at + 1
    }
    if (piece.after === 'never') continue
    const hyphen = piece.after === 'hyphen' ? hyphenAfter(piece) : undefined
    const hyphenFits = !hyphen || advance(x, hyphen, false) <= limit
    if (piece.after !== 'emergency' && hyphenFits) best = { drawn: inked, next: at + 1, wrapped: true, hyphen }
    else if (indent === 0) lastResort = { drawn: inked, next: at + 1, wrapped: true }
  }
  return { drawn: Math.max(inked, fitting), next: pieces.length, wrapped: false }
}

/** Fills lines one by one. There is always a last line, which is empty if the text is, or ends in a line end. */
export const breakLines = (whole: readonly Piece[], { width, indent }: Measure): BrokenLine[] => {
  const pieces = splitLongWords(whole, width)
  const last = pieces.at(-1)
  const lines: BrokenLine[] = []
  for (let from = 0; ;) {
    const { drawn, next, wrapped, hyphen } = fillLine(pieces, from, lines.length === 0 ? indent : 0, width)
    const line = pieces.slice(from, drawn)
    if (hyphen) line.push(hyphen)
    const start = pieces[from]?.start ?? (last ? last.start + last.source.length : 0)
    lines.push({ pieces: line, first: pieces[from] ?? last, start, wrapped })
    const endsInNewline = next > from && pieces[next - 1]?.kind === 'newline'
    if (!wrapped && !endsInNewline) return lines
    from = next
  }
}
