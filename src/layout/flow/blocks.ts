import { EPSILON } from '../../core/length.js'
import { cursorAt, type State, type Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { settle } from './open-paragraph.js'
import { isMeasuring } from './regions.js'

/** How content that takes whole lines stands in the flow. Without `align`, its container decides. */
export interface Block {
  readonly align: Align | undefined
  readonly spaceBefore: number
  readonly spaceAfter: number
}

/** Ends the open line, if there is one: the cursor goes to the left edge, below all that is on it. */
export const closeLine = (start: State): State => {
  const state = settle(start)
  const { y, floor } = state.cursor
  return floor === undefined ? state : { ...state, cursor: cursorAt(state.region.left, Math.max(y, floor)) }
}

/** Closes the open line. `space` collapses with that after the block before, and vanishes at the top of a region. */
export const startBlock = (start: State, space: number): State => {
  const state = closeLine(start)
  const { x, y, gap } = state.cursor
  const more = y < state.region.top + EPSILON ? 0 : space - gap
  return more > 0 ? { ...state, cursor: { ...cursorAt(x, y + more), gap: space } } : state
}

/** `state` has its cursor at the bottom of the block. */
export const endBlock = (state: State, space: number): State => ({
  ...state,
  cursor: { ...cursorAt(state.region.left, state.cursor.y + space), gap: space },
})

/** The alignment that applies. Without a right edge there is nothing to align to. */
export const alignIn = (state: State, align: Align | undefined): Align => {
  if (isMeasuring(state)) return 'left'
  return align ?? (state.container.kind === 'scratch' ? state.container.align : 'start')
}

/** Runs a step with its top left corner at a point. It does not break, and the cursor stays where it was. */
export const placeAt = (start: State, x: number, y: number, step: Step): State => {
  const state = settle(start)
  const { cursor, region } = state
  const placed = step({ ...state, region: { ...region, top: y, bottom: Infinity }, cursor: cursorAt(x, y) })
  return { ...placed, cursor, region, keep: undefined }
}
