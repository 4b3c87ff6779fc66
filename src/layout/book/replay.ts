import { cachedWeakly } from '../../core/cache.js'
import { soundStateOf, toDoc } from '../../core/doc.js'
import { callUser } from '../../core/errors.js'
import { ANSWERS, REPLAY } from '../../core/late.js'
import { toArray } from '../../core/log.js'
import { Reads } from '../../core/reads.js'
import { note, settleBlock, type State } from '../../core/state.js'
import { addNotes, WATCH, type Watch } from '../flow/regions.js'
import { withAnswers, type Facts } from './facts.js'
import type { BookPage } from './state.js'
import { factsOf, pagesOf, survey } from './survey.js'

/** The state that a document's operations give when they know these facts. */
export const replayWith = (state: State, facts: Facts, watch?: Watch, reads?: Reads): State => {
  const replay = REPLAY.get(state)
  if (!replay) return state
  const start = toDoc({ ...WATCH.set(withAnswers(replay.start, facts), watch), reads })
  return soundStateOf(toArray(replay.ops).reduce((doc, op) => callUser(() => op(doc)), start))
}

/** What a page with a heading can be known by in another pass. */
const likenessOf = ({ marks, extent }: BookPage): string | undefined => {
  const heading = toArray(marks).find((mark) => mark.kind === 'bookmark')
  return heading && `${heading.y} ${extent.bottom} ${heading.title}`
}

/** A state, and the facts that it was laid out with. */
interface Pass {
  readonly state: State
  readonly used: Facts
}

const passWith = (first: State, used: Facts): Pass => ({ state: replayWith(first, used), used })

/**
 * The first pass with facts only finds out how far the contents push the pages after them. So it stops at a page
 * that has come out as before, and starts again with the facts that are likely to result.
 */
const probingPass = (first: State): Pass => {
  const before = pagesOf(first)
  const used = factsOf(survey(before))
  const known = new Map(before.map((page, at) => [likenessOf(page), at] as const).reverse())
  known.delete(undefined)
  const reads = new Reads(undefined)
  const found: { pages?: BookPage[] } = {}
  const watch: Watch = (last, all) => {
    const at = reads.has(ANSWERS.name) ? known.get(likenessOf(last)) : undefined
    if (at === undefined) return
    found.pages ??= toArray(all).concat(before.slice(at + 1))
    throw new Error('The pass has ended early.')
  }
  try {
    const state = replayWith(first, used, watch, reads)
    if (!found.pages) return { state: WATCH.set(state, undefined), used }
  } catch (thrown) {
    if (!found.pages) throw thrown
  } finally {
    reads.close()
  }
  return passWith(first, factsOf(survey(found.pages)))
}

const MOST_PASSES = 5

/** The state once its table of contents and page references stand still. Only a whole pass can show that they do. */
export const withFacts = cachedWeakly((open: State): State => {
  const first = settleBlock(open)
  if (!REPLAY.get(first)) return first
  let { state, used } = probingPass(first)
  for (let passes = 2; ; passes++) {
    const facts = factsOf(survey(pagesOf(state)))
    if (JSON.stringify(facts) === JSON.stringify(used)) return state
    if (passes === MOST_PASSES) break
    ;({ state, used } = passWith(first, facts))
  }
  const what = `The page numbers still change after ${MOST_PASSES} passes, so some that are printed are wrong.`
  return addNotes(state, [
    note({ ...state, op: 'render' }, 'unsettled', what, 'Let no content depend on the number of its own page.'),
  ])
})
