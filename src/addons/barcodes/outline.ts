import type { Segment } from '../../core/geometry.js'
import { polygonSegments } from '../../core/shapes.js'
import type { Grid } from './encoder.js'

/** The bars among these widths of bars and spaces in turn, 1 high. */
export const barsOutline = (widths: readonly number[]): Segment[] => {
  let right = 0
  return widths.flatMap((width, at) => {
    const left = right
    right += width
    return at % 2 === 0 ? boxOutline(left, 0, right, 1) : []
  })
}

export const boxOutline = (left: number, top: number, right: number, bottom: number): Segment[] =>
  polygonSegments(
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
    true,
  )

/** With the clock from the east: a step, and the module on its right hand, both from the corner where it starts. */
const HEADINGS = [
  { dx: 1, dy: 0, column: 0, row: 0 },
  { dx: 0, dy: 1, column: -1, row: 0 },
  { dx: -1, dy: 0, column: -1, row: -1 },
  { dx: 0, dy: -1, column: 0, row: -1 },
] as const

/**
 * The borders between dark and light, with the dark on their right. Modules that touch have no edge between them,
 * so no viewer can show a seam there.
 */
export const gridOutline = ({ columns, dark }: Grid, rowHeight: number): Segment[] => {
  const heading = (turns: number): (typeof HEADINGS)[number] => HEADINGS[turns % 4] ?? HEADINGS[0]
  const isDarkBeside = (x: number, y: number, turns: number): boolean => {
    const column = x + heading(turns).column
    return column >= 0 && column < columns && dark[(y + heading(turns).row) * columns + column] === true
  }
  const isBorder = (x: number, y: number, turns: number): boolean =>
    isDarkBeside(x, y, turns) && !isDarkBeside(x, y, turns + 3)

  const segments: Segment[] = []
  // Every border has a step to the east, so those are all that need be remembered.
  const walked = new Set<number>()
  for (let start = 0; start < dark.length; start++) {
    let [x, y, turns] = [start % columns, Math.floor(start / columns), 0]
    if (walked.has(start) || !isBorder(x, y, 0)) continue
    segments.push(['M', x, y * rowHeight])
    for (;;) {
      if (turns === 0) walked.add(y * columns + x)
      x += heading(turns).dx
      y += heading(turns).dy
      const next = (turns + (isBorder(x, y, turns + 1) ? 1 : isBorder(x, y, turns) ? 0 : 3)) % 4
      if (next === 0 && y * columns + x === start) break
      if (next !== turns) segments.push(['L', x, y * rowHeight])
      turns = next
    }
    segments.push(['Z'])
  }
  return segments
}
