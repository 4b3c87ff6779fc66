/**
 * A persistent list that grows at its end. Appending shares all that came before, so it costs the same
 * whatever the length, and any number of logs can continue from one.
 */
export interface Log<A> {
  readonly before: Log<A> | undefined
  readonly items: readonly A[]
  readonly size: number
}

export const emptyLog: Log<never> = { before: undefined, items: [], size: 0 }

/** The log takes `items` over: the caller must not change the array afterwards. */
export const append = <A>(log: Log<A>, items: readonly A[]): Log<A> =>
  items.length === 0 ? log : { before: log, items, size: log.size + items.length }

/** A log of the same size that holds nothing, for items that are not needed again. */
export const forgotten = <A>({ size }: Log<A>): Log<A> => ({ before: undefined, items: [], size })

const flatten = <A>(chunks: readonly (readonly A[])[]): A[] => {
  const all: A[] = []
  for (const chunk of chunks) for (const item of chunk) all.push(item)
  return all
}

/** The items in order; with `since`, only those appended after that earlier state of the log. */
export const toArray = <A>(log: Log<A>, since: Log<A> = emptyLog): A[] => {
  const chunks: (readonly A[])[] = []
  for (let node = log; node.before && node.size > since.size; node = node.before) chunks.push(node.items)
  return chunks.length === 1 ? (chunks[0]?.slice() ?? []) : flatten(chunks.reverse())
}

/** The log of the first `size` items, and the items after those. */
export const splitLog = <A>(log: Log<A>, size: number): readonly [Log<A>, A[]] => {
  let start = log
  while (start.before && start.size > size) start = start.before
  const items = toArray(log, start)
  return [append(start, items.splice(0, size - start.size)), items]
}

/** Folds the items of a log, going on from the nearest earlier state of it that has a result in `known`. */
export const foldOnce = <A, Result extends object>(
  known: WeakMap<Log<A>, Result>,
  log: Log<A>,
  first: () => Result,
  add: (before: Result, items: readonly A[]) => Result,
): Result => {
  let since = log
  while (since.before && !known.has(since)) since = since.before
  const before = known.get(since) ?? first()
  const result = since === log ? before : add(before, toArray(log, since))
  known.set(log, result)
  return result
}

export const someIn = <A>(log: Log<A>, holds: (item: A) => boolean): boolean => {
  for (let node = log; node.before; node = node.before) if (node.items.some(holds)) return true
  return false
}
