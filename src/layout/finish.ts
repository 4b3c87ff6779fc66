import type { Drawing, Mark } from '../core/content-op.js'
import { locate, show, type Warning } from '../core/errors.js'
import type { Finished, FinishedPage } from '../core/finished.js'
import { IDENTITY, multiply, transformRect, type Matrix, type Size } from '../core/geometry.js'
import { EPSILON } from '../core/length.js'
import { toArray } from '../core/log.js'
import type { State } from '../core/state.js'
import { settle } from './flow/open-paragraph.js'
import { currentFrame } from './flow/regions.js'
import { drawFurniture, furnitureByPage, unusedFurniture } from './furniture.js'

/** Text that reaches past the paper, or an image that is wholly off it: a part that is cut off may be a bleed. */
const findLost = (ops: readonly Drawing[], paper: Size, matrix?: Matrix): Drawing | undefined => {
  for (const op of ops) {
    const lost = op.kind === 'group' && !op.clip && findLost(op.ops, paper, multiply(matrix ?? IDENTITY, op.matrix))
    if (lost) return lost
    if (op.kind !== 'text' && op.kind !== 'image') continue
    const own = { x: op.x, y: op.y, width: op.width, height: op.kind === 'image' ? op.height : 0 }
    const { x, y, width, height } = matrix ? transformRect(matrix, own) : own
    const passes =
      x < -EPSILON || y < -EPSILON || x + width > paper.width + EPSILON || y + height > paper.height + EPSILON
    if (!passes) continue
    if (
      op.kind === 'text'
        ? op.text.trim() !== ''
        : x >= paper.width || y >= paper.height || x + width <= 0 || y + height <= 0
    )
      return op
  }
  return undefined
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
  const lost = findLost(ops, size)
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
