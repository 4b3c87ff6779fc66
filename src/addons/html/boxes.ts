import { cachedWeakly } from '../../core/cache.js'
import { across, down, type Sides } from '../../core/geometry.js'
import { UNITS } from '../../core/length.js'
import type { State, Step } from '../../core/state.js'
import { clearFloats, flowBox, frameAt, isMeasuring, keepWhole, keepWithFollowing, startText } from '../../kit.js'
import type { Block } from './blocks.js'
import { bordersOf, extentOf, fillOf, insetsOf, pointsOf, roomOf, sideOf, sidesBy } from './box-values.js'
import type { Look } from './looks.js'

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
  (look: Look, sidesIn: (room: number) => Pick<Sides<number>, 'left' | 'right'>, step: Step): Step =>
  (state) => {
    const padding = squeezed({ ...sidesIn(roomOf(state)), top: 0, bottom: 0 }, roomOf(state), look)
    return across(padding) > 0 ? flowBox(state, { padding, spaceBefore: 0, spaceAfter: 0 }, step) : step(state)
  }

/** What percentages of vertical margins are taken of, since those are needed before any region is known. */
const USUAL_WIDTH = 170 * UNITS.mm

/** What an element's style says of its box, whatever its room. */
const frameOf = cachedWeakly((look: Look) => {
  const [borders, fill] = [bordersOf(look), fillOf(look)]
  const insetsIn = (room: number): Sides<number> => {
    const padding = insetsOf(look, 'padding', room)
    return sidesBy((side) => padding[side] + (borders[side]?.width ?? 0))
  }
  const [insets, height] = [insetsIn(USUAL_WIDTH), extentOf(look, 'height', NaN, 0) ?? 0]
  const isSized = ['width', 'max-width'].some(
    (name) => /^([\d.]|calc|fit-content)/.test(look.box.get(name) ?? '') && look.box.get(name) !== '100%',
  )
  const isPlain = !fill && across(insets) + down(insets) + height === 0 && !isSized
  return { borders, fill, insetsIn, insets, height, isPlain, margins: insetsOf(look, 'margin', USUAL_WIDTH) }
})

export const isDecorated = (look: Look): boolean => !frameOf(look).isPlain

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
  const least = isNarrow ? frameAt(state, 'a box', Infinity, content.step).extent.leastRight + insets : 0
  return Math.min(room, Math.max(width, least))
}

/** Inside its padding, border and background. A margin of its content passes through a side that has none of these. */
export const framed = (
  look: Look,
  parent: Look,
  content: Block,
  fits = look.box.get('width') === 'fit-content',
): Block => {
  const { borders, fill, insetsIn, insets, height, isPlain } = frameOf(look)
  if (isPlain) return content
  const above = insets.top > 0 || height > 0 ? content.before : 0
  const below = (insets.bottom > 0 || height > 0) && !content.isEmpty ? content.after : 0
  const step: Step = (state) => {
    const room = roomOf(state)
    const [own, width] = [insetsIn(room), outerWidthOf(look, state, content)]
    const padding = squeezed({ ...own, top: own.top + above, bottom: own.bottom + below }, width ?? room, look)
    const box = {
      padding,
      borders,
      fill: fill && (() => fill),
      width: width ?? (fits ? ('fit' as const) : undefined),
      alignSelf: sideOf(look, parent),
      radius: Math.max(0, pointsOf(look, 'border-radius', width) ?? 0),
      leastHeight: height - (look.box.get('box-sizing') === 'border-box' ? down(own) : 0),
    }
    return flowBox(state, { ...box, spaceBefore: 0, spaceAfter: 0 }, content.step)
  }
  const isEmpty = content.isEmpty === true && down(insets) + height === 0
  return { ...content, step, isEmpty, before: content.before - above, after: content.after - below }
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
export const placed = (look: Look, content: Block): Block => {
  const [{ margins }, { box }] = [frameOf(look), look]
  const marginsIn = (room: number): Sides<number> => {
    const [own, start] = [
      insetsOf(look, 'margin', room),
      look.text.typography.direction === 'rtl' ? 'right' : 'left',
    ] as const
    return { ...own, [start]: Math.max(0, own[start] - overhangOf(look)) }
  }
  const inner = across(margins) > 0 && !content.isEmpty ? indented(look, marginsIn, content.step) : content.step
  const keep = /^avoid/.test(box.get('break-after') ?? '')
    ? keepWithFollowing
    : /^avoid/.test(box.get('break-inside') ?? '')
      ? keepWhole
      : undefined
  const kept: Step = keep && !content.isEmpty ? (state) => keep(state, inner) : inner
  return {
    step: /^(left|right|both)$/.test(box.get('clear') ?? '') ? (state) => kept(clearFloats(startText(state, 0))) : kept,
    before: Math.max(margins.top, content.before),
    after: Math.max(margins.bottom, content.after),
    breaksBefore: content.breaksBefore === true || breaksAt(look, 'before'),
    breaksAfter: content.breaksAfter === true || breaksAt(look, 'after'),
    isEmpty: content.isEmpty,
  }
}

/** The look for a box whose width its container has taken care of. */
export const unsized = cachedWeakly((look: Look): Look => ({
  ...look,
  box: new Map([...look.box].filter(([name]) => !/^((min-|max-)?width|float)$/.test(name))),
}))
