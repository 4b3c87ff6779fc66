import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import type { Rect } from '../../core/geometry.js'
import { hostedBy } from '../../core/marks.js'
import type { Frame, State } from '../../core/state.js'
import { tagOf, type Tag } from '../../core/tag.js'
import type { Sizes } from '../flow/sizes.js'
import { innerWidth } from '../sizing/resolve.js'
import type { Area, Arrangement, Heights, Seat, Widths } from '../sizing/sizing.js'
import { boxMarks, depthOf } from './box.js'
import { framingOf, type Asked, type Item } from './item.js'
import type { Cuts } from './skin.js'

// What rows, stacks and grids share: they ask their items, let `sizing` place them, and draw them whole if they fit.

export interface Arranger {
  /** For messages: "a row". */
  readonly name: string
  readonly items: readonly Item[]
  readonly rtl: boolean
  /** These two see the items from left to right. `rtl` mirrors the result. */
  readonly widths: (items: readonly Asked[], heights: Heights) => Widths
  readonly arrange: (items: readonly Asked[], width: number, heights: Heights) => Arrangement
  /** Whether its width decides which items share a row. It then has the same width in all regions. */
  readonly wraps: boolean
  /** Whether its lines are columns, each of which is one cell where it breaks. */
  readonly isColumn?: boolean
  /** How it breaks: `inTurn` as blocks do, or else by rows, which split if they are taller than a share of a region. */
  readonly breaks: 'inTurn' | { readonly splitsFrom: number }
  /** Marks that wait for it, from its corner. */
  readonly pins?: ((state: State, arrangement: Arrangement, width: number) => readonly Mark[]) | undefined
  /** Whether items that do not fit get a warning. */
  readonly warns: boolean
  readonly isGreedy?: boolean
}

/** A container at a width, with the places of its items from the left. */
export interface Arranged {
  readonly arrangement: Arrangement
  readonly width: number
  /** What percentages of the items' shifts are taken of. */
  readonly whole: readonly [number, number | undefined]
  /** The items with their places. */
  readonly spots: readonly (readonly [Asked, Seat])[]
}

export const arrange = (container: Arranger, items: readonly Asked[], width: number, heights: Heights): Arranged => {
  const arrangement = container.arrange(items, width, heights)
  const spots = items.map((asked, at) => {
    const spot = arrangement.placed[at] ?? fail('internal', 'An item has no place.', 'Please report it to foldpdf.')
    const { margin } = spot
    const turned = container.rtl
      ? { ...spot, x: width - spot.x - spot.width, margin: { ...margin, left: margin.right, right: margin.left } }
      : spot
    return [asked, turned] as const
  })
  return { arrangement, width, whole: [width, heights.whole], spots }
}

export const sizesIn = (asked: Asked, spot: Area): Sizes =>
  asked.tryAt(innerWidth(spot, spot.width), spot.heights).value

export const tagFor = (item: Item | undefined, state: State): Tag => item?.tag ?? tagOf('Div', state.tag)

/** The marks of an item, as an element of its own. */
export const itemMarks = (
  state: State,
  { whole }: Arranged,
  asked: Asked,
  spot: Area,
  frame: Frame,
  rect: Rect,
  cuts: Cuts,
  tag: Tag = tagFor(asked.item, state),
): Mark[] => hostedBy(tag, boxMarks(framingOf(asked.item, spot, spot.tracks ?? whole), frame, rect, cuts, undefined))

/** How far down the content of an item shows, from the top of its container. */
export const bottomOf = (asked: Asked, spot: Area): number =>
  spot.y + depthOf({ padding: spot.inset, skin: asked.item.skin }, sizesIn(asked, spot).extent)
