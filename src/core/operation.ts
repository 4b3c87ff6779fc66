import { isDoc, soundStateOf, stateOf, toDoc, type Doc, type Op } from './doc.js'
import { callUser, fail, toError } from './errors.js'
import { record } from './late.js'
import { Reads } from './reads.js'
import { copyOf, initialState, pageNumber, type State, type Step } from './state.js'

/** `doc` as it was, with the failure that stopped the operation `name`. */
export const failedDoc = (doc: unknown, name: string, thrown: unknown): Doc => {
  const state = isDoc(doc) ? stateOf(doc) : undefined
  return toDoc({ ...(state ?? initialState()), error: toError(thrown, name, state && pageNumber(state)) })
}

/** Reads arguments at once, before the caller can change them. A failure waits until the result is asked for. */
export const readNow = <A>(read: () => A): (() => A) => {
  try {
    const result = read()
    return () => result
  } catch (thrown) {
    return () => {
      throw thrown
    }
  }
}

/**
 * Defines a public operation. `prepare` runs once, at once: it checks and copies the arguments, so that the Op
 * does not change when they do. The Op passes a failed Doc through, and turns whatever `prepare` or its step
 * throws into a failed Doc.
 */
export const operation = (name: string, prepare: () => Step): Op => {
  const prepared = readNow(prepare)
  const op: Op = (doc) => {
    try {
      const state = stateOf(doc)
      if (state.error) return doc
      const running = copyOf(state)
      running.op = name
      if (state.depth > 0 && state.reads?.current) return toDoc(prepared()(running))
      const reads = (running.reads = new Reads(state.reads))
      try {
        return toDoc(record(state, op, prepared()(running), reads))
      } finally {
        reads.close()
      }
    } catch (thrown) {
      return failedDoc(doc, name, thrown)
    }
  }
  return op
}

const MAX_DEPTH = 200

/** An Op, which may be the user's own, as a step inside another operation. */
export const toStep =
  (op: Op): Step =>
  (state: State) => {
    if (state.depth >= MAX_DEPTH)
      fail(
        'limit',
        `Operations are nested more than ${MAX_DEPTH} deep.`,
        'Put them side by side with seq, which takes any number.',
      )
    const deeper = copyOf(state)
    deeper.depth++
    const result = copyOf(soundStateOf(callUser(() => op(toDoc(deeper)))))
    if (result.depth !== state.depth + 1)
      fail('argument', 'An Op returned a Doc that does not come from the one it was given.', 'Build on its argument.')
    result.op = state.op
    result.depth = state.depth
    return result
  }
