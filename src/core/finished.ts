import type { Drawing } from './content-op.js'
import type { Warning } from './errors.js'
import type { Size } from './geometry.js'
import type { Metadata } from './state.js'

export interface FinishedPage extends Size {
  readonly ops: readonly Drawing[]
}

/** What layout hands to the fold: nothing is pending, and every position is decided. */
export interface Finished {
  readonly pages: readonly FinishedPage[]
  readonly warnings: readonly Warning[]
  readonly metadata: Metadata
  readonly lang: string | undefined
}
