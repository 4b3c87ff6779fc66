import type { Segment, Size } from '../../core/geometry.js'
import type { Given } from './options.js'

/** An encoded value. Its lengths are in modules, without the quiet zones. */
export interface Code extends Size {
  /** The dark parts. Those of a linear code are 1 high, to be stretched. */
  readonly outline: readonly Segment[]
  /** What it holds, as a person reads it. */
  readonly text: string
  /** The quiet zones at its left and right. A 2D code has the first above and below as well. */
  readonly quiet: readonly [number, number]
  /** The width of a module in millimetres: by default, and the least that common scanners read. */
  readonly module: { readonly usual: number; readonly least: number }
  readonly form: 'matrix' | 'bars' | 'bearerBars' | 'ean'
}

export interface Symbology {
  readonly name: string
  /** Checks the options, which differ by kind, and encodes the value. */
  readonly read: (value: string | Uint8Array, options: unknown) => { readonly code: Code; readonly given: Given }
}

/** In millimetres: 7.5 thousandths of an inch, which hand scanners of ordinary resolution are specified for. */
export const LEAST_MODULE = 0.19

export const GS1_HINT = "Write each application identifier in brackets before its data: '(01)09521234543213(10)A7'."
