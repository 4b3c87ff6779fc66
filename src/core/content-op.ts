import { isPattern, transformBrush, type Brush } from './brush.js'
import { unpack, type CellOp, type CellRole, type PackedCells } from './cells.js'
import type { Ink } from './color.js'
import type { Problem, WarningKind } from './errors.js'
import type { FontChoice, Word } from './font.js'
import { multiply, transformRect, translation, type Matrix, type Rect, type Segment, type Size } from './geometry.js'
import type { Image } from './image.js'
import type { Link, Target } from './link.js'

// Content ops are in points from the top left corner of their page, and each carries all that it needs to be drawn.

/** Starts a page. The ops that follow, up to the next of this kind, are on it. */
export interface PageOp extends Size {
  readonly kind: 'page'
  readonly number: number
}

/** What a part of the content is to its reader. */
export type Role =
  | 'heading'
  | 'paragraph'
  | 'listItem'
  | 'listMarker'
  | 'preformatted'
  | 'footnote'
  | 'contents'
  | 'figure'
  | CellRole
  | 'furniture'

interface WithRole {
  /** Text always has one. A drawing has one if it is an image or furniture. */
  readonly role?: Role
}

/** What is done to the glyphs of a text op. */
export interface TextEffects {
  /** `upright` glyphs are turned left by a right angle, and `y` is their middle: turned back, they make a column. */
  readonly direction: 'ltr' | 'rtl' | 'upright'
  /** A multiple of their width. */
  readonly stretch: number
  /** In degrees, to the right. */
  readonly slant: number
  readonly filled: boolean
  readonly stroke: Stroke | undefined
}

export const NO_EFFECTS: TextEffects = { direction: 'ltr', stretch: 1, slant: 0, filled: true, stroke: undefined }

/** Glyphs of one font, size, colour and direction, on one baseline. */
export interface TextOp extends FontChoice {
  readonly kind: 'text'
  readonly role: Role
  /** In the order of reading. */
  readonly text: string
  /** The left end. */
  readonly x: number
  /** The baseline. */
  readonly y: number
  readonly width: number
  readonly size: number
  readonly color: Ink
  readonly lang: string | undefined
  readonly effects: TextEffects
  /**
   * The words in the order of reading, and between them any extra advance in thousandths of the size.
   * @internal
   */
  readonly words: readonly (Word | number)[]
}

export interface Stroke<Color = Ink> {
  readonly color: Color
  readonly width: number
  /** The lengths of dashes and gaps in turn; empty for a solid line. */
  readonly dash: readonly number[]
  /** How far into the dashes the line starts. */
  readonly dashOffset?: number | undefined
  readonly cap: 'butt' | 'round' | 'square'
  readonly join: 'miter' | 'round' | 'bevel'
  /** A corner whose miter would be more line widths long than this is bevelled. 10 by default. */
  readonly miterLimit?: number | undefined
}

export interface Paint {
  readonly stroke: Stroke<Brush> | undefined
  readonly fill: Brush | undefined
}

export interface PathOp extends Paint, WithRole {
  readonly kind: 'path'
  readonly segments: readonly Segment[]
  /** `nonzero` by default. */
  readonly fillRule?: 'nonzero' | 'evenodd' | undefined
}

export interface RectOp extends Rect, Paint, WithRole {
  readonly kind: 'rect'
}

export type ShapeOp = PathOp | RectOp

export interface ImageOp extends Rect, WithRole {
  readonly kind: 'image'
  readonly image: Image
  readonly alt: string | undefined
}

export interface LinkOp<To = Target> extends Rect {
  readonly kind: 'link'
  readonly target: To
}

/** A place that has a name. */
export interface AnchorOp {
  readonly kind: 'anchor'
  readonly name: string
  readonly x: number
  readonly y: number
}

/** An entry of the outline, and the place that it leads to. */
export interface BookmarkOp {
  readonly kind: 'bookmark'
  readonly title: string
  readonly level: number
  /** Whether tables of contents list it. */
  readonly listed: boolean
  readonly x: number
  readonly y: number
}

/** ISO 32000-1, 11.3.5. */
export const BLEND_MODES = [
  'normal',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'colorDodge',
  'colorBurn',
  'hardLight',
  'softLight',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const

export type BlendMode = (typeof BLEND_MODES)[number]

/** Content shows as far as these ops are light, or as far as they are opaque. Where they are not, it does not. */
export interface Mask {
  readonly by: 'luminosity' | 'alpha'
  readonly ops: readonly Painted[]
}

/** How ops that are painted apart are laid over what is below them. */
export interface Layer {
  readonly opacity: number
  readonly blend: BlendMode
  readonly mask?: Mask | undefined
}

export const OPAQUE: Layer = { opacity: 1, blend: 'normal' }

/** Ops in coordinates of their own, which `matrix` takes to those around. It holds no links or bookmarks. */
export interface GroupOp extends WithRole {
  readonly kind: 'group'
  readonly matrix: Matrix
  /** If given, only what is inside these glyphs, or inside these shapes, shows. */
  readonly clip: readonly TextOp[] | readonly ShapeOp[] | undefined
  readonly layer?: Layer
  /** What a figure shows. */
  readonly alt?: string | undefined
  readonly ops: readonly Painted[]
  /** Whether a file stores these ops once, however many groups have them. */
  readonly shared?: boolean
}

export type Painted = TextOp | PathOp | RectOp | ImageOp | GroupOp

export type Drawing = Painted | LinkOp | AnchorOp | BookmarkOp | CellOp | PackedCells

/** A warning in the log. It travels with the content that it is about, and so learns its page at the end. */
export interface Note {
  readonly kind: 'note'
  readonly op: string
  readonly problem: Problem<WarningKind>
}

/** A footnote, on its way from its reference to the foot of the page or column. Its marks count from its own corner. */
export interface Footnote {
  readonly kind: 'footnote'
  readonly number: number
  readonly marks: readonly Mark[]
  readonly height: number
}

/** What layout puts into a region. */
export type Mark = Exclude<Drawing, LinkOp> | LinkOp<Link> | Note | Footnote

export const isPainted = (mark: Mark | Drawing): mark is Painted =>
  mark.kind === 'text' || mark.kind === 'rect' || mark.kind === 'path' || mark.kind === 'image' || mark.kind === 'group'

/** One step of a finished document. Later versions may add kinds and fields. */
export type ContentOp = PageOp | Exclude<Drawing, PackedCells>

export const rectOp = ({ x, y, width, height }: Rect, { stroke, fill }: Paint): RectOp => ({
  kind: 'rect',
  x,
  y,
  width,
  height,
  stroke,
  fill,
})

export const fillOp = (rect: Rect, fill: Brush): RectOp => rectOp(rect, { stroke: undefined, fill })

export const lineOp = (x1: number, y1: number, x2: number, y2: number, stroke: Stroke): PathOp => ({
  kind: 'path',
  segments: [
    ['M', x1, y1],
    ['L', x2, y2],
  ],
  stroke,
  fill: undefined,
})

export const linkOp = ({ x, y, width, height }: Rect, target: Link): LinkOp<Link> => ({
  kind: 'link',
  x,
  y,
  width,
  height,
  target,
})

const moveSegment = (s: Segment, dx: number, dy: number): Segment => {
  if (s[0] === 'Z') return s
  if (s[0] === 'C') return ['C', s[1] + dx, s[2] + dy, s[3] + dx, s[4] + dy, s[5] + dx, s[6] + dy]
  return [s[0], s[1] + dx, s[2] + dy]
}

/** The shape, with its gradients and tiles moved. */
const movePaint = <Shape extends ShapeOp>(shape: Shape, dx: number, dy: number): Shape => {
  const { fill, stroke } = shape
  if (!isPattern(fill) && !isPattern(stroke?.color)) return shape
  const moved = (brush: Brush): Brush => transformBrush(translation(dx, dy), brush)
  return { ...shape, fill: fill && moved(fill), stroke: stroke && { ...stroke, color: moved(stroke.color) } }
}

export const moveMark = (mark: Mark, dx: number, dy: number): Mark => {
  if (mark.kind === 'note' || mark.kind === 'footnote') return mark
  if (mark.kind === 'group') return { ...mark, matrix: multiply(translation(dx, dy), mark.matrix) }
  if (mark.kind === 'path')
    return { ...movePaint(mark, dx, dy), segments: mark.segments.map((segment) => moveSegment(segment, dx, dy)) }
  return { ...(mark.kind === 'rect' ? movePaint(mark, dx, dy) : mark), x: mark.x + dx, y: mark.y + dy }
}

/** The marks with each of their packed cells as an op of its own, before its content. */
export const withCells = <Other extends Mark | Drawing>(
  marks: readonly Other[],
): (Exclude<Other, PackedCells> | CellOp)[] => {
  const waiting = new Map<number, CellOp[]>()
  let painted = 0
  const due = (): CellOp[] => {
    const cells = waiting.get(painted) ?? []
    waiting.delete(painted)
    return cells
  }
  return marks.flatMap((mark: Mark | Drawing) => {
    if (mark.kind === 'cells')
      for (const [cell, later] of unpack(mark))
        if (!waiting.get(painted + later)?.push(cell)) waiting.set(painted + later, [cell])
    if (isPainted(mark)) painted++
    // It is one of `marks`, and no packed cells.
    return mark.kind === 'cells' ? due() : [mark as Exclude<Other, PackedCells>, ...due()]
  })
}

/** A group of what is painted, followed by all else at the places that it takes them to. */
export const group = (marks: readonly Mark[], matrix: Matrix, clip?: GroupOp['clip'], layer?: Layer): Mark[] => {
  const ops: Painted[] = []
  const outside: Mark[] = []
  for (const mark of withCells(marks))
    if (mark.kind === 'note' || mark.kind === 'footnote') outside.push(mark)
    else if (mark.kind === 'link' || mark.kind === 'cell') outside.push({ ...mark, ...transformRect(matrix, mark) })
    else if (mark.kind === 'bookmark' || mark.kind === 'anchor') {
      const { x, y } = transformRect(matrix, { ...mark, width: 0, height: 0 })
      outside.push({ ...mark, x, y })
    } else ops.push(mark)
  return ops.length > 0 || clip ? [{ kind: 'group', matrix, clip, ops, ...(layer && { layer }) }, ...outside] : outside
}
