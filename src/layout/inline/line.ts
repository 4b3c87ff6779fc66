import { EM } from '../../core/font.js'
import type { Run } from '../../core/style.js'
import { advance, type BrokenLine } from './break-lines.js'

/** A line with its box, in points. */
export interface Line extends BrokenLine {
  /** How far from the paragraph's edge it starts. */
  readonly indent: number
  /** Of its text, before any justification. */
  readonly width: number
  readonly height: number
  /** From the top of the box. */
  readonly baseline: number
}

/** The baseline lies this share of the font size below the middle of the line, as in the FPDF family. */
export const BASELINE_BELOW_MIDDLE = 0.3

export const lineHeightOf = ({ style, choice }: Pick<Run, 'style' | 'choice'>): number => {
  if (style.leading !== undefined) return style.leading
  if (style.lineHeight !== 'font') return style.lineHeight * style.size
  const { ascent, descent, lineGap } = choice.font.face.metrics
  return ((ascent - descent + lineGap) * style.size) / EM
}

/** `fallback` gives the height when there is no text at all. */
export const measureLine = (line: BrokenLine, indent: number, fallback: Run): Line => {
  const { pieces, first, start, wrapped } = line
  let run = first?.run ?? fallback
  let height = lineHeightOf(run)
  let size = run.style.size
  let x = indent
  for (const piece of pieces) {
    x = advance(x, piece, piece === first)
    if (piece.run === run) continue
    run = piece.run
    height = Math.max(height, lineHeightOf(run))
    size = Math.max(size, run.style.size)
  }
  const baseline = height / 2 + BASELINE_BELOW_MIDDLE * size
  return { pieces, first, start, wrapped, indent, width: x - indent, height, baseline }
}

export const widest = (lines: readonly Line[]): number =>
  lines.reduce((most, { indent, width }) => Math.max(most, indent + width), 0)

export const totalHeight = (lines: readonly Line[]): number => lines.reduce((sum, { height }) => sum + height, 0)

export const textOf = ({ pieces }: Line): string =>
  pieces.map(({ kind, word }) => (kind === 'tab' ? '\t' : word.text)).join('')
