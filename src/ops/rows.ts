import type { Op } from '../core/doc.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import type { State } from '../core/state.js'
import type { SideAlign } from '../core/style.js'
import { flexContainer, type FlexChild } from '../layout/boxes/flex-container.js'
import { NORMAL, type Alignment } from '../layout/sizing/alignment.js'
import { AUTO, BARE, type BoxLength } from '../layout/sizing/sizing.js'
import {
  CONTAINER,
  containerStep,
  ITEM_ALIGNS,
  itemAlign,
  itemsAndPins,
  NO_STEP,
  type ContainerOptions,
  type ItemAlign,
} from './containers.js'
import { factor, specialOf } from './pins.js'
import { flowContent, isSpan, type FlowContent } from './read/content.js'
import { length, pointsOr, size, wishesOf } from './read/lengths.js'
import { boolean, fields, isRecord, oneOf, type Fields, type Reader } from './read/reader.js'

const JUSTIFY = {
  start: 'start',
  center: 'center',
  end: 'end',
  spaceBetween: 'space-between',
  spaceAround: 'space-around',
  spaceEvenly: 'space-evenly',
} as const

/** Where the room goes that the items leave. The last three are also known by their spellings in CSS. */
export type Justify = keyof typeof JUSTIFY | 'space-between' | 'space-around' | 'space-evenly'

const justifyName = oneOf(['start', 'center', 'end', 'spaceBetween', 'spaceAround', 'spaceEvenly'])

const justify: Reader<Alignment> = (value, name) => ({
  to: Object.values(JUSTIFY).find((to) => to === value) ?? JUSTIFY[justifyName(value, name)],
})

/** Content with a size of its own in a row or a stack. */
export interface RowItem<Align = ItemAlign> {
  readonly content?: FlowContent
  /** With one along the row or the stack, it keeps that, unless it has `grow` or `shrink`. */
  readonly width?: Length
  readonly height?: Length
  readonly minWidth?: Length
  readonly maxWidth?: Length
  /** Its share of the room that the others leave. */
  readonly grow?: number
  /** How readily it gives way if there is too little room: 1 by default, and 0 if it has a size. */
  readonly shrink?: number
  readonly alignSelf?: Align
}

export type RowContent<Align = ItemAlign> = FlowContent | RowItem<Align> | false | null | undefined

export interface RowOptions extends ContainerOptions {
  /** Between the items; none by default. */
  readonly gap?: Length
  /** Between its lines; by default as `gap`. */
  readonly rowGap?: Length
  /** Whether an item that does not fit starts a line. */
  readonly wrap?: boolean
  readonly justify?: Justify
  /** By default all items of a line are as tall as the tallest. */
  readonly verticalAlign?: ItemAlign
}

export interface StackOptions extends ContainerOptions {
  /** Between the items; none by default. */
  readonly gap?: Length
  readonly justify?: Justify
  /** By default the items take all of its width. Otherwise they are as wide as their content. */
  readonly align?: SideAlign | 'stretch'
}

const stackAlign = oneOf(['start', 'end', 'left', 'center', 'right', 'stretch'])

const ITEM = {
  content: flowContent,
  width: length,
  height: length,
  minWidth: length,
  maxWidth: size,
  grow: factor,
  shrink: factor,
}

type GivenItem<Align> = Fields<typeof ITEM> & { readonly alignSelf?: Align }

const itemWith = <Align>(alignSelf: Reader<Align>): Reader<GivenItem<Align> | undefined> => {
  const keys = fields({ ...ITEM, alignSelf })
  return (value, name) => {
    const special = specialOf(value)
    if (special && 'grow' in special) return special
    if (value === false || value === null || value === undefined) return undefined
    return isRecord(value) && !isSpan(value) ? keys(value, name) : { content: flowContent(value, name) }
  }
}

/** As in `flex: 1`. In a stack with no height it comes to the height of the content. */
const NO_BASIS: BoxLength = { points: 0, share: 0 }

const childOf = (
  state: State,
  given: GivenItem<unknown>,
  along: 'width' | 'height',
  alignSelf: Alignment,
): FlexChild => {
  const isSized = given[along] !== undefined
  const { content, grow = 0, shrink = Number(!isSized) } = given
  const [width, height] = [
    wishesOf(state, 'x', given.width, given.minWidth, given.maxWidth),
    wishesOf(state, 'y', given.height),
  ]
  const basis = grow > 0 && !isSized ? NO_BASIS : 'auto'
  return {
    step: content?.step ?? NO_STEP,
    sizing: width === AUTO && height === AUTO ? BARE : { ...BARE, width, height },
    grow,
    shrink,
    basis,
    alignSelf,
  }
}

const rowItem = itemWith(itemAlign)
const rowOptions = fields({
  gap: length,
  rowGap: length,
  wrap: boolean,
  justify,
  verticalAlign: itemAlign,
  ...CONTAINER,
})

/**
 * Items side by side. Each is as wide as its content, unless it has a `width` or a `grow`.
 *
 * @example
 * row([{ width: 30, content: 'Item' }, { grow: 1, content: 'Desk lamp, brass' }, '42.00'], { gap: 4 })
 */
export const row = (content: readonly RowContent[], options?: RowOptions): Op =>
  operation('row', () => {
    const [[all, pins], given] = [itemsAndPins(content, 'The items', rowItem), rowOptions(options)]
    const { wrap = false, verticalAlign = 'stretch', justify: justifyContent = NORMAL } = given
    return containerStep(given, pins, (state, rtl) => {
      const items = all.map((one) => childOf(state, one, 'width', { to: ITEM_ALIGNS[one.alignSelf ?? verticalAlign] }))
      const gap = pointsOr(state, given.gap, 'x', 0)
      const rowGap = pointsOr(state, given.rowGap, 'y', gap)
      return flexContainer({
        isReversed: false,
        alignContent: NORMAL,
        warns: true,
        name: 'a row',
        items,
        isColumn: false,
        wrap,
        gap,
        rowGap,
        justifyContent,
        rtl,
      })
    })
  })

const stackItem = itemWith(stackAlign)
const stackOptions = fields({ gap: length, justify, align: stackAlign, ...CONTAINER })

const alignedAcross = (align: SideAlign | 'stretch', rtl: boolean): Alignment => ({
  to: align === 'left' || align === 'right' ? ((align === 'right') === rtl ? 'start' : 'end') : align,
})

/**
 * Items one below the other. With a height, or when it is stretched, they share its room as those of a row do.
 *
 * @example
 * stack(['Desk lamp', spacer(), '42.00'], { height: 40 })
 */
export const stack = (content: readonly RowContent<SideAlign | 'stretch'>[], options?: StackOptions): Op =>
  operation('stack', () => {
    const [[all, pins], given] = [itemsAndPins(content, 'The items', stackItem), stackOptions(options)]
    const { align = 'stretch', justify: justifyContent = NORMAL } = given
    return containerStep(given, pins, (state, rtl) => {
      const items = all.map((one) => childOf(state, one, 'height', alignedAcross(one.alignSelf ?? align, rtl)))
      const rowGap = pointsOr(state, given.gap, 'y', 0)
      return flexContainer({
        isReversed: false,
        alignContent: NORMAL,
        warns: true,
        name: 'a stack',
        items,
        isColumn: true,
        wrap: false,
        gap: 0,
        rowGap,
        justifyContent,
        rtl,
      })
    })
  })
