import type { Region } from '../../core/geometry.js'
import { emptyLog, toArray } from '../../core/log.js'
import { cursorAt, NO_EXTENT, pageNumber, type Frame, type State, type Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { closeLine } from './blocks.js'
import { currentFrame } from './regions.js'

/** The regions that a step is given. Only the first need be. */
export interface Regions {
  /** For messages: "a table cell". */
  readonly name: string
  readonly first: Region
  /** The height of each further region; without it, content that does not fit overflows. */
  readonly nextHeight?: number
  readonly origin?: 'page' | 'region'
  readonly align?: Align
  /** The page that they are on, if not the current one. */
  readonly pageNumber?: number
}

export interface Trial {
  /** One for each region that was used. */
  readonly frames: readonly [...Frame[], Frame]
  /** The state after the step, with its last line closed. */
  readonly end: State
}

export const regionOf = (width: number, height: number): Region => ({ top: 0, right: width, bottom: height, left: 0 })

/**
 * The one mechanism behind table cells, headers and `measure`: runs a step in regions of the caller's choosing,
 * and gives back what it drew. `state` is a value, so there is nothing to undo if the result is not wanted.
 */
export const layOutIn = (state: State, regions: Regions, step: Step): Trial => {
  const { name, first, nextHeight = 0, origin = 'region', align = 'start' } = regions
  const end = closeLine(
    step({
      ...state,
      container: {
        kind: 'scratch',
        name,
        pageNumber: regions.pageNumber ?? pageNumber(state),
        origin,
        nextHeight,
        align,
      },
      frames: emptyLog,
      region: first,
      marks: emptyLog,
      extent: NO_EXTENT,
      cursor: cursorAt(first.left, first.top),
      paragraph: undefined,
      keep: undefined,
    }),
  )
  // A move of the cursor takes room; the space after the last block does not.
  const bottom = Math.max(end.extent.bottom, Math.min(end.cursor.y - end.cursor.gap, end.region.bottom))
  return { frames: [...toArray(end.frames), { ...currentFrame(end), extent: { ...end.extent, bottom } }], end }
}

export const lastFrame = ({ frames, end }: Trial): Frame => frames.at(-1) ?? currentFrame(end)

/** `state`, with what a trial added to the document as a whole: fonts and metadata. */
export const adopt = (state: State, { end: { families, settings } }: Trial): State =>
  families === state.families && settings === state.settings ? state : { ...state, families, settings }
