import type { Drawing } from '../core/content-op.js'
import { locate, show, type Warning } from '../core/errors.js'
import type { Finished, FinishedPage } from '../core/finished.js'
import type { Size } from '../core/geometry.js'
import { EPSILON } from '../core/length.js'
import { toArray } from '../core/log.js'
import type { Mark, State } from '../core/state.js'
import { settle } from './flow/open-paragraph.js'
import { currentFrame } from './flow/regions.js'
import { drawFurniture, furnitureByPage, unusedFurniture } from './furniture.js'

/** Text that reaches past the paper, and an image that is wholly off it: a part that is cut off may be a bleed. */
const isLost = (op: Drawing, { width, height }: Size): boolean => {
  if (op.kind === 'text')
    return op.text.trim() !== '' && (op.x < -EPSILON || op.x + op.width > width + EPSILON || op.y < 0 || op.y > height)
  return op.kind === 'image' && (op.x >= width || op.y >= height || op.x + op.width <= 0 || op.y + op.height <= 0)
}

const lossWarning = (op: Drawing, page: number): Warning => {
  const what = `${op.kind === 'text' ? `The text ${show(op.text)}` : 'An image'} passes the edge of the paper.`
  return locate({ kind: 'overflow', what, hint: 'Move it, or let it wrap and break.' }, 'render', page)
}

/** Parts the marks of a page into its ops and its warnings. Each warning is given once a page. */
const finishPage = (
  size: Size,
  number: number,
  marks: readonly Mark[],
  warnings: Map<string, Warning>,
): FinishedPage => {
  const warn = (warning: Warning): unknown => warnings.set(warning.message, warning)
  const ops: Drawing[] = []
  for (const mark of marks)
    if (mark.kind === 'note') warn(locate(mark.problem, mark.op, number))
    else ops.push(mark)
  const lost = ops.find((op) => isLost(op, size))
  if (lost) warn(lossWarning(lost, number))
  return { width: size.width, height: size.height, ops }
}

/** Draws what is pending, and paints headers and footers now that the page count is known. */
export const finish = (open: State): Finished => {
  const state = settle(open)
  const frames = [...toArray(state.frames), currentFrame(state)]
  const count = frames.length
  const headers = furnitureByPage(state, 'header', count)
  const footers = furnitureByPage(state, 'footer', count)
  const warnings = new Map<string, Warning>()
  const pages = frames.map(({ page, marks }, index) => {
    const info = Object.freeze({ number: index + 1, count })
    const header = drawFurniture(state, headers[index], page, info)
    const footer = drawFurniture(state, footers[index], page, info)
    return finishPage(page, info.number, header.concat(toArray(marks), footer), warnings)
  })
  return {
    pages,
    warnings: [...warnings.values(), ...unusedFurniture(state, new Set([...headers, ...footers]))],
    metadata: state.settings.metadata,
    lang: state.settings.lang,
  }
}
