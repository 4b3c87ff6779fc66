import type { Mark, Note } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { cursorAt, note, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { drawLines } from '../inline/draw-line.js'
import { leastWidth, type ShapedText } from '../inline/inline.js'
import { isJustified } from '../inline/justify.js'
import { outerWidth, textOf, totalHeight, widest, type Line } from '../inline/line.js'
import { addNotes, draw, isMeasuring, makeRoom, reach, roomLeft } from './regions.js'

/** Where lines stand from left to right. */
export interface Column {
  readonly left: number
  readonly width: number
  readonly align: Align
}

/** The end of the lines from `from` on that fit into `room`. It takes one line at least. */
export const fittingEnd = (lines: readonly Line[], from: number, room: number): number => {
  let end = from + 1
  let used = lines[from]?.height ?? 0
  for (let line = lines[end]; line && used + line.height <= room + EPSILON; line = lines[++end]) used += line.height
  return end
}

/** The text's own warnings, and one if a line is wider than it may be. */
export const notesOn = (state: State, text: ShapedText, lines: readonly Line[], width: number): readonly Note[] => {
  const line = lines.find((line) => line.pieces.length > 0 && outerWidth(line) > width + EPSILON)
  if (!line) return text.notes
  const what = `${show(textOf(line))} is ${showPoints(line.width)} wide, and has only ${showPoints(width)}.`
  return [...text.notes, note(state, 'overflow', what, 'Give it more width or a smaller size, or let it wrap.')]
}

/** Draws lines from the cursor's height down, across regions, and leaves the cursor at the column's left below them. */
export const flowLines = (start: State, text: ShapedText, lines: readonly Line[], column: Column): State => {
  const { left, width, align } = column
  const least = isMeasuring(start) ? left + leastWidth(text) : 0
  let state = start
  for (let from = 0, line = lines[0]; line; line = lines[from]) {
    state = makeRoom(state, line.height)
    if (from === 0) state = addNotes(state, notesOn(state, text, lines, width))
    const end = fittingEnd(lines, from, roomLeft(state))
    const part = lines.slice(from, end)
    const marks: Mark[] = []
    drawLines(part, left, state.cursor.y, width, align, marks)
    const bottom = state.cursor.y + totalHeight(part)
    const used = width < Infinity && part.some((line) => isJustified(line, align)) ? width : widest(part)
    state = draw(state, marks, reach(left + used, bottom, least, line.headroom), cursorAt(left, bottom))
    from = end
  }
  return state
}
