import { WAITS_FOR } from '../../core/content-op.js'
import type { Step } from '../../core/state.js'
import { clearFloats, flowBox, keepWhole, keepWithFollowing, NO_SIDES, startText } from '../../kit.js'
import type { Block } from './blocks.js'
import { roomOf } from './box-values.js'
import { framed, isDecorated, isZero } from './boxes.js'
import type { Node } from './context.js'
import { indented, marginsIn } from './indents.js'
import type { Look } from './looks.js'
import { joined, marginOf } from './margins.js'
import { framingFor, isPositioned, sizingFor } from './sizing.js'

// What is outside an element's box: its margins, its breaks and its position.

const BREAKS = /^(page|always|left|right|recto|verso)$/

export const breaksAt = ({ box }: Look, side: 'before' | 'after'): boolean =>
  BREAKS.test(box.get(`break-${side}`) ?? '')

/** Inside its margins, and with what it says about breaks. */
export const placed = (look: Look, content: Block, hasMargins = true): Block => {
  const [{ margin }, { box }] = [sizingFor(look), look]
  const isIndented = hasMargins && !content.isEmpty && !(isZero(margin.left) && isZero(margin.right))
  const inner = isIndented ? indented(look, (state) => marginsIn(look, state), content.step) : content.step
  const keep = /^avoid/.test(box.get('break-after') ?? '')
    ? keepWithFollowing
    : /^avoid/.test(box.get('break-inside') ?? '')
      ? keepWhole
      : undefined
  const kept: Step = keep && !content.isEmpty ? (state) => keep(state, inner) : inner
  const [before, after] = [joined(marginOf(margin.top), content.before), joined(marginOf(margin.bottom), content.after)]
  return {
    step: /^(left|right|both)$/.test(box.get('clear') ?? '') ? (state) => kept(clearFloats(startText(state, 0))) : kept,
    before: content.isEmpty ? joined(before, after) : before,
    after,
    breaksBefore: content.breaksBefore === true || breaksAt(look, 'before'),
    breaksAfter: content.breaksAfter === true || breaksAt(look, 'after'),
    isEmpty: content.isEmpty,
  }
}

/** In its box and its margins. */
export const boxed = (look: Look, parent: Look, content: Block, isNeeded: boolean): Block => {
  const hasMargins = isNeeded || isDecorated(look)
  return placed(look, framed(look, parent, content, { hasMargins, isNeeded }), !hasMargins)
}

/** Content that has a box only if it is positioned and has pins in it, which count from that box. */
export const holdingPins = ({ job, look }: Node, make: () => Block): Block => {
  const [before, block] = [job.pins.count, make()]
  return job.pins.count > before && isPositioned(look) && (look.display === 'table-cell' || !isDecorated(look))
    ? { ...block, step: holding(block.step) }
    : block
}

export const holding =
  (step: Step): Step =>
  (state) =>
    flowBox(
      state,
      { padding: NO_SIDES, takes: WAITS_FOR.positioned, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 },
      step,
    )

/** Content with no box, moved by its `position: relative`. */
export const shifted = (look: Look, block: Block): Block => {
  const { shiftIn } = framingFor(look)
  const step: Step = (state) =>
    flowBox(
      state,
      { padding: NO_SIDES, shift: shiftIn?.(roomOf(state) || 0, undefined), spaceBefore: 0, spaceAfter: 0 },
      block.step,
    )
  return shiftIn ? { ...block, step } : block
}
