import { loadOnce } from '../../assets/load-once.js'
import { isBytes, isPlainObject } from '../../core/realms.js'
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
interface Kind<A> {
  partsOf(object: A): unknown[]
  create(like: A): A
  fill(object: A, parts: readonly unknown[]): void
}

const inPairs = (parts: readonly unknown[], use: (key: unknown, value: unknown) => unknown): void => {
  for (let at = 0; at < parts.length; at += 2) use(parts[at], parts[at + 1])
}

const KINDS: { Object: Kind<object>; Array: Kind<unknown[]>; Date: Kind<Date> } & {
  Map: Kind<Map<unknown, unknown>>
  Set: Kind<Set<unknown>>
} = {
  Object: {
    partsOf: (object) => {
      const parts: unknown[] = []
      for (const key of Object.keys(object)) parts.push(key, Reflect.get(object, key))
      return parts
    },
    create: (like) => Object.create(Reflect.getPrototypeOf(like)) as object,
    fill: (object, parts) =>
      inPairs(parts, (key, value) =>
        Object.defineProperty(object, String(key), { value, writable: true, enumerable: true, configurable: true }),
      ),
  },
  Array: { partsOf: (array) => array.slice(), create: () => [], fill: (array, parts) => void array.push(...parts) },
  Date: {
    partsOf: (date) => [date.getTime()],
    create: (like) => new Date(like),
    fill: (date, [time]) => void date.setTime(Number(time)),
  },
  Map: {
    partsOf: (map) => [...map].flat(),
    create: () => new Map(),
    fill: (map, parts) => inPairs(parts, (key, value) => map.set(key, value)),
  },
  Set: {
    partsOf: (set) => [...set],
    create: () => new Set(),
    fill: (set, parts) => parts.forEach((one) => set.add(one)),
  },
}

const kindOf = (object: object): Kind<object> | undefined =>
  Reflect.get(KINDS, Object.prototype.toString.call(object).slice('[object '.length, -1)) as Kind<object> | undefined

/** A record can lead to all of a program's data. So many of its values are kept, the nearest first. */
const MOST_VALUES = 2000

/** What each object held. Bytes are their own list. */
type Contents = Map<object, readonly unknown[] | Uint8Array>

const sizeOf = (object: object): number => (isArray(object) ? object.length : Number(Reflect.get(object, 'size')) || 0)

const contentsOf = (root: object): Contents => {
  const [contents, waiting]: [Contents, object[]] = [new Map(), [root]]
  let left = MOST_VALUES
  // The loop reaches what it adds.
  for (const object of waiting) {
    if (contents.has(object)) continue
    const kind = kindOf(object)
    if (isBytes(object)) contents.set(object, copyOfBytes(object))
    else if (kind && (kind === KINDS.Date || (left > 0 && (kind === KINDS.Object || sizeOf(object) <= left)))) {
      const parts = kind.partsOf(object)
      contents.set(object, parts)
      left -= kind === KINDS.Object || kind === KINDS.Map ? parts.length / 2 : parts.length
      for (const part of parts) if (typeof part === 'object' && part !== null) waiting.push(part)
    }
  }
  return contents
}

const stillHolds = (object: object, then: readonly unknown[] | Uint8Array): boolean => {
  if (isBytes(object)) return copyOfBytes(object) === then
  const now = kindOf(object)?.partsOf(object)
  return now?.length === then.length && now.every((part, at) => Object.is(part, then[at]))
}

/** A Buffer stays one. */
const likeBytes = (like: object, bytes: Uint8Array): object =>
  Object.setPrototypeOf(bytes.slice(), Reflect.getPrototypeOf(like)) as object

/** A copy for each object that has changed, and for each that leads to one of those. */
const restore = (contents: Contents): Map<unknown, object> => {
  const copies = new Map<unknown, object>()
  const add = (object: object, then: readonly unknown[] | Uint8Array): unknown =>
    copies.set(object, isBytes(then) ? likeBytes(object, then) : (kindOf(object)?.create(object) ?? object))
  for (const [object, then] of contents) if (!stillHolds(object, then)) add(object, then)
  for (let before = 0; copies.size > before;) {
    before = copies.size
    for (const [object, then] of [...contents].reverse())
      if (!copies.has(object) && !isBytes(then) && then.some((part) => copies.has(part))) add(object, then)
  }
  for (const [object, then] of copies.size > 0 ? contents : []) {
    const copy = copies.get(object)
    if (copy && !isBytes(then))
      kindOf(object)?.fill(
        copy,
        then.map((part) => copies.get(part) ?? part),
      )
  }
  return copies
}

/**
 * Gives a value as it is now, whatever the caller does to it later. It is for what goes back to the caller's functions,
 * which may know an object by its identity or use its private fields. So only what has changed is replaced by a copy.
 */
export const keep = <A>(value: A): (() => A) => {
  if (typeof value !== 'object' || value === null) return () => value
  const contents = contentsOf(value)
  // A copy has the prototype and the parts of the original.
  return () => (restore(contents).get(value) as A | undefined) ?? value
}
