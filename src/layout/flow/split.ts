import { fail } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { append, someIn } from '../../core/log.js'
import { hostedBy } from '../../core/marks.js'
import { cursorAt, type Frame, type State, type Step } from '../../core/state.js'
import { tagOf } from '../../core/tag.js'
import { isEmpty, openBox } from '../boxes/box.js'
import { NO_SIDES } from '../sizing/sizing.js'
import { endBlock, startBlock } from './blocks.js'
import { IN_SPLIT } from './keep.js'
import { endFrame, isSpace, type Ending } from './pending.js'
import { draw, makeRoom, marksAt, reach } from './regions.js'
import { endingOf, enter, filling, flowInside, regionOf, runIn } from './scratch.js'

// A step cannot be stopped and taken up again. So the rest of a split is the whole step, run through regions like
// those that it has filled, whose frames are thrown away. From there on it flows wherever it is applied.

const NAME = 'the region of a split'

type Take = (around: State, frame: Frame) => State

const discard: Take = (around) => around

/** Adds a frame to the full ones of the scratch regions around it. */
const collect: Take = (around, frame) =>
  around.container.kind === 'scratch'
    ? { ...around, container: { ...around.container, full: append(around.container.full, [frame]) } }
    : around

/** Runs `step` through regions of the `filled` sizes, whose frames go to `take`, and then on in the flow. */
const flowThrough = (outer: State, filled: readonly Size[], step: Step, take: Take): State => {
  const open = (around: State, index: number, needed: number): State => {
    const size = filled[index]
    if (!size) return openBox(makeRoom(IN_SPLIT.set(around, IN_SPLIT.get(outer)), needed), { padding: NO_SIDES })
    const { width, height } = size
    const regions = {
      name: NAME,
      first: regionOf(width, height),
      nextHeight: height,
      align: 'start',
      sized: true,
    } as const
    return enter(IN_SPLIT.set(around, true), regions, {
      advance: (state, frame, request) => open(take(state, frame), index + 1, request.height),
      close: take,
    })
  }
  return IN_SPLIT.set(flowInside(open(outer, 0, 0), step), IN_SPLIT.get(outer))
}

export const flowRest = (state: State, filled: readonly Size[], step: Step): State =>
  endBlock(flowThrough(startBlock(state, 0), filled, step, discard), 0)

/** What a step draws in the last of the `filled` regions, and whether it goes on after that. */
export const splitOff = (
  state: State,
  filled: readonly Size[],
  size: Size,
  step: Step,
): { frame: Frame; goesOn: boolean } => {
  const { frames } = runIn(
    { ...state, tag: undefined },
    { name: NAME, first: regionOf(size.width, Infinity), nextHeight: size.height },
    (outer) => flowThrough(outer, [...filled, size], step, collect),
  )
  const [frame = frames[0], ...rest] = frames.slice(filled.length)
  if (frame.extent.bottom > size.height + EPSILON)
    fail(
      'layout',
      `Content that cannot split is ${showPoints(frame.extent.bottom)} high, and has only ${showPoints(size.height)}.`,
      'Give a greater height.',
    )
  const ending = (): Ending => endingOf({ ...frame, regionParts: filling(size.height) }, size.width)
  const ended = endFrame(frame, ending)
  const bottom = someIn(frame.marks, isSpace) ? size.height : frame.extent.bottom
  return { frame: { ...ended, extent: { ...frame.extent, bottom } }, goesOn: !rest.every(isEmpty) }
}

/** Draws a frame at the cursor, as a block of one piece. */
export const flowFrame = (start: State, frame: Frame): State => {
  const { right, bottom } = frame.extent
  const state = makeRoom(startBlock(start, 0), bottom)
  const { x, y } = state.cursor
  const marks = hostedBy(tagOf('Div', state.tag), marksAt(frame, x, y))
  return endBlock(draw(state, marks, reach(x + right, y + bottom), cursorAt(x, y + bottom)), 0)
}
