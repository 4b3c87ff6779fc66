import { WAITS_FOR } from '../../core/content-op.js'
import { widthOf, type Region } from '../../core/geometry.js'
import { emptyLog, someIn, toArray } from '../../core/log.js'
import { regionPart } from '../../core/part.js'
import {
  emptyFlow,
  flowOf,
  inFlow,
  NO_PARTS,
  pageNumber,
  type Frame,
  type Nesting,
  type Parts,
  type Scratch,
  type State,
  type Step,
} from '../../core/state.js'
import { exactly } from '../sizing/sizing.js'
import { closeLine } from './blocks.js'
import { endFrame, HAS_SPACE, isPending, type Ending } from './pending.js'
import { currentFrame, HEIGHTS, insertWidthOf, IS_HELD } from './regions.js'

// The one mechanism behind cells, boxes, columns, headers and `measure`: any step runs in regions of the caller's
// choosing. `state` is a value, so there is nothing to undo if the result is not wanted.

/** The regions that a step is given. Without `nextHeight` there is one, and content that does not fit overflows. */
export interface Regions extends Partial<Omit<Scratch, 'kind' | 'full' | 'nesting'>> {
  readonly name: string
  readonly first: Region
  /** The parts that the first region starts with. */
  readonly parts?: Parts
}

export const regionOf = (width: number, height: number): Region => ({ top: 0, right: width, bottom: height, left: 0 })

const open = (state: State, regions: Regions, nesting?: Nesting): State => {
  const { first } = regions
  const container: Scratch = {
    kind: 'scratch',
    name: regions.name,
    pageNumber: regions.pageNumber ?? pageNumber(state),
    origin: regions.origin ?? 'region',
    nextHeight: regions.nextHeight ?? 0,
    roomAt: regions.roomAt,
    leastWidth: regions.leastWidth ?? widthOf(first),
    insertWidth: regions.insertWidth ?? insertWidthOf(state),
    align: regions.align ?? 'start',
    sized: regions.sized,
    takesBreaks: regions.takesBreaks,
    nesting,
    full: emptyLog,
  }
  const opened = inFlow(state, emptyFlow(container, first, 0))
  opened.regionParts = regions.parts ?? NO_PARTS
  opened.open = undefined
  return opened
}

export interface Trial {
  /** One for each region that was used. */
  readonly frames: readonly [...Frame[], Frame]
  readonly start: State
  /** The state after the step, with its last line closed. */
  readonly end: State
}

/** Runs a step apart from the flow, and gives back what it drew. What is pending in the frames is left to the caller. */
export const runIn = (state: State, regions: Regions, step: Step): Trial => {
  const end = closeLine(step(open(state, regions)))
  return {
    frames: [...(end.container.kind === 'scratch' ? toArray(end.container.full) : []), currentFrame(end)],
    start: state,
    end,
  }
}

/** How a frame ends that is as tall as its content, or as its region asks. */
export const endingOf = (
  { extent, regionParts = NO_PARTS }: Frame,
  width: number,
  takes: number = WAITS_FOR.container,
): Ending => {
  const height = HEIGHTS.of(regionParts).whole ?? extent.bottom
  return {
    spare: height - extent.flowBottom,
    container: { x: 0, y: 0, width: width < Infinity ? width : extent.right, height },
    takes,
  }
}

/** The same, with the regions ended. With `takes` they can stand in for the page, as for content that never lands on one. */
export const layOutIn = (state: State, regions: Regions, step: Step, takes?: number): Trial => {
  const trial = runIn(state, regions, step)
  if (!trial.frames.some(({ marks }) => someIn(marks, isPending))) return trial
  const ended = (frame: Frame): Frame => endFrame(frame, () => endingOf(frame, regions.first.right, takes))
  return { ...trial, frames: [...trial.frames.slice(0, -1).map(ended), ended(lastFrame(trial))] }
}

/** The parts of a region that is to be this tall. */
export const filling = (height: number): Parts => ({ [HEIGHTS.name]: exactly(height) })

export const lastFrame = ({ frames, end }: Trial): Frame => frames.at(-1) ?? currentFrame(end)

/** What a step draws at a width, however tall that is. */
export const frameAt = (state: State, name: string, width: number, step: Step, takes?: number): Frame =>
  lastFrame(layOutIn(state, { name, first: regionOf(width, Infinity) }, step, takes))

/** What a step can change for the document as a whole. */
export type Wide = Pick<State, 'families' | 'settings' | 'parts'>

/** `state`, with what a trial added to the document as a whole: fonts, metadata and the count of footnotes. */
export const adopt = (state: State, { start, end }: { readonly start: Wide; readonly end: Wide }): State => {
  const families = end.families === start.families ? state.families : end.families
  const settings = end.settings === start.settings ? state.settings : end.settings
  if (families === state.families && settings === state.settings && end.parts === start.parts) return state
  const changed = Object.entries(end.parts).filter(([name, value]) => value !== start.parts[name])
  return {
    ...state,
    families,
    settings,
    parts: changed.length > 0 ? { ...state.parts, ...Object.fromEntries(changed) } : state.parts,
  }
}

/** Opens a region inside the flow of `outer`. */
export const enter = (outer: State, regions: Regions, { advance, close }: Omit<Nesting, 'outer'>): State =>
  open(outer, regions, { advance, close, outer: flowOf(outer) })

/** Runs a step from a region that was entered, and returns to the flow around. Its style ends with it. */
export const flowInside = (inner: State, step: Step): State => {
  const end = closeLine(step(inner))
  const nesting = end.container.kind === 'scratch' ? end.container.nesting : undefined
  if (!nesting) return end
  const outer = inFlow(end, nesting.outer)
  outer.style = inner.style
  outer.unit = inner.unit
  return nesting.close(outer, currentFrame(end))
}

/** The line at this height is the last that shows, and ends in an ellipsis. */
export const CUTOFF = regionPart<number | undefined>('cutoff', undefined)

/** What a region that starts at `top` takes over from the one around it, if it ends when that does. */
export const joinedParts = (state: State, top: number): Parts => {
  const [cutoff, isHeld] = [CUTOFF.get(state), IS_HELD.get(state)]
  return cutoff === undefined && !isHeld
    ? NO_PARTS
    : { [CUTOFF.name]: cutoff === undefined ? cutoff : cutoff - top, [IS_HELD.name]: isHeld }
}

/** A fresh region, with the anchors, warnings and spacers of one that was left before anything was drawn in it. */
export const resume = (state: State, { marks, regionParts = NO_PARTS }: Frame): State => ({
  ...HAS_SPACE.set(state, HAS_SPACE.of(regionParts)),
  marks,
})
