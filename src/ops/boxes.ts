import type { Color } from '../core/color.js'
import type { Mark } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import { sides } from '../core/geometry.js'
import { isFraction, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State, Step } from '../core/state.js'
import type { Align, SideAlign, VerticalAlign } from '../core/style.js'
import { flowBox, type Box } from '../layout/boxes/box.js'
import { flowFixedBox, OVERFLOWS } from '../layout/boxes/fixed-box.js'
import { flowFloat } from '../layout/inserts/floats.js'
import { addNotes, isMeasuring } from '../layout/flow/regions.js'
import { scoped } from './compose.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { brush, brushOf, type Fill } from './read/brush.js'
import { wrappedContent, type FlowContent } from './read/content.js'
import { length, lengthPerSide, points, pointsOr, sidePoints, size, type PerSide } from './read/lengths.js'
import { link, type LinkTo } from './read/link.js'
import { border, bordersOf, color, type Border } from './read/paint.js'
import { fields, oneOf, type Fields, type Reader } from './read/reader.js'
import { align, restyle, sideAlign, STYLE, themed, verticalAlign, type TextStyle } from './read/style.js'

/** What a style of the theme can say of a box. */
export interface BoxStyle {
  readonly padding?: PerSide<Length>
  readonly border?: Border
  /** Of its corners. */
  readonly radius?: Length
  readonly fill?: Color
  /** Of its content. */
  readonly align?: Align
}

export interface BoxOptions extends Omit<BoxStyle, 'fill'>, BlockOptions, TextStyle {
  readonly fill?: Fill
  /** A length, or `'fit'` for that of its content. By default it reaches the right edge. */
  readonly width?: Length | 'fit'
  /** With a height it does not split. */
  readonly height?: Length
  /** What content does that is too tall for the height. By default it is `'visible'`, with a warning. */
  readonly overflow?: (typeof OVERFLOWS)[number]
  readonly verticalAlign?: VerticalAlign
  /** Where it stands if it is narrower than its room. */
  readonly alignSelf?: SideAlign
  readonly link?: LinkTo
}

export const BOX_STYLE = { padding: lengthPerSide, border, radius: length, fill: color, align }

const width: Reader<Distance | 'fit'> = (value, name) => (value === 'fit' ? value : size(value, name))

const BOX = {
  width,
  height: size,
  overflow: oneOf(OVERFLOWS),
  verticalAlign,
  alignSelf: sideAlign,
  link,
  ...BOX_STYLE,
  fill: brush,
  ...BLOCK,
  ...STYLE,
}
const boxOptions = fields(BOX)

const widthIn = (state: State, given: Distance | 'fit' | undefined): Box['width'] => {
  if (given === undefined || given === 'fit') return given
  return isMeasuring(state) && isFraction(given) ? 'fit' : points(state, given, 'x')
}

/** Draws a box whose options are settled, around a step that runs in its style. */
export const drawBoxed = (start: State, given: Fields<typeof BOX>, step: Step): State => {
  const notes: Mark[] = []
  const fill = given.fill && brushOf(start, given.fill, notes)
  const state = addNotes(start, notes)
  const box: Box = {
    width: widthIn(state, given.width),
    padding: sidePoints(state, given.padding, sides(0)),
    borders: bordersOf(state, given.border),
    radius: pointsOr(state, given.radius, 'x', 0),
    fill,
    align: given.align,
    alignSelf: given.alignSelf,
    link: given.link,
    ...spacing(state, given, 0, BLOCK_SPACE * state.style.size),
  }
  const styled: Step = (inner) => scoped(step, inner, { style: restyle(inner, given) })
  if (given.height === undefined) return flowBox(state, box, styled)
  const { overflow = 'visible', verticalAlign = 'top' } = given
  return flowFixedBox(state, { ...box, height: points(state, given.height, 'y'), overflow, verticalAlign }, styled)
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
    for (const key of ['overflow', 'verticalAlign'] as const)
      if (given[key] && given.height === undefined) fail('argument', `${key} is given without height.`, 'Give both.')
    return placedOrFlowing(given, (state) => drawBoxed(state, themed(state, 'box', given), step))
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
    return (state) => {
      const [width, gap] = [
        pointsOr(state, given.width, 'x', undefined),
        pointsOr(state, given.gap, 'x', state.style.size),
      ]
      return flowFloat(state, { side: given.side ?? 'left', width, gap }, (inner) => scoped(step, inner, {}))
    }
  })
