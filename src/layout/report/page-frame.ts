import { widthOf, type Sides } from '../../core/geometry.js'
import { UNITS } from '../../core/length.js'
import type { State, Step } from '../../core/state.js'
import { flowParts } from '../boxes/line-parts.js'
import { isRightToLeft } from '../flow/blocks.js'
import { frameAt } from '../flow/scratch.js'

/** The most that is kept free above and below a header or footer. */
const CLEARANCE = 9 * UNITS.mm

/** The height that is kept for a footer, in its font sizes. */
const FOOTER_ROOM = 3

/** The titles at the start of the line and the logo at its end, above a rule. */
export const frameHeader =
  (titles: Step, logo: Step, rule: Step): Step =>
  (state) =>
    rule(isRightToLeft(state) ? flowParts(state, logo, undefined, titles) : flowParts(state, titles, undefined, logo))

/** The margins of the pages to come, widened for this header and for a footer in this font size. */
export const frameMargins = (state: State, header: Step, footerSize: number): Pick<Sides<number>, 'top' | 'bottom'> => {
  const { top, bottom } = state.settings.nextPage.margin
  const height = frameAt(state, 'the header', widthOf(state.region), header).extent.bottom
  return {
    top: Math.max(top, height + Math.min(2 * CLEARANCE, top)),
    bottom: Math.max(bottom, FOOTER_ROOM * footerSize),
  }
}
