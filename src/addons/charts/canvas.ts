import type { Ink } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import type { Rect, Sides } from '../../core/geometry.js'
import type { State } from '../../core/state.js'
import { PLAIN, surround, type Style } from '../../core/style.js'
import { restyle } from '../../kit.js'
import { boardOf, type Board } from './board.js'
import { setterOf, type Setter } from './labels.js'
import { blended, lightnessOf } from './paint.js'
import type { GivenChart } from './read-options.js'

/** What all parts of a chart draw with. */
export interface Canvas extends Board {
  readonly state: State
  /** The size of its text, which all spaces go by. */
  readonly em: number
  /** The height of a line of it. */
  readonly line: number
  readonly set: Setter
  readonly setBold: (scale: number) => Setter
  /** The colour of the text, faded to a share of its strength. */
  readonly faded: (share: number) => Ink
}

/** What a part has drawn, and the room that it leaves. */
export interface Part {
  readonly marks: readonly Mark[]
  readonly rest: Rect
}

const USUAL_SIZE = 9

/** Indents, underlines and line heights of the text around are not meant for labels. */
export const styleOf = (state: State, { textStyle }: GivenChart): Style => {
  const { style } = state
  const typography = { ...PLAIN, features: style.typography.features, direction: style.typography.direction }
  const size = Math.min(style.size, USUAL_SIZE)
  const base: Style = { ...style, size, typography, underline: false, lineHeight: 'auto', leading: undefined }
  return restyle(state, textStyle ?? {}, surround(base, { role: 'figure' }))
}

export const canvasOf = (state: State, style: Style, box: Rect): Canvas => {
  const set = setterOf(state, style)
  return {
    ...boardOf(box),
    state,
    em: style.size,
    line: set('').height,
    set,
    setBold: (scale) => setterOf(state, { ...style, bold: true, weight: undefined, size: scale * style.size }),
    // Light text stands on a dark ground, of which nothing is known.
    faded: (share) => (lightnessOf(style.color) > 0.6 ? { ...style.color, alpha: share } : blended(style.color, share)),
  }
}

export const inset = (
  { x, y, width, height }: Rect,
  { top = 0, right = 0, bottom = 0, left = 0 }: Partial<Sides<number>>,
): Rect => ({
  x: x + Math.min(left, width),
  y: y + Math.min(top, height),
  width: Math.max(0, width - left - right),
  height: Math.max(0, height - top - bottom),
})
