import { NORMAL, stretches } from '../sizing/alignment.js'
import { layOutFlex, widthsOfFlex, type Flex, type Flexing, type FlexItem } from '../sizing/flex.js'
import { mirrored } from '../sizing/resolve.js'
import { ANY_HEIGHT, type Sizable, type Sizing } from '../sizing/sizing.js'
import type { Arranger } from './container.js'
import { sizingOf, type Asked, type Item } from './item.js'

export interface FlexChild extends Item, Flexing {}

export interface FlexContainer extends Flex, Pick<Arranger, 'name' | 'rtl' | 'warns' | 'pins'> {
  readonly items: readonly FlexChild[]
}

/** A single line that is taller than this share of a region starts where it is, rather than leave so much empty. */
const SPLITS_FROM = 1 / 2

/** The sizing of an item, to a container that is laid out from left to right. */
export const turnedFor = (rtl: boolean, sizing: Sizing): Sizing => (rtl ? mirrored(sizing) : sizing)

export const flexContainer = (flex: FlexContainer): Arranger => {
  const { name, items, isColumn, wrap, rtl, warns, pins } = flex
  const itemsOf = (all: readonly Asked[], room: number): FlexItem[] =>
    all.map((asked, at) => {
      const { grow = 0, shrink = 1, basis = 'auto', alignSelf = NORMAL } = items[at] ?? {}
      const { isBare } = asked.sizing
      const isSized = !isBare || (isColumn && stretches(alignSelf))
      const sizing = turnedFor(rtl, isSized ? asked.sizing : sizingOf(asked))
      const own =
        isBare && !isColumn && sizing.width.size === 'auto' ? asked.tryAt(Infinity, ANY_HEIGHT).value.grow : undefined
      // A word that is longer than the row is broken.
      const widths: Sizable['widths'] = (heights) => {
        const { least, greatest } = asked.widths(heights)
        return { least: isBare ? Math.min(least, room) : least, greatest }
      }
      return {
        sizing,
        widths,
        heightAt: asked.heightAt,
        baselineAt: asked.baselineAt,
        grow: own ?? grow,
        shrink,
        basis,
        alignSelf,
      }
    })
  return {
    name,
    items,
    rtl,
    warns,
    pins,
    isColumn,
    widths: (all, heights) => widthsOfFlex(flex, itemsOf(all, Infinity), heights),
    arrange: (all, width, heights) => layOutFlex(flex, itemsOf(all, width), width, heights),
    wraps: wrap !== false,
    breaks: isColumn && !wrap ? 'inTurn' : { splitsFrom: wrap && !isColumn ? 1 : SPLITS_FROM },
    isGreedy: isColumn && (items.some(({ grow }) => grow > 0) || !/^(normal|start)$/.test(flex.justifyContent.to)),
  }
}
