import { EPSILON } from '../../core/length.js'
import { cursorAt, type State, type Step } from '../../core/state.js'
import { closeLine } from '../flow/blocks.js'
import { draw, isMeasuring, leastWidthLeft, makeRoom, marksAt, reach } from '../flow/regions.js'
import { adopt, lastFrame, layOutIn, regionOf } from '../flow/scratch.js'
import { widthsOf } from '../flow/sizes.js'
import { roomForNotes } from './footnotes.js'
import { FLOATS, type Float } from './state.js'

export interface Floating {
  readonly side: Float['side']
  /** By default that of its content, up to half of the region's. */
  readonly width: number | undefined
  /** Between it and the text beside and below it. */
  readonly gap: number
}

const NAME = 'a float'

/** Draws a step at the side of the region, at the cursor's height or below any float that is in its way. */
export const flowFloat = (start: State, { side, width: given, gap }: Floating, step: Step): State => {
  const closed = closeLine(start)
  if (isMeasuring(closed)) return step(closed)
  const room = leastWidthLeft(closed)
  const natural = (): number => {
    const { least, greatest } = widthsOf(closed, NAME, step)
    return Math.max(1, least, Math.min(greatest, room / 2))
  }
  const width = Math.min(room, given ?? natural())
  const trial = layOutIn(closed, { name: NAME, first: regionOf(width, Infinity) }, step)
  const frame = lastFrame(trial)
  const height = frame.extent.bottom

  const isInTheWay = (other: Float): boolean => other.side === side || other.edge + width > room + EPSILON
  const top = FLOATS.get(closed)
    .filter(isInTheWay)
    .reduce((lowest, { bottom }) => Math.max(lowest, bottom), closed.cursor.y)
  const notes = roomForNotes(frame.extent.notes)
  const state = makeRoom(adopt(closed, trial), top - closed.cursor.y + height + notes)
  const y = state.regionNumber === closed.regionNumber ? top : state.cursor.y
  const x = side === 'left' ? state.region.left : state.region.right - width
  // Text must not start above a float that it is narrowed for.
  const cursor = y > state.cursor.y ? cursorAt(state.cursor.x, y) : state.cursor
  const drawn = draw(state, marksAt(frame, x, y), reach(x + width, y + height), cursor)
  const floats = [
    ...FLOATS.get(state).filter(({ bottom }) => bottom > y),
    { side, edge: width + gap, bottom: y + height + gap / 2 },
  ]
  return FLOATS.set(drawn, floats)
}
