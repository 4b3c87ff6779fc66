import type { Ink } from './color.js'
import type { Painted } from './content-op.js'
import { multiply, type Matrix, type Size } from './geometry.js'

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

/** Ops that are cut to a rectangle at the origin, and repeated side by side. */
export interface Tiling extends Size {
  readonly kind: 'tiling'
  readonly ops: readonly Painted[]
}

/** `matrix` takes its coordinates to those of the op that it paints. */
export type Pattern = (Gradient | Tiling) & { readonly matrix: Matrix }

/** What a shape is filled or stroked with. */
export type Brush = Ink | Pattern

export const isPattern = (brush: Brush | undefined): brush is Pattern => brush !== undefined && 'kind' in brush

export const transformBrush = (matrix: Matrix, brush: Brush): Brush =>
  isPattern(brush) ? { ...brush, matrix: multiply(matrix, brush.matrix) } : brush
