import { graphemes } from '../../assets/shaping/graphemes.js'
import { continuesCluster, lastCharacter } from '../../assets/shaping/unicode.js'
import type { Align } from '../../core/style.js'
import { LATIN } from '../../core/text.js'
import { outerWidth, type Line } from './line.js'
import { cutPiece, stretches, widthOfPieces, type Piece } from './piece.js'

/** A line's pieces, of which the spaces after `from` each gain some width. */
export interface Justified {
  readonly pieces: readonly Piece[]
  readonly from: number
  readonly gain: number
}

/** The last line of a paragraph stays as it is, unless all are to be justified. */
export const isJustified = ({ wrapped }: Line, align: Align): boolean =>
  align === 'justifyAll' || (align === 'justify' && wrapped)

/** The scripts without spaces. Their lines are widened between letters or, where those are bound closely, between words. */
const BY_LETTERS = /[\u0E00-\u0EFF\u2E80-\u312F\u3190-\u9FFF\uF900-\uFAFF\uFF01-\uFF9F\u{20000}-\u{3FFFF}]/u
const BY_WORDS = /[\u1000-\u109F\u1780-\u17FF]/

const opensBetween = (before: Piece | undefined, piece: Piece): boolean => {
  if (before?.kind !== 'word' || piece.kind !== 'word' || piece.word.text === '' || continuesCluster(piece.source))
    return false
  const meeting = lastCharacter(before.source) + (Array.from(piece.source)[0] ?? '')
  return BY_LETTERS.test(meeting) || (before.after === 'allowed' && BY_WORDS.test(meeting))
}

/** Pieces before this one keep their places: they indent the line, or a tab stop takes up their slack. */
const firstToStretch = (pieces: readonly Piece[]): number =>
  Math.max(
    pieces.findIndex((piece) => !stretches(piece)),
    pieces.findLastIndex(({ kind }) => kind === 'tab'),
  )

const mayOpen = ({ run, source }: Piece): boolean =>
  run.setting !== LATIN && (BY_LETTERS.test(source) || BY_WORDS.test(source))

/** Shares what a line lacks of `width` equally among its spaces and the gaps between characters that spread. */
export const justify = (line: Line, width: number): Justified => {
  const spreads = line.pieces.some(mayOpen)
  const pieces = spreads
    ? line.pieces.flatMap((piece) =>
        BY_LETTERS.test(piece.source) ? cutPiece(piece, graphemes(piece.source), 'never') : piece,
      )
    : line.pieces
  const from = firstToStretch(pieces)
  const opens = (piece: Piece, at: number): boolean => spreads && at > from && opensBetween(pieces[at - 1], piece)
  const places = pieces.reduce(
    (count, piece, at) => count + Number(at > from && (stretches(piece) || opens(piece, at))),
    0,
  )
  const spare = width - outerWidth(line) + (spreads ? line.width - widthOfPieces(pieces) : 0)
  const gain = places > 0 ? Math.max(0, spare) / places : 0
  if (!spreads) return { pieces, from, gain }
  return {
    pieces: pieces.map((piece, at) => (opens(piece, at) ? { ...piece, kern: piece.kern + gain } : piece)),
    from,
    gain,
  }
}
