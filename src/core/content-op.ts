import type { Ink } from './color.js'
import type { FontChoice, Word } from './font.js'
import type { Rect, Size } from './geometry.js'
import type { Image } from './image.js'

// Content ops are in points from the top left corner of their page, and each carries all that it needs to be drawn.

/** Starts a page. The ops that follow, up to the next of this kind, are on it. */
export interface PageOp extends Size {
  readonly kind: 'page'
  readonly number: number
}

/** Glyphs of one font, size and colour, on one baseline. */
export interface TextOp extends FontChoice {
  readonly kind: 'text'
  readonly text: string
  readonly x: number
  /** The baseline. */
  readonly y: number
  readonly width: number
  readonly size: number
  readonly color: Ink
  readonly lang: string | undefined
  /**
   * The words, and between them any extra advance in thousandths of the size.
   * @internal
   */
  readonly words: readonly (Word | number)[]
}

export interface Stroke {
  readonly color: Ink
  readonly width: number
  /** The lengths of dashes and gaps in turn; empty for a solid line. */
  readonly dash: readonly number[]
  readonly cap: 'butt' | 'round' | 'square'
  readonly join: 'miter' | 'round' | 'bevel'
}

export interface Paint {
  readonly stroke: Stroke | undefined
  readonly fill: Ink | undefined
}

/** Move, line, cubic curve and close, named as in SVG. */
export type Segment =
  readonly ['M' | 'L', number, number] | readonly ['C', number, number, number, number, number, number] | readonly ['Z']

export interface PathOp extends Paint {
  readonly kind: 'path'
  readonly segments: readonly Segment[]
}

export interface RectOp extends Rect, Paint {
  readonly kind: 'rect'
}

export interface ImageOp extends Rect {
  readonly kind: 'image'
  readonly image: Image
  readonly alt: string | undefined
}

export interface LinkOp extends Rect {
  readonly kind: 'link'
  readonly url: string
}

/** An entry of the outline, and the place that it leads to. */
export interface BookmarkOp {
  readonly kind: 'bookmark'
  readonly title: string
  readonly level: number
  readonly x: number
  readonly y: number
}

export type Drawing = TextOp | PathOp | RectOp | ImageOp | LinkOp | BookmarkOp

/** One step of a finished document. Later versions may add kinds and fields. */
export type ContentOp = PageOp | Drawing

export const rectOp = ({ x, y, width, height }: Rect, { stroke, fill }: Paint): RectOp => ({
  kind: 'rect',
  x,
  y,
  width,
  height,
  stroke,
  fill,
})

export const fillOp = (rect: Rect, fill: Ink): RectOp => rectOp(rect, { stroke: undefined, fill })

export const lineOp = (x1: number, y1: number, x2: number, y2: number, stroke: Stroke): PathOp => ({
  kind: 'path',
  segments: [
    ['M', x1, y1],
    ['L', x2, y2],
  ],
  stroke,
  fill: undefined,
})

export const linkOp = ({ x, y, width, height }: Rect, url: string): LinkOp => ({
  kind: 'link',
  x,
  y,
  width,
  height,
  url,
})

const moveSegment = (s: Segment, dx: number, dy: number): Segment => {
  if (s[0] === 'Z') return s
  if (s[0] === 'C') return ['C', s[1] + dx, s[2] + dy, s[3] + dx, s[4] + dy, s[5] + dx, s[6] + dy]
  return [s[0], s[1] + dx, s[2] + dy]
}

export const moveDrawing = (op: Drawing, dx: number, dy: number): Drawing =>
  op.kind === 'path'
    ? { ...op, segments: op.segments.map((segment) => moveSegment(segment, dx, dy)) }
    : { ...op, x: op.x + dx, y: op.y + dy }
