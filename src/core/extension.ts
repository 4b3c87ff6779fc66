import type { Painted, Whole } from './content-op.js'
import type { FinishedPage } from './finished-page.js'
import type { Dictionary, Value } from './objects.js'
import type { Writer } from './writer.js'
import type { XmpProperty } from './xmp.js'

// Values that bring their own piece of the fold. So the fold imports no add-on, and a program that does not use one
// does not bundle its code. None may hold on to a file, since any Doc can be rendered many times.

/** ISO 32000-1, 7.6. */
export interface Cipher {
  /** The encryption dictionary. */
  readonly dictionary: Dictionary
  /** The two halves of the file's ID. The hash of its content must not show, since it would confirm a guess. */
  readonly identify: (hash: Uint8Array) => readonly [Uint8Array, Uint8Array]
  /** For a string or stream in the object of this number. */
  readonly encrypt: (data: Uint8Array, objectNumber: number) => Uint8Array
}

/** The place of an anchor, as `[page /XYZ left top null]`. */
export type Anchors = (name: string) => Value | undefined

/** Something that a document has as a whole, such as an attachment. */
export interface Extension {
  /** It takes the place of any earlier one with this key. */
  readonly key: string
  /** Its line in a snapshot. */
  readonly text: string
  /** Whether it goes along when its document is appended to another that has none with its key. */
  readonly travels?: boolean
  /** Set on one that has travelled. It gives way to an earlier one of its key. */
  readonly yields?: boolean
  /** Gives entries of the catalog. */
  readonly write?: (whole: Whole, anchors: Anchors) => Dictionary
  /** What it adds to the XMP metadata. */
  readonly xmp?: readonly XmpProperty[]
  /** Must be there before the first byte is written. */
  readonly cipher?: (file: Writer) => Cipher
  /** Gives ops to draw over a finished page. */
  readonly overlay?: (page: FinishedPage) => readonly Painted[]
}
