import { once } from './cache.js'
import { callUser } from './errors.js'

/** A user's iterable, which may hold a connection or a file. */
export interface Source<A> {
  readonly next: () => Promise<IteratorResult<A>>
  /** Tells the iterator that no more is wanted, unless it has ended: also if it was never asked, or has not answered. */
  readonly close: () => Promise<void>
}

export const isIterable = <A>(value: unknown): value is Iterable<A> | AsyncIterable<A> =>
  typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)

export const sourceOf = <A>(items: Iterable<A> | AsyncIterable<A>): Source<A> => {
  const iterator = once(() =>
    Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator](),
  )
  let isOpen = true
  return {
    next: async () => {
      try {
        const next = await iterator().next()
        if (next.done) isOpen = false
        return next
      } catch (thrown) {
        isOpen = false
        return callUser(() => {
          throw thrown
        })
      }
    },
    close: async () => {
      if (!isOpen) return
      isOpen = false
      // A generator cannot be closed from within itself, so it first gets to finish its turn.
      await Promise.resolve()
      await iterator().return?.()
    },
  }
}
