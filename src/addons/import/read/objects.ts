import { Budget } from '../../../core/budget.js'
import { fail } from '../../../core/errors.js'
import { isDictionary, isList, Ref, Text, type Dictionary, type Value } from '../../../core/objects.js'

// The objects of another file are values of the kind that the fold writes. Only their Refs count in that file.

export interface Entry {
  /** Of a stream, its dictionary. */
  readonly value: Value
  /** Of a stream, its data as it is stored, but decrypted. */
  readonly data?: Uint8Array | undefined
}

export interface Stream extends Entry {
  readonly value: Dictionary
  readonly data: Uint8Array
}

export const isStream = (entry: Entry | undefined): entry is Stream => entry?.data !== undefined

export type Report = (repair: string) => void

export const damaged = (why: string): never =>
  fail('pdf', `The file is damaged: ${why}.`, 'Get a sound copy, or save it again with the program that made it.')

export const beyondLimit = (what: string): never =>
  fail('limit', `${what}.`, 'If the file is sound, split it with the program that made it.')

/** In bytes of memory. LibPDF makes an object of each value, which is then converted. */
export const PRICES = {
  object: 190,
  view: 110,
  value: 16,
  container: 56,
  name: 24,
  escape: 100,
  libraryPlace: 350,
  libraryValue: 260,
  libraryByte: 12,
  ofContent: 100,
}

export const newBudget = (what = 'The file'): Budget =>
  new Budget(what, 'If it is sound, split it with the program that made it')

/** Calls `visit` for each reference in a value, without following any. */
export const eachRef = (value: Value | undefined, visit: (ref: Ref) => void): void => {
  if (typeof value !== 'object' || value === null) return
  if (value instanceof Ref) visit(value)
  else if (isList(value)) for (const item of value) eachRef(item, visit)
  else if (isDictionary(value)) for (const key in value) eachRef(value[key], visit)
}

export const without = (dictionary: Dictionary, keys: readonly string[]): Dictionary =>
  Object.fromEntries(Object.entries(dictionary).filter(([key]) => !keys.includes(key)))

export const only = (dictionary: Dictionary, keys: readonly string[]): Dictionary => {
  const some: Record<string, Value> = {}
  for (const key of keys) {
    const value = dictionary[key]
    if (value !== undefined) some[key] = value
  }
  return some
}

export const mapValues = (
  dictionary: Dictionary,
  change: (value: Value, key: string) => Value | undefined,
): Dictionary => {
  // Each key is its own from the start, so that `__proto__` is a key like any other.
  const changed = { ...dictionary }
  for (const key in changed) {
    const value = changed[key]
    if (value !== undefined) changed[key] = change(value, key)
  }
  return changed
}

/** How far a chain of references, or of parents, is followed. */
const LONGEST_CHAIN = 64

type Given = Value | undefined

/** Looks values up by what they should be. Whatever is missing or of another type counts as absent, as in viewers. */
export class Objects {
  constructor(readonly entries: ReadonlyMap<number, Entry>) {}

  #entry(ref: Ref): Entry | undefined {
    let entry = this.entries.get(ref.id)
    for (let steps = 0; entry?.value instanceof Ref; steps++)
      entry = steps < LONGEST_CHAIN ? this.entries.get(entry.value.id) : undefined
    return entry
  }

  get(value: Given): Exclude<Given, null> {
    return (value instanceof Ref ? this.#entry(value)?.value : value) ?? undefined
  }

  stream(value: Given): Stream | undefined {
    const entry = value instanceof Ref ? this.#entry(value) : undefined
    return isStream(entry) ? entry : undefined
  }

  dictionary(value: Given): Dictionary | undefined {
    const own = this.get(value)
    return isDictionary(own) ? own : undefined
  }

  /** A value that stands alone counts as a list of one. */
  list(value: Given): readonly Value[] {
    const own = this.get(value)
    if (own === undefined || value === undefined) return []
    return isList(own) ? own : [value]
  }

  number(value: Given): number | undefined {
    const own = this.get(value)
    return typeof own === 'number' ? own : undefined
  }

  numbers(value: Given): number[] {
    return this.list(value)
      .map((item) => this.number(item))
      .filter((item) => item !== undefined)
  }

  name(value: Given): string | undefined {
    const own = this.get(value)
    return typeof own === 'string' ? own : undefined
  }

  /** Of a string, as characters. */
  bytes(value: Given): string | undefined {
    const own = this.get(value)
    return own instanceof Text ? own.bytes : undefined
  }

  /** An entry of a field, or else of its nearest parent that has it. */
  inherited(start: Dictionary, key: string): Given {
    let node: Dictionary | undefined = start
    for (let steps = 0; node && node[key] === undefined && steps < LONGEST_CHAIN; steps++)
      node = this.dictionary(node.Parent)
    return node?.[key]
  }

  /** The keys and values of a name tree or a number tree (ISO 32000-1, 7.9.6 and 7.9.7). */
  tree(root: Given, leaves: 'Names' | 'Nums'): (readonly [Value, Value])[] {
    const pairs: (readonly [Value, Value])[] = []
    // A set visits what is added on the way, and nothing twice.
    const nodes = new Set([this.dictionary(root)])
    for (const node of nodes) {
      for (const kid of this.list(node?.Kids)) nodes.add(this.dictionary(kid))
      const items = this.list(node?.[leaves])
      for (let at = 0; at + 1 < items.length; at += 2) pairs.push([items[at] ?? null, items[at + 1] ?? null])
    }
    return pairs
  }
}
