import type { AnnotationOp, Painted } from './content-op.js'
import type { FinishedPage, Labels } from './finished.js'
import type { Matrix, Size } from './geometry.js'
import type { Target } from './link.js'
import type { Dictionary, Ref, Value } from './objects.js'
import type { XmpProperty } from './xmp.js'

// Values that bring their own piece of the fold. So the fold imports no add-on, and a program that does not use one
// does not bundle its code. None may hold on to a file, since any Doc can be rendered many times.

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

/** What can be done once all pages are known. */
export interface Whole {
  readonly file: Writer
  /** By their numbers less one. */
  readonly pages: readonly Ref[]
  /** `Dest` or `A`, as a link has them. */
  readonly leadTo: (target: Target) => Dictionary
  /** A form XObject. The ops count from its top left corner, and `matrix` is in PDF's coordinates. */
  readonly form: (ops: readonly Painted[], size: Size, matrix?: Matrix) => Ref
  /** The same for a field, with the ops of its value marked as the part that a reader replaces. */
  readonly fieldForm: (ops: readonly Painted[], value: readonly Painted[], size: Size, matrix?: Matrix) => Ref
}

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

/** Where a part of an annotation is. */
export interface Placement extends Size {
  /** From its own coordinates, which start at its top left corner and run down, to PDF's. */
  readonly matrix: Matrix
  readonly details: AnnotationOp['details']
}

/** ISO 32000-1, 12.5. */
export interface Annotation {
  /** What kind of element holds it in a tagged file. */
  readonly element: 'Annot' | 'Form' | 'Link'
  /** Whether all its ops on a page are one annotation, as the lines of a highlight are. */
  readonly joins?: boolean
  /** Gives its dictionary. The fold adds `Rect`, `P` and the flag that prints it, unless they are there. */
  readonly write: (whole: Whole, parts: readonly [Placement, ...Placement[]], own: Ref, page: number) => Dictionary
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
