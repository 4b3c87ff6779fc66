import type { Mark } from '../../core/content-op.js'
import type { Position, Rect, Size } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { hostedBy } from '../../core/marks.js'
import { cursorAt, settle, type State } from '../../core/state.js'
import { shareLeft } from '../../core/style.js'
import { alignIn, endBlock, isRightToLeft, startBlock, type Block } from './blocks.js'
import { draw, keptHeight, makeRoom, nameOfRegion, overflow, reach, wholeOf, widthLeft } from './regions.js'

/** A block of one piece, such as an image. */
export interface Figure extends Size {
  /** Whether it gets smaller, in proportion, where it would not fit. */
  readonly shrinks: boolean
  /** The point that is put where it is placed, from its top left corner. */
  readonly origin?: Position
  readonly draw: (rect: Rect) => Mark[]
}

/** How narrow a table may squeeze a figure that shrinks. */
const LEAST_WIDTH = 24

/** The height of the tallest region that the figure could get. */
export const tallest = (state: State): number => {
  const { container, region } = state
  const own = container.kind === 'scratch' ? Math.max(container.nextHeight, region.bottom - region.top) : Infinity
  const whole = own < Infinity ? own : wholeOf(state, 'y')
  // A heading that waits for the figure shares that region with it.
  const kept = keptHeight(state)
  return kept < whole / 2 ? whole - kept : whole
}

const scaleFor = (state: State, { shrinks, width, height }: Figure, room: number): number =>
  shrinks && room > 0 ? Math.min(1, room / width, tallest(state) / height) : 1

/** The cursor stays. */
export const placeFigure = (state: State, figure: Figure, atX: number, atY: number): State => {
  const [x, y] = [atX - (figure.origin?.[0] ?? 0), atY - (figure.origin?.[1] ?? 0)]
  const scale = scaleFor(state, figure, state.region.right - x)
  const [width, height] = [figure.width * scale, figure.height * scale]
  return draw(settle(state), hostedBy(state.tag, figure.draw({ x, y, width, height })), reach(x + width, y + height))
}

export const flowFigure = (start: State, figure: Figure, { align, spaceBefore, spaceAfter }: Block): State => {
  const sizeIn = (state: State): Size & { readonly room: number } => {
    const room = figure.shrinks ? widthLeft(state) : state.region.right - state.cursor.x
    const scale = scaleFor(state, figure, room)
    return { width: figure.width * scale, height: figure.height * scale, room }
  }
  const block = startBlock(start, spaceBefore)
  const here = sizeIn(block)
  let state = makeRoom(block, here.height)
  // The next region may be narrower, but the figure must not grow there.
  const there = state.regionNumber === block.regionNumber ? here : sizeIn(state)
  const { width, height, room } = there.width < here.width ? there : { ...here, room: there.room }
  if (width > room + EPSILON) {
    const what = `A width of ${showPoints(width)} passes the right edge of ${nameOfRegion(state)}.`
    state = overflow(state, what, `There is room for ${showPoints(room)}.`)
  }
  const share = shareLeft(alignIn(state, align), isRightToLeft(state))
  const { x: left, y } = state.cursor
  const x = left + (share && share * Math.max(0, room - width))
  const extent = reach(left + width, y + height, left + (figure.shrinks ? Math.min(width, LEAST_WIDTH) : width))
  return endBlock(
    draw(state, hostedBy(state.tag, figure.draw({ x, y, width, height })), extent, cursorAt(x, y + height)),
    spaceAfter,
  )
}
