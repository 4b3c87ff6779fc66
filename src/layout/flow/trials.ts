import type { Book } from '../../core/book.js'
import { updateBook, type State } from '../../core/state.js'

// To keep a block together or to balance columns, content is laid out on trial, and then for good. If trials went on
// inside trials, the cost would multiply with the depth. So a trial that is deep in others guesses instead. A guess can
// make a column uneven, but the layout that counts never relies on one.

type Kind = Book['trials'][number]

const DEEPEST: Readonly<Record<Kind, number>> = { attempt: 1, keep: 2, search: 1 }

/** The state for a trial, unless there are too many of this kind around it. */
export const onTrial = (state: State, kind: Kind): State | undefined => {
  const { trials } = state.book
  return trials.filter((other) => other === kind).length < DEEPEST[kind]
    ? updateBook(state, { trials: [...trials, kind] })
    : undefined
}
