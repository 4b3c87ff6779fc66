import type { Drawing } from './content-op.js'
import type { Warning } from './errors.js'
import type { Extension } from './extension.js'
import type { Numbering } from './numbering.js'
import type { PageSetup } from './page.js'
import type { Metadata } from './state.js'

export interface Labels {
  readonly numbering: Numbering
  readonly prefix: string
  readonly start: number
}

/** What a page is read as a part of. */
export interface Part {
  /** The same for the pages of an appended document that follow in their order; empty for the host's own. */
  readonly name: string
  readonly lang: string | undefined
}

/** What has flowed onto a page. */
export interface PageBody {
  readonly setup: PageSetup
  readonly ops: readonly Drawing[]
  readonly part: Part
  /** Pages that have the same object here, and the same setup, paint the same. */
  readonly source?: object
}

export interface FinishedPage extends PageBody {
  /** The furniture that is drawn before the body, and after it. */
  readonly under: readonly Drawing[]
  readonly over: readonly Drawing[]
  /** Set where the labels do not simply count on from the page before. */
  readonly labels: Labels | undefined
}

export const allOps = ({ under, ops, over }: FinishedPage): Drawing[] => under.concat(ops, over)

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
