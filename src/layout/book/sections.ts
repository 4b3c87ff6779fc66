import { isShown } from '../../core/content-op.js'
import { someIn } from '../../core/log.js'
import { bodyOf, forPage, type PageSetup } from '../../core/page.js'
import { cursorAt, pageNumber, type State } from '../../core/state.js'
import { breakRegion } from '../flow/regions.js'

export type Side = 'odd' | 'even'

/** Whether nothing shows on the current page. */
export const isBlank = (state: State): boolean =>
  state.extent.bottom === 0 &&
  !someIn(state.marks, (mark) => isShown(mark) || (mark.kind === 'pending' && mark.what.kind === 'drawing'))

/** The current page, which has nothing on it, with another setup. */
export const resetPage = (state: State, setup: PageSetup): State => {
  const page = forPage(setup, pageNumber(state))
  return { ...state, page, region: bodyOf(page), cursor: cursorAt(page.margin.left, page.margin.top) }
}

/** Goes to a blank page of this setup, which is the current one if that will do. */
export const startPage = (start: State, setup: PageSetup, side?: Side): State => {
  const next = (state: State): State => breakRegion(state, { height: 0, to: setup })
  const state = isBlank(start) ? resetPage(start, setup) : next(start)
  const isWrongSide = side !== undefined && pageNumber(state) % 2 !== Number(side === 'odd')
  return isWrongSide ? next(state) : state
}
