import { documentPart } from '../../core/part.js'
import type { State } from '../../core/state.js'

// To keep a block together or to balance columns, content is laid out on trial, and then for good. If trials went on
// inside trials, the cost would multiply with the depth. So a trial that is deep in others guesses instead. A guess can
// make a column uneven, but the layout that counts never relies on one.

type Kind = 'attempt' | 'keep' | 'search'

export const TRIALS = documentPart<readonly Kind[]>('trials', [])

const DEEPEST: Readonly<Record<Kind, number>> = { attempt: 1, keep: 2, search: 1 }

/** The state for a trial, unless there are too many of this kind around it. */
export const onTrial = (state: State, kind: Kind): State | undefined => {
  const trials = TRIALS.get(state)
  return trials.filter((other) => other === kind).length < DEEPEST[kind]
    ? TRIALS.set(state, [...trials, kind])
    : undefined
}
