import { cachedWeakly } from '../../core/cache.js'
import { across, type Sides } from '../../core/geometry.js'
import { bodyOf } from '../../core/page.js'
import type { State, Step } from '../../core/state.js'
import { flowBox, NO_SIDES, spaceIn } from '../../kit.js'
import { insetsOf, roomOf } from './box-values.js'
import type { Look } from './looks.js'
import { USUAL_WIDTH } from './margins.js'
import { isRightToLeftIn, sizingFor, widestIn } from './sizing.js'

// Margins and padding at the sides, which give way so that text keeps some room.

/** As a multiple of the font size: what margins and padding leave of a region, however deep they are nested. */
export const LEAST_ROOM = 6

/** A box that is as wide as its content has less than that, so the first few may take half of any room. */
const FEW_INDENTS = 4

/** How much of a room its insets may take. */
export const spareOf = (room: number, { text, indents }: Look): number =>
  Math.max(0, room - Math.min(LEAST_ROOM * text.size, indents > FEW_INDENTS ? room : room / 2))

/** The insets, with those at the sides made smaller if they would leave too little. */
export const squeezed = (insets: Sides<number>, room: number, look: Look): Sides<number> => {
  const share = across(insets) > spareOf(room, look) ? spareOf(room, look) / across(insets) : 1
  return { ...insets, left: insets.left * share, right: insets.right * share }
}

/** Inside margins at the sides. */
export const indented =
  (look: Look, sidesIn: (state: State) => Pick<Sides<number>, 'left' | 'right'>, step: Step): Step =>
  (state) => {
    const padding = squeezed({ ...sidesIn(state), top: 0, bottom: 0 }, roomOf(state), look)
    const box = { padding, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 }
    return padding.left === 0 && padding.right === 0 ? step(state) : flowBox(state, box, step)
  }

const usualMargins = cachedWeakly((look: Look) => insetsOf(look, 'margin', USUAL_WIDTH))

/** How far the first line stands out into the margin, as Word sets the markers of its lists. */
export const overhangOf = (look: Look): number => {
  const { left, right } = usualMargins(look)
  return Math.max(0, Math.min(-look.indent, look.text.typography.direction === 'rtl' ? right : left))
}

/** At the sides. */
export const marginsIn = (look: Look, state: State): Sides<number> => {
  // One below 0 does not take text off the paper.
  const least = -(look.inset + Math.max(bodyOf(state.page).left, widestIn(look, state) - roomOf(state) || 0))
  const [{ margin }, start] = [sizingFor(look), isRightToLeftIn(look) ? 'right' : 'left'] as const
  const side = (name: 'left' | 'right'): number =>
    Math.max(least, spaceIn(margin[name], roomOf(state) || 0)) - (name === start ? overhangOf(look) : 0)
  return { ...NO_SIDES, left: side('left'), right: side('right') }
}
