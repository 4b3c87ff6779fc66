import { isShown, linkOp, type Brush, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { across, down, type Rect, type Sides } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import { toArray } from '../../core/log.js'
import { cursorAt, type Frame, type State, type Step } from '../../core/state.js'
import { shareLeft, type Align, type SideAlign } from '../../core/style.js'
import { alignIn, endBlock, isRightToLeft, startBlock, type Spacing } from '../flow/blocks.js'
import {
  breakRegion,
  draw,
  isMeasuring,
  leastWidthLeft,
  makeRoom,
  marksAt,
  nameOfRegion,
  nextRoom,
  overflow,
  reach,
  rightLimit,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { cutoffBelow, enter, flowInside, frameAt, regionOf } from '../flow/scratch.js'
import { drawBox, type Borders } from './borders.js'

/** Lengths are in points. */
export interface Box extends Spacing {
  /** By default, up to the right edge. */
  readonly width?: number | 'fit' | undefined
  readonly padding: Sides<number>
  /** Of its content, and of itself if it is narrower than its room. */
  readonly align?: Align | undefined
  readonly alignSelf?: SideAlign | undefined
  readonly borders?: Borders
  readonly radius?: number
  readonly fill?: ((rect: Rect) => Brush) | undefined
  readonly link?: Link | undefined
  /** Of its first part, inside the padding. */
  readonly leastHeight?: number | undefined
  /** Gives marks that go before the content of its first part, such as the marker of a list item. */
  readonly lead?: ((rect: Rect, content: readonly Mark[]) => readonly Mark[]) | undefined
}

export const BOX = 'a box'

export const innerWidthOf = (width: number, { padding }: Box): number => {
  if (width - across(padding) > EPSILON) return width - across(padding)
  return fail(
    'layout',
    `A width of ${showPoints(width)} leaves no room beside ${showPoints(across(padding))} of padding or indent.`,
    'Give a greater width, or nest less deeply.',
  )
}

/** A width of 'fit' as a number. While its container is being measured, it stays open. */
export const settleWidth = (state: State, box: Box, step: Step): number | undefined => {
  if (box.width !== 'fit') return box.width
  if (isMeasuring(state)) return undefined
  const { right } = frameAt(state, BOX, Infinity, step).extent
  return Math.min(leastWidthLeft(state), Math.max(right, 1) + across(box.padding))
}

/** Draws a box of this size at the cursor, around content that counts from the corner of its padding. */
export const drawPart = (start: State, box: Box, frame: Frame, width: number, height: number): State => {
  const { padding, fill, borders, radius = 0, link, lead } = box
  const { x: left, y } = start.cursor
  const room = start.region.right - left
  const state =
    left + width > rightLimit(start) + EPSILON
      ? overflow(start, `A box passes the right edge of ${nameOfRegion(start)}.`, 'Make it narrower.')
      : start
  const share = isMeasuring(state) ? 0 : shareLeft(box.alignSelf ?? 'start', isRightToLeft(state))
  const wanted = frame.extent.right + across(padding)
  const rect = {
    x: left + (share && share * Math.max(0, room - width)),
    y,
    width: width < Infinity ? width : wanted,
    height,
  }
  const content = marksAt(frame, rect.x + padding.left, y + padding.top)
  const under: Mark[] = []
  drawBox(rect, fill?.(rect), borders, under, radius)
  const marks = under.concat(lead?.(rect, content) ?? [], content, link ? [linkOp(rect, link, state.tag)] : [])
  // A box that shows nothing of its own is only as wide as its content.
  const right = left + (under.length > 0 || typeof box.width === 'number' ? rect.width : Math.min(wanted, rect.width))
  const least = typeof box.width === 'number' ? right : left + frame.extent.leastRight + across(padding)
  return draw(
    state,
    marks,
    reach(right, y + height, least, padding.top > 0 ? 0 : frame.extent.headroom),
    cursorAt(left, y + height),
  )
}

/** Whether a region was left before anything was drawn in it. Its warnings and anchors then go on to the next. */
export const isEmpty = ({ marks, extent }: Frame): boolean => extent.bottom < EPSILON && !toArray(marks).some(isShown)

/** Opens a box's first region at the cursor. `given` is its width, unless that is all there is. */
export const openBox = (outer: State, box: Box, given: number | undefined): State => {
  const [width, padY] = [given ?? widthLeft(outer), down(box.padding)]
  const regions = {
    name: BOX,
    first: regionOf(innerWidthOf(width, box), roomLeft(outer) - padY),
    nextHeight: Math.max(0, nextRoom(outer) - padY),
    leastWidth: (given ?? leastWidthLeft(outer)) - across(box.padding),
    parts: cutoffBelow(outer, outer.cursor.y + box.padding.top),
    align: alignIn(outer, box.align),
  }
  const least = (box.leastHeight ?? 0) + padY
  const part = (around: State, frame: Frame): State =>
    drawPart(around, box, frame, width, Math.max(least, frame.extent.bottom + padY))
  return enter(outer, regions, {
    advance: (around, frame, { height, to }) => {
      const request = { height: height + padY, to }
      if (isEmpty(frame)) return { ...openBox(breakRegion(around, request), box, given), marks: frame.marks }
      return openBox(breakRegion(part(around, frame), request), { ...box, lead: undefined, leastHeight: 0 }, given)
    },
    close: (around, frame) => part(isEmpty(frame) ? makeRoom(around, least) : around, frame),
  })
}

/** A box that is as tall as its content, and splits with it. Each part has the padding, the border and the fill. */
export const flowBox = (start: State, box: Box, step: Step): State => {
  const state = startBlock(start, box.spaceBefore)
  return endBlock(flowInside(openBox(state, box, settleWidth(state, box, step)), step), box.spaceAfter)
}
