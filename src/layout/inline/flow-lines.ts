import type { Mark, Note } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import { heightOf, widthOf } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { cursorAt, note, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import {
  addNotes,
  breakRegion,
  draw,
  isMeasuring,
  makeRoom,
  nextRoom,
  reach,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { CUTOFF } from '../flow/scratch.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FLOATS } from '../inserts/state.js'
import { drawLines } from './draw-line.js'
import { withEllipsis } from './ellipsis.js'
import { layOutLines, leastWidth, linesLeft, measureFor, textFrom, type ShapedText } from './inline.js'
import { isJustified } from './justify.js'
import { outerWidth, textOf, totalHeight, widest, type Line } from './line.js'

/** The room that lines need, with their footnotes. */
export const heightNeeded = (lines: readonly Line[]): number =>
  totalHeight(lines) + roomForNotes(lines.reduce((sum, { notes }) => sum + notes, 0))

/** The end of the lines from `from` on that fit into `room`, and start within `depth`. It takes one line at least. */
export const fittingEnd = (lines: readonly Line[], from: number, room: number, depth = Infinity): number => {
  let [end, used, notes] = [from, 0, 0]
  for (let line = lines[end]; line; line = lines[++end]) {
    notes += line.notes
    if (end > from && (used + line.height + roomForNotes(notes) > room + EPSILON || used > depth - EPSILON)) break
    used += line.height
  }
  return Math.max(end, from + 1)
}

const tooWide = (state: State, lines: readonly Line[], width: number): Note[] => {
  const line = lines.find((line) => line.pieces.length > 0 && outerWidth(line) > width + EPSILON)
  if (!line) return []
  const what = `${show(textOf(line))} is ${showPoints(line.width)} wide, and has only ${showPoints(width)}.`
  return [note(state, 'overflow', what, 'Give it more width or a smaller size, or let it wrap.')]
}

/** The text's own warnings, and one if a line is wider than it may be. */
export const notesOn = (state: State, text: ShapedText, lines: readonly Line[], width: number): readonly Note[] => {
  const own = tooWide(state, lines, width)
  return own.length === 0 ? text.notes : [...text.notes, ...own]
}

/** Where lines can stand at the cursor's height, and down to where that holds. */
interface Slot {
  readonly left: number
  readonly width: number
  readonly until: number
}

/** Beside floats, text takes no room that is narrower than this many times its size. */
const NARROWEST = 5

const slotAt = (state: State, inset: number): Slot => {
  const { region, cursor } = state
  let [left, right, until] = [region.left + inset, region.right, Infinity]
  for (const { side, edge, bottom } of FLOATS.get(state)) {
    if (bottom < cursor.y + EPSILON) continue
    if (side === 'left') left = Math.max(left, region.left + edge)
    else right = Math.min(right, region.right - edge)
    until = Math.min(until, bottom)
  }
  return { left, width: right - left, until }
}

export interface TextFlow {
  readonly align: Align
  /** The fewest lines that may stay behind at a break, and that may go on after one. */
  readonly orphans: number
  readonly widows: number
  /** Gives marks that go with the first line, whose corner is at this point. */
  readonly lead?: (x: number, y: number) => readonly Mark[]
  /** For written text, whose first line goes on from the cursor and whose others start at the left edge. */
  readonly written?: {
    readonly continues: boolean
    readonly maxLines: number | false
    /** How many of these lines are to be drawn now. */
    readonly count: (lines: readonly Line[]) => number
  }
}

export interface Flowed {
  /** With the cursor below the lines. */
  readonly state: State
  /** As it was just before the first line was drawn. */
  readonly before: State
  /** The last line that was drawn, where it stands, and the first that was not. */
  readonly last: Line | undefined
  readonly slot: Slot
  readonly next: Line | undefined
}

/** Where the width changes, only so many pieces are broken again at a time, which keeps the cost linear. */
const WINDOW = 2000

/** The room that the lines from `from` on need before any of them is drawn. */
const leastHeight = (state: State, lines: readonly Line[], from: number, count: number): number => {
  const all = heightNeeded(lines.slice(from, from + count))
  return count === 1 || all <= nextRoom(state) + EPSILON ? all : heightNeeded(lines.slice(from, from + 1))
}

const checkHeight = (state: State, line: Line): void => {
  const { container, region } = state
  if (container.kind === 'scratch' && container.sized && line.height > heightOf(region) + EPSILON)
    fail(
      'layout',
      `A line is ${showPoints(line.height)} high, and ${container.name} has room for only ${showPoints(heightOf(region))}.`,
      'Give it more height, or the text a smaller size.',
    )
}

const cutOff = (state: State, part: Line[], width: number): Line[] => {
  const cutoff = CUTOFF.get(state)
  if (cutoff === undefined) return part
  let { y } = state.cursor
  return part.map((line) => (y < cutoff && cutoff <= (y += line.height) ? withEllipsis(line, width) : line))
}

/**
 * Draws text from the cursor's height down, around floats and across regions. Wherever the width changes, what is
 * left of it is broken again.
 */
export const flowLines = (
  start: State,
  text: ShapedText,
  { align, orphans, widows, lead, written }: TextFlow,
): Flowed => {
  const inset = written ? 0 : start.cursor.x - start.region.left
  const least = isMeasuring(start) ? inset + leastWidth(text) : 0
  const { floor = -Infinity } = written ? start.cursor : {}
  let [state, before, slot] = [start, start, slotAt(start, inset)]
  let last: Line | undefined
  let lines: readonly Line[] = []
  let [from, count, isWhole, linesDrawn] = [0, 0, true, 0]
  const { maxLines } = written ?? text.base.style.typography

  const breakFrom = (offset: number): void => {
    const taken = written && !last ? state.cursor.x - slot.left : 0
    const measure = {
      ...measureFor(slot.width, align),
      continues: last?.wrapped ?? written?.continues ?? false,
      taken: taken > EPSILON ? taken : 0,
      maxLines: linesLeft(maxLines, linesDrawn),
    }
    for (let size = last && !written ? WINDOW : Infinity; ; size *= 2) {
      const rest = last ? textFrom(text, offset, size) : text
      ;[lines, from] = [layOutLines(rest, measure), 0]
      isWhole = rest.pieces.length < size || lines.at(-1)?.isCut === true
      count = written?.count(lines) ?? (isWhole ? lines.length : lines.length - widows - 1)
      if (isWhole || count > 0) return
    }
  }

  let width = NaN
  for (;;) {
    const line = lines[from]
    slot = slotAt(state, inset)
    if (slot.until < Infinity && slot.width < Math.min(NARROWEST * text.base.style.size, widthOf(state.region))) {
      state = { ...state, cursor: cursorAt(state.cursor.x, slot.until), keep: undefined }
      continue
    }
    if (slot.width < EPSILON) widthLeft({ ...state, cursor: cursorAt(slot.left, state.cursor.y) })
    if (!(slot.width === width || Math.abs(slot.width - width) < EPSILON) || (from >= count && !isWhole)) {
      breakFrom(line?.start ?? 0)
      width = slot.width
      if (count > 0) continue
    }
    if (!line || from >= count) return { state, before, last, slot, next: lines[from] }

    checkHeight(state, line)
    const first = last ? 1 : lines.length < orphans + widows ? lines.length : orphans
    const roomy = makeRoom(state, leastHeight(state, lines, from, first))
    const moved = roomy.regionNumber !== state.regionNumber
    state = roomy
    if (moved && !(Math.abs(slotAt(state, inset).width - width) < EPSILON)) continue
    slot = slotAt(state, inset)

    const { y } = state.cursor
    const isOnOpenLine = !last && state.regionNumber === start.regionNumber && floor > y
    const fitting = fittingEnd(lines, from, roomLeft(state))
    const tooFew = fitting < lines.length && lines.length - fitting < widows && nextRoom(state) > 0
    const beforeBreak = tooFew && lines.length - widows >= from + (last ? 1 : orphans) ? lines.length - widows : fitting
    const end = Math.min(
      count,
      beforeBreak,
      isOnOpenLine ? from + 1 : fittingEnd(lines, from, Infinity, slot.until - y),
    )
    const part = cutOff(state, lines.slice(from, end), width)
    if (!last) before = state
    const marks: Mark[] = last ? [] : [...(lead?.(slot.left, y) ?? []), ...text.notes]
    drawLines(part, slot.left, y, width, align, marks)
    const bottom = y + totalHeight(part)
    const used = width < Infinity && part.some((one) => isJustified(one, align)) ? width : widest(part)
    const cursor = cursorAt(
      state.region.left + inset,
      isOnOpenLine && end < lines.length ? Math.max(bottom, floor) : bottom,
    )
    state = draw(
      addNotes(state, tooWide(state, part, width)),
      marks.slice(),
      reach(slot.left + used, bottom, least, line.headroom),
      cursor,
    )
    ;[last, from] = [part.at(-1), end]
    linesDrawn += part.length
    if (from >= count && isWhole) return { state, before, last, slot, next: lines[from] }
    if (end === beforeBreak && end < fitting)
      state = breakRegion(state, { height: leastHeight(state, lines, from, widows) })
  }
}
