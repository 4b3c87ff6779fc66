import { widthOf, type Region } from '../../core/geometry.js'
import { emptyLog, toArray } from '../../core/log.js'
import { bodyOf } from '../../core/page.js'
import { regionPart } from '../../core/part.js'
import {
  emptyFlow,
  flowOf,
  NO_PARTS,
  pageNumber,
  type Frame,
  type Nesting,
  type Parts,
  type Scratch,
  type State,
  type Step,
} from '../../core/state.js'
import { closeLine } from './blocks.js'
import { currentFrame, noteWidthOf } from './regions.js'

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

const open = (state: State, { first, parts = NO_PARTS, ...regions }: Regions, nesting?: Nesting): State => {
  const container: Scratch = {
    kind: 'scratch',
    pageNumber: pageNumber(state),
    origin: 'region',
    nextHeight: 0,
    leastWidth: widthOf(first),
    insertWidth: noteWidthOf(state),
    align: 'start',
    full: emptyLog,
    ...regions,
    ...(nesting && { nesting }),
  }
  return { ...state, ...emptyFlow(container, first, 0), regionParts: parts, open: undefined }
}

export interface Trial {
  /** One for each region that was used. */
  readonly frames: readonly [...Frame[], Frame]
  readonly start: State
  /** The state after the step, with its last line closed. */
  readonly end: State
}

/** Runs a step apart from the flow, and gives back what it drew. */
export const layOutIn = (state: State, regions: Regions, step: Step): Trial => {
  const end = closeLine(step(open(state, regions)))
  return {
    frames: [...(end.container.kind === 'scratch' ? toArray(end.container.full) : []), currentFrame(end)],
    start: state,
    end,
  }
}

export const lastFrame = ({ frames, end }: Trial): Frame => frames.at(-1) ?? currentFrame(end)

/** What a step draws at a width, however tall that is. At Infinity it tells the widths that it would like. */
export const frameAt = (state: State, name: string, width: number, step: Step): Frame =>
  lastFrame(layOutIn(state, { name, first: regionOf(width, Infinity) }, step))

/** The width that a step would like to have, up to that of the page's body. */
export const ownWidth = (state: State, name: string, step: Step): number =>
  Math.min(frameAt(state, name, Infinity, step).extent.right, widthOf(bodyOf(state.page)))

/** What a step can change for the document as a whole. */
export type Wide = Pick<State, 'families' | 'settings' | 'parts'>

/** `state`, with what a trial added to the document as a whole: fonts, metadata and the count of footnotes. */
export const adopt = (state: State, { start, end }: { readonly start: Wide; readonly end: Wide }): State => {
  const { families, settings } = end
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
export const enter = (outer: State, regions: Regions, policy: Omit<Nesting, 'outer'>): State =>
  open(outer, regions, { ...policy, outer: flowOf(outer) })

/** Runs a step from a region that was entered, and returns to the flow around. Its style ends with it. */
export const flowInside = (inner: State, step: Step): State => {
  const end = closeLine(step(inner))
  const nesting = end.container.kind === 'scratch' ? end.container.nesting : undefined
  const { style, unit } = inner
  return nesting ? nesting.close({ ...end, ...nesting.outer, style, unit }, currentFrame(end)) : end
}

/** The line at this height is the last that shows, and ends in an ellipsis. */
export const CUTOFF = regionPart<number | undefined>('cutoff', undefined)

/** The parts of a region that starts at `top`, for any cutoff to hold in it too. */
export const cutoffBelow = (state: State, top: number): Parts => {
  const cutoff = CUTOFF.get(state)
  return cutoff === undefined ? NO_PARTS : { [CUTOFF.name]: cutoff - top }
}
