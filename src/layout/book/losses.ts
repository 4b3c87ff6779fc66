import type { Drawing } from '../../core/content-op.js'
import { locate, show, type Warning } from '../../core/errors.js'
import { IDENTITY, multiply, transformRect, type Matrix, type Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'

/** Text that reaches past the paper, or an image that is wholly off it: a part that is cut off may be a bleed. */
const findLost = (ops: readonly Drawing[], paper: Size, matrix?: Matrix): Drawing | undefined => {
  for (const op of ops) {
    const lost = op.kind === 'group' && !op.clip && findLost(op.ops, paper, multiply(matrix ?? IDENTITY, op.matrix))
    if (lost) return lost
    if (op.kind !== 'text' && op.kind !== 'image') continue
    const isWithin = !matrix && op.kind === 'text' && op.x >= 0 && op.y >= 0
    if (isWithin && op.x + op.width <= paper.width && op.y <= paper.height) continue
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

/** A warning of the first thing that a page loses over its edge. */
export const lossOn = (ops: readonly Drawing[], paper: Size, page: number): Warning | undefined => {
  const op = findLost(ops, paper)
  if (!op) return undefined
  const what = `${op.kind === 'text' ? `The text ${show(op.text)}` : 'An image'} passes the edge of the paper.`
  return locate({ kind: 'overflow', what, hint: 'Move it, or let it wrap and break.' }, 'render', page)
}
