import type { Distance, Length } from '../core/length.js'
import type { State, Step } from '../core/state.js'
import { placeAt } from '../layout/flow/blocks.js'
import { unpark } from '../layout/flow/regions.js'
import { length, PLACE, placeOf, pointsOr, position, type PlaceOptions } from './read/lengths.js'
import type { Fields } from './read/reader.js'

/** The options that every block has. */
export interface BlockOptions extends PlaceOptions {
  /** Between two blocks the greater space counts, and at the top of a page none does. */
  readonly spaceBefore?: Length
  readonly spaceAfter?: Length
}

export const BLOCK = { ...PLACE, spaceBefore: length, spaceAfter: length }

/** The usual space between blocks, as a share of the font size. */
export const BLOCK_SPACE = 0.65

/** The space around a block, from its options or else from defaults in points. */
export const spacing = (
  state: State,
  given: Fields<typeof BLOCK>,
  before: number,
  after: number,
): { readonly spaceBefore: number; readonly spaceAfter: number } => ({
  spaceBefore: pointsOr(state, given.spaceBefore, 'y', before),
  spaceAfter: pointsOr(state, given.spaceAfter, 'y', after),
})

/** `step` at the point that the options give, or else in the flow. */
export const placedOrFlowing = (given: { readonly x?: Distance; readonly y?: Distance }, step: Step): Step => {
  const place = placeOf(given)
  if (!place) return (state) => step(unpark(state))
  return (state) => placeAt(state, position(state, place[0], 'x'), position(state, place[1], 'y'), step)
}
