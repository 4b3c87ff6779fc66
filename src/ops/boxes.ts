import type { Color } from '../core/color.js'
import type { Mark } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import { EPSILON, showPoints, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State, Step } from '../core/state.js'
import type { Align, SideAlign, VerticalAlign } from '../core/style.js'
import { OVERFLOWS, runSizedBox } from '../layout/boxes/fixed-box.js'
import { spaced } from '../layout/boxes/sized-box.js'
import { addNotes } from '../layout/flow/regions.js'
import { flowFloat } from '../layout/inserts/floats.js'
import { NO_SIDES, spaceIn, type Sizing } from '../layout/sizing/sizing.js'
import { scoped } from './compose.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import type { Fill } from './read/brush.js'
import { wrappedContent, type FlowContent } from './read/content.js'
import { lengthPerCorner, type PerCorner } from './read/corners.js'
import {
  coordinate,
  length,
  lengthPerSide,
  perSide,
  pointsOr,
  sidePoints,
  size,
  wishesOf,
  type PerSide,
} from './read/lengths.js'
import { link, type LinkTo } from './read/link.js'
import { border, color, type Border } from './read/paint.js'
import { fields, numberIn, oneOf, type Fields, type Reader } from './read/reader.js'
import { shadow, SKIN, skinOf, type ImageFill, type ShadowOptions } from './read/skin.js'
import { align, restyle, sideAlign, STYLE, themed, verticalAlign, type TextStyle } from './read/style.js'

/** What a style of the theme can say of a box. */
export interface BoxStyle {
  readonly padding?: PerSide<Length>
  readonly border?: Border
  /** Of its corners. */
  readonly radius?: PerCorner<Length>
  /** `true` is a soft grey one, just below it. */
  readonly shadow?: boolean | ShadowOptions
  readonly fill?: Color
  /** Of its content. */
  readonly align?: Align
}

export interface BoxOptions extends Omit<BoxStyle, 'fill'>, BlockOptions, TextStyle {
  readonly fill?: Fill | ImageFill
  /** A length, or `'fit'` for that of its content. By default it reaches the right edge. */
  readonly width?: Length | 'fit'
  /** With a height it does not split. */
  readonly height?: Length
  readonly minWidth?: Length
  readonly maxWidth?: Length
  readonly minHeight?: Length
  readonly maxHeight?: Length
  /** Its width over its height. It gives the one of them that is left out. */
  readonly aspectRatio?: number
  /** Room around it, which may be less than none. */
  readonly margin?: PerSide<Length>
  /** The sides at which its fill goes on to the edge of the paper, and into the bleed. `true` is left and right. */
  readonly bleed?: PerSide<boolean>
  /** Where it splits, `'open'` leaves out the border and the round corners. */
  readonly atBreak?: 'closed' | 'open'
  /** What content does that is too tall. By default it is `'visible'`, with a warning. `'clip'` follows the corners. */
  readonly overflow?: (typeof OVERFLOWS)[number]
  readonly verticalAlign?: VerticalAlign
  /** Where it stands if it is narrower than its room. */
  readonly alignSelf?: SideAlign
  readonly link?: LinkTo
}

export const BOX_STYLE = { padding: lengthPerSide, border, radius: lengthPerCorner, shadow, fill: color, align }

const width: Reader<Distance | 'fit'> = (value, name) => (value === 'fit' ? value : size(value, name))

const BOX = {
  width,
  height: size,
  minWidth: length,
  maxWidth: size,
  minHeight: length,
  maxHeight: size,
  aspectRatio: numberIn(0.001, 1000),
  margin: perSide(coordinate),
  overflow: oneOf(OVERFLOWS),
  verticalAlign,
  alignSelf: sideAlign,
  link,
  ...BOX_STYLE,
  ...SKIN,
  ...BLOCK,
  ...STYLE,
}
const boxOptions = fields(BOX)

type Given = Fields<typeof BOX>

const sizingIn = (state: State, given: Given): Sizing => {
  const wishes = wishesOf(state, 'x', given.width === 'fit' ? undefined : given.width, given.minWidth, given.maxWidth)
  return {
    width: given.width === 'fit' ? { ...wishes, size: 'fit-content' } : wishes,
    height: wishesOf(state, 'y', given.height, given.minHeight, given.maxHeight),
    margin: sidePoints(state, given.margin, NO_SIDES),
    inset: sidePoints(state, given.padding, NO_SIDES),
    ratio: given.aspectRatio,
    clips: (given.overflow ?? 'visible') !== 'visible',
  }
}

const hasHeight = (given: Given): boolean => (given.height ?? given.maxHeight ?? given.aspectRatio) !== undefined

/** `settle` gives the options for a state. The step inside is the same for all, so that what it has answered is found again. */
export const boxStep = (settle: (state: State) => Given, step: Step): Step => {
  const styled: Step = (inner) => scoped(step, inner, { style: restyle(inner, settle(inner)) })
  return (start) => {
    const [given, notes] = [settle(start), new Array<Mark>()]
    const { align, alignSelf, verticalAlign, link, overflow = 'visible' } = given
    const skin = skinOf(start, given, overflow === 'clip' && given.radius !== undefined, notes)
    const box = { sizing: sizingIn(start, given), skin, align, alignSelf, verticalAlign, link }
    const { height, inset } = box.sizing
    if (typeof height.size === 'number' && height.size - spaceIn(inset.top, 0) - spaceIn(inset.bottom, 0) < EPSILON)
      fail(
        'layout',
        `A height of ${showPoints(height.size)} leaves no room inside the padding.`,
        'Give a greater height.',
      )
    const space = spacing(start, given, 0, given.margin?.bottom === undefined ? BLOCK_SPACE * start.style.size : 0)
    return spaced(addNotes(start, notes), box, space, (state) => runSizedBox(state, box, overflow, styled))
  }
}

/**
 * Any content inside padding, a border and a fill. It splits across pages and columns, unless it has a height.
 *
 * @example
 * box({ padding: 4, fill: '#eef2ff', radius: 2 }, [heading('Note', { level: 3 }), 'Prices include tax.'])
 */
export const box = (options: BoxOptions, ...content: readonly FlowContent[]): Op =>
  operation('box', () => {
    const [given, { step }] = [boxOptions(options), wrappedContent(content)]
    const flow = placedOrFlowing(
      given,
      boxStep((state) => themed(state, 'box', given), step),
    )
    return (state) => {
      // In a container it may be given a height.
      const isOpen = state.container.kind === 'pages' && !hasHeight(given)
      if (isOpen && given.overflow && !(given.overflow === 'clip' && themed(state, 'box', given).radius !== undefined))
        fail('argument', 'overflow is given without height.', 'Give both, or a maxHeight.')
      if (isOpen && given.verticalAlign && given.minHeight === undefined)
        fail('argument', 'verticalAlign is given without height.', 'Give both, or a minHeight.')
      return flow(state)
    }
  })

export interface FloatOptions {
  /** `'left'` by default. */
  readonly side?: 'left' | 'right'
  /** By default that of its content, but for text no more than half of the room. */
  readonly width?: Length
  /** Between it and the text; the font size by default. */
  readonly gap?: Length
}

const floatOptions = fields({ side: oneOf(['left', 'right']), width: size, gap: length })

/**
 * Puts content at one side, and lets the paragraphs, headings and writes that follow flow around it.
 *
 * @example
 * seq(float({ side: 'right' }, image(imageBytes, { width: 40 })), paragraph('Text beside the picture.'))
 */
export const float = (options: FloatOptions, ...content: readonly FlowContent[]): Op =>
  operation('float', () => {
    const [given, { step }] = [floatOptions(options), wrappedContent(content)]
    const own: Step = (inner) => scoped(step, inner, {})
    return (state) => {
      const [width, gap] = [
        pointsOr(state, given.width, 'x', undefined),
        pointsOr(state, given.gap, 'x', state.style.size),
      ]
      return flowFloat(state, { side: given.side ?? 'left', width, gap }, own)
    }
  })
