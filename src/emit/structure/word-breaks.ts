import { cachedWeakly } from '../../core/cache.js'
import type { TextOp } from '../../core/content-op.js'
import { AS_IT_IS, type Font, type Word } from '../../core/font.js'

// A screen reader joins the lines of an element, so the space at which one was broken has to be there (ISO 32000-1, 14.8.2.5).

const spaceOf = cachedWeakly(({ face }: Font): Word | undefined => {
  const glyphs = face.shape(' ', AS_IT_IS)
  const [glyph] = glyphs
  return glyph && face.has(0x20)
    ? { text: ' ', glyphs, width: glyph.advance, needsActualText: false, reach: undefined }
    : undefined
})

/** What a line can end in without a space: a hyphen, a slash, or a script that has no spaces. */
const NEEDS_NO_SPACE = /[\s/\xAD\p{Pd}\u0E00-\u0FFF\u1000-\u109F\u1780-\u17FF\u3000-\u9FFF\uFF00-\uFFEF]$/u

/** `op` with a space at its end, if `next` goes on in another line, or after a tab. */
export const withBreak = (op: TextOp, next: TextOp): TextOp | undefined => {
  const size = Math.max(op.size, next.size)
  const isApart =
    Math.abs(next.y - op.y) > 0.7 * size || (op.effects.direction === 'ltr' && next.x - op.x - op.width > size)
  if (!isApart || NEEDS_NO_SPACE.test(op.text.slice(-1))) return undefined
  const space = op.effects.direction === 'upright' ? undefined : spaceOf(op.font)
  return space && { ...op, words: [...op.words, space] }
}
