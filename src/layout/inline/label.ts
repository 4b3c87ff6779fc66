import type { Mark } from '../../core/content-op.js'
import { around, multiply, rotation, transformRect } from '../../core/geometry.js'
import { group } from '../../core/marks.js'
import { NO_EXTENT, settle, type State } from '../../core/state.js'
import { shareLeft, type Align } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { draw, reach } from '../flow/regions.js'
import { drawLines } from './draw-line.js'
import { layOutLines, shapeText } from './inline.js'
import { totalHeight, widest } from './line.js'
import { UNBROKEN } from './room.js'

/** Unwrapped text whose first baseline is at `y`, and whose left, middle or right is at `x`. */
export interface Label {
  readonly spans: readonly Span[]
  readonly x: number
  readonly y: number
  readonly align: Align
  /** Around that point, in degrees against the clock. */
  readonly rotate: number
}

export const drawLabel = (start: State, { spans, x, y, align, rotate }: Label): State => {
  const state = settle(start)
  const text = shapeText(state, spans)
  const lines = layOutLines(text, UNBROKEN)
  const [width, height] = [widest(lines), totalHeight(lines)]
  const box = {
    x: x - shareLeft(align, text.base.setting.rtl) * width,
    y: y - (lines[0]?.baseline ?? 0),
    width,
    height,
  }
  const marks: Mark[] = [...text.notes]
  drawLines(lines, box.x, box.y, width, align, marks)
  if (rotate === 0) return draw(state, marks, reach(box.x + width, box.y + height))
  const matrix = around(x, y, rotation(-rotate))
  const turned = transformRect(matrix, box)
  return draw(state, group(marks, matrix), reach(turned.x + turned.width, turned.y + turned.height))
}

/** The share of the page's width or height that a watermark takes. */
const WATERMARK_REACH = 0.8

/** Text around the middle of the page. It takes no room. */
export const drawWatermark = (
  start: State,
  spans: readonly Span[],
  rotate: number | undefined,
  fills: boolean,
): State => {
  const state = settle(start)
  const { page } = state
  const text = shapeText(state, spans)
  const lines = layOutLines(text, UNBROKEN)
  const [width, height] = [widest(lines), totalHeight(lines)]
  const box = { x: -width / 2, y: -height / 2, width, height }
  const turn = rotation(-(rotate ?? (Math.atan2(page.height, page.width) * 180) / Math.PI))
  const turned = transformRect(turn, box)
  const scale =
    fills && width > 0 ? WATERMARK_REACH * Math.min(page.width / turned.width, page.height / turned.height) : 1
  const marks: Mark[] = [...text.notes]
  drawLines(lines, box.x, box.y, width, 'center', marks)
  return draw(state, group(marks, multiply([scale, 0, 0, scale, page.width / 2, page.height / 2], turn)), NO_EXTENT)
}
