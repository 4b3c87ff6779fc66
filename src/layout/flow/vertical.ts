import { group, type Mark } from '../../core/content-op.js'
import { multiply, rotation, translation } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { drawLines } from '../inline/draw-line.js'
import { layOutLines, measureFor, shapeText } from '../inline/inline.js'
import { totalHeight, widest } from '../inline/line.js'
import { endBlock, startBlock } from './blocks.js'
import { fittingEnd, notesOn } from './lines.js'
import { addNotes, draw, isMeasuring, makeRoom, reach, roomLeft, wholeOf, widthLeft } from './regions.js'

// Vertical text is set as lines like any other, with its upright glyphs lying on their backs, and is then turned right.

export interface VerticalText {
  readonly spans: readonly Span[]
  /** By default, up to the right edge. */
  readonly width: number | undefined
  /** The length of its columns. By default, down to the bottom of the region. */
  readonly height: number | undefined
  readonly align: Align
  readonly spaceBefore: number
  readonly spaceAfter: number
}

/** Columns without a given length start on the next page rather than be shorter than this share of its body. */
const SHORTEST = 1 / 3

/** Columns run from right to left. Those that the width cannot hold go on below, or on the next page. */
export const flowVertical = (start: State, given: VerticalText): State => {
  let state = startBlock(start, given.spaceBefore)
  const text = shapeText(state, given.spans, { vertical: true })
  const body = wholeOf(state, 'y')
  if (given.height === undefined)
    state = makeRoom(state, Math.min(SHORTEST * body, state.region.bottom - state.region.top))
  const length = given.height ?? Math.max(EPSILON, Math.min(body, roomLeft(state)))
  const lines = layOutLines(text, measureFor(length, given.align))
  const left = state.cursor.x
  const width = given.width ?? (isMeasuring(state) ? totalHeight(lines) : widthLeft(state))
  const used =
    given.height ?? (given.align === 'start' && !lines.some(({ wrapped }) => wrapped) ? widest(lines) : length)
  for (let from = 0; from < lines.length;) {
    state = makeRoom(from === 0 ? state : startBlock(state, text.base.style.size), used)
    if (from === 0) state = addNotes(state, notesOn(state, text, lines, length))
    const end = fittingEnd(lines, from, width)
    const marks: Mark[] = []
    drawLines(lines.slice(from, end), 0, 0, length, given.align, marks)
    const bottom = state.cursor.y + used
    const matrix = multiply(translation(left + width, state.cursor.y), rotation(90))
    state = draw(state, group(marks, matrix), reach(left + width, bottom), cursorAt(left, bottom))
    from = end
  }
  return endBlock(state, given.spaceAfter)
}
