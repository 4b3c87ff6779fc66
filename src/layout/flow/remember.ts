import { Reads } from '../../core/reads.js'
import { isPlainObject } from '../../core/realms.js'
import { copyOf, pageNumber, PAGES, type State, type Step } from '../../core/state.js'
import { FLOATS } from '../inserts/state.js'
import { keptHeight, nextRoom, roomLeft } from './regions.js'
import type { Wide } from './scratch.js'

// Containers ask their content questions, and are asked in turn. If each answer took a run, the cost would multiply with
// the depth. So a run notes what it reads, and its answer is used again wherever all of that is the same.

/** What every run depends on. Anything else is a part, or the pages, and counts only if it is read. */
const INPUTS = ['style', 'unit', 'families', 'settings', 'page'] as const

type Start = Pick<State, (typeof INPUTS)[number] | 'parts' | 'pages'> & { readonly pageNumber: number }

export interface Answer<A> {
  readonly key: readonly unknown[]
  readonly value: A
  /** Whether it was found just now. */
  readonly isFresh: boolean
  readonly read: readonly string[]
  /** The names among those that the run was given for itself. */
  readonly own: readonly string[]
  readonly start: Start
  readonly end: Wide
}

/** A log is not, since it can be long. */
const isData = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && isPlainObject(value) && !('before' in value)

/** A width that is reached in two ways can differ by this much. */
const NOISE = 1e-7

/** A style is made anew each time that it is set, so plain data is compared by what it holds. */
const isSame = (one: unknown, other: unknown): boolean => {
  if (one === other) return true
  if (typeof one === 'number') return typeof other === 'number' && Math.abs(one - other) < NOISE
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, at) => isSame(item, other[at]))
  if (!isData(one) || !isData(other)) return false
  const keys = Object.keys(one)
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => isSame(Reflect.get(one, key), Reflect.get(other, key)))
  )
}

export const holdsIn = (state: State, { read, own, start }: Answer<unknown>): boolean =>
  INPUTS.every((input) => isSame(state[input], start[input])) &&
  read.every((name) =>
    name === PAGES
      ? state.pages === start.pages && pageNumber(state) === start.pageNumber
      : own.includes(name) || state.parts[name] === start.parts[name],
  )

/** For each step. */
const MOST_ANSWERS = 64

/** What a step has answered before to the question that `key` stands for, or else what `ask` finds now. */
export const remembered = <A>(
  state: State,
  step: Step,
  key: readonly unknown[],
  own: readonly string[],
  ask: (state: State) => readonly [A, State],
): Answer<A> => {
  const reads = new Reads(state.reads, own)
  // Each question has keys of its own.
  const known = (reads.memory.get(step) ?? []) as readonly Answer<A>[]
  const old = known.findLast((answer) => isSame(answer.key, key) && holdsIn(state, answer))
  if (old) {
    for (const name of old.read) reads.note(name)
    return { ...old, isFresh: false }
  }
  const watched = copyOf(state)
  watched.reads = reads
  const [value, { families, settings, parts }] = ask(watched)
  const { style, unit, page, pages } = state
  const start = {
    style,
    unit,
    page,
    pages,
    families: state.families,
    settings: state.settings,
    parts: state.parts,
    pageNumber: pageNumber(state),
  }
  const answer = { key, value, isFresh: true, read: reads.names, own, start, end: { families, settings, parts } }
  // Frames take memory, and a run that has asked nothing itself is cheap to make again.
  if (reads.hasInner || typeof value !== 'object') reads.memory.set(step, [...known.slice(1 - MOST_ANSWERS), answer])
  reads.close()
  return answer
}

/** All of a region that decides where content breaks. */
export const situationOf = (state: State): unknown[] => {
  const { region, cursor, container, extent } = state
  const own = container.kind === 'scratch' ? [container.align, container.leastWidth, container.insertWidth] : []
  return [roomLeft(state), nextRoom(state), region, cursor, extent.notes, keptHeight(state), FLOATS.get(state), own]
}
