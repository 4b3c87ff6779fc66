import { across, down, type Axis, type Sides, type Size } from '../../core/geometry.js'
import { autoMargins, offsetOf, shareBefore, stretches, type Alignment, type AutoMargins } from './alignment.js'
import {
  clamped,
  fillWidth,
  fitWidth,
  heightsAt,
  heightWithin,
  mirrored,
  ownHeight,
  resolve,
  areaIn,
} from './resolve.js'
import { exactly, spaceIn, type BoxLength, type Sizable, type Area, type Stripe, type Wishes } from './sizing.js'

// A box that is pinned to its container and takes no room in it (CSS Positioned Layout 3, 4 and 5).

/** Where the box would stand along one axis if it were in the flow. */
export interface Stand extends Stripe {
  readonly alignment: Alignment
}

export interface Pinning {
  /** From the edges of the container. */
  readonly offsets: Partial<Sides<BoxLength | undefined>>
  /** How it stands between two offsets. */
  readonly justifySelf: Alignment
  readonly alignSelf: Alignment
  readonly rtl: boolean
}

/** The stripe that is left between the offsets, and how the box stands in it. */
interface Slot extends Stand {
  readonly isBounded: boolean
}

const slotOf = (
  from: BoxLength | undefined,
  to: BoxLength | undefined,
  whole: number,
  stand: Stand,
  own: Alignment,
): Slot => {
  const [start, end] = [spaceIn(from ?? 0, whole), whole - spaceIn(to ?? 0, whole)]
  if (from !== undefined && to !== undefined)
    return { start, size: Math.max(0, end - start), alignment: own, isBounded: true }
  if (from !== undefined || to !== undefined)
    return { start, size: end - start, alignment: { to: from === undefined ? 'end' : 'start' }, isBounded: false }
  const share = shareBefore(stand.alignment, 0)
  const at = stand.start + share * stand.size
  const size = share === 0 ? whole - at : share === 1 ? at : 2 * Math.min(at, whole - at)
  return { start: at - share * size, size, alignment: { to: stand.alignment.to }, isBounded: false }
}

const startIn = ({ start, size, alignment, isBounded }: Slot, outer: number, auto: AutoMargins, axis: Axis): number => {
  const spare = size - outer
  if (!isBounded) return start + spare * shareBefore(alignment, spare)
  // Two automatic margins centre a box that is too tall, but not one that is too wide.
  if (auto[0] && (!auto[1] || axis === 'y')) return start + spare / (auto[1] ? 2 : 1)
  return start + offsetOf(alignment, spare, auto)
}

/** `stands` count from the corner of the container, as the result does. */
export const layOutPinned = (
  given: Sizable,
  pinning: Pinning,
  container: Size,
  [standX, standY]: readonly [Stand, Stand],
): Area => {
  const { offsets, rtl } = pinning
  const item = rtl ? { ...given, sizing: mirrored(given.sizing) } : given
  const [from, to] = rtl ? [offsets.right, offsets.left] : [offsets.left, offsets.right]
  const stand = rtl ? { ...standX, start: container.width - standX.start - standX.size } : standX
  const slotX = slotOf(from, to, container.width, stand, pinning.justifySelf)
  const slotY = slotOf(offsets.top, offsets.bottom, container.height, standY, pinning.alignSelf)
  const whole = resolve(item, container.width, container.height)
  const { sizing } = item
  const { margin } = whole
  const [roomX, roomY] = [slotX.size - across(margin), slotY.size - down(margin)]
  const box = {
    ...whole,
    x: {
      ...whole.x,
      size: sizing.width.size === 'stretch' ? roomX : sizing.width.size === 'fit-content' ? undefined : whole.x.size,
    },
    y: sizing.height.size === 'stretch' ? { ...whole.y, size: roomY } : whole.y,
  }
  const fills = ({ isBounded, alignment }: Slot, { size }: Wishes): boolean =>
    isBounded && stretches(alignment) && size === 'auto' && !sizing.isReplaced
  const [fillsX, fillsY] = [fills(slotX, sizing.width), fills(slotY, sizing.height)]
  const hasWidth = fillsX || box.x.size !== undefined
  const filled = fillsY && !(sizing.ratio && hasWidth) ? clamped(roomY, box.y) : undefined
  const width = (fillsX ? fillWidth : fitWidth)(box, slotX.size, filled ?? ownHeight(box))
  const heights = filled === undefined ? heightsAt(box, width) : exactly(filled)
  const height = heightWithin(box, width, heights)
  const x = startIn(slotX, width + across(margin), autoMargins(sizing, 'x'), 'x') + margin.left
  const y = startIn(slotY, height + down(margin), autoMargins(sizing, 'y'), 'y') + margin.top
  return areaIn(box, { x: rtl ? container.width - x - width : x, y, width, height }, heights)
}
