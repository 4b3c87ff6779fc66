import type { Mark } from '../../core/content-op.js'
import type { Rect } from '../../core/geometry.js'
import { drawLines } from '../inline/draw-line.js'
import { outerWidth, textOf, type Line } from '../inline/line.js'
import { decimalPlace } from '../inline/tabs.js'
import type { TableCell } from './model.js'

/** The room that numbers take on each side of their decimal point, with the padding. */
export interface PointReach {
  readonly left: number
  readonly right: number
}

/** Other cells whose `align` is `'decimal'` stand at the right. */
export const sharesPoint = ({ look, colSpan, row, content }: TableCell): boolean =>
  look.align === 'decimal' && colSpan === 1 && !row.columns && row.part !== 'header' && typeof content !== 'function'

/** The width of what is right of the point; undefined if the line has no number. */
const tailOf = (line: Line, decimal: string): number | undefined => {
  if (!/\p{Nd}/u.test(textOf(line))) return undefined
  const place = decimalPlace(line.pieces, decimal)
  return line.room.rtl ? place : line.width - place
}

export const widerReach = (one: PointReach | undefined, other: PointReach | undefined): PointReach | undefined =>
  one && other ? { left: Math.max(one.left, other.left), right: Math.max(one.right, other.right) } : (one ?? other)

export const reachOfPoint = (cell: TableCell, lines: readonly Line[]): PointReach | undefined => {
  if (!sharesPoint(cell)) return undefined
  const { decimal, padding } = cell.look
  return lines.reduce<PointReach | undefined>((reach, line) => {
    const tail = tailOf(line, decimal)
    if (tail === undefined) return reach
    return widerReach(reach, { left: outerWidth(line) - tail + padding.left, right: tail + padding.right })
  }, undefined)
}

/** `point` counts from the cell's right edge. A number that would then leave the cell moves back into it. */
export const drawAtPoint = (
  { look }: TableCell,
  lines: readonly Line[],
  { x, y, width }: Omit<Rect, 'height'>,
  point: number,
  into: Mark[],
): void => {
  let top = y
  for (const line of lines) {
    const wanted = point - look.padding.right - (tailOf(line, look.decimal) ?? Infinity)
    drawLines([line], x, top, width - Math.max(0, Math.min(wanted, width - outerWidth(line))), 'right', into)
    top += line.height
  }
}
