import type { Settings } from '../convert/settings.js'
import type { Made } from '../convert/typeset.js'
import type { Trace } from './traces.js'

// What passes between the command, its threads and its workers. All of it is plain data.

/** What the documents of a batch have in common. */
export interface Plan {
  /** An absolute path. */
  readonly template: string
  readonly settings: Settings
  /** The milliseconds that a record may take. */
  readonly timeout: number
}

export type Values = Readonly<Record<string, unknown>>

/** What became of a record, and what was read for it. */
export type Outcome = (Made | { readonly error: string }) & { readonly traces?: readonly Trace[] | undefined }

/** Whatever makes the documents: threads here, or workers elsewhere. */
export interface Maker {
  /** How many calls of `make` may wait at a time. */
  readonly lanes: number
  /** An outcome for each record, in order. */
  readonly make: (records: readonly Values[]) => Promise<readonly Outcome[]>
  readonly close: () => Promise<void>
}
