import type { Ink } from './color.js'
import type { Matrix, Rect, Segment } from './geometry.js'
import type { Gradient } from './gradient.js'
import type { Image } from './image.js'

// The picture of a colour glyph, in thousandths of the size, with y growing upwards from the baseline.

export type Outline = readonly Segment[]

/** A colour or a gradient fills the whole plane, and a clip gives it a shape. */
export type Art =
  /** Without a colour, that of the text. */
  | { readonly kind: 'solid'; readonly color: Ink | undefined; readonly alpha: number }
  | Gradient
  /** `box` is by its lower left corner. */
  | { readonly kind: 'bitmap'; readonly image: Image; readonly box: Rect }
  | { readonly kind: 'clip'; readonly outline: Outline; readonly art: Art }
  | { readonly kind: 'transform'; readonly matrix: Matrix; readonly art: Art }
  /** From the bottom up. */
  | { readonly kind: 'layers'; readonly layers: readonly Art[] }
  /** `art` where `mask` has paint or, if `inverted`, where it has none. */
  | { readonly kind: 'mask'; readonly mask: Art; readonly inverted: boolean; readonly art: Art }
  /** `mode` is the name of a blend mode (ISO 32000-1, 11.3.5). */
  | { readonly kind: 'blend'; readonly mode: string; readonly backdrop: Art; readonly art: Art }
