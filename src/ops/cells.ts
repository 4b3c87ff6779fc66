import type { Color } from '../core/color.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import type { Sides } from '../core/geometry.js'
import { isFraction, UNITS, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State, Step } from '../core/state.js'
import type { Align, SideAlign, VerticalAlign } from '../core/style.js'
import { flowCell, NEXT_X, NEXT_Y, type Cell, type CursorMove } from '../layout/inline/cell.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { placedOrFlowing } from './placement.js'
import { spansOf, textContent, type TextContent } from './read/content.js'
import {
  length,
  lengthPerSide,
  PLACE,
  points,
  pointsOr,
  sidePoints,
  size,
  type PerSide,
  type PlaceOptions,
} from './read/lengths.js'
import { link, type LinkTo } from './read/link.js'
import { border, bordersOf, color, type Border } from './read/paint.js'
import { fields, isRecord, oneOf, refuse, type Reader } from './read/reader.js'
import { align, restyle, sideAlign, STYLE, verticalAlign, type TextStyle } from './read/style.js'

export interface CellOptions extends TextStyle, PlaceOptions {
  /** A length, or `'fill'` up to the right margin. By default a `cell` fits its text and a `multiCell` fills. */
  readonly width?: Length | 'fill'
  /** Of the whole box. By default it fits the text. */
  readonly height?: Length
  readonly align?: Align
  /** By default `'middle'` in a `cell` and `'top'` in a `multiCell`. */
  readonly verticalAlign?: VerticalAlign
  readonly border?: Border
  readonly fill?: Color
  /** What the whole box leads to. */
  readonly link?: LinkTo
  /** 1 mm left and right by default. */
  readonly padding?: PerSide<Length>
  /** Where the box stands between the margins. By default it is at the cursor. */
  readonly alignSelf?: SideAlign
  /** Where the cursor goes: `'right'` of the box, to the next `'line'`, `'below'` the box, or any other move. */
  readonly next?: 'right' | 'line' | 'below' | Partial<CursorMove>
}

const MOVES = {
  right: { x: 'right', y: 'top' },
  line: { x: 'leftMargin', y: 'bottom' },
  below: { x: 'left', y: 'bottom' },
} as const

const moveFields = fields({ x: oneOf(NEXT_X), y: oneOf(NEXT_Y) })
const moveName = oneOf(['right', 'line', 'below'])

const next: Reader<Partial<CursorMove>> = (value, name) =>
  isRecord(value) ? moveFields(value, name) : MOVES[moveName(value, name)]

const width: Reader<Distance | 'fill'> = (value, name) => {
  if (value === 0) refuse(value, name, "a length above 0, or 'fill' to reach the right margin")
  return value === 'fill' ? value : size(value, name)
}

const cellOptions = fields({
  width,
  height: length,
  align,
  verticalAlign,
  border,
  fill: color,
  link,
  padding: lengthPerSide,
  alignSelf: sideAlign,
  next,
  ...PLACE,
  ...STYLE,
})

const PADDING: Sides<number> = { top: 0, right: UNITS.mm, bottom: 0, left: UNITS.mm }

const widthIn = (state: State, given: Distance | 'fill' | 'fit'): Cell['width'] => {
  if (typeof given === 'string') return given
  return isMeasuring(state) && isFraction(given) ? 'fit' : points(state, given, 'x')
}

const cellStep = (content: unknown, options: unknown, wraps: boolean): Step => {
  const [words, given] = [textContent(content), cellOptions(options)]
  if (given.alignSelf && given.x !== undefined)
    fail('argument', 'Both alignSelf and x are given.', 'Give one. For the height alone, use setCursor({ y }).')
  const usual = wraps ? MOVES.line : MOVES.right
  const move = given.next ? { ...usual, ...given.next } : usual
  return placedOrFlowing(given, (state) =>
    flowCell(state, {
      spans: spansOf(state, words, restyle(state, given)),
      wraps,
      width: widthIn(state, given.width ?? (wraps ? 'fill' : 'fit')),
      height: pointsOr(state, given.height, 'y', undefined),
      padding: sidePoints(state, given.padding, PADDING),
      align: given.align ?? 'start',
      verticalAlign: given.verticalAlign ?? (wraps ? 'top' : 'middle'),
      borders: bordersOf(state, given.border),
      fill: given.fill,
      link: given.link,
      alignSelf: given.alignSelf,
      next: move,
    }),
  )
}

/**
 * A box of text at the cursor that does not wrap. The cursor goes on to its right, unless `next` says otherwise.
 *
 * @example
 * seq(cell('Total', { width: 40, border: true }), cell('42.00', { width: 30, align: 'right', next: 'line' }))
 */
export const cell = (content: TextContent, options?: CellOptions): Op =>
  operation('cell', () => cellStep(content, options, false))

/**
 * A box of text at the cursor that wraps and flows across pages. The cursor goes to the next line.
 *
 * @example
 * multiCell('Goods remain our property until paid for in full.', { width: 60, fill: '#eee', padding: 3 })
 */
export const multiCell = (content: TextContent, options?: CellOptions): Op =>
  operation('multiCell', () => cellStep(content, options, true))
