import { cached } from '../../core/cache.js'
import type { Ink } from '../../core/color.js'
import { isPainted, type Mark, type Painted } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import { show } from '../../core/errors.js'
import { multiply, rotation, translation, type Position, type Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { note, type State } from '../../core/state.js'
import type { Align, Style } from '../../core/style.js'
import { drawLines, layOutLines, leastWidth, shapeText, totalHeight, widest, withEllipsis } from '../../kit.js'

/** Text that has been measured. */
export interface Label extends Size {
  /** Whether it shows all of its text, with no word broken. */
  readonly isWhole: boolean
  /** The room that it keeps free to its left and right. */
  readonly gap: number
  readonly draw: (left: number, top: number) => Mark[]
}

export interface Bounds {
  readonly width?: number
  readonly lines?: number
  readonly align?: Align
}

/** Sets text within bounds. What has no room in them gives way to an ellipsis, with a warning. */
export type Setter = (text: string, bounds?: Bounds) => Label

/** No label has room for more characters. */
const LONGEST = 2000

export const setterOf = (state: State, style: Style): Setter => {
  const shape = cached(1000, (text: string) => shapeText(state, [{ text, style, link: undefined }]))
  return (text, { width: room = Infinity, lines: most = Infinity, align = 'center' } = {}) => {
    const shaped = shape(text.length > LONGEST ? `${Array.from(text.slice(0, LONGEST)).slice(0, -1).join('')}…` : text)
    const measure = Math.max(1, room)
    // A single line is cut where it ends, and not after the last word that would fit.
    const all = layOutLines(shaped, { width: most <= 1 ? Infinity : measure })
    const kept = all.slice(0, Math.max(1, most))
    const isCut = kept.length < all.length || widest(kept) > measure + EPSILON
    const lines = kept.map((line, at) => (isCut && at === kept.length - 1 ? withEllipsis(line, measure) : line))
    const width = widest(lines)
    return {
      width,
      height: totalHeight(lines),
      gap: 0.25 * style.size,
      isWhole: !isCut && leastWidth(shaped) <= measure + EPSILON,
      draw: (left, top) => {
        const marks: Mark[] = [...shaped.notes]
        if (isCut)
          marks.push(
            note(state, 'overflow', `The label ${show(text)} is cut short.`, 'Shorten it, or make the chart larger.'),
          )
        drawLines(lines, left, top, width, align, marks)
        return marks
      },
    }
  }
}

const inColor = (op: Painted, color: Ink): Painted => {
  if (op.kind === 'group') return { ...op, ops: op.ops.map((inner) => inColor(inner, color)) }
  return op.kind === 'text' ? { ...op, color } : op
}

export const recolored = (label: Label, color: Ink): Label => ({
  ...label,
  draw: (left, top) => label.draw(left, top).map((mark) => (isPainted(mark) ? inColor(mark, color) : mark)),
})

/** The label with the middle of its right end at a point, turned around that against the clock. */
export const slanted = (label: Label, [x, y]: Position, degrees: number): Mark[] =>
  group(label.draw(-label.width, -label.height / 2), multiply(translation(x, y), rotation(-degrees)))

/** The label as it is read upwards. */
export const upright = (label: Label): Label => ({
  ...label,
  width: label.height,
  height: label.width,
  gap: 0,
  draw: (left, top) => slanted(label, [left + label.height / 2, top], 90),
})

export const greatest = (labels: readonly Size[], side: keyof Size): number =>
  labels.reduce((most, label) => Math.max(most, label[side]), 0)
