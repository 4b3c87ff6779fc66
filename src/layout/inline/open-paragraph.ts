import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { cursorAt, settleBlock, type Open, type State, type Step } from '../../core/state.js'
import { continuedTag, type Tag } from '../../core/tag.js'
import type { Run, Span } from '../../core/text.js'
import { addNotes, isMeasuring, unpark } from '../flow/regions.js'
import { FOOTNOTES } from '../inserts/state.js'
import { flowLines, type Flowed } from './flow-lines.js'
import { shapeRuns, type ShapedText } from './inline.js'
import { itemize } from './itemize.js'
import { outerWidth, type Line } from './line.js'
import type { Piece } from './piece.js'
import { mayReorder } from './segment.js'
import { runsOn } from './words.js'

// Consecutive writes are one paragraph, so the end of what was written waits for what follows. Only the end waits:
// that keeps `cursor` and a fork as cheap after a book's worth of writes as after one.

/** Written text that starts at the cursor and is not drawn yet, because the next `write` may still move it. */
interface OpenParagraph extends Open {
  readonly runs: Log<Run>
  readonly length: number
  /** The length at which its settled lines are next drawn. */
  readonly limit: number
  /** Whether its runs start after a line that has wrapped. */
  readonly continues: boolean
  /** That of its first write. With a limit all of it waits, since any later write may cut its last line. */
  readonly maxLines: number | false
  /** The number of the last footnote before it. */
  readonly footnotes: number
}

const isParagraph = (open: Open | undefined): open is OpenParagraph => open?.isInline === true

const paragraphOf = ({ open }: State): OpenParagraph | undefined => (isParagraph(open) ? open : undefined)

/** In characters. */
const SHORTEST_LIMIT = 512

/** More text can move the last word of the last line, and in a rare case pull a word up into the line before. */
const UNSETTLED_LINES = 2

/** Draws as many lines of written text as `count` allows. The first goes on from the cursor. */
const drawWritten = (
  state: State,
  paragraph: OpenParagraph,
  countOf: (text: ShapedText) => (lines: readonly Line[]) => number,
): Flowed => {
  const { continues, maxLines } = paragraph
  // Notes that are cut off give their numbers back.
  const numbered = maxLines ? FOOTNOTES.set(state, paragraph.footnotes) : state
  const open = { ...numbered, op: 'write', open: undefined }
  const text = shapeRuns(open, { runs: toArray(paragraph.runs), notes: [] }, { continues })
  const flowed = flowLines(open, text, {
    align: 'start',
    orphans: 1,
    widows: 1,
    written: { continues, maxLines, count: countOf(text) },
  })
  return { ...flowed, state: { ...flowed.state, op: state.op } }
}

/** `after`, moved down to the floor of the line that was open in `before`, if that is in the same region. */
const clearFloor = (before: State, after: State): State => {
  const { floor = -Infinity } = before.cursor
  const below = before.regionNumber === after.regionNumber && floor > after.cursor.y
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
  // Directions and optimal breaks depend on all of a paragraph, which then waits up to its line end.
  const isLocal = !runs.some((run) => mayReorder(run) || run.style.typography.lineBreaking === 'optimal')
  const {
    state: drawn,
    last,
    next,
  } = drawWritten(state, paragraph, ({ pieces }) => {
    const starts = new Set(pieces.filter((piece, at) => standsAlone(pieces[at - 1], piece)).map(({ start }) => start))
    return (lines) =>
      lines
        .slice(0, -UNSETTLED_LINES)
        .findLastIndex((line, at) => !line.wrapped || (isLocal && starts.has(lines[at + 1]?.start ?? 0))) + 1
  })
  const offset = next?.start ?? 0
  const length = paragraph.length - offset
  // Doubling keeps the cost linear when lines are so long that few of them settle.
  const limit = Math.max(SHORTEST_LIMIT, 2 * length)
  const rest: OpenParagraph = {
    ...paragraph,
    runs: append(emptyLog, runsFrom(runs, offset)),
    length,
    limit,
    continues: last?.wrapped ?? paragraph.continues,
  }
  return { ...(last ? clearFloor(state, drawn) : state), open: rest }
}

/** The number of the last footnote, not counting those that a limit on lines cuts off from the text that waits. */
export const lastFootnote = (state: State): number => FOOTNOTES.get(paragraphOf(state)?.maxLines ? end(state) : state)

/** What text that is written now belongs to. */
export const writtenTag = (state: State): Tag => continuedTag(state.tag, paragraphOf(state)?.runs.items.at(-1)?.tag)

export const continueParagraph = (start: State, spans: readonly Span[]): State => {
  const state = unpark(settleBlock(start))
  const { runs, notes } = itemize(state, spans, writtenTag(state), paragraphOf(state)?.runs.items.at(-1))
  const added = runs.reduce((sum, run) => sum + run.text.length, 0)
  if (added === 0) return state
  const before = paragraphOf(state) ?? {
    end,
    isInline: true,
    runs: emptyLog,
    length: 0,
    limit: SHORTEST_LIMIT,
    continues: false,
    maxLines: runs[0]?.style.typography.maxLines ?? false,
    footnotes: FOOTNOTES.get(state),
  }
  const paragraph = { ...before, runs: append(before.runs, runs), length: before.length + added }
  const numbers = spans.flatMap(
    ({ inset }) => inset?.marks.flatMap((mark) => (mark.kind === 'footnote' ? mark.number : [])) ?? [],
  )
  const noted = addNotes(numbers.length > 0 ? FOOTNOTES.set(state, numbers.at(-1) ?? 0) : state, notes)
  return paragraph.length > paragraph.limit && !paragraph.maxLines
    ? drawSettledLines(noted, paragraph)
    : { ...noted, open: paragraph }
}

/** Draws the text that waits, and leaves the cursor at its end, at the top of its last line. */
const end: Step = (state) => {
  const paragraph = paragraphOf(state)
  if (!paragraph) return state
  const isTrailing = (lines: readonly Line[]): boolean => lines.length > 1 && lines.at(-1)?.pieces.length === 0
  const {
    state: drawn,
    last,
    next,
    slot,
  } = drawWritten(state, paragraph, () => (lines) => lines.length - Number(isTrailing(lines)))
  if (!last || next) return clearFloor(state, drawn)
  // The cursor moves to the right only, so a line that starts at the right edge is full.
  const x = slot.left + (last.room.rtl && !isMeasuring(drawn) ? slot.width : outerWidth(last))
  const floor = clearFloor(state, drawn).cursor.y
  return {
    ...drawn,
    cursor: { x, y: drawn.cursor.y - last.height, floor, lineStep: last.height, written: drawn.cursor.y, gap: 0 },
  }
}
