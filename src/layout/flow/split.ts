import { fail } from '../../core/errors.js'
import { sides, type Size } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { cursorAt, type Frame, type State, type Step } from '../../core/state.js'
import { endBlock, startBlock } from './blocks.js'
import { isEmpty, openBox } from './box.js'
import { draw, makeRoom, marksAt, reach } from './regions.js'
import { enter, flowInside, layOutIn, regionOf } from './scratch.js'

// A step cannot be stopped and taken up again. So the rest of a split is the whole step, run through regions like
// those that it has filled, whose frames are thrown away. From there on it flows wherever it is applied.

const NAME = 'the region of a split'

/** Runs `step` through regions of the `filled` sizes, and then on in the flow. `seen` is told of each of their frames. */
const flowThrough = (outer: State, filled: readonly Size[], step: Step, seen?: (frame: Frame) => void): State => {
  const open = (around: State, index: number, needed: number): State => {
    const size = filled[index]
    if (!size) return openBox(makeRoom(around, needed), { padding: sides(0), spaceBefore: 0, spaceAfter: 0 }, undefined)
    const { width, height } = size
    const regions = {
      name: NAME,
      first: regionOf(width, height),
      nextHeight: height,
      align: 'start',
      sized: true,
    } as const
    return enter(around, regions, {
      advance: (state, frame, request) => {
        seen?.(frame)
        return open(state, index + 1, request.height)
      },
      close: (state, frame) => {
        seen?.(frame)
        return state
      },
    })
  }
  return flowInside(open(outer, 0, 0), step)
}

export const flowRest = (state: State, filled: readonly Size[], step: Step): State =>
  endBlock(flowThrough(startBlock(state, 0), filled, step), 0)

/** What a step draws in the last of the `filled` regions, and whether it goes on after that. */
export const splitOff = (
  state: State,
  filled: readonly Size[],
  size: Size,
  step: Step,
): { frame: Frame; goesOn: boolean } => {
  const frames: Frame[] = []
  const rest = layOutIn(
    state,
    { name: NAME, first: regionOf(size.width, Infinity), nextHeight: size.height },
    (outer) => flowThrough(outer, [...filled, size], step, (frame) => frames.push(frame)),
  )
  const [frame = rest.frames[0], goesOn] = [frames[filled.length], !rest.frames.every(isEmpty)]
  if (frame.extent.bottom > size.height + EPSILON)
    fail(
      'layout',
      `Content that cannot split is ${showPoints(frame.extent.bottom)} high, and has only ${showPoints(size.height)}.`,
      'Give a greater height.',
    )
  return { frame, goesOn }
}

/** Draws a frame at the cursor, as a block of one piece. */
export const flowFrame = (start: State, frame: Frame): State => {
  const { right, bottom } = frame.extent
  const state = makeRoom(startBlock(start, 0), bottom)
  const { x, y } = state.cursor
  return endBlock(draw(state, marksAt(frame, x, y), reach(x + right, y + bottom), cursorAt(x, y + bottom)), 0)
}
