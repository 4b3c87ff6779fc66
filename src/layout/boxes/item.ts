import { once } from '../../core/cache.js'
import type { Position } from '../../core/geometry.js'
import { pageNumber, PAGES, type Frame, type State, type Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import type { Tag } from '../../core/tag.js'
import { alignIn } from '../flow/blocks.js'
import { HEIGHTS, takesBreaks } from '../flow/regions.js'
import { adopt } from '../flow/scratch.js'
import { baselineIn, drawnFor, tryOut, widthsIn, type Question, type Tried } from '../flow/sizes.js'
import { innerWidth } from '../sizing/resolve.js'
import { ANY_HEIGHT, type Area, type Heights, type Sizable, type Sizing } from '../sizing/sizing.js'
import { NARROWEST, type Framing } from './box.js'

/** Content that its container gives a size and a place. */
export interface Item extends Pick<Framing, 'skin' | 'takes' | 'pinInset' | 'stretchesContent'> {
  readonly step: Step
  readonly sizing: Sizing
  readonly align?: Align | undefined
  /** By default it is a `Div`. */
  readonly tag?: Tag | undefined
  /** Whether its row starts a page, and whether the next does. At the ends of the container that is the caller's job. */
  readonly breaks?: { readonly before: boolean; readonly after: boolean } | undefined
  /** How far it is drawn from its place, in a container of this size. */
  readonly shiftIn?: ((width: number, height: number | undefined) => Position) | undefined
}

/** An item in a container, which remembers what it has been asked. */
export interface Asked extends Sizable {
  readonly item: Item
  readonly tryAt: (width: number, heights: Heights) => Tried
  /** The state that it starts in, and that with what it adds to the document. */
  readonly start: () => State
  readonly after: () => State
  /** What it draws, on the page that `state` is on. */
  readonly frameAt: (state: State, width: number, heights: Heights) => Frame
  readonly questionAt: (width: number, heights: Heights) => Question
  /** Whether its sole box takes all the width that it is given. */
  isFilled: boolean
}

const isLike = (one: Heights = ANY_HEIGHT, other: Heights = ANY_HEIGHT): boolean =>
  one.least === other.least && one.most === other.most && one.whole === other.whole

/** `start`, as if it were on the page of `state`. */
export const onPageOf = (start: State, state: State): State => {
  if (pageNumber(start) === pageNumber(state)) return start
  const { pages, page, container } = state
  return { ...start, pages, page, container }
}

const askItem = (item: Item, name: string, start: () => State): Asked => {
  const { step, sizing } = item
  const { isBare } = sizing
  const answers: (readonly [Question, Tried])[] = []
  const questionAt: Asked['questionAt'] = (width, given) => {
    // Content with no box is told only of a height that does not come from itself.
    const heights = isLike(given) || (isBare && given.whole === undefined) ? undefined : given
    const isStretched = isBare && heights && heights.least === heights.most && width < Infinity
    const height = isStretched && tryAt(Infinity, ANY_HEIGHT).value.width !== undefined
    return {
      name,
      width: Math.max(NARROWEST, width),
      align: alignIn(start(), item.align),
      heights,
      fills: asked.isFilled || height ? { width: asked.isFilled, height } : undefined,
      takesBreaks: takesBreaks(start()),
    }
  }
  const known = ({ width, heights, fills }: Question): Tried | undefined =>
    answers.find(
      ([other, { read }]) =>
        other.width === width &&
        other.fills?.height === fills?.height &&
        (isLike(other.heights, heights) || !read.includes(HEIGHTS.name)),
    )?.[1]
  const tryAt: Asked['tryAt'] = (width, heights) => {
    const question = questionAt(width, heights)
    let tried = known(question)
    if (!tried) answers.push([question, (tried = tryOut(start(), question, step))])
    return tried
  }
  const frameAt: Asked['frameAt'] = (state, width, heights) => {
    const [question, from] = [questionAt(width, heights), onPageOf(start(), state)]
    const tried = known(question)
    const holds = tried && (from === start() || !tried.read.includes(PAGES))
    return drawnFor(from, question, step, holds ? tried : undefined).frames[0]
  }
  const asked: Asked = {
    item,
    sizing,
    tryAt,
    start,
    frameAt,
    questionAt,
    isFilled: false,
    after: once(() => adopt(start(), answers[0]?.[1] ?? tryAt(Infinity, ANY_HEIGHT))),
    widths: (heights) => widthsIn(tryAt(Infinity, heights).value.extent),
    heightAt: (width, heights) => tryAt(width, heights).value.extent.bottom,
    baselineAt: (width, heights) => baselineIn(frameAt(start(), width, heights)),
  }
  return asked
}

/** Each starts with the fonts and the footnotes of those before it, in whatever order they are asked. */
export const askItems = (state: State, name: string, items: readonly Item[]): Asked[] => {
  const starts = [state]
  const startOf = (index: number): State => {
    while (starts.length <= index) starts.push(all[starts.length - 1]?.after() ?? state)
    return starts[index] ?? state
  }
  const all: Asked[] = items.map((item, index) => askItem(item, name, () => startOf(index)))
  return all
}

/** The sizing of an item that is as wide as it likes. One that is a box has the least, the greatest and the percentage of that. */
export const sizingOf = (asked: Asked): Sizing => {
  const { sizing } = asked
  const own = sizing.isBare && sizing.width.size === 'auto' ? asked.tryAt(Infinity, ANY_HEIGHT).value.width : undefined
  if (!own) return sizing
  asked.isFilled = Object.values(own).some((wish) => typeof wish === 'object')
  return { ...sizing, width: own }
}

export const framingOf = (
  item: Item,
  { inset }: Area,
  [width, height]: readonly [number, number | undefined],
): Framing => ({
  skin: item.skin,
  takes: item.takes,
  pinInset: item.pinInset,
  padding: inset,
  stretchesContent: item.stretchesContent ?? item.sizing.isBare === true,
  shift: item.shiftIn?.(width, height),
})

export const frameIn = (state: State, asked: Asked, spot: Area): Frame =>
  asked.frameAt(state, innerWidth(spot, spot.width), spot.heights)
