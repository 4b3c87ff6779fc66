import { viewOf } from '../core/bytes.js'

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => {
  if (a.length !== b.length) return false
  const [left, right] = [viewOf(a), viewOf(b)]
  let at = 0
  for (; at + 4 <= a.length; at += 4) if (left.getInt32(at) !== right.getInt32(at)) return false
  for (; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

/**
 * `load`, run on a private copy of the caller's bytes, and only once if the same array comes again: a logo that
 * is passed as bytes for each of a thousand letters is parsed for the first. The caller may have changed the
 * array in between, so it is compared with the copy every time.
 */
export const loadOnce = <Value>(load: (bytes: Uint8Array) => Value): ((bytes: Uint8Array) => Value) => {
  const known = new WeakMap<Uint8Array, { readonly copy: Uint8Array; readonly value: Value }>()
  return (bytes) => {
    const last = known.get(bytes)
    if (last && sameBytes(last.copy, bytes)) return last.value
    const copy = new Uint8Array(bytes)
    const value = load(copy)
    known.set(bytes, { copy, value })
    return value
  }
}
