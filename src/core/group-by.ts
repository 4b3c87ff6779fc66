/** The items in their order, each under all of its keys. */
export const groupBy = <A, Key>(items: Iterable<A>, keysOf: (item: A) => Iterable<Key>): Map<Key, A[]> => {
  const groups = new Map<Key, A[]>()
  for (const item of items) for (const key of keysOf(item)) if (!groups.get(key)?.push(item)) groups.set(key, [item])
  return groups
}
