/**
 * `compute`, with its results remembered. When `limit` is reached all are forgotten, which bounds the memory
 * and costs less than keeping an order of use. `compute` must be pure, so that a cache never changes a result.
 */
export const cached = <Key, Value>(limit: number, compute: (key: Key) => Value): ((key: Key) => Value) => {
  const known = new Map<Key, Value>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) {
      if (known.size >= limit) known.clear()
      known.set(key, (value = compute(key)))
    }
    return value
  }
}

/** `compute`, with each result remembered for as long as its argument lives. */
export const cachedWeakly = <Key extends object, Value>(compute: (key: Key) => Value): ((key: Key) => Value) => {
  const known = new WeakMap<Key, Value>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = compute(key)))
    return value
  }
}

/** `compute`, put off until its result is first needed. */
export const once = <Value>(compute: () => Value): (() => Value) => {
  let value: Value | undefined
  return () => (value ??= compute())
}
