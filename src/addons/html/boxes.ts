import { cachedWeakly } from '../../core/cache.js'
import { across, type Sides } from '../../core/geometry.js'
import { someIn } from '../../core/log.js'
import type { State, Step } from '../../core/state.js'
import {
  ANY_HEIGHT,
  askHeights,
  endBlock,
  HEIGHTS,
  isMeasuring,
  isTallerThan,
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
import { extentOf, pointsOf, roomOf, sideOf, sidesBy } from './box-values.js'
import { LEAST_ROOM, marginsIn, squeezed } from './indents.js'
import type { Look } from './looks.js'
import { rebased } from './margins.js'
import { contentWidthOf, framingFor, isContainer, isRightToLeftIn, onThisPage, sizingFor, widestIn } from './sizing.js'

export const isZero = (length: BoxLength | 'auto'): boolean => length === 0 || length === 'auto'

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
  return { insetsIn, isPlain, hasHeight, isApart }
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
    const heights = grows ? { least: own.least, most: Infinity, whole: isContainer(look) ? undefined : own.whole } : own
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
    before: holdsTop ? 0 : rebased(content.before, contentWidthOf(sizingFor(look))),
    after: holdsBottom || (content.isEmpty && !isEmpty) ? 0 : rebased(content.after, contentWidthOf(sizingFor(look))),
  }
}

/** The look for a box whose width its container has taken care of. */
export const unsized = cachedWeakly((look: Look): Look => ({
  ...look,
  box: new Map([...look.box].filter(([name]) => !/^((min-|max-)?width|float)$/.test(name))),
}))
