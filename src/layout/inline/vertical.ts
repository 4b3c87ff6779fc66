import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { heightOf, multiply, rotation, translation } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { group } from '../../core/marks.js'
import { cursorAt, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { endBlock, startBlock } from '../flow/blocks.js'
import { addNotes, draw, isMeasuring, makeRoom, reach, roomLeft, wholeOf, widthLeft } from '../flow/regions.js'
import { drawLines } from './draw-line.js'
import { fittingEnd, notesOn } from './flow-lines.js'
import { layOutLines, linesLeft, measureFor, shapeText, textFrom } from './inline.js'
import { totalHeight, widest } from './line.js'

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

/** Makes room for a row of columns, and gives their length there. */
const startRow = (start: State, height: number | undefined): readonly [State, number] => {
  const body = wholeOf(start, 'y')
  const state = makeRoom(start, height ?? Math.min(SHORTEST * body, heightOf(start.region)))
  return [state, height ?? Math.max(EPSILON, Math.min(wholeOf(state, 'y'), roomLeft(state)))]
}

/** Columns run from right to left. Those that the width cannot hold go on below, or on the next page. */
export const flowVertical = (start: State, given: VerticalText): State => {
  const { align, height } = given
  let [state, length] = startRow(startBlock(start, given.spaceBefore), height)
  const text = shapeText(state, given.spans, { vertical: true })
  let lines = layOutLines(text, measureFor(length, align))
  if (lines.some(({ notes }) => notes > 0))
    fail('layout', 'Vertical text cannot have a footnote.', 'Put it in a paragraph.')
  const isShort = height === undefined && align === 'start' && !lines.some(({ wrapped }) => wrapped)
  state = addNotes(state, notesOn(state, text, lines, length))
  for (let from = 0, linesDrawn = 0; ;) {
    const left = state.cursor.x
    const width = given.width ?? (isMeasuring(state) ? totalHeight(lines) : widthLeft(state))
    const end = fittingEnd(lines, from, width)
    const [row, next] = [lines.slice(from, end), lines[end]]
    const marks: Mark[] = []
    drawLines(row, 0, 0, length, align, marks)
    const bottom = state.cursor.y + (isShort ? widest(row) : length)
    const matrix = multiply(translation(left + width, state.cursor.y), rotation(90))
    state = draw(state, group(marks, matrix), reach(left + width, bottom), cursorAt(left, bottom))
    if (!next) return endBlock(state, given.spaceAfter)

    const before = length
    ;[state, length] = startRow(startBlock(state, text.base.style.size), height)
    from = end
    linesDrawn += row.length
    if (Math.abs(length - before) < EPSILON) continue
    const measure = {
      ...measureFor(length, align),
      continues: row.at(-1)?.wrapped ?? false,
      maxLines: linesLeft(text.base.style.typography.maxLines, linesDrawn),
    }
    ;[lines, from] = [layOutLines(textFrom(text, next.start), measure), 0]
  }
}
