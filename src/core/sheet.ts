import type { Painted, Whole } from './content-op.js'
import type { Matrix } from './geometry.js'
import type { Numbering } from './numbering.js'
import { Ref, type Dictionary } from './objects.js'
import type { ForeignForm, Writer } from './writer.js'

export interface Labels {
  readonly numbering: Numbering
  readonly prefix: string
  readonly start: number
}

/** What a page is in the file. */
export interface Sheet {
  /** From points, counted upwards from the lower left corner of what layout takes for the page, to PDF's coordinates. */
  readonly matrix: Matrix
  /** Its line in a snapshot, unless it is a plain page. */
  readonly text?: string | undefined
  /** Drawn over all else, such as crop marks. */
  readonly marks?: readonly Painted[]
  /** Its boxes and the like. */
  readonly entries: (whole: Whole) => Dictionary
  /** What a page from another file has on it, for a stamp of that page. */
  readonly content?: ForeignForm
  /** The label that it has in that file, which takes the place of the document's. */
  readonly label?: Labels | undefined
  /** For a page that has content already: `Contents` and `Resources`, with these forms drawn under and over it. */
  readonly compose?: (file: Writer, under: readonly Ref[], over: readonly Ref[]) => Dictionary
}
