import { gray, rgbOf, type Ink } from '../../core/color.js'
import type { PathOp, Stroke } from '../../core/content-op.js'
import type { Position, Segment } from '../../core/geometry.js'
import { ellipseAt, ellipseSegments, polygonSegments } from '../../core/shapes.js'

export const WHITE = gray(1)

/** The colours of Okabe and Ito, which stay apart in every common kind of colour blindness. Their black is lightened. */
const PALETTE = [0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7, 0x4d4d4d, 0xf0e442].map((hex): Ink => ({
  space: 'rgb',
  components: [16, 8, 0].map((shift) => ((hex >> shift) & 0xff) / 255),
  alpha: 1,
}))

/** `share` of the ink, and the rest of a gray. Inks of a press stay so on white. */
export const blended = (ink: Ink, share: number, level = 1): Ink => {
  const own = ink.space === 'cmyk' ? 1 - level : level
  return {
    ...ink,
    components: ink.components.map((component) => share * component + (1 - share) * own),
    ...(ink.spot && { spot: { ...ink.spot, tint: share * ink.spot.tint } }),
  }
}

/** When the palette is used up it comes again, lighter and then darker. Colours that were given just repeat. */
export const colorAt = (index: number, given?: readonly Ink[]): Ink => {
  const colors = given ?? PALETTE
  const [color = WHITE, round] = [colors[index % colors.length], Math.floor(index / colors.length) % 3]
  return given || round === 0 ? color : round === 1 ? blended(color, 0.45) : blended(color, 0.6, 0)
}

/** The luma of ITU-R BT.601, from 0 to 1, over white paper. */
export const lightnessOf = (ink: Ink): number => {
  const [red = 0, green = 0, blue = 0] = rgbOf(ink)
  return 1 - ink.alpha * (1 - 0.299 * red - 0.587 * green - 0.114 * blue)
}

export const textColorOn = (ground: Ink): Ink => (lightnessOf(ground) > 0.55 ? gray(0) : WHITE)

export const strokeIn = (color: Ink, width: number, dash: readonly number[] = []): Stroke => ({
  color,
  width,
  dash,
  cap: 'butt',
  join: 'round',
})

/** Nothing, if there are no segments. */
export const pathOps = (segments: readonly Segment[], { fill, stroke }: { fill?: Ink; stroke?: Stroke }): PathOp[] =>
  segments.length > 0 ? [{ kind: 'path', segments, fill, stroke }] : []

export const lineThrough = (...points: Position[]): Segment[] => polygonSegments(points, false)

/** Corners, the angle of the first, and a radius that makes it look as large as the disc. */
const POLYGONS = [
  [4, 45, 1.25],
  [3, -90, 1.35],
  [4, 0, 1.25],
  [3, 90, 1.35],
] as const

/** In points. A smaller marker shows no shape, and a square takes less of the file than a disc. */
const LEAST_SHAPED = 0.7

/** Series differ in the shape of their markers too, for print in gray. The first has discs. */
export const markerSegments = (index: number, [x, y]: Position, radius: number): Segment[] => {
  const polygon = POLYGONS[radius < LEAST_SHAPED ? 0 : (index % (POLYGONS.length + 1)) - 1]
  if (!polygon) return ellipseSegments(ellipseAt([x, y], radius, radius))
  const [corners, first, scale] = polygon
  const corner = (_: unknown, at: number): Position => {
    const angle = ((first + (360 * at) / corners) * Math.PI) / 180
    return [x + scale * radius * Math.cos(angle), y + scale * radius * Math.sin(angle)]
  }
  return polygonSegments(Array.from({ length: corners }, corner), true)
}
