import { moveMark, type Mark } from '../../core/content-op.js'
import { within } from '../../core/errors.js'
import { across } from '../../core/geometry.js'
import { toArray } from '../../core/log.js'
import type { Frame, State, Step } from '../../core/state.js'
import { notesOn } from '../flow/lines.js'
import { flowParagraph } from '../flow/paragraph.js'
import { adopt, lastFrame, layOutIn, regionOf, type Trial } from '../flow/scratch.js'
import { drawLines } from '../inline/draw-line.js'
import { layOutLines, leastWidth, measureFor, shapeText } from '../inline/inline.js'
import { totalHeight, widest } from '../inline/line.js'
import { UNBROKEN } from '../inline/room.js'
import { placeOf, type TableCell } from './model.js'

// Every cell can be run as a step in scratch regions. Text that need not split skips that, for speed alone:
// a property test holds the two ways equal.

/** A cell's content, or the part of it that is in one region, ready to be drawn anywhere. */
export interface Content {
  readonly height: number
  readonly headroom: number
  /** The height of the footnotes that it refers to. */
  readonly notes: number
  readonly draw: (x: number, y: number, into: Mark[]) => void
}

/** The widths at which content breaks no word, and no line. */
export interface WidthRange {
  readonly least: number
  readonly greatest: number
}

/** A result, and the state with any fonts that a cell has added. */
export type Threaded<A> = readonly [A, State]

/** So that content has somewhere to go when the padding takes a whole column. It then overflows, with a warning. */
const NARROWEST = 0.01

const stepOf = ({ content }: TableCell): Step =>
  typeof content === 'function'
    ? content
    : (state) => flowParagraph(state, { spans: content, align: undefined, spaceBefore: 0, spaceAfter: 0 })

const inCell = <A>({ row, column }: TableCell, work: () => A): A => within(() => placeOf(row, column), work)

const innerWidth = (cell: TableCell, width: number): number => Math.max(NARROWEST, width - across(cell.padding))

const run = (state: State, cell: TableCell, width: number, height: number, nextHeight: number): Trial => {
  const regions = { name: 'a table cell', first: regionOf(width, height), nextHeight, align: cell.align }
  return inCell(cell, () => layOutIn({ ...state, style: cell.style }, regions, stepOf(cell)))
}

const contentOf = ({ marks, extent }: Frame): Content => ({
  height: extent.bottom,
  headroom: extent.headroom,
  notes: extent.notes,
  draw: (x, y, into) => {
    for (const mark of toArray(marks)) into.push(moveMark(mark, x, y))
  },
})

/** With the padding. */
export const measureCell = (state: State, cell: TableCell): Threaded<WidthRange> => {
  const { content } = cell
  const range = (least: number, greatest: number): WidthRange => ({
    least: Math.min(least, greatest) + across(cell.padding),
    greatest: greatest + across(cell.padding),
  })
  if (typeof content !== 'function') {
    const text = inCell(cell, () => shapeText(state, content))
    return [range(leastWidth(text), widest(layOutLines(text, UNBROKEN))), state]
  }
  const trial = run(state, cell, Infinity, Infinity, 0)
  const { leastRight, right } = lastFrame(trial).extent
  return [range(leastRight, right), adopt(state, trial)]
}

/** The content in one piece, however tall. `width` is the cell's, with its padding. */
export const layOutCell = (state: State, cell: TableCell, width: number): Threaded<Content> => {
  const { content, align } = cell
  const inner = innerWidth(cell, width)
  if (typeof content === 'function') {
    const trial = run(state, cell, inner, Infinity, 0)
    return [contentOf(lastFrame(trial)), adopt(state, trial)]
  }
  const text = inCell(cell, () => shapeText(state, content))
  const lines = layOutLines(text, measureFor(inner, align))
  const draw: Content['draw'] = (x, y, into) => {
    for (const note of notesOn(state, text, lines, inner)) into.push(note)
    drawLines(lines, x, y, inner, align, into)
  }
  return [{ height: totalHeight(lines), headroom: lines[0]?.headroom ?? 0, notes: 0, draw }, state]
}

/** The content in parts: one of at most `height`, and the others of at most `nextHeight`. */
export const splitCell = (
  state: State,
  cell: TableCell,
  width: number,
  height: number,
  nextHeight: number,
): Threaded<Content[]> => {
  const trial = run(state, cell, innerWidth(cell, width), height, nextHeight)
  return [trial.frames.map(contentOf), adopt(state, trial)]
}
