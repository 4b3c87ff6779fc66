import { cachedWeakly } from '../../core/cache.js'
import { WAITS_FOR } from '../../core/content-op.js'
import { heightOf, widthOf, type Position, type Sides } from '../../core/geometry.js'
import { bodyOf } from '../../core/page.js'
import type { State } from '../../core/state.js'
import {
  AUTO,
  lengthIn,
  roomLeft,
  spaceIn,
  type BoxLength,
  type Item,
  type Sizing,
  type Skin,
  type Wish,
  type Wishes,
} from '../../kit.js'
import { number } from '../css/values.js'
import { bordersOf, fillOf, sidesBy } from './box-values.js'
import type { Look } from './looks.js'
import { USUAL_WIDTH } from './margins.js'
import { lengthOf } from './text-properties.js'
import { partsOf } from './value-parts.js'

// The properties that size a box, as the box model takes them.

const SAMPLE_WIDTH = 1000

/** Any sum of lengths and percentages. */
export const boxLength = (value: string | undefined, { text, rootSize }: Look): BoxLength | undefined => {
  const [points, other] = [0, SAMPLE_WIDTH].map((whole) => lengthOf(value ?? '', text.size, rootSize, whole))
  if (points === undefined || other === undefined) return undefined
  return value?.includes('%') ? { points, share: (other - points) / SAMPLE_WIDTH } : points
}

/** The same, unless it is below 0. */
export const boxSize = (value: string | undefined, look: Look): BoxLength | undefined =>
  value?.startsWith('-') ? undefined : boxLength(value, look)

const KEYWORDS = ['min-content', 'max-content', 'fit-content', 'stretch'] as const

export const wishOf = (value: string | undefined, look: Look): Wish => {
  const word = value?.replace(/^-(webkit|moz)-(fill-)?available$/, 'stretch').replace(/^-(webkit|moz)-/, '')
  return KEYWORDS.find((keyword) => keyword === word) ?? boxSize(value, look) ?? 'auto'
}

const wishesOf = (look: Look, side: 'width' | 'height'): Wishes => {
  const [size = 'auto', min = 'auto', max = 'auto'] = ['', 'min-', 'max-'].map((limit) =>
    wishOf(look.box.get(limit + side), look),
  )
  return size === 'auto' && min === 'auto' && max === 'auto' ? AUTO : { size, min, max }
}

const ratioOf = (value = ''): number | undefined => {
  const [width, height = 1] = value.replace('auto', '').split('/').map(number)
  return width && height && width > 0 && height > 0 ? width / height : undefined
}

const plus = (length: BoxLength, points: number): BoxLength =>
  typeof length === 'number' ? length + points : { ...length, points: length.points + points }

/** Paper does not scroll, so a box that would is as tall as its content. */
const growing = ({ size, min }: Wishes): Wishes => ({ size: 'auto', min: size === 'auto' ? min : size, max: 'auto' })

export const sizingFor = cachedWeakly((look: Look): Sizing => {
  const [{ box }, borders] = [look, bordersOf(look)]
  const height = wishesOf(look, 'height')
  return {
    width: wishesOf(look, 'width'),
    height: /^(scroll|auto)$/.test(box.get('overflow-y') ?? '') ? growing(height) : height,
    margin: sidesBy((side) =>
      box.get(`margin-${side}`) === 'auto' ? 'auto' : (boxLength(box.get(`margin-${side}`), look) ?? 0),
    ),
    inset: sidesBy((side) => plus(boxSize(box.get(`padding-${side}`), look) ?? 0, borders[side]?.width ?? 0)),
    ratio: ratioOf(box.get('aspect-ratio')),
    isContentBox: box.get('box-sizing') !== 'border-box',
    clips: ['x', 'y'].some((axis) => /^(hidden|scroll|auto)$/.test(box.get(`overflow-${axis}`) ?? '')),
  }
})

/** Inside its padding, as far as its style tells. */
export const contentWidthOf = ({ width: { size }, inset, isContentBox }: Sizing): BoxLength => {
  const sides = spaceIn(inset.left, 0) + spaceIn(inset.right, 0)
  return typeof size === 'string' ? { points: -sides, share: 1 } : plus(size, isContentBox ? 0 : -sides)
}

/** A height of the whole paper, or of more than its body, is meant for a page without margins. It becomes a least height, of the room that is left. */
export const onThisPage = (sizing: Sizing, state: State): Sizing => {
  const { page } = state
  const { size, min, max } = sizing.height
  const body = heightOf(bodyOf(page))
  const tallest = Math.max(typeof size === 'number' ? size : 0, typeof min === 'number' ? min : 0)
  if (tallest <= body || tallest > page.height + 1) return sizing
  const inset = sizing.isContentBox
    ? spaceIn(sizing.inset.top, USUAL_WIDTH) + spaceIn(sizing.inset.bottom, USUAL_WIDTH)
    : 0
  return {
    ...sizing,
    height: {
      size: 'auto',
      min: Math.max(0, Math.min(body, roomLeft(state)) - inset),
      max: typeof max === 'number' && max <= body ? max : 'auto',
    },
  }
}

/** The most that a box in this element may be wide, if that is more than its room. Nothing passes the page's margins. */
export const widestIn = ({ isSized, inset }: Look, { page }: State): number =>
  isSized ? widthOf(bodyOf(page)) - inset : 0

const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left']

const cornersOf = (look: Look): Skin['corners'] => {
  const radii = CORNERS.map((corner) => {
    const [x, y = x] = partsOf(look.box.get(`border-${corner}-radius`) ?? '').map((part) => boxSize(part, look))
    return [x ?? 0, y ?? 0] as const
  })
  if (radii.every(([x]) => x === 0)) return undefined
  return ({ width, height }) => {
    const at = (index: number): Position => [
      spaceIn(radii[index]?.[0] ?? 0, width),
      spaceIn(radii[index]?.[1] ?? 0, height),
    ]
    return [at(0), at(1), at(2), at(3)]
  }
}

export const offsetsOf = (look: Look): Sides<BoxLength | undefined> =>
  sidesBy((side) => boxLength(look.box.get(side), look))

export const isPositioned = ({ box }: Look): boolean =>
  /^(relative|absolute|sticky|fixed)$/.test(box.get('position') ?? '')

export const isAbsolute = ({ box }: Look): boolean => box.get('position') === 'absolute'

/** CSS 2, 9.4.3. */
const shiftOf = (look: Look): Item['shiftIn'] => {
  const { top, right, bottom, left } = offsetsOf(look)
  if (look.box.get('position') !== 'relative' || [top, right, bottom, left].every((offset) => !offset)) return undefined
  const along = (from: BoxLength | undefined, to: BoxLength | undefined, whole: number | undefined): number =>
    (from === undefined ? from : lengthIn(from, whole)) ?? -(lengthIn(to ?? 0, whole) ?? 0)
  return (width, height) => [
    isRightToLeftIn(look) ? -along(right, left, width) : along(left, right, width),
    along(top, bottom, height),
  ]
}

export const isRightToLeftIn = ({ text }: Look): boolean => text.typography.direction === 'rtl'

/** How an element is drawn around its content. */
export const framingFor = cachedWeakly((look: Look): Pick<Item, 'skin' | 'takes' | 'pinInset' | 'shiftIn'> => {
  const [borders, fill] = [bordersOf(look), fillOf(look)]
  return {
    skin: { borders, fill: fill && (() => fill), corners: cornersOf(look) },
    takes: isPositioned(look) ? WAITS_FOR.positioned : WAITS_FOR.container,
    pinInset: sidesBy((side) => borders[side]?.width ?? 0),
    shiftIn: shiftOf(look),
  }
})

export const isContainer = ({ display }: Look): boolean => /^(inline-)?(flex|grid)$/.test(display)
