import { cachedWeakly } from '../../core/cache.js'
import { WAITS_FOR } from '../../core/content-op.js'
import { across, type Sides } from '../../core/geometry.js'
import { someIn } from '../../core/log.js'
import { bodyOf } from '../../core/page.js'
import type { State, Step } from '../../core/state.js'
import {
  ANY_HEIGHT,
  askHeights,
  clearFloats,
  endBlock,
  flowBox,
  HEIGHTS,
  isMeasuring,
  isTallerThan,
  keepWhole,
  keepWithFollowing,
  NARROWEST,
  NO_SIDES,
  remembered,
  reportBox,
  runBox,
  runFixedBox,
  runFor,
  settleBox,
  spaceIn,
  startBlock,
  startText,
  tallest,
  widthsOf,
  type Box,
  type BoxLength,
  type SizedBox,
  type Sizing,
  type Wish,
} from '../../kit.js'
import { verticalAlignOf } from './alignment.js'
import { enclosed, type Block } from './blocks.js'
import { extentOf, insetsOf, pointsOf, roomOf, sideOf, sidesBy } from './box-values.js'
import type { Node } from './context.js'
import type { Look } from './looks.js'
import { joined, marginOf, USUAL_WIDTH } from './margins.js'
import { framingFor, isPositioned, isRightToLeftIn, onThisPage, sizingFor, widestIn } from './sizing.js'

/** As a multiple of the font size: what margins and padding leave of a region, however deep they are nested. */
const LEAST_ROOM = 6

/** A box that is as wide as its content has less than that, so the first few may take half of any room. */
const FEW_INDENTS = 4

/** How much of a room its insets may take. */
export const spareOf = (room: number, { text, indents }: Look): number =>
  Math.max(0, room - Math.min(LEAST_ROOM * text.size, indents > FEW_INDENTS ? room : room / 2))

/** The insets, with those at the sides made smaller if they would leave too little. */
const squeezed = (insets: Sides<number>, room: number, look: Look): Sides<number> => {
  const share = across(insets) > spareOf(room, look) ? spareOf(room, look) / across(insets) : 1
  return { ...insets, left: insets.left * share, right: insets.right * share }
}

/** Inside margins at the sides. */
export const indented =
  (look: Look, sidesIn: (state: State) => Pick<Sides<number>, 'left' | 'right'>, step: Step): Step =>
  (state) => {
    const padding = squeezed({ ...sidesIn(state), top: 0, bottom: 0 }, roomOf(state), look)
    const box = { padding, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 }
    return padding.left === 0 && padding.right === 0 ? step(state) : flowBox(state, box, step)
  }

const isZero = (length: BoxLength | 'auto'): boolean => length === 0 || length === 'auto'

/** What an element's style says of its box, whatever its room. */
const frameOf = cachedWeakly((look: Look) => {
  const [{ width, height, inset, ratio, clips }, { skin, shiftIn }] = [sizingFor(look), framingFor(look)]
  const insetsIn = (room: number): Sides<number> => sidesBy((side) => spaceIn(inset[side], room || 0))
  const isFull = (wish: Wish): boolean =>
    wish === 'auto' || (typeof wish === 'object' && wish.share === 1 && wish.points === 0)
  const isSized =
    !isFull(width.size) || !isFull(width.max) || (width.min !== 'auto' && !isFull(width.min) && width.min !== 0)
  const hasHeight = ratio !== undefined || [height.size, height.min].some((wish) => wish !== 'auto' && wish !== 0)
  const isLimited = height.size === 0 || height.max !== 'auto'
  const isPlain = !skin?.fill && Object.values(inset).every(isZero) && !isSized && !hasHeight && !isLimited && !shiftIn
  const isApart =
    clips === true ||
    /flex|grid|flow-root|inline-/.test(look.display) ||
    look.box.has('float') ||
    !/^(|normal)$/.test(look.box.get('align-content') ?? '')
  return { insetsIn, isPlain, hasHeight, isApart, margins: insetsOf(look, 'margin', USUAL_WIDTH) }
})

export const isDecorated = (look: Look): boolean => !frameOf(look).isPlain

/** Whether the margin above its first block stays inside it. */
export const holdsTopMargin = (look: Look): boolean =>
  look.isItem || frameOf(look).isApart || !isZero(sizingFor(look).inset.top)

/** The width with the padding and the border, if it has one of its own. */
export const wishedWidthOf = (look: Look, room: number): number | undefined => {
  const extra = look.box.get('box-sizing') === 'border-box' ? 0 : across(frameOf(look).insetsIn(room))
  const [own, most] = [extentOf(look, 'width', room), pointsOf(look, 'max-width', room)]
  const width = own ?? (most !== undefined && most > 0 && most + extra < room ? most : undefined)
  return width ? width + extra : undefined
}

/** The same, but no more than its room. One that is too narrow for its words grows, where in CSS they would stand out. */
export const outerWidthOf = (look: Look, state: State, content: Block): number | undefined => {
  const room = roomOf(state)
  const width = wishedWidthOf(look, room)
  if (width === undefined || isMeasuring(state)) return width
  const insets = across(frameOf(look).insetsIn(room))
  const isNarrow = width - insets < LEAST_ROOM * look.text.size && !content.isEmpty
  const least = isNarrow ? widthsOf(state, 'a box', content.step).least + insets : 0
  return Math.min(room, Math.max(width, least))
}

/** At the sides. */
const marginsIn = (look: Look, state: State): Sides<number> => {
  // One below 0 does not take text off the paper.
  const least = -(look.inset + Math.max(bodyOf(state.page).left, widestIn(look, state) - roomOf(state) || 0))
  const [{ margin }, start] = [sizingFor(look), isRightToLeftIn(look) ? 'right' : 'left'] as const
  const side = (name: 'left' | 'right'): number =>
    Math.max(least, spaceIn(margin[name], roomOf(state) || 0)) - (name === start ? overhangOf(look) : 0)
  return { ...NO_SIDES, left: side('left'), right: side('right') }
}

export interface Framed {
  /** Whether it is as wide as its content, if it has no width. */
  readonly fits?: boolean
  /** Whether its margins at the sides are the box's, and not left to `placed`. */
  readonly hasMargins?: boolean
  /** Whether it needs a box though it shows none, to hold pins or to tell its content how tall to be. */
  readonly isNeeded?: boolean
}

/** Its sizing in a region, with margins and padding that leave its content some room. */
const sizingIn = (state: State, look: Look, parent: Look, { fits, hasMargins }: Framed): Sizing => {
  const own = onThisPage(sizingFor(look), state)
  const room = Math.max(roomOf(state), widestIn(parent, state))
  const sides = hasMargins ? squeezed(marginsIn(look, state), room, look) : NO_SIDES
  const margin = sidesBy((side) => (own.margin[side] === 'auto' && /left|right/.test(side) ? 'auto' : sides[side]))
  // A parent without a box has no height of which to take a percentage.
  const known = (wish: Wish): Wish => (typeof wish === 'number' || isDecorated(parent) || parent.isItem ? wish : 'auto')
  return {
    ...own,
    width: fits && own.width.size === 'auto' ? { ...own.width, size: 'fit-content' } : own.width,
    height: { size: known(own.height.size), min: known(own.height.min), max: known(own.height.max) },
    margin,
    inset: squeezed(frameOf(look).insetsIn(roomOf(state)), room - across(sides), look),
  }
}

/** What is too wide for its room stands out at the end of its parent's lines. */
const sideMargins = (state: State, { width, margin = NO_SIDES }: Box, sizing: Sizing, parent: Look): Sides<number> => {
  const left = spaceIn(sizing.margin.left, roomOf(state))
  const spare = width === undefined ? 0 : roomOf(state) - left - margin.right - width
  return { ...margin, left: left + (isRightToLeftIn(parent) ? Math.min(0, spare) : 0) }
}

/** Whether whole lines of its text would stand below a box, where what follows would be printed over them. */
const spillsText = (
  state: State,
  { text }: Look,
  { width, padding, margin = NO_SIDES, heights = ANY_HEIGHT }: Box,
  step: Step,
): boolean => {
  const inner = Math.max(NARROWEST, (width ?? roomOf(state) - across(margin)) - across(padding))
  const question = { name: 'a box', width: inner, heights }
  const bottom = heights.most + padding.bottom + text.size
  return (
    heights.most < Infinity &&
    remembered(state, step, ['spills', inner, heights], [HEIGHTS.name], (trial) => [
      someIn(runFor(trial, question, step).frames[0].marks, (mark) => mark.kind === 'text' && mark.y > bottom),
      trial,
    ]).value
  )
}

/** Inside its padding, border and background. A margin of its content passes through a side that has none of these. */
export const framed = (look: Look, parent: Look, content: Block, options: Framed = {}): Block => {
  const { isPlain, hasHeight, isApart } = frameOf(look)
  if (isPlain && !options.isNeeded) return content
  const [{ inset, clips, height, ratio }, { shiftIn, ...framing }] = [sizingFor(look), framingFor(look)]
  const isEmpty = content.isEmpty === true && isZero(inset.top) && isZero(inset.bottom) && !hasHeight && !isApart
  const holdsTop = holdsTopMargin(look)
  const holdsBottom = isApart || !isZero(inset.bottom) || hasHeight || (height.size === 0 && !content.isEmpty)
  const [above, below] = [holdsTop ? content.before : 0, holdsBottom && !content.isEmpty ? content.after : 0]
  // A margin that is a number is a part of the padding, and so is there again after a break.
  const [top, bottom] = [typeof above === 'number' ? above : 0, typeof below === 'number' ? below : 0]
  const inner = enclosed({ step: content.step, before: top === above ? 0 : above, after: bottom === below ? 0 : below })
  const mayPassBottom = bottom > 0 && !isApart && isZero(inset.bottom) && height.size === 'auto' && !ratio
  const verticalAlign = verticalAlignOf(look)
  const step: Step = (start) => {
    const state = startBlock(start, 0)
    const sizing = sizingIn(state, look, parent, options)
    const given: SizedBox = {
      ...framing,
      sizing,
      alignSelf: sideOf(look, parent),
      widest: widestIn(parent, state),
      verticalAlign,
      tellsHeights: true,
      mayOverflow: true,
    }
    if (isMeasuring(state)) return reportBox(state, given, inner)
    const settled = settleBox(state, given, inner)
    const { padding, heights: own = ANY_HEIGHT } = settled
    // A least height holds the last margin only if it is more than the content has.
    const passes = mayPassBottom && own.least <= tallest(state) && isTallerThan(state, settled, own.least - top, inner)
    const held = passes ? 0 : bottom
    const grows = !clips && height.size !== 'auto' && height.max === 'auto' && spillsText(state, look, settled, inner)
    const heights = grows ? { ...ANY_HEIGHT, least: own.least } : own
    const box = {
      ...settled,
      margin: sideMargins(state, settled, sizing, parent),
      padding: { ...padding, top: padding.top + top, bottom: padding.bottom + held },
      heights: { ...heights, least: heights.least - top - held, most: heights.most - top - held },
      parts: { [HEIGHTS.name]: heights },
      shift: shiftIn?.(roomOf(state), isDecorated(parent) || parent.isItem ? askHeights(state).whole : undefined),
    }
    const isCut = clips && own.most <= tallest(state) && isTallerThan(state, box, box.heights.most, inner)
    return endBlock(
      isCut ? runFixedBox(state, box, box.heights.most, 'clip', inner) : runBox(state, box, inner),
      bottom - held,
    )
  }
  return {
    ...content,
    step,
    isEmpty,
    before: holdsTop ? 0 : content.before,
    after: holdsBottom || (content.isEmpty && !isEmpty) ? 0 : content.after,
  }
}

const BREAKS = /^(page|always|left|right|recto|verso)$/

export const breaksAt = ({ box }: Look, side: 'before' | 'after'): boolean =>
  BREAKS.test(box.get(`break-${side}`) ?? '')

/** How far the first line stands out into the margin, as Word sets the markers of its lists. */
export const overhangOf = (look: Look): number => {
  const { left, right } = frameOf(look).margins
  return Math.max(0, Math.min(-look.indent, look.text.typography.direction === 'rtl' ? right : left))
}

/** Inside its margins, and with what it says about breaks. */
export const placed = (look: Look, content: Block, hasMargins = true): Block => {
  const [{ margin }, { box }] = [sizingFor(look), look]
  const isIndented = hasMargins && !content.isEmpty && !(isZero(margin.left) && isZero(margin.right))
  const inner = isIndented ? indented(look, (state) => marginsIn(look, state), content.step) : content.step
  const keep = /^avoid/.test(box.get('break-after') ?? '')
    ? keepWithFollowing
    : /^avoid/.test(box.get('break-inside') ?? '')
      ? keepWhole
      : undefined
  const kept: Step = keep && !content.isEmpty ? (state) => keep(state, inner) : inner
  const [before, after] = [joined(marginOf(margin.top), content.before), joined(marginOf(margin.bottom), content.after)]
  return {
    step: /^(left|right|both)$/.test(box.get('clear') ?? '') ? (state) => kept(clearFloats(startText(state, 0))) : kept,
    before: content.isEmpty ? joined(before, after) : before,
    after,
    breaksBefore: content.breaksBefore === true || breaksAt(look, 'before'),
    breaksAfter: content.breaksAfter === true || breaksAt(look, 'after'),
    isEmpty: content.isEmpty,
  }
}

/** In its box and its margins. */
export const boxed = (look: Look, parent: Look, content: Block, isNeeded: boolean): Block => {
  const hasMargins = isNeeded || isDecorated(look)
  return placed(look, framed(look, parent, content, { hasMargins, isNeeded }), !hasMargins)
}

/** The look for a box whose width its container has taken care of. */
export const unsized = cachedWeakly((look: Look): Look => ({
  ...look,
  box: new Map([...look.box].filter(([name]) => !/^((min-|max-)?width|float)$/.test(name))),
}))

/** Content that has a box only if it is positioned and has pins in it, which count from that box. */
export const holdingPins = ({ job, look }: Node, make: () => Block): Block => {
  const [before, block] = [job.pins.count, make()]
  return job.pins.count > before && isPositioned(look) && (look.display === 'table-cell' || !isDecorated(look))
    ? { ...block, step: holding(block.step) }
    : block
}

export const holding =
  (step: Step): Step =>
  (state) =>
    flowBox(
      state,
      { padding: NO_SIDES, takes: WAITS_FOR.positioned, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 },
      step,
    )

/** Content with no box, moved by its `position: relative`. */
export const shifted = (look: Look, block: Block): Block => {
  const { shiftIn } = framingFor(look)
  const step: Step = (state) =>
    flowBox(
      state,
      { padding: NO_SIDES, shift: shiftIn?.(roomOf(state) || 0, undefined), spaceBefore: 0, spaceAfter: 0 },
      block.step,
    )
  return shiftIn ? { ...block, step } : block
}
