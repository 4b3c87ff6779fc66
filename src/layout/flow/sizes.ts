import { cachedWeakly } from '../../core/cache.js'
import type { Mark } from '../../core/content-op.js'
import { applyMatrix, widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { someIn, toArray } from '../../core/log.js'
import { bodyOf } from '../../core/page.js'
import { documentPart, regionPart } from '../../core/part.js'
import {
  copyOf,
  cursorAt,
  NO_PARTS,
  type Extent,
  type Frame,
  type Parts,
  type Room,
  type State,
  type Step,
} from '../../core/state.js'
import type { Align } from '../../core/style.js'
import { ANY_HEIGHT, type Heights, type Widths, type Wishes } from '../sizing/sizing.js'
import { endFrame } from './pending.js'
import { draw, HEIGHTS, insertWidthOf, isMeasuring, reach } from './regions.js'
import { remembered, type Answer } from './remember.js'
import { adopt, endingOf, lastFrame, regionOf, runIn, type Trial } from './scratch.js'
import { soleOf } from './sole.js'

// The questions that a container asks of any step: how wide would you like to be, and how tall are you at this width?

/** Set while only the size of content is wanted. What has a size of its own can then spare itself a search. */
export const IS_UNSEEN = documentPart('isUnseen', false)

/** Whether a sole box in a region is to take all of its width, whatever its own, and all of the height that it is told. */
export interface Fills {
  readonly width?: boolean
  readonly height?: boolean
}

/** A region with no bottom. One with no right edge asks for the widths. */
export interface Question {
  readonly name: string
  readonly width: number
  readonly align?: Align
  readonly heights?: Heights
  readonly fills?: Fills
  readonly takesBreaks?: boolean
}

export const FILLS = regionPart<Fills>('fills', {})

const ENDLESS = (width: number) => (): Room => ({ width, height: Infinity, nextHeight: 0 })

export const partsFor = ({ heights = ANY_HEIGHT, fills }: Question): Parts =>
  heights === ANY_HEIGHT && !fills ? NO_PARTS : { [HEIGHTS.name]: heights, [FILLS.name]: fills }

/** Runs a step for a question, and leaves what is pending in its frames. */
export const runFor = (state: State, question: Question, step: Step): Trial => {
  const { name, width, align = 'start', takesBreaks } = question
  return runIn(
    state,
    { name, align, takesBreaks, first: regionOf(width, Infinity), roomAt: ENDLESS(width), parts: partsFor(question) },
    step,
  )
}

const firstTextIn = (marks: readonly Mark[]): number | undefined => {
  const at = marks.findIndex(
    (mark) => mark.kind === 'text' || (mark.kind === 'group' && firstTextIn(mark.ops) !== undefined),
  )
  const [first, second] = [marks[at], marks.find((mark, index) => index > at && mark.kind === 'text')]
  if (first?.kind === 'group') return applyMatrix(first.matrix, 0, firstTextIn(first.ops) ?? 0)[1]
  if (first?.kind !== 'text') return undefined
  const isRaised =
    second?.kind === 'text' && second.size > first.size && second.y > first.y && second.y - first.y < second.size / 2
  return (isRaised ? second : first).y
}

/** That of the first line, leaving out any raised letter before it. */
export const baselineIn = ({ marks, extent }: Frame): number | undefined => {
  const text = firstTextIn(toArray(marks))
  return text === undefined || extent.baseline === undefined
    ? (text ?? extent.baseline)
    : Math.min(text, extent.baseline)
}

/** Whether it ends with a heading or the like, which moves on with what follows. */
export const endsInKeep = ({ keep, extent }: Frame): boolean =>
  keep !== undefined && keep.top < extent.flowBottom - EPSILON

export interface Sizes {
  readonly extent: Extent
  /** Whether the user asks for a new page or column in it. */
  readonly breaks: boolean
  readonly keeps: boolean
  /** What its sole box asks for. */
  readonly width: Wishes | undefined
  /** The share of the spare room that it takes, if it is only a spacer. */
  readonly grow: number | undefined
  /** The run itself, unless it only measured. */
  readonly trial: Trial | undefined
}

export type Tried = Answer<Sizes>

const sizesOf = (trial: Trial): Sizes => {
  const { frames } = trial
  const [frame] = frames
  const only = frame.marks.size === 1 ? frame.marks.items[0] : undefined
  return {
    extent: frames.slice(1).reduce(
      (all, { extent }) => ({
        ...all,
        right: Math.max(all.right, extent.right),
        leastRight: Math.max(all.leastRight, extent.leastRight),
        bottom: all.bottom + extent.bottom,
      }),
      frame.extent,
    ),
    breaks: frames.length > 1,
    keeps: endsInKeep(frame),
    width: soleOf(frame)?.width,
    grow: only?.kind === 'pending' && only.what.kind === 'space' ? only.what.grow : undefined,
    trial: isMeasuring(trial.end) ? undefined : trial,
  }
}

const unseen = cachedWeakly((parts: Parts): Parts => ({ ...parts, [IS_UNSEEN.name]: true }))

const OWN = [IS_UNSEEN.name, HEIGHTS.name]

const keyOf = (state: State, { width, align, heights, fills, takesBreaks }: Question): unknown[] => [
  width,
  align,
  heights,
  fills,
  takesBreaks,
  insertWidthOf(state),
]

export const tryOut = (state: State, question: Question, step: Step): Tried =>
  remembered(state, step, keyOf(state, question), OWN, (watched) => {
    const start = copyOf(watched)
    start.tag = undefined
    start.parts = IS_UNSEEN.of(watched.parts) ? watched.parts : unseen(watched.parts)
    const trial = runFor(start, question, step)
    return [sizesOf(trial), adopt(watched, trial)]
  })

/** The parts of one highlight are known by their being one object, which two places must therefore not share. */
export const canShare = ({ frames }: Trial): boolean =>
  !frames.some(({ marks }) => someIn(marks, ({ kind }) => kind === 'annotation'))

/** A run to draw, which may be one that was made before. So its frames must be hosted by an element of their own. */
export const drawnFor = (
  state: State,
  question: Question,
  step: Step,
  tried = tryOut(state, question, step),
): Trial => {
  const run = (from: State): Trial => runFor({ ...from, tag: undefined }, question, step)
  const again = (): Answer<Trial> =>
    remembered(state, step, ['drawn', ...keyOf(state, question)], [HEIGHTS.name], (watched) => [run(watched), watched])
  const own = tried.read.includes(IS_UNSEEN.name) ? undefined : tried.value.trial
  const { value: trial, isFresh } = own ? { value: own, isFresh: tried.isFresh } : again()
  return isFresh || canShare(trial) ? trial : run(state)
}

/** The same for content that stands by itself, with its one region ended. */
export const pieceAt = (
  state: State,
  name: string,
  width: number,
  step: Step,
  takes?: number,
): readonly [Frame, Trial] => {
  const trial = drawnFor(state, { name, width }, step)
  const frame = lastFrame(trial)
  return [endFrame(frame, () => endingOf(frame, width, takes)), trial]
}

export const sizeAt = (state: State, name: string, width: number, step: Step): Extent =>
  tryOut(state, { name, width }, step).value.extent

export const widthsIn = ({ leastRight, right }: Extent): Widths => ({
  least: Math.min(leastRight, right),
  greatest: right,
})

export const widthsOf = (state: State, name: string, step: Step): Widths =>
  widthsIn(sizeAt(state, name, Infinity, step))

/** The width that a step would like to have, up to that of the page's body. */
export const ownWidth = (state: State, name: string, step: Step): number =>
  Math.min(widthsOf(state, name, step).greatest, widthOf(bodyOf(state.page)))

/** While its region is measured, a container only says how wide it would like to be. */
export const reportWidths = (state: State, { least, greatest }: Widths): State => {
  const { x, y } = state.cursor
  return draw(state, [], reach(x + greatest, y, x + least), cursorAt(state.region.left, y))
}
