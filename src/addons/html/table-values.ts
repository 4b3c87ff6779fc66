import { rgbOf, type Color, type Ink } from '../../core/color.js'
import type { Stroke } from '../../core/content-op.js'
import { decimal, type Length } from '../../core/length.js'
import type { TableColumn } from '../../kit.js'
import { wishedWidthOf } from './boxes.js'
import type { Look } from './looks.js'

// A table is made with the public operation, so its values are written as a user would write them.

export const pt = (points: number): Length => `${Math.floor(Math.min(points, 1e5) * 1e4) / 1e4}pt`

/** As a share, where there is a room to take it of, since that of the next page may be less. */
export const shareOf = (points: number, room: number): Length =>
  room > 0 ? `${Math.max(0.0001, Math.floor((points / room) * 1e6) / 1e4)}%` : pt(points)

export const toColor = (ink: Ink): Color =>
  `rgb(${rgbOf(ink)
    .map((level) => decimal(255 * level))
    .join(' ')} / ${decimal(ink.alpha, 1000)})`

export const toBorder = (stroke: Stroke | undefined): { width: Length; color: Color; dash: Length[] } | undefined =>
  stroke && { width: pt(stroke.width), color: toColor(stroke.color), dash: stroke.dash.map(pt) }

/** As multiples of the font size. A width below this only asks for a column to be narrow, and one without a width gets this at least. */
const [TOKEN_WIDTH, LEAST_OPEN] = [2, 4]

/**
 * The columns for the looks that give them widths, in a table that has `room`. In CSS such widths are wishes, so here
 * they shrink where they would not fit. A table that `fills` its room stretches them if it has no other columns.
 */
export const columnsOf = (
  looks: readonly (Look | undefined)[],
  room: number,
  size: number,
  fills: boolean,
): TableColumn[] => {
  const wishes = looks.map((look) => look && wishedWidthOf(look, room))
  const isGreedy = (at: number): boolean => looks[at]?.box.get('width') === '100%' && room > 0 && looks.length > 1
  const widths = wishes.map((width = 0, at) => (width < TOKEN_WIDTH * size || isGreedy(at) ? 0 : width))
  const [sum, open] = [widths.reduce((all, width) => all + width, 0), widths.filter((width) => width === 0).length]
  const spare = Math.max(room / 2, room - open * LEAST_OPEN * size)
  const scale = sum > spare || (fills && open === 0 && room > 0) ? spare / sum : 1
  return widths.map((width, at): TableColumn => {
    if (width > 0) return { width: shareOf(width * scale, room) }
    if (isGreedy(at)) return { width: '1fr', min: pt(Math.min(LEAST_OPEN * size, (room - sum * scale) / open)) }
    return fills && wishes[at] === undefined
      ? {}
      : {
          width: 'auto',
          ...(wishes[at] && { min: pt(Math.min(wishes[at], (room - sum * scale) / open - 0.01 || Infinity)) }),
        }
  })
}
