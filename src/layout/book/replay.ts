import type { Book, Facts } from '../../core/book.js'
import { cachedWeakly } from '../../core/cache.js'
import { soundStateOf, toDoc } from '../../core/doc.js'
import { callUser } from '../../core/errors.js'
import { questionsSoFar } from '../../core/late.js'
import { toArray } from '../../core/log.js'
import { note, updateBook, type Page, type State } from '../../core/state.js'
import { addNotes } from '../flow/regions.js'
import { factsOf, pagesOf, survey } from './survey.js'

/** The state that a document's operations give when they know these facts. */
export const replayWith = (state: State, facts: Facts, watch?: Book['watch']): State => {
  const { replay } = state.book
  if (!replay) return state
  const start = toDoc(updateBook(replay.start, { facts, watch }))
  return soundStateOf(toArray(replay.ops).reduce((doc, op) => callUser(() => op(doc)), start))
}

/** What a page with a heading can be known by in another pass. */
const likenessOf = ({ marks, extent }: Page): string | undefined => {
  const heading = toArray(marks).find((mark) => mark.kind === 'bookmark')
  return heading && `${heading.y} ${extent.bottom} ${heading.title}`
}

/**
 * The first pass with facts only finds out how far the contents push the pages after them. So it stops at a page
 * that has come out as before, and gives the pages that are likely to result. Otherwise it gives its state.
 */
const probe = (first: State, before: readonly Page[], facts: Facts): State | Page[] => {
  const known = new Map(before.map((page, at) => [likenessOf(page), at] as const).reverse())
  known.delete(undefined)
  const asked = questionsSoFar()
  const found: { pages?: Page[] } = {}
  const watch: Book['watch'] = (last, all) => {
    const at = questionsSoFar() > asked ? known.get(likenessOf(last)) : undefined
    if (at === undefined) return
    found.pages ??= toArray(all).concat(before.slice(at + 1))
    throw new Error('The pass has ended early.')
  }
  try {
    const state = replayWith(first, facts, watch)
    return found.pages ?? updateBook(state, { watch: undefined })
  } catch (thrown) {
    if (found.pages) return found.pages
    throw thrown
  }
}

const MOST_PASSES = 5

/** The state once its table of contents and page references stand still. Only a whole pass can show that they do. */
export const withFacts = cachedWeakly((first: State): State => {
  if (!first.book.replay) return first
  const before = pagesOf(first)
  let [state, facts] = [first, factsOf(survey(before))]
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const probed = pass === 1 ? probe(first, before, facts) : undefined
    if (Array.isArray(probed)) facts = factsOf(survey(probed))
    const used = facts
    state = probed && !Array.isArray(probed) ? probed : replayWith(first, used)
    facts = factsOf(survey(pagesOf(state)))
    if (JSON.stringify(facts) === JSON.stringify(used)) return state
  }
  const what = `The page numbers still change after ${MOST_PASSES} passes, so some that are printed are wrong.`
  return addNotes(state, [
    note({ ...state, op: 'render' }, 'unsettled', what, 'Let no content depend on the number of its own page.'),
  ])
})
