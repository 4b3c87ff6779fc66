import { linkOp } from '../core/content-op.js'
import { hostedBy } from '../core/marks.js'
import { note, type State, type Step } from '../core/state.js'
import type { SideAlign } from '../core/style.js'
import { tagOf } from '../core/tag.js'
import { flowFigure, placeFigure, type Figure } from '../layout/flow/figure.js'
import { addNotes, unpark } from '../layout/flow/regions.js'
import { BLOCK, spacing, type BlockOptions } from './placement.js'
import { placeOf, position } from './read/lengths.js'
import { link, type LinkTo } from './read/link.js'
import type { Fields } from './read/reader.js'
import { sideAlign } from './read/style.js'

/** The options of a block that is all one piece. */
export interface FigureOptions extends BlockOptions {
  /** Where it stands between the margins, when it flows. */
  readonly align?: SideAlign
  readonly link?: LinkTo
}

export const FIGURE = { align: sideAlign, link, ...BLOCK }

/** `spaceAfter` is the default, as a share of the font size. */
export const figureStep = (given: Fields<typeof FIGURE>, spaceAfter: number, plain: (state: State) => Figure): Step => {
  const { link } = given
  const make = (state: State): Figure => {
    const figure = plain(state)
    return link
      ? { ...figure, draw: (box) => hostedBy(tagOf('Link', undefined), [...figure.draw(box), linkOp(box, link)]) }
      : figure
  }
  const place = placeOf(given)
  if (place)
    return (start) => {
      const state = placeFigure(start, make(start), position(start, place[0], 'x'), position(start, place[1], 'y'))
      if (given.align === undefined) return state
      const hint = 'Leave out align, or leave out x and y and use setCursor({ y }).'
      return addNotes(state, [note(state, 'unused', 'align has no effect with x and y.', hint)])
    }
  return (start) => {
    const state = unpark(start)
    return flowFigure(state, make(state), {
      align: given.align,
      ...spacing(state, given, 0, spaceAfter * state.style.size),
    })
  }
}
