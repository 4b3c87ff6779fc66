import type { Mark } from '../../core/content-op.js'
import type { State } from '../../core/state.js'
import { PLAIN, surround } from '../../core/style.js'
import { drawLines, layOutLines, restyle, shapeText, totalHeight, widest } from '../../kit.js'
import type { Given } from './options.js'

/** Text below a code. */
export interface Caption {
  readonly height: number
  readonly draw: (left: number, top: number) => Mark[]
}

export const NO_CAPTION: Caption = { height: 0, draw: () => [] }

/** In points. A long caption shrinks from the first to the second, and then wraps. */
export const USUAL_SIZE = 9
const LEAST_SIZE = 6

/** Centred in `width`. A size in `captionStyle` wins over `size`. */
export const captionOf = (
  state: State,
  { captionStyle, color }: Given,
  text: string,
  width: number,
  size: number,
): Caption => {
  const base = surround({ ...state.style, typography: PLAIN, underline: false }, { role: 'figure' })
  const shaped = (size: number): ReturnType<typeof shapeText> => {
    const style = restyle(state, { size, lineHeight: 'auto', color, ...captionStyle }, base)
    return shapeText(state, [{ text, style, link: undefined }])
  }
  const share = (0.96 * width) / widest(layOutLines(shaped(size), { width: Infinity }))
  const fitted = shaped(Math.min(size, Math.max(LEAST_SIZE, size * share)))
  const lines = layOutLines(fitted, { width })
  return {
    height: totalHeight(lines),
    draw: (left, top) => {
      const marks: Mark[] = [...fitted.notes]
      drawLines(lines, left, top, width, 'center', marks)
      return marks
    },
  }
}

/** EAN-13 in modules: each digit stands below its seven, and the first in the quiet zone. */
const DIGIT = { width: 7, size: 9.5 }
const digitStart = (at: number): number => (at === 0 ? -8 : (at <= 6 ? 3 : 8) + DIGIT.width * (at - 1))

/** The digits of EAN-13, for bars that start at the caption's left. */
export const digitsOf = (state: State, given: Given, digits: string, module: number, greatestSize: number): Caption => {
  const size = Math.min(DIGIT.size * module, greatestSize)
  const each = Array.from(digits, (digit) => captionOf(state, given, digit, DIGIT.width * module, size))
  return {
    height: Math.max(...each.map(({ height }) => height)),
    draw: (left, top) => each.flatMap(({ draw }, at) => draw(left + digitStart(at) * module, top)),
  }
}
