import { sameInk } from '../../core/color.js'
import {
  lineOp,
  rectOp,
  type Brush,
  type Mark,
  type Paint,
  type PathOp,
  type ShapeOp,
  type Stroke,
} from '../../core/content-op.js'
import type { Rect, Segment, Sides } from '../../core/geometry.js'
import { arcSegments, ellipseAt, fitCorners, roundedRect, sameCorners, type Corners } from '../../core/shapes.js'

export type Borders = Sides<Stroke | undefined>

/** Lines that meet in a corner need square caps to close it. Dashes would grow by them. */
export const squared = (stroke: Stroke): Stroke => (stroke.dash.length > 0 ? stroke : { ...stroke, cap: 'square' })

export const SQUARE: Corners = sameCorners(0)

export const isRound = (corners: Corners): boolean => corners.some(([x, y]) => x * y > 0)

export const outlineOp = (rect: Rect, corners: Corners, paint: Paint): ShapeOp =>
  isRound(corners) ? { kind: 'path', segments: roundedRect(rect, corners), ...paint } : rectOp(rect, paint)

const isAlike = (one: Stroke | undefined, other: Stroke | undefined): boolean =>
  one === other ||
  (!!one &&
    !!other &&
    one.width === other.width &&
    sameInk(one.color, other.color) &&
    one.dash.join() === other.dash.join())

/** With the clock from the top, as the corners are from the top left. Each side runs from its own corner to the next. */
const SIDES = ['top', 'right', 'bottom', 'left'] as const

/**
 * The way round a corner, at so many widths of the borders outside the edge, from where the side before ends to where
 * the next starts. The two sides meet at a share of it that goes by their widths (CSS Backgrounds 3, 4.4).
 */
const cornerWay = (
  rect: Rect,
  corners: Corners,
  borders: Borders,
  corner: number,
  outside: number,
  part: 'before' | 'after',
  isBack: boolean,
): Segment[] => {
  const [isRight, isLow] = [corner === 1 || corner === 2, corner > 1]
  const widthOf = (side: keyof Borders): number => borders[side]?.width ?? 0
  const [wide, high] = [widthOf(isRight ? 'right' : 'left'), widthOf(isLow ? 'bottom' : 'top')]
  const [x = 0, y = 0] = corners[corner] ?? []
  const [radiusX, radiusY] = x * y > 0 ? [Math.max(0, x + outside * wide), Math.max(0, y + outside * high)] : [0, 0]
  const [inX, inY] = [radiusX - outside * wide, radiusY - outside * high]
  const center = [
    isRight ? rect.x + rect.width - inX : rect.x + inX,
    isLow ? rect.y + rect.height - inY : rect.y + inY,
  ] as const
  if (radiusX + radiusY === 0) return [['L', ...center]]
  const start = 180 + 90 * corner
  const middle = start + (90 * (corner % 2 === 0 ? wide : high)) / (wide + high)
  const [from, to] = part === 'before' ? [start, middle] : [middle, start + 90]
  return arcSegments(ellipseAt(center, radiusX, radiusY), isBack ? to : from, isBack ? from : to, 'L')
}

/** A solid side is a shape, which is mitred to its neighbours. A dashed one is a line along its middle. */
const sideOp = (rect: Rect, corners: Corners, borders: Borders, at: number, stroke: Stroke): PathOp => {
  const way = (outside: number, isBack: boolean): Segment[] => {
    const ends = [
      cornerWay(rect, corners, borders, at, outside, 'after', isBack),
      cornerWay(rect, corners, borders, (at + 1) % 4, outside, 'before', isBack),
    ]
    return (isBack ? ends.reverse() : ends).flat()
  }
  const isDashed = stroke.dash.length > 0
  const all: Segment[] = isDashed ? way(0, false) : [...way(0.5, false), ...way(-0.5, true), ['Z']]
  const segments = all.map((one, index): Segment => (index === 0 && one[0] === 'L' ? ['M', one[1], one[2]] : one))
  if (isDashed) return { kind: 'path', segments, stroke, fill: undefined }
  const overhang = Math.max(...SIDES.map((side) => borders[side]?.width ?? 0)) / 2
  return { kind: 'path', segments, stroke: undefined, fill: stroke.color, overhang }
}

/** Adds a rectangle's fill and borders to `into`. A border is a line that is centred on its edge. */
export const drawLined = (rect: Rect, fill: Brush | undefined, borders: Borders | undefined, into: Mark[]): void => {
  const { top, right, bottom, left } = borders ?? {}
  const stroke = top === right && top === bottom && top === left ? top : undefined
  if (stroke ?? fill) into.push(rectOp(rect, { stroke, fill }))
  if (stroke) return
  const [x1, y1, x2, y2] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height]
  if (top) into.push(lineOp(x1, y1, x2, y1, squared(top)))
  if (right) into.push(lineOp(x2, y1, x2, y2, squared(right)))
  if (bottom) into.push(lineOp(x1, y2, x2, y2, squared(bottom)))
  if (left) into.push(lineOp(x1, y1, x1, y2, squared(left)))
}

/** The same, with corners that may be round, and clean joins between sides that differ. */
export const drawBox = (
  rect: Rect,
  fill: Brush | undefined,
  borders: Borders | undefined,
  into: Mark[],
  corners = SQUARE,
): void => {
  const { top, right, bottom, left } = borders ?? {}
  const clashes = [top, bottom].some((one) => one && [left, right].some((other) => other && !isAlike(one, other)))
  if (!clashes && !isRound(corners)) {
    drawLined(rect, fill, borders, into)
    return
  }
  const isEven = [right, bottom, left].every((side) => isAlike(top, side))
  const stroke = isEven ? top : undefined
  if (stroke ?? fill) into.push(outlineOp(rect, corners, { stroke, fill }))
  if (!borders || isEven) return
  const fitted = fitCorners(rect, corners)
  SIDES.forEach((side, at) => borders[side] && into.push(sideOp(rect, fitted, borders, at, borders[side])))
}
