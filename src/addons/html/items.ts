import { cachedWeakly } from '../../core/cache.js'
import { WAITS_FOR } from '../../core/content-op.js'
import { heightOf, widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { bodyOf } from '../../core/page.js'
import type { State, Step } from '../../core/state.js'
import {
  askHeights,
  AUTO,
  between,
  closeLine,
  flowPin,
  isMeasuring,
  NARROWEST,
  NO_SIDES,
  PLAIN_SIZING,
  reportWidths,
  sizeAt,
  takesBreaks,
  widthsOf,
  type Item,
  type Pin,
} from '../../kit.js'
import { alignmentOf } from './alignment.js'
import { anchorBlock, atLine, blockOf, EMPTY, enclosed, stacked, type Block } from './blocks.js'
import { roomOf } from './box-values.js'
import { framed } from './boxes.js'
import { isPicture, type Node } from './context.js'
import { PRICES } from './limits.js'
import { isList, unpadded } from './lists.js'
import type { Look } from './looks.js'
import { pictureOf, type Picture } from './pictures.js'
import { framingFor, isRightToLeftIn, offsetsOf, onThisPage, sizingFor, widestIn } from './sizing.js'

// Elements that their container sizes and places: the items of flex containers and grids, and those that are positioned.

export interface Child {
  /** Text between elements has none. */
  readonly look: Look | undefined
  readonly itemIn: (state: State) => Item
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

export const childFor = (node: Node, names: readonly string[]): Child => {
  const { job, element, look } = node
  job.meter.budget.spend(PRICES.boxItem)
  const anchors = stacked(names.map(anchorBlock))
  const picture = isPicture(element) ? pictureOf(node) : undefined
  if (picture) return { look, itemIn: pictureItem(node, picture, anchors) }
  const drawsItself = isPicture(element) || look.display === 'list-item' || look.display.endsWith('table')
  const content = drawsItself ? job.blockOf({ ...node, look: filling(look) }) : job.insideOf(node)
  const step = atLine(element, enclosed(stacked([anchors, content])))
  const [sizing, framing] = [sizingFor(look), framingFor(look)]
  if (drawsItself) {
    const item = {
      step,
      sizing: { ...sizing, inset: NO_SIDES, height: AUTO },
      shiftIn: framing.shiftIn,
      takes: framing.takes,
    }
    return { look, itemIn: () => ({ ...item, stretchesContent: true }) }
  }
  const clips = sizing.clips && sizing.height !== AUTO
  return {
    look,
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

export const pinIn = (state: State, { look, itemIn }: Child, parent: Look): Pin => ({
  item: itemIn(state),
  offsets: look ? offsetsOf(look) : {},
  justifySelf: alignmentOf(look?.box.get('justify-self'), 'x', parent, look),
  alignSelf: alignmentOf(look?.box.get('align-self'), 'y', parent, look),
  rtl: isRightToLeftIn(parent),
  waitsFor: WAITS_FOR.positioned,
  layer: look?.box.get('z-index')?.startsWith('-') ? 'under' : 'over',
})

/** An element that is positioned absolutely among blocks. If no page can hold it, it flows as they do. */
export const pinBlock = (node: Node, names: readonly string[]): Block => {
  const child = childFor(node, names)
  node.job.pins.count++
  return {
    ...EMPTY,
    step: (start) => {
      const state = closeLine(start)
      const pin = pinIn(state, child, node.parent)
      const body = bodyOf(state.page)
      const widthOfPin = (): number =>
        between(widthsOf(state, 'a pin', pin.item.step).greatest, NARROWEST, widthOf(body))
      const isTall =
        takesBreaks(state) &&
        !isMeasuring(state) &&
        sizeAt(state, 'a pin', widthOfPin(), pin.item.step).bottom > heightOf(body)
      return isTall ? framed(node.look, node.parent, blockOf(pin.item.step)).step(state) : flowPin(state, pin)
    },
  }
}
