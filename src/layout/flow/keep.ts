import type { Mark } from '../../core/content-op.js'
import { NO_EXTENT, type State, type Step } from '../../core/state.js'
import { closeLine } from './blocks.js'
import { roomForNotes } from './footnotes.js'
import { breakHelps, breakRegion, draw, fits, keepFrom, nextRoom, roomLeft } from './regions.js'
import { isInSplit } from './scratch.js'
import { onTrial } from './trials.js'

/** The room that a step takes from the cursor down if the region does not end; Infinity if it ends it itself. */
const heightOf = (trial: State, step: Step): number => {
  const end = closeLine(step({ ...trial, region: { ...trial.region, bottom: Infinity } }))
  if (end.regionNumber !== trial.regionNumber) return Infinity
  const bottom = end.floats.reduce(
    (most, float) => Math.max(most, trial.floats.includes(float) ? 0 : float.bottom),
    end.cursor.y - end.cursor.gap,
  )
  return bottom - trial.cursor.y + roomForNotes(end.extent.notes) - roomForNotes(trial.extent.notes)
}

const keptHeight = ({ keep, cursor }: State): number => (keep ? cursor.y - keep.top : 0)

const breakFor = (state: State, height: number): State =>
  breakRegion(state, { height: Math.min(height, nextRoom(state) - keptHeight(state)) })

const staysIn = (before: State, after: State): boolean => closeLine(after).regionNumber === before.regionNumber

const wouldStay = (state: State, step: Step): boolean => {
  const trial = onTrial(state, 'keep')
  return trial !== undefined && staysIn(trial, step(trial))
}

/** The start of the next region, if the step stays whole there. It loses the space above it, and may have another width. */
const betterStart = (state: State, step: Step): State | undefined => {
  const trial = breakHelps(state) ? onTrial(state, 'keep') : undefined
  const height = trial ? heightOf(trial, step) : Infinity
  if (height === Infinity) return undefined
  // A block that fits a region only without the heading before it leaves that behind.
  for (const start of state.keep ? [state, { ...state, keep: undefined }] : [state]) {
    const moved = breakFor(start, height)
    if (isInSplit(state) ? height + keptHeight(start) <= nextRoom(state) : wouldStay(moved, step)) return moved
  }
  return undefined
}

export const keepWhole = (start: State, step: Step): State => {
  const state = closeLine(start)
  const drawn = step(state)
  const moved = staysIn(state, drawn) ? undefined : betterStart(state, step)
  return moved ? step(moved) : drawn
}

/** Keeps the step whole, and lets it move on with the content that follows it. */
export const keepWithFollowing = (start: State, step: Step): State => {
  const here = closeLine(start)
  const state = roomLeft(here) === Infinity || wouldStay(here, step) ? here : betterStart(here, step)
  if (!state) return step(here)
  const drawn = closeLine(step({ ...state, keep: { ...keepFrom(state), open: true } }))
  return { ...drawn, keep: drawn.keep && { ...drawn.keep, open: state.keep?.open ?? false } }
}

/** Draws marks that take no room, such as an anchor. They move on with the content that follows them. */
export const markPlace = (state: State, make: (x: number, y: number) => Mark): State => {
  const { x, y, floor } = state.cursor
  const drawn = draw(state, [make(x, y)], NO_EXTENT)
  return { ...drawn, opened: state.opened, keep: floor === undefined ? keepFrom(state) : state.keep }
}

export const breakUnlessRoom = (start: State, height: number): State => {
  const state = closeLine(start)
  return !fits(state, height) && breakHelps(state) ? breakFor(state, height) : state
}
