import type { Size } from './geometry.js'
import { Ref, type Dictionary, type Value } from './objects.js'

export const VERSIONS = ['1.4', '1.5', '1.6', '1.7', '2.0'] as const

export type Version = (typeof VERSIONS)[number]

/** What matters to a standard, and cannot be seen in the objects that are written. */
export type Feature = 'encryption' | 'importedContent' | 'hybridInvoice'

/** The data of a stream as a file has it, ready to go into any number of files. */
export interface Packed {
  readonly data: Uint8Array
  readonly isDeflated: boolean
  /** Stands for the data in the ID of a file, so that it is hashed only once. */
  readonly digest: string
}

/** The file that is being written. */
export interface Writer {
  /** Whether it has a structure tree. */
  readonly tagged: boolean
  /** A number for an object that others refer to before it is written. */
  reserve(): Ref
  object(value: Value, ref?: Ref): Ref
  /** The data is deflated if the file is compressed, unless the dictionary names a filter. */
  stream(dictionary: Dictionary, data: Uint8Array | Packed, ref?: Ref): Ref
  /** `make` is called once for each file and key. */
  once<A>(key: object | string, make: () => A): A
  /** Raises the version, or fails if that is capped. `what` starts a sentence: "A layer". */
  needs(version: Version, what: string): void
  uses(feature: Feature): void
  /** `entries` is called after all pages, and adds to the catalog. Its dictionaries merge, and its arrays join. */
  atEnd(entries: () => Dictionary): void
}

/** An optional content group (8.11). */
export interface OptionalContent {
  /** Equal for equal ones, and their text in a snapshot. */
  readonly key: string
  /** Called for each use, so it should go through `once`. */
  readonly write: (file: Writer) => Ref
}

/** A form XObject from elsewhere, which covers its size from the origin. */
export interface ForeignForm extends Size {
  /** Equal for equal ones, and their text in a snapshot. */
  readonly key: string
  readonly write: (file: Writer) => Ref
}
