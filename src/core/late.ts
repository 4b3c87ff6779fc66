import type { Facts } from './book.js'
import { cachedWeakly } from './cache.js'
import type { Op } from './doc.js'
import { append, emptyLog } from './log.js'
import { updateBook, type State } from './state.js'

// A table of contents needs facts from later pages. From the first operation that asks for them, a Doc keeps the
// operations that are applied to it, and finishing applies them again. The question can come from deep inside a
// trial or a span, which hand no state back, so it is counted here. Only a difference across one synchronous call
// is ever used, so what ran earlier cannot change a result.
let questions = 0

export const questionsSoFar = (): number => questions

export const askFacts = ({ book }: State): Facts | undefined => {
  questions++
  return book.facts
}

/** `after`, which `op` made of `before`, with `op` on record if it will be needed. `asked` is the count from before it. */
export const record = (before: State, op: Op, after: State, asked: number): State => {
  const { replay, facts } = before.book
  if (before.depth > 0 || facts || (!replay && asked === questions)) return after
  return updateBook(after, { replay: { start: replay?.start ?? before, ops: append(replay?.ops ?? emptyLog, [op]) } })
}

const labelsOf = cachedWeakly(
  ({ anchors }: Facts) => new Map(anchors.toReversed().map(({ name, label }) => [name, label])),
)

/** The label of the page that an anchor is on. */
export const labelOf = (facts: Facts | undefined, anchor: string): string | undefined =>
  facts && (labelsOf(facts).get(anchor) ?? labelOf(facts.around, anchor))
