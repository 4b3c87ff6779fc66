import type { Drawing } from './content-op.js'
import type { PageSetup } from './page.js'
import type { Labels } from './sheet.js'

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
