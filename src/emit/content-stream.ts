import type { ImageOp, Paint, Segment } from '../core/content-op.js'
import type { FinishedPage } from '../core/finished.js'
import { decimal } from '../core/length.js'
import { ByteBuffer } from './buffer.js'
import { GraphicsState } from './graphics-state.js'
import { imageMatrix } from './images.js'
import type { Resources } from './resources.js'
import { serialize, textString } from './syntax.js'
import { TextWriter } from './text.js'

/** The operators of a page. PDF's y grows upwards, so each is counted from the page's foot. */
export const contentStream = ({ ops, height: foot }: FinishedPage, resources: Resources): Uint8Array => {
  const out = new ByteBuffer()
  const graphics = new GraphicsState(out, resources)
  const text = new TextWriter(out, graphics, resources)

  const point = (x: number, y: number): string => `${decimal(x)} ${decimal(foot - y)}`

  const segment = (s: Segment): string => {
    if (s[0] === 'Z') return 'h'
    if (s[0] === 'C') return `${point(s[1], s[2])} ${point(s[3], s[4])} ${point(s[5], s[6])} c`
    return `${point(s[1], s[2])} ${s[0].toLowerCase()}`
  }

  const paint = (path: string, { stroke, fill }: Paint): void => {
    if (!stroke && !fill) return
    text.end()
    if (fill) graphics.fill(fill)
    if (stroke) graphics.stroke(stroke)
    out.text(`${path} ${!stroke ? 'f' : fill ? 'B' : 'S'}\n`)
  }

  const drawImage = ({ image, alt, x, y, width, height }: ImageOp): void => {
    text.end()
    graphics.opacity('ca', 1)
    const matrix = imageMatrix(image.picture.orientation, { x, y: foot - y - height, width, height })
    const drawing = `q ${matrix.map(serialize).join(' ')} cm /${resources.image(image)} Do Q\n`
    out.text(alt === undefined ? drawing : `/Span${serialize({ Alt: textString(alt) })}BDC ${drawing}EMC\n`)
  }

  for (const op of ops)
    switch (op.kind) {
      case 'text':
        text.show(op, foot - op.y)
        break
      case 'path':
        paint(op.segments.map(segment).join(' '), op)
        break
      case 'rect':
        paint(`${point(op.x, op.y)} ${decimal(op.width)} ${decimal(-op.height)} re`, op)
        break
      case 'image':
        drawImage(op)
        break
      case 'link':
      case 'bookmark':
        // These are objects of their own, in navigation.ts.
        break
    }
  text.end()
  return out.view()
}
