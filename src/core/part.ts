import { copyOf, NO_PARTS, type Parts, type State, type Step } from './state.js'

/** A piece of the state that one feature owns. The feature defines it in its own folder. */
export interface StatePart<A> {
  readonly name: string
  /** Its value among these, which does not count as a read. */
  readonly of: (parts: Parts) => A
  readonly get: (state: State) => A
  readonly set: (state: State, value: A) => State
}

const partIn = <A>(scope: 'parts' | 'pageParts' | 'regionParts', name: string, initial: A): StatePart<A> => {
  // Only `set` puts a value under this name.
  const of = (parts: Parts): A => (parts[name] as A | undefined) ?? initial
  // A trial starts with a region of its own, so only the parts of the document can reach into it.
  const get = (state: State): A => {
    if (scope === 'parts') state.reads?.note(name)
    return of(state[scope])
  }
  const set = (state: State, value: A): State => {
    if (get(state) === value) return state
    const changed = copyOf(state)
    const parts: Record<string, unknown> = state[scope] === NO_PARTS ? {} : Object.assign({}, state[scope])
    parts[name] = value === initial ? undefined : value
    changed[scope] = parts
    return changed
  }
  return { name, of, get, set }
}

/** One that lasts as long as the document. */
export const documentPart = <A>(name: string, initial: A): StatePart<A> => partIn('parts', name, initial)

/** One that starts afresh on each page. A full page has it as a field of that name. */
export const pagePart = <A>(name: string, initial: A): StatePart<A> => partIn('pageParts', name, initial)

/** One that starts afresh in each region. */
export const regionPart = <A>(name: string, initial: A): StatePart<A> => partIn('regionParts', name, initial)

/** Runs a step with a part of the document at another value, which ends with the step. */
export const withPart = <A>(part: StatePart<A>, value: A, state: State, step: Step): State =>
  part.set(step(part.set(state, value)), part.get(state))
