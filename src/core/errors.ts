import type { Either } from 'fp-ts/lib/Either.js'
import { deepFreeze } from './freeze.js'
import { hasTag, isDate, isError } from './realms.js'
import type { Violation } from './standards.js'

/** What went wrong, in a word that a program can branch on. */
export type ErrorKind =
  | 'argument'
  | 'font'
  | 'glyph'
  | 'image'
  | 'layout'
  | 'link'
  | 'limit'
  | 'stream'
  | 'version'
  | 'standard'
  | 'pdf'
  | 'password'
  | 'signature'
  | 'io'
  | 'callback'
  | 'internal'

/** Why a document failed. */
export interface PdfError {
  readonly kind: ErrorKind
  /** The whole story: the operation, the page, the value at fault and the remedy. */
  readonly message: string
  /** The name of the operation that failed. */
  readonly op: string
  readonly page?: number
  /** The remedy alone. */
  readonly hint?: string
  /** All that keeps the document from its standards, when the kind is `standard`. */
  readonly violations?: readonly Violation[]
  /** What was thrown, when the kind is `io`, `callback` or `internal`. */
  readonly cause?: unknown
}

export type WarningKind =
  'overflow' | 'glyph' | 'unused' | 'shaping' | 'unsupported' | 'link' | 'unsettled' | 'scan' | 'oversized'

/** Something that did not stop the document, but that its reader may notice. */
export interface Warning extends Omit<PdfError, 'kind' | 'cause' | 'violations'> {
  readonly kind: WarningKind
}

/** An error or a warning that does not yet know its operation and page. */
export interface Problem<Kind> {
  readonly kind: Kind
  readonly what: string
  readonly hint: string
  readonly cause?: unknown
  readonly violations?: readonly Violation[]
}

/**
 * Inside the library a failure is thrown, so that layout code reads straight through. It never gets out:
 * `operation` and `attempt` turn it into data.
 */
class Failure extends Error {
  constructor(readonly reason: Problem<ErrorKind> | PdfError) {
    super(reason.kind)
  }
}

export function fail(kind: ErrorKind, what: string, hint: string): never {
  throw new Failure({ kind, what, hint })
}

/** Passes on the error of a nested operation, which keeps its own name, or fails with more than `fail` can say. */
export function failWith(error: PdfError | Problem<ErrorKind>): never {
  throw new Failure(error)
}

export const locate = <Kind>(
  { kind, what, hint, cause, violations }: Problem<Kind>,
  op: string,
  page?: number,
): Omit<PdfError, 'kind'> & { readonly kind: Kind } => ({
  kind,
  message: `${op}${page === undefined ? '' : `, page ${page}`}: ${what} ${hint}`,
  op,
  ...(page !== undefined && { page }),
  hint,
  ...(cause !== undefined && { cause }),
  ...(violations && { violations: deepFreeze(violations) }),
})

const SHOWN_LENGTH = 60

/** A value as a message quotes it: short, and on one line. */
export const show = (value: unknown): string => {
  if (typeof value === 'string')
    return JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value)
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `an array of ${value.length}`
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date'
  if (hasTag(value, 'ArrayBuffer')) return 'an ArrayBuffer that is not wrapped in a Uint8Array'
  if ('_tag' in value) return value._tag === 'Doc' ? 'a Doc' : 'an Either, whose value is in its .right'
  return hasTag(value, 'Promise') ? 'a Promise' : 'an object'
}

export const describeThrown = (thrown: unknown): string => (isError(thrown) ? thrown.message : show(thrown))

/** What to throw on: a failure of ours as it is, and anything else with the meaning that `explain` finds for it. */
export const explained = (thrown: unknown, explain: (thrown: unknown) => Problem<ErrorKind>): Error =>
  thrown instanceof Failure ? thrown : new Failure(explain(thrown))

/** Runs `work`, and gives any exception that is not one of ours the meaning that `explain` finds for it. */
export const explaining = <A>(work: () => A, explain: (thrown: unknown) => Problem<ErrorKind>): A => {
  try {
    return work()
  } catch (thrown) {
    throw explained(thrown, explain)
  }
}

/** Runs a function that the user wrote. */
export const callUser = <A>(work: () => A): A =>
  explaining(work, (cause) => ({
    kind: 'callback',
    what: `Your function threw: ${describeThrown(cause)}.`,
    hint: "The exception is in this error's cause.",
    cause,
  }))

/** Runs `work`, and says where it was if it fails: in which row of a table, say. */
export const within = <A>(place: () => string, work: () => A): A => {
  try {
    return work()
  } catch (thrown) {
    if (!(thrown instanceof Failure) || 'op' in thrown.reason) throw thrown
    throw new Failure({ ...thrown.reason, what: `${place()}: ${thrown.reason.what}` })
  }
}

export const toError = (thrown: unknown, op: string, page?: number): PdfError => {
  if (thrown instanceof Failure) return 'op' in thrown.reason ? thrown.reason : locate(thrown.reason, op, page)
  const what = `Something unforeseen was thrown: ${describeThrown(thrown)}.`
  return locate({ kind: 'internal', what, hint: 'Please report it to foldpdf.', cause: thrown }, op, page)
}

// Left and Right are written out, since loading fp-ts's Either module for two constructors would slow every start.
const right = <A>(value: A): Either<never, A> => Object.freeze({ _tag: 'Right', right: value })

/** The error is a copy rather than frozen, since loggers such as pino mark the errors that they are given. */
const left = (thrown: unknown, op: string): Either<PdfError, never> =>
  Object.freeze({ _tag: 'Left', left: { ...toError(thrown, op) } })

export const attempt = <A>(op: string, work: () => A): Either<PdfError, A> => {
  try {
    return right(work())
  } catch (thrown) {
    return left(thrown, op)
  }
}

export const attemptAsync = async <A>(op: string, work: () => Promise<A>): Promise<Either<PdfError, A>> => {
  try {
    return right(await work())
  } catch (thrown) {
    return left(thrown, op)
  }
}

/** An Error that has the fields of a PdfError. */
export const asError = (error: PdfError): Error => Object.assign(new Error(error.message), { name: 'PdfError' }, error)

export const getOrThrow = <A>(result: Either<PdfError, A>): A => {
  if (result._tag === 'Right') return result.right
  throw asError(result.left)
}

/** The result of a query that throws its failure. */
export const answer = <A>(query: string, work: () => A): A => deepFreeze(getOrThrow(attempt(query, work)))
