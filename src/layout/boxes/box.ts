import { isShown, linkOp, WAITS_FOR, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { across, down, mapSides, outset, type Position, type Rect, type Sides, type Size } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import { append, emptyLog, someIn, toArray } from '../../core/log.js'
import { moveMark } from '../../core/marks.js'
import { cursorAt, NO_EXTENT, type Extent, type Frame, type Parts, type State, type Step } from '../../core/state.js'
import { SHARE_ABOVE, type Align, type VerticalAlign } from '../../core/style.js'
import type { Tag } from '../../core/tag.js'
import { alignIn, endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { keepingOn } from '../flow/keep.js'
import { endRegion, isSpace } from '../flow/pending.js'
import {
  breakHelps,
  breakRegion,
  draw,
  fits,
  isMeasuring,
  leastWidthLeft,
  makeRoom,
  nameOfRegion,
  nextRoom,
  overflow,
  reach,
  rightLimit,
  roomAddedFor,
  roomLeft,
  showIn,
  widthLeft,
} from '../flow/regions.js'
import { enter, flowInside, joinedParts, regionOf, resume } from '../flow/scratch.js'
import { endsInKeep } from '../flow/sizes.js'
import { offer, replacing, soleOf } from '../flow/sole.js'
import { ANY_HEIGHT, between, NO_SIDES, type Heights } from '../sizing/sizing.js'
import { dress, shows, UNCUT, type Cuts, type Skin } from './skin.js'

// A box whose sizes are numbers. Its regions are joined to the flow around it, so its content runs once and splits with it.

/** How a box is drawn around a frame. Lengths are in points. */
export interface Framing {
  readonly padding: Sides<number>
  readonly skin?: Skin | undefined
  readonly link?: Link | undefined
  readonly verticalAlign?: VerticalAlign | undefined
  /** Whether a block that is all of its content gets all of its height. */
  readonly stretchesContent?: boolean
  /** The last of `WAITS_FOR` that it stands in for, and how far inside its edges the pins count. */
  readonly takes?: number | undefined
  readonly pinInset?: Sides<number> | undefined
  /** How far it is drawn from where it takes room. */
  readonly shift?: Position | undefined
  /** Gives marks that go before the content of its first part, such as the marker of a list item. */
  readonly lead?: ((rect: Rect, content: readonly Mark[]) => readonly Mark[]) | undefined
}

export interface Box extends Framing {
  /** For messages: "a box". */
  readonly name?: string | undefined
  /** By default, up to the right edge. */
  readonly width?: number | undefined
  /** Its content takes the room above and below it. */
  readonly margin?: Sides<number> | undefined
  /** The share of the spare room that goes to its left. */
  readonly share?: number | undefined
  /** Of its content. */
  readonly align?: Align | undefined
  /** Inside the padding, for all of its parts together. */
  readonly heights?: Heights | undefined
  /** The parts that its regions start with. */
  readonly parts?: Parts | undefined
  /** Whether it may pass the edges of its region without a warning. */
  readonly mayOverflow?: boolean | undefined
  /** Whether it keeps its height beside taller items. */
  readonly isRigid?: boolean | undefined
}

export const BOX = 'a box'

/** So that content has somewhere to go in a box that has no room. */
export const NARROWEST = 0.01

export const innerWidthOf = (width: number, { padding, margin = NO_SIDES, mayOverflow }: Box): number => {
  if (width - across(padding) > EPSILON || mayOverflow) return Math.max(NARROWEST, width - across(padding))
  return fail(
    'layout',
    `The box has no room for content beside ${showPoints(across(padding) + across(margin))} of padding, margin or indent.`,
    'Give a greater width, or nest less deeply.',
  )
}

/** The marks of a box around a frame, which counts from the corner of its padding. */
export const boxMarks = (box: Framing, frame: Frame, at: Rect, cuts: Cuts, tag: Tag | undefined): Mark[] => {
  const { padding, skin, link, lead, shift, takes = WAITS_FOR.container, pinInset, verticalAlign = 'top' } = box
  const rect = shift ? { ...at, x: at.x + shift[0], y: at.y + shift[1] } : at
  const height = rect.height - down(padding)
  const spare = height - frame.extent.flowBottom
  const sole = spare > EPSILON || cuts.bottom ? soleOf(frame) : undefined
  const stretched =
    sole && (box.stretchesContent || sole.isGreedy)
      ? sole.stretch?.(Math.max(height, sole.bottom), cuts.bottom)
      : undefined
  const own = sole && stretched ? replacing(frame, sole, stretched) : toArray(frame.marks)
  const drop =
    verticalAlign === 'top' || stretched || own.some(isSpace)
      ? 0
      : SHARE_ABOVE[verticalAlign] * Math.max(0, height - frame.extent.bottom)
  const [x, y] = [rect.x + padding.left, rect.y + padding.top + drop]
  const container = pinInset
    ? outset(
        rect,
        mapSides(pinInset, NO_SIDES, (side) => -side),
      )
    : rect
  const ended = endRegion(x === 0 && y === 0 ? own : own.map((mark) => moveMark(mark, x, y)), {
    spare: stretched ? 0 : spare,
    container,
    takes,
  })
  const content = lead && !cuts.top ? lead(rect, ended).concat(ended) : ended
  const marks = skin ? dress(skin, rect, cuts, content) : content
  return marks.concat(link ? [linkOp(rect, link, tag)] : [])
}

/** How far below the top of a box its content shows, even if the box is lower. */
export const depthOf = ({ padding, skin }: Pick<Framing, 'padding' | 'skin'>, { bottom, overflow }: Extent): number =>
  skin?.clips ? 0 : padding.top + Math.max(bottom, overflow)

export const NO_FRAME: Frame = { marks: emptyLog, extent: NO_EXTENT }

/** Draws a box of this size at the cursor. */
export const drawPart = (start: State, box: Box, frame: Frame, { width, height }: Size, cuts = UNCUT): State => {
  const { padding, skin, margin = NO_SIDES, heights = ANY_HEIGHT, name = BOX } = box
  const { x: from, y } = start.cursor
  const [left, room] = [from + margin.left, start.region.right - from - across(margin)]
  const over = left + width - Math.max(rightLimit(start), start.region.right - margin.right)
  const what = (): string =>
    `${name.replace('a', 'A')} passes the right edge of ${nameOfRegion(start)} by ${showIn(start, over)}.`
  const state = over > EPSILON && !box.mayOverflow ? overflow(start, what(), 'Make it narrower.') : start
  const share = isMeasuring(state) ? 0 : (box.share ?? 0)
  const { extent } = frame
  const wanted = extent.right + across(padding)
  const rect = {
    x: left + (share && share * Math.max(0, room - width)),
    y,
    width: width < Infinity ? width : wanted,
    height,
  }
  // A box that shows nothing of its own is only as wide as its content.
  const right =
    left + margin.right + ((skin && shows(skin)) || box.width !== undefined ? rect.width : Math.min(wanted, rect.width))
  const least = box.width === undefined ? left + margin.right + extent.leastRight + across(padding) : right
  const below =
    cuts.bottom || state.container.kind === 'pages' ? 0 : between(state.region.bottom - y - height, 0, margin.bottom)
  const reached = {
    ...reach(right, y + height + below, least, padding.top > 0 ? 0 : extent.headroom),
    overflow: y + depthOf(box, extent),
    baseline: extent.baseline === undefined ? undefined : y + padding.top + extent.baseline,
  }
  const { tag } = state
  const drawn = draw(state, boxMarks(box, frame, rect, cuts, tag), reached, cursorAt(from, y + height))
  const kept = !cuts.top && !cuts.bottom && endsInKeep(frame) ? keepingOn(state, drawn) : drawn
  if (box.isRigid || state.container.kind === 'pages') return kept
  const upTo = (bottom: number, top: number): Rect => ({
    ...rect,
    y: top,
    height: Math.min(bottom - top - below, heights.most + down(padding)),
  })
  return offer(state, kept, {
    stretch: (bottom, goesOn) => boxMarks(box, frame, upTo(bottom, y), { top: cuts.top, bottom: goesOn }, tag),
    blank: (bottom, goesOn) => {
      const inner = box.stretchesContent ? soleOf(frame)?.blank?.(bottom - down(padding), goesOn) : undefined
      const empty = { ...NO_FRAME, marks: append(emptyLog, inner ?? []) }
      return heights.most < Infinity ? [] : boxMarks(box, empty, upTo(bottom, 0), { top: true, bottom: goesOn }, tag)
    },
  })
}

/** Whether a region was left before anything was drawn in it. Its warnings and anchors then go on to the next. */
export const isEmpty = ({ marks, extent }: Frame): boolean => extent.bottom < EPSILON && !someIn(marks, isShown)

const widthIn = (state: State, { width, margin = NO_SIDES }: Box): number => width ?? widthLeft(state) - across(margin)

/** The height that is left once the footnotes of a frame have theirs. */
const roomBeside = (state: State, { extent }: Frame): number => roomLeft(state) - roomAddedFor(state, extent.notes)

/** A height asks for pages with no content to pay for them, so a slip in its unit could use up the memory. */
const MOST_REGIONS = 1000

/** Draws the last frame of a box, and as many empty parts as it takes to give it the height that it still lacks. */
const closeBox = (start: State, box: Box, last: Frame, used: number | undefined): State => {
  const [padY, { least, most } = ANY_HEIGHT] = [down(box.padding), box.heights]
  if (nextRoom(start) > 0 && least > MOST_REGIONS * nextRoom(start))
    fail('limit', `A height of ${showPoints(least)} takes more than ${MOST_REGIONS} pages.`, 'Check its unit.')
  for (let [state, frame, done] = [start, last, used]; ;) {
    const wanted = between(frame.extent.bottom, Math.max(0, least - (done ?? 0)), most - (done ?? 0))
    const room = Math.max(frame.extent.bottom, roomBeside(state, frame) - padY)
    // Its own footnotes count towards its height.
    const height = fits(state, wanted + padY) ? Math.min(wanted, room) : wanted
    const goesOn = height > room + EPSILON && nextRoom(state) > padY + 1
    const cuts = { top: done !== undefined, bottom: goesOn }
    if (!goesOn) {
      const roomy = isEmpty(frame) || height > room + EPSILON ? makeRoom(state, height + padY) : state
      const drawn = drawPart(
        roomy,
        box,
        frame,
        { width: widthIn(isEmpty(frame) ? roomy : state, box), height: height + padY },
        cuts,
      )
      // Content that has run over into a further region is not drawn over.
      const beyond = done === undefined ? 0 : Math.max(0, frame.extent.bottom - height)
      return beyond > 0
        ? draw(drawn, [], reach(0, drawn.cursor.y + beyond), cursorAt(drawn.cursor.x, drawn.cursor.y + beyond))
        : drawn
    }
    if (isEmpty(frame) && room < state.style.size && breakHelps(state)) {
      state = breakRegion(state, { height: padY + state.style.size })
      continue
    }
    state = breakRegion(drawPart(state, box, frame, { width: widthIn(state, box), height: room + padY }, cuts), {
      height: padY + 1,
    })
    ;[frame, done] = [NO_FRAME, (done ?? 0) + room]
  }
}

/** Opens a region of a box at the cursor. `used` is the height of its content so far, if it has parts before this. */
export const openBox = (outer: State, box: Box, used?: number): State => {
  const { padding, margin = NO_SIDES, heights: { least, most } = ANY_HEIGHT } = box
  const [width, padY] = [widthIn(outer, box), down(padding)]
  const joined = joinedParts(outer, outer.cursor.y + padding.top)
  const regions = {
    name: box.name ?? BOX,
    first: regionOf(innerWidthOf(width, box), roomLeft(outer) - padY),
    nextHeight: Math.max(0, nextRoom(outer) - padY),
    leastWidth: Math.max(NARROWEST, (box.width ?? leastWidthLeft(outer) - across(margin)) - across(padding)),
    parts: box.parts ? { ...joined, ...box.parts } : joined,
    align: alignIn(outer, box.align),
  }
  return enter(outer, regions, {
    advance: (around, frame, { height, to }) => {
      const request = { height: height + padY, to }
      if (isEmpty(frame)) return resume(openBox(breakRegion(around, request), box, used), frame)
      const lacking = Math.min(least - (used ?? 0), roomBeside(around, frame) - padY)
      const own = Math.max(0, Math.min(most - (used ?? 0), Math.max(frame.extent.bottom, lacking)))
      const drawn = drawPart(
        around,
        box,
        frame,
        { width, height: own + padY },
        { top: used !== undefined, bottom: true },
      )
      return openBox(breakRegion(drawn, request), box, (used ?? 0) + own)
    },
    close: (around, frame) => closeBox(around, box, frame, used),
  })
}

/** A box moves to a region that holds its least height. One of CSS does so only if that is no more than this share of it. */
const MOST_MOVED = 1 / 2

/** A box at the cursor, which it leaves at its bottom. Each part has the padding, the border and the fill. */
export const runBox = (state: State, box: Box, step: Step): State => {
  const least = box.heights?.least ? box.heights.least + down(box.padding) : 0
  const moves = least > 0 && least <= (box.mayOverflow ? MOST_MOVED : 1) * nextRoom(state)
  return flowInside(openBox(moves ? makeRoom(state, least) : state, box), step)
}

/** The same as a block. */
export const flowBox = (start: State, box: Box & Spacing, step: Step): State =>
  endBlock(runBox(startBlock(start, box.spaceBefore), box, step), box.spaceAfter)
