import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, type PdfError } from '../../core/errors.js'
import type { AnyRecord } from './records.js'

/** The result of a reader that takes a whole file. */
export const readWhole = <A>(op: string, read: () => readonly AnyRecord[]): Either<PdfError, A[]> =>
  // The records were made by the options that A is derived from.
  attempt(op, () => read() as A[])
