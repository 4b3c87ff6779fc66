import { copyOf, type State, type Step } from './state.js'

/** A piece of the state that one feature owns. The feature defines it in its own folder. */
export interface Part<A> {
  readonly name: string
  readonly get: (state: State) => A
  readonly set: (state: State, value: A) => State
}

const partIn = <A>(scope: 'parts' | 'pageParts' | 'regionParts', name: string, initial: A): Part<A> => {
  const get = (state: State): A => {
    state.reads?.note(name)
    // Only `set` puts a value under this name.
    return (state[scope][name] as A | undefined) ?? initial
  }
  const set = (state: State, value: A): State => {
    if (get(state) === value) return state
    const changed = copyOf(state)
    changed[scope] = { ...state[scope], [name]: value === initial ? undefined : value }
    return changed
  }
  return { name, get, set }
}

/** One that lasts as long as the document. */
export const documentPart = <A>(name: string, initial: A): Part<A> => partIn('parts', name, initial)

/** One that starts afresh on each page. A full page has it as a field of that name. */
export const pagePart = <A>(name: string, initial: A): Part<A> => partIn('pageParts', name, initial)

/** One that starts afresh in each region. */
export const regionPart = <A>(name: string, initial: A): Part<A> => partIn('regionParts', name, initial)

/** Runs a step with a part of the document at another value, which ends with the step. */
export const withPart = <A>(part: Part<A>, value: A, state: State, step: Step): State =>
  part.set(step(part.set(state, value)), part.get(state))
