import type { Matrix, Size } from './geometry.js'
import type { Target } from './link.js'
import { Ref, type Dictionary } from './objects.js'
import type { Writer } from './writer.js'

// An annotation is carried by an op, and draws with ops in turn. So these take the type of those as a parameter.

/** What can be done once all pages are known. `Op` is what a form can be made of. */
export interface WholeOf<Op> {
  readonly file: Writer
  /** By their numbers less one. */
  readonly pages: readonly Ref[]
  /** `Dest` or `A`, as a link has them. */
  readonly leadTo: (target: Target) => Dictionary
  /** A form XObject. The ops count from its top left corner, and `matrix` is in PDF's coordinates. */
  readonly form: (ops: readonly Op[], size: Size, matrix?: Matrix) => Ref
  /** The same for a field, with the ops of its value marked as the part that a reader replaces. */
  readonly fieldForm: (ops: readonly Op[], value: readonly Op[], size: Size, matrix?: Matrix) => Ref
}

export type Details = Readonly<Record<string, string | number | boolean | undefined>>

/** Where a part of an annotation is. */
export interface Placement extends Size {
  /** From its own coordinates, which start at its top left corner and run down, to PDF's. */
  readonly matrix: Matrix
  readonly details: Details
}

/** ISO 32000-1, 12.5. */
export interface AnnotationOf<Op> {
  /** What kind of element holds it in a tagged file. */
  readonly element: 'Annot' | 'Form' | 'Link'
  /** Whether all its ops on a page are one annotation, as the lines of a highlight are. */
  readonly joins?: boolean
  /** Gives its dictionary. The fold adds `Rect`, `P` and the flag that prints it, unless they are there. */
  readonly write: (
    whole: WholeOf<Op>,
    parts: readonly [Placement, ...Placement[]],
    own: Ref,
    page: number,
  ) => Dictionary
}
