import { grown, inkBoundsOf, NO_BOUNDS } from '../core/bounds.js'
import { isPattern } from '../core/brush.js'
import { toLatin1 } from '../core/bytes.js'
import type { Ink } from '../core/color.js'
import type {
  Brush,
  Drawing,
  GroupOp,
  ImageOp,
  ImportedOp,
  Painted,
  Pattern,
  ShapeOp,
  Stroke,
} from '../core/content-op.js'
import { IDENTITY, inverse, multiply, transformRect, zoomOf, type Matrix, type Rect } from '../core/geometry.js'
import { textString } from '../core/objects.js'
import { ByteBuffer } from './buffer.js'
import { formResource, maskResource, type Form } from './forms.js'
import { FRESH_STATE, GraphicsState } from './graphics-state.js'
import { imageMatrix } from './images.js'
import { shadingPattern, tilingPattern } from './patterns.js'
import type { Resources } from './resources.js'
import { fixed, precise, serialize, writePath } from './syntax.js'
import { TextWriter } from './text.js'

/** The coordinates that ops are being written in. */
interface Space {
  /** PDF's y grows upwards, so each is counted from a foot: the page's, or 0 in a group. */
  readonly foot: number
  /** To the coordinates that the stream started with. */
  readonly matrix: Matrix
  /** How much larger it comes out on the page, and the decimal places that keep it to a hundredth of a point there. */
  readonly zoom: number
  readonly places: number
}

const MOST_PLACES = 9

const spaceOf = (foot: number, matrix: Matrix, zoom: number): Space => {
  const places = Math.min(MOST_PLACES, 2 + Math.max(0, Math.ceil(Math.log10(zoom) - 0.1)))
  return { foot, matrix, zoom, places }
}

/** What is stored once for all its uses is made fine enough to be enlarged so many times. */
const SHARED_ZOOM = 100

const flip = (foot: number): Matrix => [1, 0, 0, -1, 0, foot]

/** A little more than the ops can paint, by the lower left corner. */
const coverOf = (ops: readonly Painted[], { foot, zoom }: Space): Rect =>
  transformRect(flip(foot), grown(inkBoundsOf(ops) ?? NO_BOUNDS, 1 / zoom))

const operandsOf = (values: readonly number[]): string => values.map((value) => precise(value).source).join(' ')

const isSolid = (stroke: Stroke<Brush>): stroke is Stroke => !isPattern(stroke.color)

/** Starts or ends marked content. */
export interface Marker {
  readonly kind: 'marker'
  readonly source: string
  /** Whether it gives a text for the op that follows. */
  readonly replacesNext?: true
}

/** A group whose ops are marked. As a layer it is a form that no other group can share. */
export interface MarkedGroup extends GroupOp {
  readonly marked?: readonly Drawable[]
  readonly form?: Form['own']
}

export type Drawable = Drawing | MarkedGroup | Marker

/** Writes the operators of one page, form or tile. */
class OpWriter {
  readonly #out: ByteBuffer
  readonly #resources: Resources
  readonly #graphics: GraphicsState
  readonly #text: TextWriter

  constructor(out: ByteBuffer, resources: Resources) {
    this.#out = out
    this.#resources = resources
    this.#graphics = new GraphicsState(out, resources)
    this.#text = new TextWriter(out, this.#graphics, resources)
  }

  drawAll(ops: readonly Drawable[], space: Space): Uint8Array {
    for (const op of ops)
      switch (op.kind) {
        case 'text':
          this.#text.show(op, space.foot - op.y, false)
          break
        case 'path':
        case 'rect':
          this.#drawShape(op, space)
          break
        case 'image':
          this.#drawImage(op, space)
          break
        case 'imported':
          this.#drawImported(op, space)
          break
        case 'group':
          this.#drawGroup(op, space)
          break
        case 'marker':
          this.#text.end()
          this.#out.text(op.source)
          break
        case 'link':
        case 'annotation':
        case 'anchor':
        case 'bookmark':
          // These are objects of their own.
          break
        case 'cell':
        case 'cells':
          break
      }
    this.#text.end()
    return this.#out.view()
  }

  #form(ops: readonly Painted[], zoom: number, marked: readonly Drawable[] = ops): Form {
    const [writer, space] = [new OpWriter(new ByteBuffer(), this.#resources), spaceOf(0, IDENTITY, zoom)]
    // A form starts in whatever state it is drawn in.
    writer.#out.text(`${FRESH_STATE}\n`)
    return { content: writer.drawAll(marked, space).slice(), box: coverOf(ops, space) }
  }

  #outline(op: ShapeOp, { foot, places }: Space): ByteBuffer {
    if (op.kind === 'path') return writePath(this.#out, op.segments, foot, -1, places)
    this.#out.point(op.x, foot - op.y, places)
    return this.#out.point(op.width, -op.height, places).text('re ')
  }

  #drawShape(op: ShapeOp, space: Space): void {
    const { stroke, fill } = op
    if (!(stroke ?? fill) || (op.kind === 'path' && op.segments.length === 0)) return
    this.#text.end()
    const rule = op.kind === 'path' && op.fillRule === 'evenodd' ? '*\n' : '\n'
    // In one operator a stroke would knock out the fill below it (ISO 32000-1, 11.7.4.4), where it should blend with it.
    if (!isPattern(fill) && (!stroke || (isSolid(stroke) && stroke.color.alpha === 1))) {
      if (fill) this.#graphics.fill(fill)
      if (stroke) this.#graphics.stroke(stroke, space.places)
      this.#outline(op, space).text(!fill ? 'S\n' : (stroke ? 'B' : 'f') + rule)
      return
    }
    if (fill) this.#paintWith(fill, op, space, `f${rule}`, (color) => this.#graphics.fill(color))
    if (stroke)
      this.#paintWith(stroke.color, op, space, 'S\n', (color) =>
        this.#graphics.stroke({ ...stroke, color }, space.places),
      )
  }

  /** `select` gets an ink, or the name of a pattern. */
  #paintWith(brush: Brush, op: ShapeOp, space: Space, operator: string, select: (color: Ink | string) => void): void {
    const paint = (color: Ink | string | undefined): void => {
      if (color === undefined) return
      select(color)
      this.#outline(op, space).text(operator)
    }
    if (isPattern(brush)) this.#graphics.saved(() => paint(this.#pattern(brush, op, space)))
    else paint(brush)
  }

  /** Its name, unless it is squeezed to nothing. A gradient's opacity is set as a soft mask. */
  #pattern(pattern: Pattern, op: ShapeOp, space: Space): string | undefined {
    const [resources, own] = [this.#resources, multiply(flip(space.foot), pattern.matrix)]
    const [back, matrix] = [inverse(own), multiply(space.matrix, own)]
    if (!back) return undefined
    if (pattern.kind === 'tiling') {
      const { content } = this.#form(pattern.ops, space.zoom * zoomOf(own))
      return resources.name(tilingPattern(pattern, content, multiply(matrix, flip(0))))
    }
    const cover = coverOf([op], space)
    const box = transformRect(back, cover)
    if (pattern.stops.some(({ color }) => color.alpha < 1)) {
      const alpha = resources.name(shadingPattern(pattern, 'alpha', box, own))
      const area = operandsOf([cover.x, cover.y, cover.width, cover.height])
      const content = toLatin1(`/Pattern cs /${alpha} scn ${area} re f\n`)
      this.#graphics.plain()
      this.#out.text(`/${resources.name(maskResource({ content, box: cover }, 'luminosity'))} gs\n`)
    }
    return resources.name(shadingPattern(pattern, 'color', box, matrix))
  }

  #drawImage({ image, alt, x, y, width, height }: ImageOp, { foot, places }: Space): void {
    this.#text.end()
    this.#graphics.plain()
    const matrix = imageMatrix(image.picture.orientation, { x, y: foot - y - height, width, height })
    const operands = matrix.map((value) => fixed(value, places + 1)).join(' ')
    this.#described(alt, () => this.#out.text(`q ${operands} cm /${this.#resources.image(image)} Do Q\n`))
  }

  #drawImported({ form, alt, x, y, width, height }: ImportedOp, { foot }: Space): void {
    this.#text.end()
    const matrix = [width / form.width, 0, 0, height / form.height, x, foot - y - height]
    const name = this.#resources.name({ kind: 'XObject', key: form.key, write: form.write })
    // It counts on the state that a page starts with.
    this.#graphics.saved(() => {
      this.#graphics.plain()
      const operands = operandsOf(matrix)
      this.#described(alt, () => this.#out.text(`${FRESH_STATE} ${operands} cm /${name} Do\n`))
    })
  }

  #described(alt: string | undefined, draw: () => void): void {
    if (alt !== undefined) this.#out.text(`/Span${serialize({ Alt: textString(alt) })}BDC `)
    draw()
    if (alt !== undefined) this.#out.text('EMC\n')
  }

  #drawGroup(group: MarkedGroup, outer: Space): void {
    const [a, b, c, d, e, f] = group.matrix
    const own: Matrix = [a, -b, -c, d, e, outer.foot - f]
    // Readers stop at a matrix that has no inverse.
    if (!inverse(own)) return
    const space = spaceOf(0, multiply(outer.matrix, own), outer.zoom * zoomOf(own))
    const operands = own.map((value, at) => (at < 4 ? precise(value).source : fixed(value, outer.places)))
    this.#text.end()
    const { optional } = group
    if (optional) this.#out.text(`/OC /${this.#resources.name({ kind: 'Properties', ...optional })} BDC\n`)
    this.#described(group.alt, () =>
      this.#graphics.saved(() => {
        this.#out.text(`${operands.join(' ')} cm\n`)
        this.#clip(group.clip ?? [], space)
        if (group.shared ?? group.layer) this.#drawForm(group, space)
        else this.drawAll(group.marked ?? group.ops, space)
      }),
    )
    if (optional) this.#out.text('EMC\n')
    this.#text.forgetState()
  }

  #clip(outlines: NonNullable<GroupOp['clip']>, space: Space): void {
    for (const op of outlines)
      if (op.kind === 'text') this.#text.show(op, -op.y, true)
      else this.#outline(op, space)
    this.#text.end()
    const [first] = outlines
    if (first && first.kind !== 'text')
      this.#out.text(first.kind === 'path' && first.fillRule === 'evenodd' ? 'W* n\n' : 'W n\n')
  }

  #drawForm({ ops, shared, layer, marked, form }: MarkedGroup, { zoom }: Space): void {
    const resources = this.#resources
    const make = (): string =>
      resources.name(
        formResource({ ...this.#form(ops, shared ? SHARED_ZOOM : zoom, marked), own: form }, layer !== undefined),
      )
    const name = shared && !layer ? resources.nameFor(ops, make) : make()
    this.#graphics.plain()
    if (layer?.mask)
      this.#out.text(`/${resources.name(maskResource(this.#form(layer.mask.ops, zoom), layer.mask.by))} gs\n`)
    if (layer) this.#graphics.layer(layer)
    this.#out.text(`/${name} Do\n`)
  }
}

/** Adds the operators of a page to `out`. `matrix` takes its points to the coordinates that the stream starts with. */
export const contentStream = (
  ops: readonly Drawable[],
  height: number,
  matrix: Matrix,
  resources: Resources,
  out: ByteBuffer,
): Uint8Array => {
  if (matrix !== IDENTITY) out.text(`${operandsOf(matrix)} cm\n`)
  return new OpWriter(out, resources).drawAll(ops, spaceOf(height, matrix, 1))
}
