import { widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { cursorAt, type OpenParagraph, type State } from '../../core/state.js'
import type { Run, Span } from '../../core/text.js'
import { layOutLines, shapeRuns, type ShapedText } from '../inline/inline.js'
import { itemize } from '../inline/itemize.js'
import { outerWidth, type Line } from '../inline/line.js'
import type { Piece } from '../inline/piece.js'
import { mayReorder } from '../inline/segment.js'
import { runsOn } from '../inline/words.js'
import { flowLines } from './lines.js'
import { addNotes, isMeasuring } from './regions.js'

// Consecutive writes are one paragraph, so the end of what was written waits for what follows. Only the end waits:
// that keeps `cursor` and a fork as cheap after a book's worth of writes as after one.

/** In characters. */
const SHORTEST_LIMIT = 512

/** More text can move the last word of the last line, and in a rare case pull a word up into the line before. */
const UNSETTLED_LINES = 2

const linesOf = (state: State, runs: readonly Run[], continues: boolean): { text: ShapedText; lines: Line[] } => {
  const text = shapeRuns({ ...state, op: 'write' }, { runs, notes: [] }, { continues })
  const taken = state.cursor.x - state.region.left
  const measure = { width: widthOf(state.region), taken: Math.abs(taken) < EPSILON ? 0 : taken, continues }
  return { text, lines: layOutLines(text, measure) }
}

/** The first line goes on from the cursor, and the others start below whatever else is on that line. */
const drawWritten = (state: State, text: ShapedText, lines: readonly Line[]): State => {
  const column = { left: state.region.left, width: widthOf(state.region), align: 'start' } as const
  const { floor } = state.cursor
  const open = { ...state, op: 'write', paragraph: undefined }
  if (floor === undefined || lines.length < 2) return { ...flowLines(open, text, lines, column), op: state.op }
  const first = clearFloor(state, flowLines(open, text, lines.slice(0, 1), column))
  return { ...flowLines(first, text, lines.slice(1), column), op: state.op }
}

/** `after`, moved down to the floor of the line that was open in `before`, if that is in the same region. */
const clearFloor = (before: State, after: State): State => {
  const { floor = -Infinity } = before.cursor
  const below = before.frames === after.frames && floor > after.cursor.y
  return below ? { ...after, cursor: cursorAt(after.cursor.x, floor) } : after
}

const runsFrom = (runs: readonly Run[], offset: number): Run[] => {
  let end = 0
  return runs.flatMap((run, index) => {
    end += run.text.length
    if (end <= offset && index < runs.length - 1) return []
    return [{ ...run, text: run.text.slice(Math.max(0, offset - end + run.text.length)) }]
  })
}

/** Whether the text from `piece` on is shaped the same without the text before it, whose script a sign would take. */
const standsAlone = (before: Piece | undefined, piece: Piece): boolean =>
  before?.after === 'allowed' &&
  !piece.whole &&
  !runsOn(before, piece) &&
  (piece.run.setting.script === 'Latn' || /^\p{L}/u.test(piece.source))

const drawSettledLines = (state: State, paragraph: OpenParagraph): State => {
  const runs = toArray(paragraph.runs)
  const { text, lines } = linesOf(state, runs, paragraph.continues)
  // Directions and optimal breaks depend on all of a paragraph, which then waits up to its line end.
  const isLocal = !runs.some((run) => mayReorder(run) || run.style.typography.lineBreaking === 'optimal')
  const starts = new Set(
    text.pieces.filter((piece, at) => standsAlone(text.pieces[at - 1], piece)).map(({ start }) => start),
  )
  const mayEnd = (line: Line, at: number): boolean =>
    !line.wrapped || (isLocal && starts.has(lines[at + 1]?.start ?? 0))
  const settled = lines.slice(0, lines.slice(0, -UNSETTLED_LINES).findLastIndex(mayEnd) + 1)
  const continues = settled.at(-1)?.wrapped ?? paragraph.continues
  const offset = lines[settled.length]?.start ?? 0
  const length = paragraph.length - offset
  // Doubling keeps the cost linear when lines are so long that few of them settle.
  const limit = Math.max(SHORTEST_LIMIT, 2 * length)
  const drawn = settled.length === 0 ? state : clearFloor(state, drawWritten(state, text, settled))
  return { ...drawn, paragraph: { runs: append(emptyLog, runsFrom(runs, offset)), length, limit, continues } }
}

export const continueParagraph = (state: State, spans: readonly Span[]): State => {
  const { runs, notes } = itemize(state, spans, state.paragraph?.runs.items.at(-1))
  const added = runs.reduce((sum, run) => sum + run.text.length, 0)
  if (added === 0) return state
  const before = state.paragraph ?? { runs: emptyLog, length: 0, limit: SHORTEST_LIMIT, continues: false }
  const paragraph = { ...before, runs: append(before.runs, runs), length: before.length + added }
  const noted = addNotes(state, notes)
  return paragraph.length > paragraph.limit ? drawSettledLines(noted, paragraph) : { ...noted, paragraph }
}

/** Draws the text that waits, and leaves the cursor after it, at the top of its last line. */
export const settle = (state: State): State => {
  if (!state.paragraph) return state
  const { text, lines } = linesOf(state, toArray(state.paragraph.runs), state.paragraph.continues)
  const last = lines.at(-1)
  if (!last || (last.pieces.length === 0 && lines.length > 1))
    return clearFloor(state, drawWritten(state, text, lines.slice(0, -1)))
  const drawn = drawWritten(state, text, lines)
  // The cursor moves to the right only, so a line that starts at the right edge is full.
  const x = last.room.rtl && !isMeasuring(drawn) ? drawn.region.right : drawn.region.left + outerWidth(last)
  const floor = clearFloor(state, drawn).cursor.y
  return {
    ...drawn,
    cursor: { x, y: drawn.cursor.y - last.height, floor, lineStep: last.height, written: drawn.cursor.y, gap: 0 },
  }
}
