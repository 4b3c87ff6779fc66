import type { Mark } from '../../core/content-op.js'
import { documentPart } from '../../core/part.js'
import { NO_EXTENT, type State, type Step } from '../../core/state.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FLOATS } from '../inserts/state.js'
import { mostOf } from '../sizing/sizing.js'
import { closeLine } from './blocks.js'
import { breakHelps, breakRegion, draw, fits, IS_HELD, keepFrom, keptHeight, nextRoom, roomLeft } from './regions.js'
import { remembered, situationOf } from './remember.js'

/** In a split, what a region holds must not depend on the regions after it, which differ from one run to the next. */
export const IN_SPLIT = documentPart('inSplit', false)

/** The room that a step takes from the cursor down if the region does not end; Infinity if it ends it itself. */
const heightOf = (state: State, step: Step): number =>
  remembered(state, step, ['height', ...situationOf(state)], [], (trial) => {
    const end = closeLine(step({ ...trial, region: { ...trial.region, bottom: Infinity } }))
    if (end.regionNumber !== trial.regionNumber) return [Infinity, trial]
    const floats = FLOATS.get(end).filter((float) => !FLOATS.get(trial).includes(float))
    const bottom = mostOf(floats, (float) => float.bottom, end.cursor.y - end.cursor.gap)
    return [bottom - trial.cursor.y + roomForNotes(end.extent.notes) - roomForNotes(trial.extent.notes), trial]
  }).value

const breakFor = (state: State, height: number): State =>
  breakRegion(state, { height: Math.min(height, nextRoom(state) - keptHeight(state)) })

/** A start at which a step does not split, and the state after it. */
interface Whole {
  readonly start: State
  readonly drawn: () => State
}

const wholeAt = (start: State, step: Step): Whole | undefined => {
  const hold = (state: State): State => step(IS_HELD.set(state, true))
  let drawn: State | undefined
  const { value: stays } = remembered(start, step, ['stays', ...situationOf(start)], [], (trial) => {
    drawn = hold(trial)
    return [closeLine(drawn).regionNumber === trial.regionNumber, trial]
  })
  return stays ? { start, drawn: () => IS_HELD.set(drawn ?? hold(start), false) } : undefined
}

/** Here, or at the start of the next region: with the heading before it, and else without. */
const findWhole = (state: State, step: Step): Whole | undefined => {
  const unchecked = (start: State): Whole => ({ start, drawn: () => step(start) })
  if (roomLeft(state) === Infinity || IS_HELD.get(state)) return unchecked(state)
  const here = wholeAt(state, step)
  const height = here || !breakHelps(state) ? Infinity : heightOf(state, step)
  if (height === Infinity) return here
  for (const start of state.keep ? [state, { ...state, keep: undefined }] : [state]) {
    const there = IN_SPLIT.get(state)
      ? height + keptHeight(start) <= nextRoom(state) && unchecked(breakFor(start, height))
      : wholeAt(breakFor(start, height), step)
    if (there) return there
  }
  return undefined
}

export const keepWhole = (start: State, step: Step): State => {
  const here = closeLine(start)
  return findWhole(here, step)?.drawn() ?? step(here)
}

/** Keeps the step whole, and lets it move on with the content that follows it, unless a float hangs below it. */
export const keepWithFollowing = (start: State, step: Step): State => {
  const here = closeLine(start)
  const state = findWhole(here, step)?.start
  if (!state) return step(here)
  const drawn = closeLine(step({ ...state, keep: { ...keepFrom(state), open: true } }))
  const hangs = FLOATS.get(drawn).some((float) => float.bottom > drawn.cursor.y && !FLOATS.get(state).includes(float))
  return { ...drawn, keep: hangs ? undefined : drawn.keep && { ...drawn.keep, open: state.keep?.open ?? false } }
}

/** Draws marks that take no room, such as an anchor. They move on with the content that follows them. */
export const markPlace = (state: State, make: (x: number, y: number) => Mark): State => {
  const { x, y, floor } = state.cursor
  const drawn = draw(state, [make(x, y)], NO_EXTENT, state.cursor)
  return { ...drawn, opened: state.opened, keep: floor === undefined ? keepFrom(state) : state.keep }
}

export const breakUnlessRoom = (start: State, height: number): State => {
  const state = closeLine(start)
  return !fits(state, height) && breakHelps(state) ? breakFor(state, height) : state
}

/** A block that ends with a heading is no taller than this share of a region, if all of it is to move with what follows. */
const MOST_KEPT = 1 / 4

/** `after`, in which one block has been drawn since `before`, with that block waiting for what follows. */
export const keepingOn = (before: State, after: State): State =>
  after.cursor.y - before.cursor.y <= MOST_KEPT * nextRoom(after) || roomLeft(after) === Infinity
    ? { ...after, keep: keepFrom(before) }
    : after
