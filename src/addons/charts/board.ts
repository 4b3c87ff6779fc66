import type { Mark } from '../../core/content-op.js'
import type { Position, Rect } from '../../core/geometry.js'
import type { Label } from './labels.js'

/** Knows which parts of a chart are taken, so that no label leaves its box or covers another. */
export interface Board {
  /** Keeps labels off a rectangle. */
  readonly take: (rect: Rect) => void
  /** Draws a label with its top left corner at the first of the places that is free and inside `area`, if any is. */
  readonly put: (label: Label, places: readonly Position[], area?: Rect) => Mark[]
}

/** Rectangles that reach this far into each other only touch. */
const TOUCH = 0.01

/** The board has this many cells to a side. Each lists what lies in it, so a label is compared with its neighbours only. */
const CELLS = 32

const overlap = (a: Rect, b: Rect): boolean =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > TOUCH &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > TOUCH

const contains = (outer: Rect, { x, y, width, height }: Rect): boolean =>
  Math.min(x - outer.x, y - outer.y, outer.x + outer.width - x - width, outer.y + outer.height - y - height) > -TOUCH

export const boardOf = (box: Rect): Board => {
  const cells = Array.from({ length: CELLS * CELLS }, (): Rect[] => [])
  const cellsOf = ({ x, y, width, height }: Rect): Rect[][] => {
    const index = (offset: number, side: number): number =>
      Math.max(0, Math.min(CELLS - 1, Math.floor((CELLS * offset) / side)))
    const [first, last] = [index(x - box.x, box.width), index(x + width - box.x, box.width)]
    const found: Rect[][] = []
    for (let row = index(y - box.y, box.height); row <= index(y + height - box.y, box.height); row++)
      found.push(...cells.slice(row * CELLS + first, row * CELLS + last + 1))
    return found
  }
  const take = (rect: Rect): void => {
    for (const cell of cellsOf(rect)) cell.push(rect)
  }
  return {
    take,
    put: ({ width, height, gap, draw }, places, area = box) => {
      for (const [x, y] of places) {
        const rect = { x, y, width, height }
        if (!contains(box, rect) || !contains(area, rect)) continue
        if (cellsOf(rect).some((cell) => cell.some((other) => overlap(rect, other)))) continue
        take({ ...rect, x: x - gap, width: width + 2 * gap })
        return draw(x, y)
      }
      return []
    },
  }
}
