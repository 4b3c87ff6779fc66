import type { AnnotationOf, WholeOf } from './annotation.js'
import type { CellOp, CellRole, PackedCells } from './cells.js'
import type { Ink } from './color.js'
import type { Problem, WarningKind } from './errors.js'
import type { FontChoice, Word } from './font.js'
import { translation, type Matrix, type Rect, type Segment, type Size } from './geometry.js'
import type { Gradient } from './gradient.js'
import type { Image } from './image.js'
import type { Link, Target, Zoom } from './link.js'
import type { Dictionary } from './objects.js'
import type { Tag, Tagged } from './tag.js'
import type { ForeignForm, OptionalContent, Writer } from './writer.js'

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

interface WithRole extends Tagged {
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
export interface TextOp extends FontChoice, Tagged {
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

/** Ops that are cut to a rectangle at the origin, and repeated side by side. */
export interface Tiling extends Size {
  readonly kind: 'tiling'
  readonly ops: readonly Painted[]
}

/** `matrix` takes its coordinates to those of the op that it paints. */
export type Pattern = (Gradient | Tiling) & { readonly matrix: Matrix }

/** What a shape is filled or stroked with. */
export type Brush = Ink | Pattern

export interface Paint {
  readonly stroke: Stroke<Brush> | undefined
  readonly fill: Brush | undefined
}

export interface PathOp extends Paint, WithRole {
  readonly kind: 'path'
  readonly segments: readonly Segment[]
  /** `nonzero` by default. */
  readonly fillRule?: 'nonzero' | 'evenodd' | undefined
  /** @internal If it is a side of a border, how far it can pass the edge on which that is centred. */
  readonly overhang?: number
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

/** A page of another file, stretched over a rectangle. */
export interface ImportedOp extends Rect, WithRole {
  readonly kind: 'imported'
  readonly alt: string | undefined
  /** @internal */
  readonly form: ForeignForm
}

interface InLayer {
  /** @internal */
  readonly optional?: OptionalContent | undefined
}

export interface LinkOp<To = Target> extends Rect, InLayer, Tagged {
  readonly kind: 'link'
  readonly target: To
  /**
   * A button that takes the target for its action, once that is resolved as any link's is. The link is then no
   * annotation of its own.
   * @internal
   */
  readonly owner?: Annotation
  /**
   * The border and the like of a link from another file.
   * @internal
   */
  readonly look?: (file: Writer) => Dictionary
}

export type Whole = WholeOf<Painted>

export type Annotation = AnnotationOf<Painted>

/** A note, a form field or the like. The rectangle is upright, and around all of it. */
export interface AnnotationOp extends Rect, InLayer, Tagged {
  readonly kind: 'annotation'
  /** The operation that made it. */
  readonly type: string
  /** Its text and settings, as a snapshot shows them. */
  readonly details: Readonly<Record<string, string | number | boolean | undefined>>
  /**
   * Its own size, and what takes its own coordinates to those around.
   * @internal
   */
  readonly own: Size & { readonly matrix: Matrix }
  /** @internal */
  readonly annotation: Annotation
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
  /**
   * Its place in the outline of another file, whose order need not be that of the pages.
   * @internal
   */
  readonly rank?: { readonly outline: object; readonly index: number } | undefined
  /**
   * How that file shows it. The entries are its colour and style.
   * @internal
   */
  readonly look?: { readonly zoom: Zoom | undefined; readonly closed: boolean; readonly entries: Dictionary }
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
export interface GroupOp extends WithRole, InLayer {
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

export type Painted = TextOp | PathOp | RectOp | ImageOp | ImportedOp | GroupOp

export type Drawing = Painted | LinkOp | AnnotationOp | AnchorOp | BookmarkOp | CellOp | PackedCells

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

/** What a pending drawing waits for: the nearest container, the nearest that CSS calls positioned, or the page. */
export const WAITS_FOR = { container: 0, positioned: 1, paper: 2 } as const

export interface LateDrawing {
  readonly kind: 'drawing'
  readonly waitsFor: number
  readonly layer: 'under' | 'here' | 'over'
  /** The rectangles and the marks count from the place of the pending mark. `bleed` is how far ink can reach. */
  readonly draw: (container: Rect, bleed: Rect) => readonly Mark[]
}

/** A place in the flow where something is left to do when the region ends. */
export interface Pending extends Tagged {
  readonly kind: 'pending'
  readonly x: number
  readonly y: number
  /** A `space` moves down what follows it, but for that between the two ends of a `still`. */
  readonly what:
    | LateDrawing
    | { readonly kind: 'space'; readonly grow: number }
    | { readonly kind: 'still'; readonly isStart: boolean }
}

/** What layout puts into a region. */
export type Mark = Exclude<Drawing, LinkOp> | LinkOp<Link> | Note | Footnote | Pending

export const isPainted = (mark: Mark | Drawing): mark is Painted =>
  mark.kind === 'text' ||
  mark.kind === 'rect' ||
  mark.kind === 'path' ||
  mark.kind === 'image' ||
  mark.kind === 'group' ||
  mark.kind === 'imported'

/** Whether a page that has it is not blank. */
export const isShown = (mark: Mark | Drawing): boolean => isPainted(mark) || mark.kind === 'annotation'

/** Whether it can be written only when all pages are known. A page's links keep their order, so then all of them wait. */
export const waitsForEnd = (op: Drawing): boolean =>
  op.kind === 'annotation' || (op.kind === 'link' && op.target.kind === 'page')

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

export const linkOp = ({ x, y, width, height }: Rect, target: Link, tag?: Tag): LinkOp<Link> => ({
  kind: 'link',
  x,
  y,
  width,
  height,
  target,
  tag,
})

export const annotationOp = (
  { x, y, width, height }: Rect,
  type: string,
  details: AnnotationOp['details'],
  annotation: Annotation,
): AnnotationOp => {
  const own = { width, height, matrix: translation(x, y) }
  return { kind: 'annotation', x, y, width, height, type, details, own, annotation }
}
