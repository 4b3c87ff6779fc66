import { cachedWeakly } from '../../core/cache.js'
import type { TextOp } from '../../core/content-op.js'
import { AS_IT_IS, EM, type Font, type Word } from '../../core/font.js'

// A screen reader joins the lines of an element, so the space at which one was broken has to be there (ISO 32000-1, 14.8.2.5).

const spaceIn = cachedWeakly(({ face }: Font): Word | undefined => {
  const glyphs = face.shape(' ', AS_IT_IS)
  const [glyph] = glyphs
  return glyph && face.has(0x20)
    ? { text: ' ', glyphs, width: glyph.advance, needsActualText: false, reach: undefined }
    : undefined
})

/** What a line can end in without a space: a hyphen, a slash, or a script that has no spaces. */
const NEEDS_NO_SPACE = /[\s/\xAD\p{Pd}\u0E00-\u0FFF\u1000-\u109F\u1780-\u17FF\u3000-\u9FFF\uFF00-\uFFEF]$/u

export const needsSpace = ({ text }: TextOp): boolean => !NEEDS_NO_SPACE.test(text.slice(-1))

const spaceOf = ({ effects, font }: TextOp): Word | undefined =>
  effects.direction === 'upright' ? undefined : spaceIn(font)

/** `op` with a space at its end, if `next` goes on in another line, or after a tab. */
export const withBreak = (op: TextOp, next: TextOp): TextOp | undefined => {
  const size = Math.max(op.size, next.size)
  const isApart =
    Math.abs(next.y - op.y) > 0.7 * size || (op.effects.direction === 'ltr' && next.x - op.x - op.width > size)
  const space = isApart ? spaceOf(op) : undefined
  return space && { ...op, words: [...op.words, space] }
}

/** For text that goes on from another page or column, which may be written already. */
export const spaceBefore = (op: TextOp): TextOp | undefined => {
  const space = spaceOf(op)
  if (!space) return undefined
  const width = (space.width * op.size) / EM
  return { ...op, text: ' ', words: [space], width, x: op.effects.direction === 'rtl' ? op.x + op.width : op.x - width }
}
