import { cutWord } from '../../assets/shaping/cut-word.js'
import type { Shaping } from '../../assets/shaping/shaping.js'
import { continuesCluster } from '../../assets/shaping/unicode.js'
import type { Word } from '../../core/font.js'
import { PLAIN } from '../../core/style.js'
import type { Run } from '../../core/text.js'
import { letterSpacingOf, ofSize, scaleOf, shapeAlike, shapingFor } from './run.js'

/** `space` and `glue` stretch in a justified line. `space`, `blank` and `tab` may hang past its end. */
export type PieceKind = 'word' | 'inset' | 'space' | 'glue' | 'blank' | 'tab' | 'newline'

/** Whether a line may end after a piece: with a `hyphen`, or in an `emergency` when nothing else fits. */
export type Break = 'never' | 'allowed' | 'hyphen' | 'emergency'

/** Shaped text from one run, with no break opportunity inside. Widths are in points. */
export interface Piece {
  readonly kind: PieceKind
  readonly run: Run
  /** The text as it was given, and where it starts in the paragraph. */
  readonly source: string
  readonly start: number
  readonly word: Word
  readonly width: number
  /** The room between it and the piece before, if the two share a line. */
  readonly kern: number
  readonly after: Break
  /** The piece that it was cut from, which is drawn in place of its parts if they stay together. */
  readonly whole?: Piece
  /** What fills a tab. */
  readonly leader?: Run | undefined
}

export const hangs = ({ kind }: Piece): boolean => kind !== 'word' && kind !== 'glue' && kind !== 'inset'

export const stretches = ({ kind }: Piece): boolean => kind === 'space' || kind === 'glue'

/** Whether it takes room that counts at the end of a line. */
export const shows = (piece: Piece): boolean =>
  piece.kind === 'inset' || (!hangs(piece) && piece.word.glyphs.length > 0)

export const endOf = ({ start, source }: Piece): number => start + source.length

export const textOfPiece = ({ kind, run, word }: Piece): string =>
  kind === 'tab' ? '\t' : (run.inset?.text ?? word.text)

/** The width of pieces side by side. */
export const widthOfPieces = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { width, kern }, at) => sum + width + (at > 0 ? kern : 0), 0)

export const kindOf = (code: number): PieceKind => {
  if (code > 0x20 && code < 0xa0) return 'word'
  if (code === 0x20) return 'space'
  if (code === 0x0a) return 'newline'
  if (code === 0x09) return 'tab'
  if (code === 0xa0) return 'glue'
  const figureSpace = code === 0x2007
  return (code >= 0x2000 && code <= 0x200a && !figureSpace) || code === 0x205f || code === 0x3000 ? 'blank' : 'word'
}

export const kernBetween = (before: Piece | undefined, run: Run, shaping: Shaping, word: Word): number => {
  if (!before || before.kind === 'tab') return 0
  const kern = shapeAlike(before.run, run) ? shaping.between(before.word, word) * scaleOf(run) : 0
  const spaced = before.run.style.typography !== PLAIN && before.word.text !== '' && !continuesCluster(word.text)
  return spaced ? kern + letterSpacingOf(before.run) : kern
}

export const makePiece = (
  run: Run,
  shaping: Shaping,
  source: string,
  start: number,
  after: Break,
  before: Piece | undefined,
): Piece => {
  const { inset, style } = run
  const kind = inset ? 'inset' : kindOf(source.charCodeAt(0))
  const drawn = kind === 'tab' && shaping.face.has(0x20) ? ' ' : ''
  const word = shaping.word(kind === 'newline' || kind === 'tab' || inset ? drawn : source)
  const spaced = (kind === 'space' || kind === 'glue') && style.typography !== PLAIN
  const width = inset?.width ?? word.width * scaleOf(run) + (spaced ? ofSize(style.typography.wordSpacing, style) : 0)
  const kern = kind === 'tab' ? 0 : kernBetween(before, run, shaping, word)
  return { kind, run, source, start, word, width, kern, after }
}

/** A piece as `sources`, which together are its text, with breaks of the given kind where its glyphs can be parted. */
export const cutPiece = (whole: Piece, sources: readonly string[], between: Break): Piece[] => {
  if (whole.kind !== 'word' || sources.length < 2) return [whole]
  const { kind, run } = whole
  const scale = scaleOf(run)
  const parts = cutWord(shapingFor(run), whole.word, sources)
  let end = whole.start
  return parts.map(({ word, kern }, at) => {
    const [source = '', next] = [sources[at], parts[at + 1]]
    const after = !next ? whole.after : next.tied ? 'never' : between
    const start = (end += source.length) - source.length
    return {
      kind,
      run,
      source,
      start,
      word,
      width: word.width * scale,
      kern: at > 0 ? kern * scale : whole.kern,
      after,
      whole,
    }
  })
}

/** The hyphen that shows when a line ends in the word of `piece`, if its font or its style's has one. */
export const hyphenAfter = (piece: Piece): Piece | undefined => {
  if (piece.after !== 'hyphen') return undefined
  const run = piece.run.choice.font.face.has(0x2d) ? piece.run : { ...piece.run, choice: piece.run.main }
  return run.choice.font.face.has(0x2d)
    ? makePiece(run, shapingFor(run), '-', endOf(piece), 'allowed', piece)
    : undefined
}
