import type { Facts } from '../../core/book.js'
import { cachedWeakly } from '../../core/cache.js'
import { soundStateOf, toDoc } from '../../core/doc.js'
import { callUser } from '../../core/errors.js'
import { toArray } from '../../core/log.js'
import { note, updateBook, type State } from '../../core/state.js'
import { addNotes } from '../flow/regions.js'
import { factsOf, pagesOf, survey } from './survey.js'

/** The state that a document's operations give when they know these facts. */
export const replayWith = (state: State, facts: Facts): State => {
  const { replay } = state.book
  if (!replay) return state
  const start = toDoc(updateBook(replay.start, { facts }))
  return soundStateOf(toArray(replay.ops).reduce((doc, op) => callUser(() => op(doc)), start))
}

const MOST_PASSES = 5

const factsIn = (state: State): Facts => factsOf(survey(pagesOf(state)))

/** The state once its table of contents and page references stand still. */
export const withFacts = cachedWeakly((first: State): State => {
  if (!first.book.replay) return first
  let [state, facts] = [first, factsIn(first)]
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const known = facts
    state = replayWith(first, known)
    facts = factsIn(state)
    if (JSON.stringify(facts) === JSON.stringify(known)) return state
  }
  const what = `The page numbers still change after ${MOST_PASSES} passes, so some that are printed are wrong.`
  return addNotes(state, [
    note({ ...state, op: 'render' }, 'unsettled', what, 'Let no content depend on the number of its own page.'),
  ])
})
