import { cachedWeakly } from '../../core/cache.js'
import { ANSWERS } from '../../core/late.js'
import type { State } from '../../core/state.js'

/** Something that a reader can look up, and the parts that it is in, from the outermost. */
interface Fact {
  readonly parts: readonly number[]
  readonly label: string
}

export interface HeadingFact extends Fact {
  readonly title: string
  readonly level: number
  readonly listed: boolean
}

export interface AnchorFact extends Fact {
  readonly name: string
}

/** What only the finished document knows. */
export interface Facts {
  readonly headings: readonly HeadingFact[]
  /** Those of a part come before those around it. */
  readonly anchors: readonly AnchorFact[]
  /** For an appended document: those of its host, where it finds the anchors that it lacks. */
  readonly around?: Facts
}

/** Those of the pass before; undefined in the first. To ask has the document laid out again. */
export const askFacts = (state: State): Facts | undefined =>
  // `withAnswers` alone sets them.
  ANSWERS.get(state) as Facts | undefined

export const withAnswers = (state: State, facts: Facts): State => ({
  ...state,
  parts: { ...state.parts, [ANSWERS.name]: facts },
})

const labelsOf = cachedWeakly(
  ({ anchors }: Facts) => new Map(anchors.toReversed().map(({ name, label }) => [name, label])),
)

/** The label of the page that an anchor is on. */
export const labelOf = (facts: Facts | undefined, anchor: string): string | undefined =>
  facts && (labelsOf(facts).get(anchor) ?? labelOf(facts.around, anchor))
