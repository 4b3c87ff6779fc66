import type { Mark } from '../../core/content-op.js'
import { documentPart } from '../../core/part.js'
import { NO_EXTENT, type State, type Step } from '../../core/state.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FLOATS } from '../inserts/state.js'
import { closeLine } from './blocks.js'
import { breakHelps, breakRegion, draw, fits, keepFrom, keptHeight, nextRoom, roomLeft } from './regions.js'
import { onTrial, TRIALS } from './trials.js'

/** In a split, what a region holds must not depend on the regions after it, which differ from one run to the next. */
export const IN_SPLIT = documentPart('inSplit', false)

/** The room that a step takes from the cursor down if the region does not end; Infinity if it ends it itself. */
const heightOf = (trial: State, step: Step): number => {
  const end = closeLine(step({ ...trial, region: { ...trial.region, bottom: Infinity } }))
  if (end.regionNumber !== trial.regionNumber) return Infinity
  const bottom = FLOATS.get(end).reduce(
    (most, float) => Math.max(most, FLOATS.get(trial).includes(float) ? 0 : float.bottom),
    end.cursor.y - end.cursor.gap,
  )
  return bottom - trial.cursor.y + roomForNotes(end.extent.notes) - roomForNotes(trial.extent.notes)
}

const breakFor = (state: State, height: number): State =>
  breakRegion(state, { height: Math.min(height, nextRoom(state) - keptHeight(state)) })

const staysIn = (before: State, after: State): boolean => closeLine(after).regionNumber === before.regionNumber

const wouldStay = (state: State, step: Step): boolean => {
  const trial = onTrial(state, 'keep')
  return trial !== undefined && staysIn(trial, step(trial))
}

/**
 * The starts of the next region at which the step may stay whole: with the heading before it, and else without.
 * There it loses the space above it and may have another width, so its height here is only an estimate.
 */
const laterStarts = (state: State, step: Step, estimates: boolean): State[] => {
  const trial = breakHelps(state) ? onTrial(state, 'keep') : undefined
  const height = trial ? heightOf(trial, step) : Infinity
  return (state.keep ? [state, { ...state, keep: undefined }] : [state])
    .filter((start) => (estimates ? height + keptHeight(start) <= nextRoom(state) : height < Infinity))
    .map((start) => breakFor(start, height))
}

/** Where the step does not split, if there is such a place. */
const wholeStart = (state: State, step: Step): State | undefined => {
  if (roomLeft(state) === Infinity || wouldStay(state, step)) return state
  const estimates = IN_SPLIT.get(state) || TRIALS.get(state).some((kind) => kind !== 'attempt')
  return laterStarts(state, step, estimates).find((moved) => estimates || wouldStay(moved, step))
}

/** The outermost keep needs no trial, which could guess wrong: it draws for good, and draws again if that splits. */
export const keepWhole = (start: State, step: Step): State => {
  const here = closeLine(start)
  const trials = TRIALS.get(here)
  const first = trials.length > 0 || IN_SPLIT.get(here) ? undefined : onTrial(here, 'attempt')
  if (!first) return step(wholeStart(here, step) ?? here)
  const drawn = step(first)
  for (const moved of staysIn(first, drawn) ? [] : laterStarts(first, step, false)) {
    const again = step(moved)
    if (staysIn(moved, again)) return TRIALS.set(again, trials)
  }
  return TRIALS.set(drawn, trials)
}

/** Keeps the step whole, and lets it move on with the content that follows it, unless a float hangs below it. */
export const keepWithFollowing = (start: State, step: Step): State => {
  const here = closeLine(start)
  const state = wholeStart(here, step)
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
