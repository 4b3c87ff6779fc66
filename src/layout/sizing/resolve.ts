import { across, down, mapSides, type Rect, type Sides } from '../../core/geometry.js'
import {
  between,
  exactly,
  lengthIn,
  NO_SIDES,
  spaceIn,
  type BoxLength,
  type Heights,
  type Sizable,
  type Sizing,
  type Area,
  type Widths,
  type Wish,
  type Wishes,
} from './sizing.js'

// The size of one box. All sizes here include its insets, and not its margins.

export interface Limits {
  readonly size: number | undefined
  readonly min: number
  readonly max: number
}

/** A box in a container whose size may be known. */
export interface Sized<Item extends Sizable = Sizable> {
  readonly item: Item
  readonly margin: Sides<number>
  readonly inset: Sides<number>
  readonly x: Limits
  readonly y: Limits
}

export const clamped = (size: number, { min, max }: Limits): number => between(size, min, max)

const limitsOf = ({ size, min, max }: Wishes, inset: number, sizeOf: (wish: Wish) => number | undefined): Limits => {
  const least = Math.max(inset, sizeOf(min) ?? 0)
  const own = sizeOf(size)
  return {
    size: own === undefined ? own : Math.max(inset, own),
    min: least,
    max: Math.max(least, sizeOf(max) ?? Infinity),
  }
}

/** A wish that needs no content, in a container of the size `whole`. */
export const fixedSize = (
  wish: Wish,
  sizing: Sizing,
  whole: number | undefined,
  inset: number,
  margin: number,
): number | undefined => {
  if (typeof wish === 'string') return wish === 'stretch' && whole !== undefined ? whole - margin : undefined
  const length = lengthIn(wish, whole)
  return length !== undefined && sizing.isContentBox ? length + inset : length
}

export const inside = ({ least, most, whole }: Heights, inset: number): Heights => ({
  least: Math.max(0, least - inset),
  most: Math.max(0, most - inset),
  whole: whole === undefined ? whole : Math.max(0, whole - inset),
})

type Vertical = Omit<Sized, 'x'>

export const widthByRatio = ({ item: { sizing }, inset }: Vertical, ratio: number, height: number): number =>
  sizing.isContentBox ? (height - down(inset)) * ratio + across(inset) : Math.max(across(inset), height * ratio)

export const heightByRatio = ({ item: { sizing }, inset }: Vertical, ratio: number, width: number): number =>
  sizing.isContentBox ? (width - across(inset)) / ratio + down(inset) : Math.max(down(inset), width / ratio)

export const ownHeight = ({ y }: Vertical): number | undefined =>
  y.size === undefined ? undefined : clamped(y.size, y)

const contentWidths = ({ item, inset, y }: Vertical, height: number | undefined): Widths => {
  const heights = height === undefined ? { least: y.min, most: y.max, whole: undefined } : exactly(height)
  const { least, greatest } = item.widths(inside(heights, down(inset)))
  return { least: least + across(inset), greatest: greatest + across(inset) }
}

const growsWithContent = (sizing: Sizing, { min }: Wishes): boolean =>
  min === 'auto' && !sizing.clips && !sizing.isReplaced

/** What its content and its aspect ratio ask for (Sizing 4, 5.1 to 5.3). */
export const naturalWidths = (box: Vertical, height = ownHeight(box)): Widths => {
  const { sizing } = box.item
  const { ratio } = sizing
  if (!ratio) return contentWidths(box, height)
  if (height !== undefined) {
    const least = growsWithContent(sizing, sizing.width) ? contentWidths(box, height).least : 0
    const width = Math.max(least, widthByRatio(box, ratio, height))
    return { least: width, greatest: width }
  }
  const { least, greatest } = contentWidths(box, height)
  return { least: withinRatio(box, ratio, least), greatest: withinRatio(box, ratio, greatest) }
}

const withinRatio = (box: Vertical, ratio: number, width: number): number =>
  between(width, widthByRatio(box, ratio, box.y.min), widthByRatio(box, ratio, box.y.max))

const fitted = ({ least, greatest }: Widths, room: number): number => between(room, least, greatest)

/** Any wish for a width, in a container of the width `whole`. */
export const wishedWidth = (box: Vertical, wish: Wish, whole: number | undefined): number | undefined => {
  if (wish === 'min-content') return naturalWidths(box).least
  if (wish === 'max-content') return naturalWidths(box).greatest
  if (wish === 'fit-content' && whole !== undefined) return fitted(naturalWidths(box), whole - across(box.margin))
  return fixedSize(wish, box.item.sizing, whole, across(box.inset), across(box.margin))
}

const spaces = (given: Sides<BoxLength | 'auto'>, width: number | undefined): Sides<number> =>
  given === NO_SIDES ? NO_SIDES : mapSides(given, NO_SIDES, (side) => spaceIn(side, width))

export const resolve = <Item extends Sizable>(
  item: Item,
  width: number | undefined,
  height: number | undefined,
): Sized<Item> => {
  const { sizing } = item
  const [margin, inset] = [spaces(sizing.margin, width), spaces(sizing.inset, width)]
  const y = limitsOf(sizing.height, down(inset), (wish) => fixedSize(wish, sizing, height, down(inset), down(margin)))
  const box = { item, margin, inset, y }
  return { item, margin, inset, y, x: limitsOf(sizing.width, across(inset), (wish) => wishedWidth(box, wish, width)) }
}

/** As wide as its content, but no wider than `room` with its margins, if it can help it. */
export const fitWidth = (box: Sized, room: number, height = ownHeight(box)): number =>
  clamped(box.x.size ?? fitted(naturalWidths(box, height), room - across(box.margin)), box.x)

/** As a block does it: all of `room`, unless its aspect ratio says otherwise. */
export const fillWidth = (box: Sized, room: number, height = ownHeight(box)): number => {
  const [{ ratio, isReplaced }, all] = [box.item.sizing, room - across(box.margin)]
  if (box.x.size !== undefined || isReplaced || (ratio && height !== undefined)) return fitWidth(box, room, height)
  return clamped(ratio ? withinRatio(box, ratio, all) : all, box.x)
}

/** What it asks of a container that is as wide as its content, with its margins (Sizing 3, 5.2). */
export const contribution = (box: Sized, height = ownHeight(box)): Widths => {
  const { x, margin, item } = box
  const { least, greatest } = x.size === undefined ? naturalWidths(box, height) : { least: x.size, greatest: x.size }
  const { size, max } = item.sizing.width
  const isSqueezed = item.sizing.isReplaced && (typeof size === 'object' || typeof max === 'object')
  return { least: clamped(isSqueezed ? 0 : least, x) + across(margin), greatest: clamped(greatest, x) + across(margin) }
}

/** How tall it may be at a width. */
export const heightsAt = (box: Sized, width: number): Heights => {
  const [{ y, item }, own] = [box, ownHeight(box)]
  if (own !== undefined) return exactly(own)
  if (!item.sizing.ratio) return { least: y.min, most: y.max, whole: undefined }
  const height = clamped(heightByRatio(box, item.sizing.ratio, width), y)
  return growsWithContent(item.sizing, item.sizing.height)
    ? { least: height, most: y.max, whole: height }
    : exactly(height)
}

/** The same in a container that has this height for it. */
export const heightsIn = (box: Sized, width: number, room: number | undefined): Heights => {
  const heights = heightsAt(box, width)
  return box.item.sizing.isBare && heights.whole === undefined && room !== undefined
    ? { ...heights, whole: room }
    : heights
}

export const innerWidth = ({ inset }: Pick<Sized, 'inset'>, width: number): number => Math.max(0, width - across(inset))

export const heightWithin = (box: Sized, width: number, heights = heightsAt(box, width)): number => {
  const { least, most } = heights
  if (least === most) return least
  return between(
    box.item.heightAt(innerWidth(box, width), inside(heights, down(box.inset))) + down(box.inset),
    least,
    most,
  )
}

/** From its top. A box that has no text stands on its bottom edge. */
export const baselineOf = (box: Sized, width: number, height: number): number => {
  const own = box.item.baselineAt(innerWidth(box, width), inside(heightsAt(box, width), down(box.inset)))
  return own === undefined ? height : Math.min(own + box.inset.top, box.item.sizing.clips ? height : Infinity)
}

export const areaIn = ({ inset, margin }: Sized, { x, y, width, height }: Rect, heights: Heights): Area => ({
  x,
  y,
  width,
  height,
  inset,
  margin,
  heights: inside(heights, down(inset)),
})

/** The box as it is to a container that runs from right to left, and is laid out in a mirror. */
export const mirrored = (sizing: Sizing): Sizing => {
  const { margin } = sizing
  return margin.left === margin.right
    ? sizing
    : { ...sizing, margin: { ...margin, left: margin.right, right: margin.left } }
}
