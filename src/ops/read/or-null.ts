import type { Reader } from './reader.js'

/** For an option in which `null` takes back the document's default. */
export const orNull =
  <A>(read: Reader<A>): Reader<A | null> =>
  (value, name) =>
    value === null ? null : read(value, name)

/** The given value converted; the default if there is none; and nothing for `null`. */
export const overriding = <A, B>(
  given: A | null | undefined,
  base: B | undefined,
  convert: (value: A) => B,
): B | undefined => (given === undefined ? base : given === null ? undefined : convert(given))
