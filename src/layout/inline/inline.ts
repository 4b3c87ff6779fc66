import type { Note } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import { note, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { blockTag, type Tag } from '../../core/tag.js'
import type { Run, Span } from '../../core/text.js'
import { breakLines, greatestIndent } from './break-lines.js'
import { ellipsisAfter } from './ellipsis.js'
import { itemize, type Itemized } from './itemize.js'
import { measureLine, widest, type Line } from './line.js'
import { widestStretch } from './long-words.js'
import { limitLines } from './max-lines.js'
import { endOf, type Piece } from './piece.js'
import { UNBROKEN, type Measure } from './room.js'
import { segment, type Context } from './segment.js'
import { shape } from './shape.js'
import { intoClusters } from './words.js'

// The one pipeline of all text: itemize, segment, shape, break into lines, measure. draw-line.ts then justifies,
// reorders and draws. All before the breaking is independent of the width, so that a table can measure a cell and
// then set it.

/** Text that is ready to be broken at any width. */
export interface ShapedText {
  readonly pieces: readonly Piece[]
  /** The first run, which is there even if the text is empty. */
  readonly base: Run
  readonly notes: readonly Note[]
}

const doubtsOn = (state: State, runs: readonly Run[]): Note[] => {
  const notes = new Map<string, Note>()
  for (const { choice, setting } of runs) {
    const [what, hint] = choice.font.face.doubtOn?.(setting.script) ?? []
    if (!what || !hint) continue
    const whole = `${what}, so text of the script ${show(setting.script)} in ${choice.font.name} may be wrong.`
    notes.set(whole, note(state, 'shaping', whole, hint))
  }
  return [...notes.values()]
}

const NO_CONTEXT: Context = {}

export const shapeRuns = (state: State, { runs, notes }: Itemized, context = NO_CONTEXT): ShapedText => {
  const text = runs.reduce((all, run) => all + run.text, '')
  const cut = segment(runs, text, context)
  return {
    pieces: shape(cut, text, state.settings),
    base: cut[0] ?? runs[0] ?? fail('internal', 'A text has no runs.', 'Please report it to foldpdf.'),
    notes: cut === runs ? notes : [...notes, ...doubtsOn(state, cut)],
  }
}

/** As a block of its own. */
export const shapeText = (state: State, spans: readonly Span[], context?: Context): ShapedText =>
  shapeRuns(state, itemize(state, spans, blockTag(state.tag)), context)

/** As the text of an element, or of whatever it will be drawn in. */
export const shapeTextOf = (state: State, spans: readonly Span[], tag?: Tag): ShapedText =>
  shapeRuns(state, itemize(state, spans, tag))

export const measureFor = (width: number, align: Align): Measure => ({
  width,
  justified: align === 'justify' || align === 'justifyAll',
})

/** How many more lines a text may take, when so many are set. */
export const linesLeft = (maxLines: number | false, set: number): number | false => maxLines && maxLines - set

export const layOutLines = ({ pieces, base }: ShapedText, measure: Measure): Line[] => {
  const lines = breakLines(pieces, base, measure)
  const most = measure.maxLines ?? base.style.typography.maxLines
  return most === false ? lines.map(measureLine) : limitLines(lines, most, measure)
}

/** As a multiple of the size. In text that may be cut, a longer word asks for no more room than this. */
const LONGEST_KEPT = 10

/** The narrowest measure that breaks no word but at its hyphens. Words that no width would show do not count. */
export const leastWidth = (text: ShapedText): number => {
  const { pieces, base } = text
  const indent = greatestIndent(base, Infinity)
  if (base.style.typography.maxLines === false) return widestStretch(pieces) + indent
  const lines = layOutLines(text, UNBROKEN)
  const last = lines.at(-1)
  const end = last?.pieces.at(-1)
  const shown = pieces.filter(({ start }) => start <= (end ?? last ?? { start: 0 }).start)
  const ellipsis = last ? ellipsisAfter(last, end).width : 0
  return Math.min(Math.min(widestStretch(shown), LONGEST_KEPT * base.style.size) + ellipsis + indent, widest(lines))
}

/** The text from the start of one of its lines on, to be broken at another width. It has about `limit` pieces at most. */
export const textFrom = ({ pieces, base }: ShapedText, start: number, limit = Infinity): ShapedText => {
  let [low, high] = [0, pieces.length]
  while (low < high) {
    const middle = (low + high) >> 1
    const piece = pieces[middle]
    if (piece && endOf(piece) <= start) low = middle + 1
    else high = middle
  }
  const rest = pieces.slice(low, low + limit)
  const [first] = rest
  // A line can start inside a word that was too long for the line before.
  const head =
    first && first.start < start
      ? intoClusters(first, undefined, 'emergency').filter((part) => part.start >= start)
      : undefined
  return { pieces: head ? head.concat(rest.slice(1)) : rest, base, notes: [] }
}
