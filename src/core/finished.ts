import type { Warning } from './errors.js'
import type { Extension } from './extension.js'
import type { FinishedPage } from './finished-page.js'
import type { Metadata } from './metadata.js'

/** A document whose pages are finished as they are asked for, once. */
export interface Finishing extends Pick<Finished, 'metadata' | 'lang' | 'extensions'> {
  readonly pages: Iterable<FinishedPage>
}

/** What layout hands to the fold: nothing is pending, and every position is decided. */
export interface Finished {
  readonly pages: readonly FinishedPage[]
  readonly warnings: readonly Warning[]
  readonly metadata: Metadata
  readonly lang: string | undefined
  readonly extensions: readonly Extension[]
}
