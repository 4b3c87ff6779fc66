import type { Ink } from './color.js'

export interface ColorStop {
  readonly offset: number
  readonly color: Ink
}

export interface Gradient {
  readonly kind: 'gradient'
  /**
   * Where the offsets 0 and 1 are. `linear`: x0, y0, x1, y1. `radial`: x0, y0, r0, x1, y1, r1.
   * `sweep`: x, y and two angles in degrees.
   */
  readonly form: 'linear' | 'radial' | 'sweep'
  readonly coordinates: readonly number[]
  /** One at least, in order. */
  readonly stops: readonly ColorStop[]
  readonly extend: 'pad' | 'repeat' | 'reflect'
}
