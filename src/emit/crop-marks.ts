import { BLACK, type Ink } from '../core/color.js'
import type { Painted } from '../core/content-op.js'
import type { Segment } from '../core/geometry.js'
import { offsetOf, type PrintedPage } from '../core/page-boxes.js'

/** The colorant "All" prints on every plate (ISO 32000-1, 8.6.6.4). */
const REGISTRATION: Ink = { ...BLACK, spot: { name: 'All', tint: 1, solid: BLACK.components } }

/** Two lines at each corner, which continue the edges of the trimmed page. */
export const cropMarksOf = ({ width, height, print }: PrintedPage): Painted[] => {
  if (!print?.cropMarks) return []
  const { length, lineWidth } = print.cropMarks
  const near = offsetOf(print.cropMarks, print.bleed)
  const segments = [-1, 1].flatMap((dx) =>
    [-1, 1].flatMap((dy): Segment[] => {
      const [x, y] = [dx < 0 ? 0 : width, dy < 0 ? 0 : height]
      return [
        ['M', x + dx * near, y],
        ['L', x + dx * (near + length), y],
        ['M', x, y + dy * near],
        ['L', x, y + dy * (near + length)],
      ]
    }),
  )
  const stroke = { color: REGISTRATION, width: lineWidth, dash: [], cap: 'butt', join: 'miter' } as const
  return [{ kind: 'path', segments, stroke, fill: undefined, role: 'furniture' }]
}
