import { cached } from '../../core/cache.js'
import { within } from '../../core/errors.js'
import { EPSILON } from '../../core/length.js'
import { inTag, type State, type Step } from '../../core/state.js'
import { tagOf, type ElementType } from '../../core/tag.js'
import { breakRegion, markPlace, startText, takesBreaks } from '../../kit.js'
import type { Element } from '../css/element.js'
import { endWithMargin, joined, passMargin, type Margin } from './margins.js'

/** Content that takes whole lines. Its margins are still open, to collapse with those of its neighbours and its parent. */
export interface Block {
  readonly step: Step
  readonly before: Margin
  readonly after: Margin
  readonly breaksBefore?: boolean
  readonly breaksAfter?: boolean
  /** It takes no room in the flow, so margins collapse through it. */
  readonly isEmpty?: boolean
  /** Of a pin: its step if it stands below the margin `own`, while the cursor has passed the margin `passed`. */
  readonly below?: (own: Margin, passed: Margin) => Step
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

/** As in CSS, it leaves no page empty, and does nothing in a cell. */
export const pageBreak: Step = (state) =>
  takesBreaks(state) && state.cursor.y > state.region.top + EPSILON
    ? breakRegion(state, { height: 0, to: state.settings.nextPage })
    : state

const inTurn =
  (steps: readonly Step[]): Step =>
  (start) =>
    steps.reduce<State>((state, next) => next(state), start)

const afterBreak: Step = (state) => pageBreak(startText(state, 0))

const afterSpace = cached(
  100,
  (margin: Margin): Step =>
    (state) =>
      passMargin(state, margin),
)

/**
 * One below the other (CSS 2, 8.3.1). What is empty goes with the block that follows it. With `isHeld`, the margin above
 * the first stays inside their parent.
 */
export const stacked = (blocks: readonly Block[], isHeld = false): Block => {
  const [first] = blocks
  if (!first || blocks.length === 1) return first ?? EMPTY
  const steps: Step[] = []
  let waiting: (readonly [Block, Margin])[] = []
  let margin: Margin = 0
  let breaks = false
  let lead: Pick<Block, 'before' | 'breaksBefore'> | undefined
  const flush = (passed: Margin): void => {
    for (const [{ step, below }, own] of waiting) steps.push(below && (lead ?? isHeld) ? below(own, passed) : step)
  }
  for (const block of blocks) {
    ;[margin, breaks] = [joined(margin, block.before), breaks || block.breaksBefore === true]
    waiting.push([block, margin])
    if (!block.isEmpty) {
      if (lead) steps.push(breaks ? afterBreak : afterSpace(margin))
      flush(margin)
      lead ??= { before: margin, breaksBefore: breaks }
      ;[waiting, margin, breaks] = [[], 0, false]
    }
    ;[margin, breaks] = [joined(margin, block.after), breaks || block.breaksAfter === true]
  }
  flush(lead ? 0 : margin)
  return {
    step: inTurn(steps),
    before: margin,
    ...lead,
    after: margin,
    breaksAfter: breaks,
    isEmpty: !lead,
  }
}

/** A block as all that is in a box, out of which its margins do not reach. */
export const enclosed = ({ step, before, after, isEmpty }: Block): Step =>
  before === 0 && after === 0 ? step : (state) => endWithMargin(step(passMargin(state, before)), isEmpty ? 0 : after)
