import { LineBreaker } from 'linebreak'
import { shapingOf, type Shaping } from '../../assets/fonts/shaping.js'
import { EM, type Word } from '../../core/font.js'
import type { Run } from '../../core/style.js'
import { graphemes } from './graphemes.js'

/** `space` and `glue` stretch in a justified line. `space`, `blank` and `tab` may hang past its end. */
export type PieceKind = 'word' | 'space' | 'glue' | 'blank' | 'tab' | 'newline'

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
  /** The kerning against the piece before it, if the two share a line. */
  readonly kern: number
  readonly after: Break
}

export const hangs = ({ kind }: Piece): boolean => kind !== 'word' && kind !== 'glue'

const kindOf = (code: number): PieceKind => {
  if (code > 0x20 && code < 0xa0) return 'word'
  if (code === 0x20) return 'space'
  if (code === 0x0a) return 'newline'
  if (code === 0x09) return 'tab'
  if (code === 0xa0) return 'glue'
  const figureSpace = code === 0x2007
  return (code >= 0x2000 && code <= 0x200a && !figureSpace) || code === 0x205f || code === 0x3000 ? 'blank' : 'word'
}

const SOFT_HYPHEN = 0xad

/** Longer words are shaped in parts, because a shaper's time grows faster than the length of its input. */
const LONGEST_WORD = 200

export const shapingFor = ({ choice, style }: Run): Shaping => shapingOf(choice.font, style.kerning)

const kernTogether = (a: Run, b: Run): boolean =>
  a === b || (a.choice.font === b.choice.font && a.style.size === b.style.size && a.style.kerning)

export const makePiece = (
  run: Run,
  shaping: Shaping,
  source: string,
  start: number,
  after: Break,
  before: Piece | undefined,
): Piece => {
  const kind = kindOf(source.charCodeAt(0))
  const drawn = kind === 'tab' && run.choice.font.face.has(0x20) ? ' ' : ''
  const word = shaping.word(kind === 'newline' || kind === 'tab' ? drawn : source)
  const scale = run.style.size / EM
  const kerns = before && before.kind !== 'tab' && kernTogether(before.run, run)
  const kern = kerns ? shaping.between(before.word, word) * scale : 0
  return { kind, run, source, start, word, width: word.width * scale, kern, after }
}

/** Where the piece that starts at `from` ends, at `limit` or before. */
const endOfPiece = (text: string, from: number, limit: number): number => {
  if (kindOf(text.charCodeAt(from)) !== 'word') return from + 1
  let end = from + 1
  while (end < limit && end - from < LONGEST_WORD && kindOf(text.charCodeAt(end)) === 'word') end++
  if (end - from < LONGEST_WORD) return end
  // The last cluster may be cut off, and with it the one before, which a half of a surrogate pair would have joined.
  const whole = graphemes(text.slice(from, end)).slice(0, -2).join('').length
  const splitsPair = (text.codePointAt(end - 1) ?? 0) > 0xffff
  return whole > 0 ? from + whole : end - Number(splitsPair)
}

/** Letters and figures alone never break, and most table cells hold nothing else. */
const UNBREAKABLE = /^[0-9A-Za-z]*$/

/**
 * Finds the break opportunities (UAX #14) of the whole text, so that a change of style is none, and shapes what
 * lies between them.
 */
export const shape = (runs: readonly Run[]): Piece[] => {
  const text = runs.reduce((all, run) => all + run.text, '')
  const breaker = UNBREAKABLE.test(text) ? undefined : new LineBreaker(text)
  const pieces: Piece[] = []
  let before: Piece | undefined
  let at = 0
  let nextBreak = 0
  for (const run of runs) {
    const shaping = shapingFor(run)
    const runEnd = at + run.text.length
    while (at < runEnd) {
      while (nextBreak <= at) nextBreak = breaker?.nextBreak()?.position ?? text.length
      const end = endOfPiece(text, at, Math.min(runEnd, nextBreak))
      const hyphenates = text.charCodeAt(end - 1) === SOFT_HYPHEN && end < text.length
      const after = end < nextBreak ? 'never' : hyphenates ? 'hyphen' : 'allowed'
      pieces.push((before = makePiece(run, shaping, text.slice(at, end), at, after, before)))
      at = end
    }
  }
  return pieces
}

/** The hyphen that shows when a line ends at the soft hyphen of `piece`, if its font has one. */
export const hyphenAfter = (piece: Piece): Piece | undefined =>
  piece.run.choice.font.face.has(0x2d)
    ? makePiece(piece.run, shapingFor(piece.run), '-', piece.start + piece.source.length, 'allowed', piece)
    : undefined
