import { fail, failWith, show } from './errors.js'
import type { State } from './state.js'

const STATE = Symbol('state')

/** A document, finished or not. It is a frozen value: operations return new ones and leave it as it is. */
export interface Doc {
  readonly _tag: 'Doc'
  /** @internal */
  readonly [STATE]: State
}

/** An operation. One Op can be applied to any number of documents. */
export type Op = (doc: Doc) => Doc

export const toDoc = (state: State): Doc => Object.freeze({ _tag: 'Doc', [STATE]: state })

export const isDoc = (value: unknown): value is Doc => typeof value === 'object' && value !== null && STATE in value

/** The state of what should be a Doc, failed or not. */
export const stateOf = (doc: unknown): State => {
  if (isDoc(doc)) return doc[STATE]
  return fail(
    'argument',
    `Expected a Doc, but got ${show(doc)}.`,
    typeof doc === 'function'
      ? 'Call each operation to get an Op, also ln() and addPage(), and apply it to a Doc.'
      : 'Start from createDoc(), and return a Doc from every Op of your own.',
  )
}

/** The state of a Doc that has not failed. */
export const soundStateOf = (doc: unknown): State => {
  const state = stateOf(doc)
  return state.error ? failWith(state.error) : state
}
