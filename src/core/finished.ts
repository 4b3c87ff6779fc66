import type { Drawing } from './content-op.js'
import type { Warning } from './errors.js'
import type { Size } from './geometry.js'
import type { Numbering } from './numbering.js'
import type { Metadata } from './state.js'

export interface Labels {
  readonly numbering: Numbering
  readonly prefix: string
  readonly start: number
}

export interface FinishedPage extends Size {
  readonly ops: readonly Drawing[]
  /** Set where the labels do not simply count on from the page before. */
  readonly labels: Labels | undefined
}

/** What layout hands to the fold: nothing is pending, and every position is decided. */
export interface Finished {
  readonly pages: readonly FinishedPage[]
  readonly warnings: readonly Warning[]
  readonly metadata: Metadata
  readonly lang: string | undefined
}
