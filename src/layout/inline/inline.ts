import { fail } from '../../core/errors.js'
import type { State, Note } from '../../core/state.js'
import type { Run, Span } from '../../core/style.js'
import { breakLines, type Measure } from './break-lines.js'
import { itemize } from './itemize.js'
import { measureLine, type Line } from './line.js'
import { shape, type Piece } from './shape.js'

// The one pipeline of all text: itemize, shape, break into lines, measure; and draw-line.ts justifies and draws.
// All before the breaking is independent of the width, so that a table can measure a cell and then set it.

/** Text that is ready to be broken at any width. */
export interface ShapedText {
  readonly pieces: readonly Piece[]
  /** The first run, which is there even if the text is empty. */
  readonly base: Run
  readonly notes: readonly Note[]
}

export const shapeRuns = (runs: readonly Run[], notes: readonly Note[] = []): ShapedText => ({
  pieces: shape(runs),
  base: runs[0] ?? fail('internal', 'A text has no runs.', 'Please report it to foldpdf.'),
  notes,
})

export const shapeText = (state: State, spans: readonly Span[]): ShapedText => {
  const { runs, notes } = itemize(state, spans)
  return shapeRuns(runs, notes)
}

export const UNBROKEN: Measure = { width: Infinity, indent: 0 }

export const layOutLines = ({ pieces, base }: ShapedText, measure: Measure): Line[] =>
  breakLines(pieces, measure).map((line, index) => measureLine(line, index === 0 ? measure.indent : 0, base))
