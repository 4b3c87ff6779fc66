import type { Op } from '../core/doc.js'
import { operation } from '../core/operation.js'
import { drawClipped } from '../layout/flow/clip.js'
import { stepOf, type Ops } from './compose.js'

/**
 * Shows only what `op` draws inside the glyphs, or inside the shapes, that `outline` would draw.
 *
 * @example
 * withClip(text('SALE', { x: 20, y: 50, size: 90, bold: true }), image(imageBytes, { x: 20, y: 20, width: 100 }))
 */
export const withClip = (outline: Ops, op: Ops): Op =>
  operation('withClip', () => {
    const [clip, content] = [stepOf(outline, 'The outline'), stepOf(op)]
    return (state) => drawClipped(state, clip, content)
  })
