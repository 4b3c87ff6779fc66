import { loadOnce } from '../../assets/load-once.js'
import { cached } from '../../core/cache.js'
import { isBytes, isError, isPlainObject } from '../../core/realms.js'
import { isArray, isRecord } from './reader.js'

// A reader copies what it knows the shape of. These two are for the caller's values that have no known shape.

/** A copy of arrays and plain objects, at any depth. All else is shared. */
export const copied = <A>(value: A, copies = new Map<unknown, object>()): A => {
  if (!isArray(value) && !(isRecord(value) && isPlainObject(value))) return value
  let copy = copies.get(value)
  if (!copy) {
    copies.set(value, (copy = isArray(value) ? [...value] : { ...value }))
    for (const [key, part] of Object.entries(copy)) Reflect.set(copy, key, copied(part, copies))
  }
  // It has the same keys, and a copy for each.
  return copy as A
}

/** The same array for as long as the bytes stay the same. */
export const copyOfBytes = loadOnce((copy) => copy)

/** How to list what an object holds, and how to make one like it from such a list. */
interface Kind {
  partsOf(object: object): unknown[]
  make(parts: readonly unknown[]): object
}

const pairsIn = (parts: readonly unknown[]): [unknown, unknown][] =>
  Array.from({ length: parts.length / 2 }, (_, at) => [parts[2 * at], parts[2 * at + 1]])

const fieldsOf = (object: object): unknown[] => {
  const parts: unknown[] = []
  for (const key of Object.keys(object)) parts.push(key, Reflect.get(object, key))
  return parts
}

const fieldsFrom = (parts: readonly unknown[]): object => Object.fromEntries(pairsIn(parts)) as object

const OBJECT: Kind = { partsOf: fieldsOf, make: fieldsFrom }

/** By their tags. */
const KINDS: Readonly<Record<string, Kind>> = {
  '[object Object]': OBJECT,
  '[object Array]': { partsOf: (array: unknown[]) => Array.from(array), make: (parts) => parts.slice() },
  '[object Date]': {
    partsOf: (date: Date) => [date.getTime(), ...fieldsOf(date)],
    make: ([time, ...fields]) => Object.assign(new Date(Number(time)), fieldsFrom(fields)),
  },
  '[object Map]': {
    partsOf: (map: Map<unknown, unknown>) => [...map].flat(),
    make: (parts) => new Map(pairsIn(parts)),
  },
  '[object Set]': { partsOf: (set: Set<unknown>) => [...set], make: (parts) => new Set(parts) },
  '[object Uint8Array]': {
    partsOf: (bytes: Uint8Array) => [copyOfBytes(bytes)],
    make: ([bytes]: [Uint8Array]) => bytes.slice(),
  },
}

/** What an object held, and the same of each object in it that is near enough. */
interface Held {
  readonly object: object
  readonly kind: Kind
  readonly parts: readonly unknown[]
  readonly inner: readonly (Held | undefined)[]
}

/** A record can lead to all of a program's data. So it may keep so many values, and shares what it leaves among its objects. */
const MOST_VALUES = 4096

/** An object takes as long to compare as so many places of an array. */
const OBJECT_SIZE = 32

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** As far as it is known without a look at the parts. */
const sizeOf = (object: object): number => {
  if (isArray(object)) return object.length
  return isRecord(object) ? OBJECT_SIZE : Number(Reflect.get(object, 'size')) || 0
}

const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((part, at) => Object.is(part, b[at]))

const NONE: readonly never[] = []

const hold = (object: object, allowed: number): Held | undefined => {
  const kind = KINDS[Object.prototype.toString.call(object)]
  if (!kind || sizeOf(object) > allowed) return undefined
  const parts = kind.partsOf(object)
  const count = isBytes(object) || allowed === 0 ? 0 : parts.filter(isObject).length
  if (count === 0) return { object, kind, parts, inner: NONE }
  // A power of two, so that records of different shapes give the same to what they share.
  const share = Math.floor(2 ** Math.floor(Math.log2(Math.max(0, allowed - parts.length) / count)))
  return { object, kind, parts, inner: parts.map((part) => (isObject(part) ? holdOnce(part, share) : undefined)) }
}

const lastHeld = cached<number, WeakMap<object, Held>>(Infinity, () => new WeakMap())

/** What many records lead to is held once, for as long as it stays the same. */
const holdOnce = (object: object, allowed: number): Held | undefined => {
  const now = hold(object, allowed)
  if (!now) return undefined
  const last = lastHeld(allowed).get(object)
  if (last && areSame(last.parts, now.parts) && areSame(last.inner, now.inner)) return last
  lastHeld(allowed).set(object, now)
  return now
}

/** A copy has no private fields, so a getter or method that needs them is run on the original. */
const borrowing = (copy: object, original: object): object => {
  const onEither = (run: (self: object) => unknown): unknown => {
    try {
      return run(copy)
    } catch (thrown) {
      if (isError(thrown) && thrown.name === 'TypeError') return run(original)
      throw thrown
    }
  }
  const get = (_: object, key: PropertyKey): unknown => {
    const member = onEither((self) => Reflect.get(self, key))
    if (typeof member !== 'function' || key === 'constructor' || Object.hasOwn(copy, key)) return member
    return (...args: unknown[]) => onEither((self) => Reflect.apply(member, self, args))
  }
  return new Proxy(copy, { get })
}

/** The object itself if nothing in it has changed, and else a copy of it as it was. */
const restore = ({ object, kind, parts, inner }: Held): object => {
  const then = inner.length === 0 ? parts : inner.map((held, at) => (held ? restore(held) : parts[at]))
  if (areSame(then, kind.partsOf(object))) return object
  const copy = Object.setPrototypeOf(kind.make(then), Reflect.getPrototypeOf(object)) as object
  return kind === OBJECT && !isPlainObject(object) ? borrowing(copy, object) : copy
}

/**
 * Gives a value as it is now, whatever the caller does to it later. It is for what goes back to the caller's functions,
 * which may know an object by its identity or use its private fields. So only what has changed is replaced by a copy.
 */
export const keep = <A>(value: A): (() => A) => {
  const held = isObject(value) ? hold(value, MOST_VALUES) : undefined
  // A copy has the prototype and the parts of the original.
  return held ? () => restore(held) as A : () => value
}
