import { cachedWeakly } from '../../core/cache.js'
import { WAITS_FOR } from '../../core/content-op.js'
import { heightOf, widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { bodyOf } from '../../core/page.js'
import { settleBlock, type State, type Step } from '../../core/state.js'
import {
  askHeights,
  AUTO,
  between,
  closeLine,
  flowBox,
  flowPin,
  HEIGHTS,
  isMeasuring,
  NARROWEST,
  NO_SIDES,
  PLAIN_SIZING,
  reportWidths,
  sizeAt,
  spaceIn,
  takesBreaks,
  widthsOf,
  type Item,
  type Pin,
} from '../../kit.js'
import { alignmentOf, verticalAlignOf } from './alignment.js'
import { anchorBlock, atLine, blockOf, EMPTY, enclosed, stacked, type Block } from './blocks.js'
import { roomOf } from './box-values.js'
import { framed } from './boxes.js'
import { isPicture, type Node } from './context.js'
import { PRICES } from './limits.js'
import { isList, unpadded } from './lists.js'
import type { Look } from './looks.js'
import { marginIn, type Margin } from './margins.js'
import { pictureOf, type Picture } from './pictures.js'
import { breaksAt } from './placing.js'
import { framingFor, isRightToLeftIn, offsetsOf, onThisPage, sizingFor, widestIn } from './sizing.js'

// Elements that their container sizes and places: the items of flex containers and grids, and those that are positioned.

export interface Child {
  /** Text between elements has none. */
  readonly look: Look | undefined
  readonly itemIn: (state: State) => Item
  /** Whether it asks for a new page on either side, or its content does. */
  readonly breaks?: Item['breaks']
}

const pictureItem = ({ look, parent }: Node, picture: Picture, anchors: Block): Child['itemIn'] => {
  const step: Step = (start) => {
    const [state, natural] = [anchors.step(start), picture.naturalIn(start)]
    if (isMeasuring(state)) return reportWidths(state, { least: natural.width, greatest: natural.width })
    const width = widthOf(state.region)
    return picture.draw(
      { width, height: Math.max(EPSILON, askHeights(state).least || (width * natural.height) / natural.width) },
      'left',
    )(state)
  }
  return (state) => {
    const [{ width, height }, sizing] = [picture.naturalIn(state), sizingFor(look)]
    const max =
      sizing.width.max === 'auto' ? Math.max(roomOf(state) || 0, widestIn(parent, state)) || 'auto' : sizing.width.max
    return {
      ...framingFor(look),
      step,
      sizing: {
        ...sizing,
        width: { ...sizing.width, max },
        ratio: sizing.ratio ?? (width / height || 1),
        isReplaced: true,
      },
    }
  }
}

/** The look of a table or a list item, which draws its own box in the room that it is given. */
const filling = cachedWeakly((look: Look): Look => {
  const box = new Map([...look.box].filter(([name]) => !/^((min-|max-)?width|float|position|margin-.*)$/.test(name)))
  return { ...look, box: box.set('width', '100%') }
})

const breaksOf = (look: Look, { breaksBefore, breaksAfter }: Block): Item['breaks'] => {
  const [before, after] = [
    breaksBefore === true || breaksAt(look, 'before'),
    breaksAfter === true || breaksAt(look, 'after'),
  ]
  return before || after ? { before, after } : undefined
}

/** The content of a block, where `align-content` puts it in the height that it is given. */
const aligned = (look: Look, step: Step): Step => {
  const verticalAlign = verticalAlignOf(look)
  if (verticalAlign === 'top') return step
  return (state) => {
    const heights = askHeights(state)
    const box = { padding: NO_SIDES, heights: { ...heights, most: Infinity }, parts: { [HEIGHTS.name]: heights } }
    return flowBox(state, { ...box, verticalAlign, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 }, step)
  }
}

export const childFor = (node: Node, names: readonly string[]): Child => {
  const { job, element, look } = node
  job.meter.budget.spend(PRICES.boxItem)
  const anchors = stacked(names.map(anchorBlock))
  const picture = isPicture(element) ? pictureOf(node) : undefined
  if (picture) return { look, breaks: breaksOf(look, EMPTY), itemIn: pictureItem(node, picture, anchors) }
  const drawsItself = isPicture(element) || look.display === 'list-item' || look.display.endsWith('table')
  const content = drawsItself ? job.blockOf({ ...node, look: filling(look) }) : job.insideOf(node)
  const inner = enclosed(stacked([anchors, content]))
  const [step, breaks] = [atLine(element, drawsItself ? inner : aligned(look, inner)), breaksOf(look, content)]
  const [sizing, framing] = [sizingFor(look), framingFor(look)]
  if (drawsItself) {
    const item = {
      step,
      sizing: { ...sizing, inset: NO_SIDES, height: AUTO },
      shiftIn: framing.shiftIn,
      takes: framing.takes,
    }
    return { look, breaks, itemIn: () => ({ ...item, stretchesContent: true }) }
  }
  const clips = sizing.clips && sizing.height !== AUTO
  return {
    look,
    breaks,
    itemIn: (state) => ({
      ...framing,
      skin: { ...framing.skin, clips },
      step,
      sizing: onThisPage(sizingFor(isList(node) ? unpadded(look) : look), state),
    }),
  }
}

/** Text, and what else is no element with a box of its own. */
export const looseChild = (block: Block): Child => {
  const item = { step: enclosed(block), sizing: PLAIN_SIZING }
  return { look: undefined, itemIn: () => item }
}

const withinBody = (item: Item, { page }: State): Item => {
  const [{ width }, most] = [item.sizing, widthOf(bodyOf(page))]
  const isTooWide = typeof width.size === 'number' && width.size > most && width.max === 'auto'
  return isTooWide ? { ...item, sizing: { ...item.sizing, width: { ...width, max: most } } } : item
}

export const pinIn = (state: State, { look, itemIn }: Child, parent: Look): Pin => ({
  item: withinBody(itemIn(state), state),
  offsets: look ? offsetsOf(look) : {},
  justifySelf: alignmentOf(look?.box.get('justify-self'), 'x', parent, look),
  alignSelf: alignmentOf(look?.box.get('align-self'), 'y', parent, look),
  rtl: isRightToLeftIn(parent),
  waitsFor: WAITS_FOR.positioned,
  layer: look?.box.get('z-index')?.startsWith('-') ? 'under' : 'over',
})

/** Whether it is too tall for a page, or would start beyond the right or the bottom edge of the paper. */
const fitsNoPage = (state: State, { item, offsets: { top, left } }: Pin): boolean => {
  const [{ page }, body] = [state, bodyOf(state.page)]
  if (spaceIn(top ?? 0, 0) >= page.height - body.top || spaceIn(left ?? 0, 0) >= page.width - body.left) return true
  const width = between(widthsOf(state, 'a pin', item.step).greatest, NARROWEST, widthOf(body))
  return sizeAt(state, 'a pin', width, item.step).bottom > heightOf(body)
}

/** An element that is positioned absolutely among blocks. If no page can hold it, it flows as they do. */
export const pinBlock = (node: Node, names: readonly string[]): Block => {
  const child = childFor(node, names)
  node.job.pins.count++
  const below =
    (own: Margin, passed: Margin): Step =>
    (start) => {
      const state = settleBlock(closeLine(start))
      const [pin, { cursor }] = [pinIn(state, child, node.parent), state]
      if (takesBreaks(state) && !isMeasuring(state) && fitsNoPage(state, pin))
        return framed(node.look, node.parent, blockOf(pin.item.step)).step(state)
      const y = cursor.y + marginIn(own, roomOf(state)) - marginIn(passed, roomOf(state))
      return { ...flowPin({ ...state, cursor: { ...cursor, y } }, pin), cursor }
    }
  return { ...EMPTY, step: below(0, 0), below }
}
