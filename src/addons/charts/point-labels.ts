import type { Mark } from '../../core/content-op.js'
import type { Position, Rect } from '../../core/geometry.js'
import type { Canvas } from './canvas.js'
import { clamp } from './number-ticks.js'

export interface Spot {
  readonly point: Position
  readonly value: number
  /** Whether the line has a trough here, so that there is more room below. */
  readonly isLow: boolean
}

/** In points: the size of the squares that stand for a line on the board. */
const DOT = 1.5

/** Keeps labels off the lines. */
export const takeLines = (canvas: Canvas, plot: Rect, lines: readonly (readonly Position[])[]): void => {
  const taken = new Set<number>()
  const dot = Math.max(DOT, (plot.width + plot.height) / 1000)
  for (const line of lines)
    line.forEach(([x, y], at) => {
      const [fromX, fromY] = line[at - 1] ?? [x, y]
      const steps = clamp(Math.ceil(Math.hypot(x - fromX, y - fromY) / dot), 1, 1000)
      for (let step = 0; step <= steps; step++) {
        const [column, row] = [
          Math.floor((x + ((fromX - x) * step) / steps) / dot),
          Math.floor((y + ((fromY - y) * step) / steps) / dot),
        ]
        if (taken.size < taken.add(column * 2 ** 20 + row).size)
          canvas.take({ x: column * dot, y: row * dot, width: dot, height: dot })
      }
    })
}

/** Each value above or below its point, or else beside it, clear of the markers and of the other labels. */
export const drawPointLabels = (
  canvas: Canvas,
  plot: Rect,
  spots: readonly Spot[],
  radius: number,
  write: (value: number) => string,
): Mark[] => {
  for (const {
    point: [x, y],
  } of spots)
    canvas.take({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius })
  const gap = radius + 0.15 * canvas.em
  return spots.flatMap(({ point: [x, y], value, isLow }) => {
    const label = canvas.set(write(value))
    const { width, height } = label
    const [above, below] = [y - gap - height, y + gap]
    const rows = isLow ? [below, above] : [above, below]
    const middle = clamp(x - width / 2, plot.x, plot.x + plot.width - width)
    const places = [middle, x - width, x].flatMap((left) => rows.map((top): Position => [left, top]))
    return canvas.put(
      label,
      [...places, [x + 1.5 * gap, y - height / 2], [x - 1.5 * gap - width, y - height / 2]],
      plot,
    )
  })
}
