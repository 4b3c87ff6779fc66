import type { Mark } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { NO_EXTENT, type State, type Step } from '../../core/state.js'
import { closeLine } from './blocks.js'
import { roomForNotes } from './footnotes.js'
import { breakHelps, breakRegion, draw, fits, isMeasuring, keepFrom, nextRoom, roomLeft } from './regions.js'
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

/** Where a step should start so that it does not split, and whether it then does not. */
const startWhole = (state: State, step: Step): readonly [State, boolean] => {
  if (roomLeft(state) === Infinity || isMeasuring(state)) return [state, true]
  const trial = onTrial(state, 'keep')
  if (!trial) return [state, false]
  const height = heightOf(trial, step)
  if (fits(state, height)) return [state, true]
  if (height === Infinity || !breakHelps(state)) return [state, false]
  // At the top of a region it loses the space above it, and may have another width.
  const moved = breakRegion(state, { height: Math.min(height, nextRoom(state) - keptHeight(state)) })
  const again = onTrial(moved, 'keep')
  if (again && fits(moved, heightOf(again, step))) return [moved, true]
  return state.keep ? startAlone(state, step) : [state, false]
}

const keptHeight = ({ keep, cursor }: State): number => (keep ? cursor.y - keep.top : 0)

/** A block that fits a region only without the heading before it leaves that behind. */
const startAlone = (state: State, step: Step): readonly [State, boolean] => {
  const [alone, whole] = startWhole({ ...state, keep: undefined }, step)
  return whole ? [alone, true] : [state, false]
}

export const keepWhole = (state: State, step: Step): State => step(startWhole(closeLine(state), step)[0])

/** Keeps the step whole, and lets it move on with the content that follows it. */
export const keepWithFollowing = (start: State, step: Step): State => {
  const [state, whole] = startWhole(closeLine(start), step)
  if (!whole) return step(state)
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
  return height > roomLeft(state) + EPSILON && breakHelps(state)
    ? breakRegion(state, { height: Math.min(height, nextRoom(state) - keptHeight(state)) })
    : state
}
