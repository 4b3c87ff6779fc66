import type { Mark, State } from '../../core/state.js'
import { SHARE_BEFORE, type Align, type Span } from '../../core/style.js'
import { drawLines } from '../inline/draw-line.js'
import { layOutLines, shapeText, UNBROKEN } from '../inline/inline.js'
import { totalHeight, widest } from '../inline/line.js'
import { settle } from './open-paragraph.js'
import { draw, reach } from './regions.js'

/** Unwrapped text whose first baseline is at `y`, and whose start, middle or end is at `x`. */
export const drawLabel = (start: State, spans: readonly Span[], x: number, y: number, align: Align): State => {
  const state = settle(start)
  const text = shapeText(state, spans)
  const lines = layOutLines(text, UNBROKEN)
  const width = widest(lines)
  const [left, top] = [x - SHARE_BEFORE[align] * width, y - (lines[0]?.baseline ?? 0)]
  const marks: Mark[] = [...text.notes]
  drawLines(lines, left, top, width, align, marks)
  return draw(state, marks, reach(left + width, top + totalHeight(lines)))
}
