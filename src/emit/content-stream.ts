import type { Drawing, GroupOp, ImageOp, PathOp, RectOp } from '../core/content-op.js'
import { ByteBuffer } from './buffer.js'
import { GraphicsState } from './graphics-state.js'
import { imageMatrix } from './images.js'
import type { Resources } from './resources.js'
import { matrixSyntax, serialize, textString, writePath } from './syntax.js'
import { TextWriter } from './text.js'

/** The operators of a page. PDF's y grows upwards, so each is counted from a `foot`: the page's, or 0 in a group. */
export const contentStream = (
  all: readonly Drawing[],
  height: number,
  resources: Resources,
  out: ByteBuffer,
  isForm = false,
): Uint8Array => {
  const graphics = new GraphicsState(out, resources)
  const text = new TextWriter(out, graphics, resources)
  // A form starts in whatever state it is drawn in.
  if (isForm) out.text(`${graphics.reset()} 0 Ts\n`)

  const outline = (op: PathOp | RectOp, foot: number): ByteBuffer => {
    if (op.kind === 'path') return writePath(out, op.segments, foot)
    out.point(op.x, foot - op.y)
    return out.point(op.width, -op.height).text('re ')
  }

  const paint = (op: PathOp | RectOp, foot: number): void => {
    const { stroke, fill } = op
    if (!stroke && !fill) return
    text.end()
    if (fill) graphics.fill(fill)
    if (stroke) graphics.stroke(stroke)
    outline(op, foot).text(!stroke ? 'f\n' : fill ? 'B\n' : 'S\n')
  }

  const drawImage = ({ image, alt, x, y, width, height }: ImageOp, foot: number): void => {
    text.end()
    graphics.opacity('ca', 1)
    const matrix = imageMatrix(image.picture.orientation, { x, y: foot - y - height, width, height })
    const drawing = `q ${matrix.map(serialize).join(' ')} cm /${resources.image(image)} Do Q\n`
    out.text(alt === undefined ? drawing : `/Span${serialize({ Alt: textString(alt) })}BDC ${drawing}EMC\n`)
  }

  const drawGroup = ({ matrix: [a, b, c, d, e, f], clip = [], ops, shared }: GroupOp, foot: number): void => {
    text.end()
    graphics.saved(() => {
      out.text(`${matrixSyntax([a, -b, -c, d, e, foot - f])} cm\n`)
      for (const op of clip)
        if (op.kind === 'text') text.show(op, -op.y, true)
        else outline(op, 0)
      text.end()
      if (clip[0] && clip[0].kind !== 'text') out.text('W n\n')
      if (shared)
        out.text(`/${resources.form(ops, () => contentStream(ops, 0, resources, new ByteBuffer(), true))} Do\n`)
      else drawAll(ops, 0)
    })
    text.forgetState()
  }

  const drawAll = (ops: readonly Drawing[], foot: number): void => {
    for (const op of ops)
      switch (op.kind) {
        case 'text':
          text.show(op, foot - op.y, false)
          break
        case 'path':
        case 'rect':
          paint(op, foot)
          break
        case 'image':
          drawImage(op, foot)
          break
        case 'group':
          drawGroup(op, foot)
          break
        case 'link':
        case 'anchor':
        case 'bookmark':
          // These are objects of their own, in navigation.ts.
          break
        case 'cell':
        case 'cells':
          break
      }
    text.end()
  }

  drawAll(all, height)
  return out.view()
}
