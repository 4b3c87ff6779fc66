import type { TextOp } from '../../core/content-op.js'
import { EM } from '../../core/font.js'
import type { Rect } from '../../core/geometry.js'

/** What a glyph stands for, and where it is along the baseline of its op. */
export interface Letter {
  readonly text: string
  readonly left: number
  readonly right: number
}

/** In the order of reading. */
export const lettersOf = (op: TextOp): Letter[] => {
  const { words, x, width, size, effects } = op
  const [scale, rtl] = [(size * effects.stretch) / EM, effects.direction === 'rtl']
  const letters: Letter[] = []
  let pen = 0
  for (const word of words)
    if (typeof word === 'number') pen += word * scale
    else
      for (const { text, advance } of word.glyphs) {
        const [from, to] = [pen, (pen += advance * scale)]
        const [left, right] = rtl ? [x + width - to, x + width - from] : [x + from, x + to]
        // A glyph with no text belongs to the cluster before it.
        const owner = text === '' ? letters.pop() : undefined
        letters.push(
          owner
            ? { text: owner.text, left: Math.min(left, owner.left), right: Math.max(right, owner.right) }
            : { text, left, right },
        )
      }
  return letters
}

/** How much of the font size counts above the baseline, and how much in all. */
export type Band = readonly [above: number, height: number]

/** As high as the font size, as the area of a link is. */
export const EM_BAND: Band = [0.8, 1]

/** What nearly all fonts ink. Lines that are set tight share the rest, and their letters do not touch. */
export const INK_BAND: Band = [0.65, 0.8]

export const boxOfText = ({ y, size, effects }: TextOp, left: number, right: number, [above, height]: Band): Rect => ({
  x: left,
  y: y - (effects.direction === 'upright' ? height / 2 : above) * size,
  width: right - left,
  height: height * size,
})

/** From its first visible letter to its last. */
export const inkOfText = (op: TextOp, band: Band): Rect | undefined => {
  let [left, right] = [Infinity, -Infinity]
  for (const letter of lettersOf(op))
    if (/[^\s\p{Cf}]/u.test(letter.text)) [left, right] = [Math.min(left, letter.left), Math.max(right, letter.right)]
  return left < right ? boxOfText(op, left, right, band) : undefined
}
