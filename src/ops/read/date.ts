import { hasTag, refuse, type Reader } from './reader.js'

/** Gives ISO 8601, in UTC. */
export const date: Reader<string> = (value, name) => {
  // The tag says that it is one.
  const given = hasTag(value, 'Date') ? (value as Date) : new Date(NaN)
  const year = given.getUTCFullYear()
  return year >= 0 && year <= 9999 ? given.toISOString() : refuse(value, name, 'a Date in the years 0 to 9999')
}
