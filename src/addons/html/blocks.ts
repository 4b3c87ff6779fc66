import { cached } from '../../core/cache.js'
import { within } from '../../core/errors.js'
import { EPSILON } from '../../core/length.js'
import { inTag, type Container, type State, type Step } from '../../core/state.js'
import { tagOf, type ElementType } from '../../core/tag.js'
import { breakRegion, markPlace, startText } from '../../kit.js'
import type { Element } from '../css/element.js'

/** Content that takes whole lines. Its margins are still open, to collapse with those of its neighbours and its parent. */
export interface Block {
  readonly step: Step
  readonly before: number
  readonly after: number
  readonly breaksBefore?: boolean
  readonly breaksAfter?: boolean
  /** It takes no room in the flow, so margins collapse through it. */
  readonly isEmpty?: boolean
}

export const blockOf = (step: Step): Block => ({ step, before: 0, after: 0 })

export const EMPTY: Block = { ...blockOf((state) => state), isEmpty: true }

export const tagged = (type: ElementType | undefined, block: Block): Block =>
  type && block !== EMPTY ? { ...block, step: (state) => inTag(state, tagOf(type, state.tag), block.step) } : block

export const anchorBlock = (name: string): Block => ({
  ...EMPTY,
  step: (state) => markPlace(state, (x, y) => ({ kind: 'anchor', name, x, y })),
})

export const atLine =
  ({ line, name }: Element, step: Step): Step =>
  (state) =>
    within(
      () => `Line ${line}, <${name}>`,
      () => step(state),
    )

const reachesPages = (container: Container): boolean =>
  container.kind === 'pages' || (container.nesting !== undefined && reachesPages(container.nesting.outer.container))

/** As in CSS, it leaves no page empty, and does nothing in a cell. */
export const pageBreak: Step = (state) =>
  reachesPages(state.container) && state.cursor.y > state.region.top + EPSILON
    ? breakRegion(state, { height: 0, to: state.settings.nextPage })
    : state

const inTurn =
  (steps: readonly Step[]): Step =>
  (start) =>
    steps.reduce<State>((state, next) => next(state), start)

const afterBreak: Step = (state) => pageBreak(startText(state, 0))

const afterSpace = cached(
  100,
  (space: number): Step =>
    (state) =>
      startText(state, space),
)

/** One below the other (CSS 2, 8.3.1). What is empty goes with the block that follows it. */
export const stacked = (blocks: readonly Block[]): Block => {
  const [first] = blocks
  if (!first || blocks.length === 1) return first ?? EMPTY
  const steps: Step[] = []
  let waiting: Step[] = []
  let [margin, breaks] = [0, false]
  let lead: Pick<Block, 'before' | 'breaksBefore'> | undefined
  for (const block of blocks) {
    ;[margin, breaks] = [Math.max(margin, block.before), breaks || block.breaksBefore === true]
    waiting.push(block.step)
    if (!block.isEmpty) {
      if (lead) steps.push(breaks ? afterBreak : afterSpace(margin))
      lead ??= { before: margin, breaksBefore: breaks }
      for (const step of waiting) steps.push(step)
      ;[waiting, margin, breaks] = [[], 0, false]
    }
    ;[margin, breaks] = [Math.max(margin, block.after), breaks || block.breaksAfter === true]
  }
  return {
    step: inTurn(steps.concat(waiting)),
    before: margin,
    ...lead,
    after: margin,
    breaksAfter: breaks,
    isEmpty: !lead,
  }
}
