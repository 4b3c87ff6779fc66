import { fail } from '../../core/errors.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, settle, withCursor, type State, type Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { FLOATS, NO_FLOATS } from '../inserts/state.js'
import { HAS_SPACE, still } from './pending.js'
import { addNotes, isMeasuring, unpark } from './regions.js'

export interface Spacing {
  readonly spaceBefore: number
  readonly spaceAfter: number
}

/** How content that takes whole lines stands in the flow. Without `align`, its container decides. */
export interface Block extends Spacing {
  readonly align: Align | undefined
}

/** Ends the open line, if there is one: the cursor goes to the left edge, below all that is on it. */
export const closeLine = (start: State): State => {
  const state = settle(start)
  const { y, floor } = state.cursor
  return floor === undefined ? state : { ...state, cursor: cursorAt(state.region.left, Math.max(y, floor)) }
}

/** Moves the cursor below the floats. */
export const clearFloats = (state: State): State => {
  const floats = FLOATS.get(state)
  if (floats.length === 0) return state
  const bottom = floats.reduce((most, float) => Math.max(most, float.bottom), state.cursor.y)
  const below = bottom > state.cursor.y ? { cursor: cursorAt(state.cursor.x, bottom), keep: undefined } : {}
  return { ...FLOATS.set(state, NO_FLOATS), ...below }
}

/** `space` collapses with that after the block before, and vanishes at the top of a region unless it `stays`. */
export const addSpace = (state: State, space: number, stays = false): State => {
  const { cursor, keep } = state
  const more = !stays && cursor.y < state.region.top + EPSILON ? 0 : space - cursor.gap
  if (more <= 0) return state
  // A keep that has no height yet starts below the space, which then stays behind if the keep moves.
  const lowered = keep?.top === cursor.y ? { ...keep, top: cursor.y + more } : keep
  return { ...state, cursor: { ...cursorAt(cursor.x, cursor.y + more), gap: space }, keep: lowered }
}

/** Moves the cursor up over what is drawn, as a margin below 0 does. */
export const pullUp = (state: State, by: number): State => {
  const { cursor, extent } = state
  const y = cursor.y - by
  const lowered =
    FLOATS.get(state).length > 0
      ? extent
      : { ...extent, bottom: Math.min(extent.bottom, y), flowBottom: Math.min(extent.flowBottom, y) }
  return { ...state, cursor: cursorAt(cursor.x, y), extent: lowered }
}

/** Closes the open line, for a block that flows around floats. */
export const startText = (state: State, space: number): State => addSpace(unpark(closeLine(state)), space)

/** Closes the open line, for a block that starts below floats. */
export const startBlock = (state: State, space: number): State => addSpace(clearFloats(unpark(closeLine(state))), space)

/** `state` has its cursor at the bottom of the block. */
export const endBlock = (state: State, space: number): State =>
  withCursor(state, {
    x: state.region.left,
    y: state.cursor.y + space,
    floor: undefined,
    lineStep: undefined,
    gap: space,
  })

/** The alignment that applies. Without a right edge there is nothing to align to. */
export const alignIn = (state: State, align: Align | undefined): Align => {
  if (isMeasuring(state)) return 'left'
  return align ?? (state.container.kind === 'scratch' ? state.container.align : 'start')
}

export const isRightToLeft = ({ style }: State): boolean => style.typography.direction === 'rtl'

/** Runs a step with its top left corner at a point. It does not break, and the cursor stays where it was. */
export const placeAt = (start: State, x: number, y: number, step: Step): State => {
  const mark = (state: State, isStart: boolean): State =>
    HAS_SPACE.get(start) ? addNotes(state, [still(isStart)]) : state
  const state = mark(settle(start), true)
  const { cursor, region, regionNumber } = state
  const open = {
    region: { ...region, top: y, bottom: Infinity },
    cursor: cursorAt(x, y),
    keep: undefined,
  }
  const placed = step({ ...FLOATS.set(state, NO_FLOATS), ...open })
  if (placed.regionNumber !== regionNumber)
    fail('layout', 'No page or column can start in content that is placed at a point.', 'Leave out x and y.')
  const extent = { ...placed.extent, flowBottom: state.extent.flowBottom }
  return {
    ...mark(FLOATS.set(placed, FLOATS.get(state)), false),
    extent,
    cursor,
    region,
    keep: state.keep?.open ? state.keep : undefined,
  }
}
