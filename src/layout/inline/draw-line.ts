import { fillOp, linkOp } from '../../core/content-op.js'
import { EM, type Word } from '../../core/font.js'
import { EPSILON } from '../../core/length.js'
import type { Mark } from '../../core/state.js'
import { SHARE_BEFORE, type Align, type Run } from '../../core/style.js'
import { advance } from './break-lines.js'
import { BASELINE_BELOW_MIDDLE, type Line } from './line.js'
import type { Piece } from './shape.js'

const stretches = ({ kind }: Piece): boolean => kind === 'space' || kind === 'glue'

/** Spaces before this piece keep their width: they indent the line, or a tab stop takes up their slack. */
const firstToStretch = ({ pieces }: Line): number =>
  Math.max(
    pieces.findIndex((piece) => !stretches(piece)),
    pieces.findLastIndex(({ kind }) => kind === 'tab'),
  )

/** What each space gains to make the line `width` wide. The last line of a paragraph stays as it is. */
const stretchOf = (line: Line, width: number, from: number): number => {
  const spaces = line.pieces.reduce((count, piece, at) => count + Number(at > from && stretches(piece)), 0)
  return spaces > 0 ? Math.max(0, width - line.indent - line.width) / spaces : 0
}

/** Where a line starts, counted from the edge of a paragraph of the given width. */
export const lineOffset = (line: Line, width: number, align: Align): number =>
  line.indent + (SHARE_BEFORE[align] && SHARE_BEFORE[align] * (width - line.indent - line.width))

const looksAlike = (a: Run, b: Run): boolean =>
  a === b || (a.style === b.style && a.choice.font === b.choice.font && a.link === b.link)

/** The glyphs of one run on one line, while they are being gathered. */
interface Stretch {
  readonly run: Run
  readonly x: number
  readonly words: (Word | number)[]
  readonly texts: string[]
}

const drawStretch = ({ run, x, words, texts }: Stretch, end: number, y: number, into: Mark[]): void => {
  const { size, color, lang, underline } = run.style
  const { font, syntheticBold, syntheticItalic } = run.choice
  const text = texts.length === 1 ? (texts[0] ?? '') : texts.join('')
  const width = end - x
  if (text === '') return
  // A copy is as long as its content, and the array that grew by pushes is not: this one stays in the Doc.
  const kept = words.slice()
  into.push({ kind: 'text', text, x, y, width, font, size, color, syntheticBold, syntheticItalic, lang, words: kept })
  if (underline) {
    const { underlinePosition, underlineThickness } = font.face.metrics
    const top = y - ((underlinePosition + underlineThickness / 2) * size) / EM
    into.push(fillOp({ x, y: top, width, height: (underlineThickness * size) / EM }, color))
  }
  if (run.link !== undefined)
    into.push(linkOp({ x, y: y - (0.5 + BASELINE_BELOW_MIDDLE) * size, width, height: size }, run.link))
}

/** Adds the ops of a line to `into`. `left` and `width` are the paragraph's, and `top` is the line's. */
const drawLine = (line: Line, left: number, top: number, width: number, align: Align, into: Mark[]): void => {
  const justifies = align === 'justify' && line.wrapped && width < Infinity
  const stretchFrom = justifies ? firstToStretch(line) : Infinity
  const gain = justifies ? stretchOf(line, width, stretchFrom) : 0
  const origin = left + lineOffset(line, width, align) - line.indent
  const y = top + line.baseline

  let open: Stretch | undefined
  let x = line.indent
  let gap = 0
  line.pieces.forEach((piece, at) => {
    const kern = at > 0 && piece.kind !== 'tab' ? piece.kern : 0
    if (open && looksAlike(open.run, piece.run)) {
      if (Math.abs(gap + kern) > EPSILON) open.words.push(((gap + kern) * EM) / piece.run.style.size)
    } else {
      if (open) drawStretch(open, origin + x, y, into)
      open = { run: piece.run, x: origin + x + kern, words: [], texts: [] }
    }
    open.words.push(piece.word)
    open.texts.push(piece.kind === 'tab' ? '\t' : piece.word.text)
    const next = advance(x, piece, at === 0) + (at > stretchFrom && stretches(piece) ? gain : 0)
    gap = next - x - kern - piece.width
    x = next
  })
  if (open) drawStretch(open, origin + x, y, into)
}

/** Adds the ops of lines that stand one below the other. */
export const drawLines = (
  lines: readonly Line[],
  left: number,
  top: number,
  width: number,
  align: Align,
  into: Mark[],
): void => {
  let y = top
  for (const line of lines) {
    drawLine(line, left, y, width, align, into)
    y += line.height
  }
}
