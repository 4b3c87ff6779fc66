import { fail, show } from '../../core/errors.js'
import { hasTag, inThisRealm, isBytes } from '../../core/realms.js'

// Plain JavaScript can pass anything, so every argument goes through a reader, which checks it and makes a copy.

/** Gives the checked value, or fails. `name` is what a message calls the value: `columns[2].width`. */
export type Reader<A> = (value: unknown, name: string) => A

export type Read<R> = R extends Reader<infer A> ? A : never

export function refuse(value: unknown, name: string, wanted: string): never {
  return fail('argument', `${name} cannot be ${show(value)}.`, `Give ${wanted}.`)
}

export const boolean: Reader<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : refuse(value, name, 'true or false')

export const string: Reader<string> = (value, name) =>
  typeof value === 'string' ? value : refuse(value, name, 'a string')

export const numberIn =
  (least: number, greatest: number): Reader<number> =>
  (value, name) =>
    typeof value === 'number' && value >= least && value <= greatest
      ? value
      : refuse(value, name, `a number from ${least} to ${greatest}`)

export const integerIn =
  (least: number, greatest = Infinity): Reader<number> =>
  (value, name) =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= greatest
      ? value
      : refuse(value, name, `a whole number from ${least}${greatest < Infinity ? ` to ${greatest}` : ' up'}`)

const quoted = (choices: readonly unknown[]): string => choices.map((choice) => `'${String(choice)}'`).join(', ')

export const oneOf =
  <const A extends string>(choices: readonly A[]): Reader<A> =>
  (value, name) =>
    choices.find((choice) => choice === value) ?? refuse(value, name, `one of ${quoted(choices)}`)

export const isArray = (value: unknown): value is readonly unknown[] => Array.isArray(value)

/** Holes in the array are read as undefined. */
export const arrayOf =
  <A>(item: Reader<A>, wanted = 'an array'): Reader<A[]> =>
  (value, name) =>
    isArray(value) ? Array.from(value, (one, index) => item(one, `${name}[${index}]`)) : refuse(value, name, wanted)

export { hasTag }

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> => hasTag(value, 'Object')

export const bytes: Reader<Uint8Array> = (value, name) =>
  isBytes(value) ? inThisRealm(value) : refuse(value, name, "the file's contents as a Uint8Array")

/** Whether two keys differ by no more than letter case and a letter or two in one place. */
export const isNear = (a: string, b: string): boolean => {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()]
  let [head, tail] = [0, 0]
  const shorter = Math.min(x.length, y.length)
  while (head < shorter && x[head] === y[head]) head++
  while (head + tail < shorter && x.at(-1 - tail) === y.at(-1 - tail)) tail++
  return head + tail >= Math.max(3, x.length - 2, y.length - 2)
}

type Shape = Readonly<Record<string, Reader<unknown>>>

export type Fields<S extends Shape> = { readonly [Key in keyof S]?: Read<S[Key]> }

/** The name under which an operation's options are read. Their keys go by their own names. */
const OPTIONS = 'The options'

/** An object with any of these keys and no others. `undefined` counts as absent, for the object and for a key. */
export const fields = <S extends Shape>(shape: S): ((value: unknown, name?: string) => Fields<S>) => {
  const readers = new Map(Object.entries(shape))
  return (value, name = OPTIONS) => {
    const read: Record<string, unknown> = {}
    if (value !== undefined && !isRecord(value)) refuse(value, name, 'an object')
    for (const key in value) {
      const reader = readers.get(key)
      if (!reader) {
        const keys = [...readers.keys()]
        const near = keys.find((known) => isNear(known, key))
        const hint = `${near ? `Did you mean "${near}"? ` : ''}The keys are ${keys.join(', ')}.`
        fail('argument', `${name === OPTIONS ? 'There is no option' : `${name} has no key`} ${show(key)}.`, hint)
      }
      if (value[key] !== undefined) read[key] = reader(value[key], name === OPTIONS ? key : `${name}.${key}`)
    }
    // Each key was filled by the reader that the shape gives for it.
    return read as Fields<S>
  }
}

export const required = <A>(value: A | undefined, name: string): A =>
  value ?? fail('argument', `${name} is missing.`, `Give ${name} in the options.`)

/**
 * Refuses what follows the last argument, which plain JavaScript would drop in silence. The index and the array that
 * `map` adds pass, so that `batches.map(addRows)` works.
 */
export const noMore = (more: readonly unknown[], hint: string): void => {
  const isFromMap = more.length === 2 && typeof more[0] === 'number' && isArray(more[1])
  const surplus = isFromMap ? undefined : more.find((one) => one !== undefined)
  if (surplus !== undefined) fail('argument', `The argument ${show(surplus)} is one too many.`, hint)
}

export const callback = (value: unknown, name: string, wanted: string): ((...args: unknown[]) => unknown) =>
  // All that can be checked of a function is that it is one. What it returns is read in turn.
  typeof value === 'function' ? (value as (...args: unknown[]) => unknown) : refuse(value, name, wanted)
