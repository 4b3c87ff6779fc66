import type { Drawing, ImageOp, TextOp } from '../../core/content-op.js'
import { locate, show, type Warning } from '../../core/errors.js'
import { IDENTITY, multiply, transformRect, type Matrix, type Rect } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { boxesOf } from '../../core/page-boxes.js'
import type { PageSetup } from '../../core/page.js'

/**
 * Text that reaches past `forText`, or an image that is wholly off the paper: a part that is cut off may be a bleed.
 * The text of furniture has all the paper, since it may be meant to bleed, or be a note to the printer.
 */
const findLost = (
  ops: readonly Drawing[],
  paper: Rect,
  forText: Rect,
  matrix?: Matrix,
): TextOp | ImageOp | undefined => {
  for (const op of ops) {
    if (op.kind !== 'text' && op.kind !== 'image' && op.kind !== 'group') continue
    const area = op.kind === 'image' || op.role === 'furniture' ? paper : forText
    if (op.kind === 'group') {
      const lost = !op.clip && findLost(op.ops, paper, area, multiply(matrix ?? IDENTITY, op.matrix))
      if (lost) return lost
      continue
    }
    const [right, bottom] = [area.x + area.width, area.y + area.height]
    const isWithin = !matrix && op.kind === 'text' && op.x >= area.x && op.y >= area.y
    if (isWithin && op.x + op.width <= right && op.y <= bottom) continue
    const own = { x: op.x, y: op.y, width: op.width, height: op.kind === 'image' ? op.height : 0 }
    const { x, y, width, height } = matrix ? transformRect(matrix, own) : own
    if (Math.max(area.x - x, area.y - y, x + width - right, y + height - bottom) <= EPSILON) continue
    const isOff = x >= right || y >= bottom || x + width <= area.x || y + height <= area.y
    if (op.kind === 'text' ? op.text.trim() !== '' : isOff) return op
  }
  return undefined
}

/** A warning of the first thing that a page loses over its edge. */
export const lossOn = (ops: readonly Drawing[], setup: PageSetup, page: number): Warning | undefined => {
  const { crop, trim } = boxesOf(setup)
  const op = findLost(ops, crop, trim)
  if (!op) return undefined
  const isTrimmed = !findLost(ops, crop, crop)
  const edge = isTrimmed ? 'the trimmed page' : 'the paper'
  const what = `${op.kind === 'text' ? `The text ${show(op.text)}` : 'An image'} passes the edge of ${edge}.`
  const hint = isTrimmed
    ? 'Move it, or draw it with setBackground if it is to be cut.'
    : 'Move it, or let it wrap and break.'
  return locate({ kind: 'overflow', what, hint }, 'render', page)
}
