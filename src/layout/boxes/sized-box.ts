import { fail } from '../../core/errors.js'
import { across, down, widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State, Step } from '../../core/state.js'
import { shareLeft, type SideAlign } from '../../core/style.js'
import { addSpace, endBlock, isRightToLeft, pullUp, startBlock, type Spacing } from '../flow/blocks.js'
import { askHeights, HEIGHTS, leastWidthLeft, wholeOf } from '../flow/regions.js'
import { adopt } from '../flow/scratch.js'
import { FILLS, reportWidths, tryOut, widthsIn } from '../flow/sizes.js'
import { offer } from '../flow/sole.js'
import { autoMargins } from '../sizing/alignment.js'
import { clamped, contribution, fillWidth, heightsAt, inside, resolve, type Sized } from '../sizing/resolve.js'
import {
  ANY_HEIGHT,
  AUTO,
  between,
  spaceIn,
  type Sizable,
  type Sizing,
  type Wish,
  type Wishes,
} from '../sizing/sizing.js'
import { BOX, NARROWEST, type Box } from './box.js'

// A box that asks for its sizes, as a block (CSS 2, 10.3.3 and 10.6).

export interface SizedBox extends Pick<
  Box,
  'name' | 'skin' | 'link' | 'align' | 'verticalAlign' | 'takes' | 'pinInset' | 'mayOverflow'
> {
  readonly sizing: Sizing
  /** Where it stands if it is narrower than its room. */
  readonly alignSelf?: SideAlign | undefined
  /** The most that it may be wide with its margins, if that is more than its room. */
  readonly widest?: number | undefined
  /** Whether its content is told how tall it is to be. */
  readonly tellsHeights?: boolean
}

const UNASKED = (): never => fail('internal', 'A block was asked for its height.', 'Please report it to foldpdf.')

const resolveIn = (state: State, sizing: Sizing, step: Step, room: number | undefined, tellsHeights = false): Sized => {
  const widths: Sizable['widths'] = (heights) => {
    const { least, greatest } = widthsIn(
      tryOut(state, { name: BOX, width: Infinity, heights: tellsHeights ? heights : undefined }, step).value.extent,
    )
    // Words break rather than leave the room.
    const most =
      room === undefined || sizing.width.size !== 'fit-content'
        ? Infinity
        : room - spaceIn(sizing.inset.left, room) - spaceIn(sizing.inset.right, room)
    return {
      least: between(least, NARROWEST, most),
      greatest: Math.max(greatest, sizing.width.size === 'fit-content' ? 1 : NARROWEST),
    }
  }
  const hasShare =
    sizing.height !== AUTO &&
    Object.values(sizing.height).some((wish) => typeof wish === 'object' || wish === 'stretch')
  return resolve(
    { sizing, widths, heightAt: UNASKED, baselineAt: UNASKED },
    room,
    hasShare ? askHeights(state).whole : undefined,
  )
}

/** While its region is measured. As an item of a row, its wishes are those of the item. */
export const reportBox = (state: State, { sizing, tellsHeights }: SizedBox, step: Step): State => {
  const box = resolveIn(state, sizing, step, undefined, tellsHeights)
  const outer = (wish: Wish): Wish => {
    if (typeof wish === 'string') return 'auto'
    return typeof wish === 'number' ? wish + across(box.margin) : { ...wish, points: wish.points + across(box.margin) }
  }
  const { size, min, max } = sizing.width
  const asked = tryOut(state, { name: BOX, width: Infinity, heights: tellsHeights ? ANY_HEIGHT : undefined }, step)
  // A least width that is a length is in what it reports, beside that of its words.
  const width: Wishes = { size: outer(size), min: typeof min === 'object' ? outer(min) : 'auto', max: outer(max) }
  return offer(state, reportWidths(adopt(state, asked), contribution(box)), { width })
}

/** The box in numbers, for the room at the cursor. */
export const settleBox = (state: State, given: SizedBox, step: Step): Box => {
  const { sizing, alignSelf = 'start', widest = Infinity, tellsHeights } = given
  const fits = sizing.width.size === 'fit-content'
  const whole = fits ? leastWidthLeft(state) : widthOf(state.region)
  const box = resolveIn(state, sizing, step, whole, tellsHeights)
  const room = state.region.right - state.cursor.x
  const all = room - across(box.margin)
  const wanted = FILLS.get(state).width ? all : fillWidth(box, room)
  const width = Math.min(wanted, Math.max(all, widest - across(box.margin)))
  const filled = FILLS.get(state).height && sizing.height.size === 'auto' ? askHeights(state).whole : undefined
  const height = filled && clamped(filled - down(box.margin), box.y)
  const own = height ? { least: height, most: sizing.clips ? height : box.y.max, whole: height } : heightsAt(box, width)
  const heights = inside(own, down(box.inset))
  const [before, after] = autoMargins(sizing, 'x')
  const isRtl = isRightToLeft(state)
  const share = before || after ? (before ? 1 / (after ? 2 : 1) : 0) : shareLeft(alignSelf, isRtl)
  // What is too wide stands out at the end.
  const out = given.mayOverflow && isRtl ? Math.min(0, all - width) : 0
  return {
    name: given.name,
    skin: given.skin,
    link: given.link,
    align: given.align,
    verticalAlign: given.verticalAlign,
    takes: given.takes,
    pinInset: given.pinInset,
    mayOverflow: given.mayOverflow,
    isRigid: heights.whole !== undefined && !given.mayOverflow,
    padding: box.inset,
    margin: out === 0 ? box.margin : { ...box.margin, left: box.margin.left + out },
    width: sizing.width.size === 'auto' && width === all && all > across(box.inset) + EPSILON ? undefined : width,
    share,
    heights,
    parts: tellsHeights ? { [HEIGHTS.name]: heights } : undefined,
  }
}

/** Puts the space before a box, and that after it. Unlike those, its margins stay at the top and the foot of a container. */
export const spaced = (start: State, { sizing }: SizedBox, { spaceBefore, spaceAfter }: Spacing, step: Step): State => {
  const whole = wholeOf(start, 'x')
  const [top, bottom] = [spaceIn(sizing.margin.top, whole), spaceIn(sizing.margin.bottom, whole)]
  const block = startBlock(start, spaceBefore)
  const drawn = step(top < 0 ? pullUp(block, -top) : addSpace(block, top, true))
  return endBlock(bottom < 0 ? pullUp(drawn, -bottom) : drawn, Math.max(bottom, spaceAfter))
}
