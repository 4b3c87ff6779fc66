import { isComplex } from '../../assets/shaping/unicode.js'
import { EM, type Reach } from '../../core/font.js'
import { PLAIN } from '../../core/style.js'
import { LATIN, type Run } from '../../core/text.js'
import type { BrokenLine } from './break-lines.js'
import { textOfPiece, type Piece } from './piece.js'
import { riseOf, sizeOf } from './run.js'

/** A line with its box, in points. */
export interface Line extends BrokenLine {
  /** Of its text, before any justification. */
  readonly width: number
  readonly height: number
  /** From the top of the box. */
  readonly baseline: number
  /** How much of that it has grown by, for a tall script or an inset. */
  readonly headroom: number
  /** The height of the footnotes that it refers to. */
  readonly notes: number
  /** The largest font size on it. */
  readonly size: number
  /** Whether it ends in an ellipsis, which stands for text that is left out. */
  readonly isCut?: boolean
}

/** The baseline lies this share of the font size below the middle of the line, as in the FPDF family. */
export const BASELINE_BELOW_MIDDLE = 0.3

export const usualBaseline = (height: number, size: number): number => height / 2 + BASELINE_BELOW_MIDDLE * size

const USUAL_LINE_HEIGHT = 1.2

export const lineHeightOf = ({ style, choice }: Pick<Run, 'style' | 'choice'>): number => {
  if (style.leading !== undefined) return style.leading
  if (style.lineHeight !== 'font')
    return (style.lineHeight === 'auto' ? USUAL_LINE_HEIGHT : style.lineHeight) * style.size
  const { ascent, descent, lineGap } = choice.font.face.metrics
  return ((ascent - descent + lineGap) * style.size) / EM
}

/** What the usual line holds of a Latin font. */
const LATIN_REACH: Reach = { above: 700, below: 210 }
/** A complex script gets its font's ascent and descent up to these, so that its lines are even but not loose. */
const COMPLEX_REACH: Reach = { above: 1150, below: 500 }
/** An accent may pass the top of its line by this much, which the descenders of the line above leave free. */
const FREE_ABOVE = 50
/** No pile of marks makes a line grow further. */
const GREATEST_REACH = 3000

/** The room that a piece needs on each side of the line's baseline, if that may be more than usual. */
const reachOf = ({ run, word }: Piece): Reach | undefined => {
  const { inset, style, setting, choice } = run
  if (inset) return { above: inset.height - inset.depth, below: inset.depth }
  if (style.lineHeight !== 'auto' || style.leading !== undefined) return undefined
  const { ascent, descent } = choice.font.face.metrics
  const least = isComplex(setting.script)
    ? { above: Math.min(ascent, COMPLEX_REACH.above), below: Math.min(-descent, COMPLEX_REACH.below) }
    : LATIN_REACH
  const { above = 0, below = 0 } = word.reach ?? {}
  const points = (reach: number): number => (Math.min(reach, GREATEST_REACH) * sizeOf(run)) / EM
  return {
    above: points(Math.max(least.above, above - FREE_ABOVE)) + riseOf(run),
    below: points(Math.max(least.below, below)) - riseOf(run),
  }
}

export const measureLine = ({ pieces, run: first, room, start, wrapped }: BrokenLine): Line => {
  let run = first
  let height = lineHeightOf(run)
  let size = run.style.size
  let [above, below, notes] = [0, 0, 0]
  let width = -(pieces[0]?.kern ?? 0)
  for (const piece of pieces) {
    width += piece.width + piece.kern
    if (piece.run !== run) {
      run = piece.run
      height = Math.max(height, lineHeightOf(run))
      size = Math.max(size, run.style.size)
    }
    const plain = run.setting === LATIN && run.style.typography === PLAIN && !run.inset && !piece.word.reach
    const reach = plain ? undefined : reachOf(piece)
    if (run.inset) notes += run.inset.notes ?? 0
    if (reach) [above, below] = [Math.max(above, reach.above), Math.max(below, reach.below)]
  }
  const usual = usualBaseline(height, size)
  const baseline = Math.max(usual, above)
  if (above > 0 || below > 0) height = baseline + Math.max(height - usual, below)
  return { pieces, run: first, room, start, wrapped, width, height, baseline, headroom: baseline - usual, notes, size }
}

/** With its indents. */
export const outerWidth = ({ room, width }: Line): number => room.indent + width + room.outdent

export const widest = (lines: readonly Line[]): number =>
  lines.reduce((most, line) => Math.max(most, outerWidth(line)), 0)

export const totalHeight = (lines: readonly Line[]): number => lines.reduce((sum, { height }) => sum + height, 0)

export const textOf = ({ pieces }: Line): string => pieces.map(textOfPiece).join('')
