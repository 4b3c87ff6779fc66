import { sides } from '../../core/geometry.js'
import { inTag, type State, type Step } from '../../core/state.js'
import { tagOf } from '../../core/tag.js'
import { endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { keepWithFollowing } from '../flow/keep.js'
import { ANY_HEIGHT } from '../sizing/sizing.js'
import { flowBox } from './box.js'
import { flowAsBlock } from './flow-container.js'
import { PLAIN_CELL } from './grid-container.js'
import { plainGrid } from './plain-grid.js'

export interface Definition {
  readonly term: Step
  readonly definition: Step
  readonly rtl: boolean
}

/** Lengths are in points. Those across depend on the region that an entry is in. */
export interface Definitions extends Spacing {
  readonly entries: readonly Definition[]
  /** Of the terms' column. Without it each term stands above its definition, which is indented. */
  readonly termWidth: ((state: State) => number) | undefined
  readonly indent: (state: State) => number
  readonly gap: number
}

/** A term stays with the start of its definition. */
export const flowDefinitions = (start: State, { entries, termWidth, indent, gap, ...list }: Definitions): State => {
  const whole = tagOf('L', start.tag)
  const flowEntry = (state: State, { term, definition, rtl }: Definition, at: number): State => {
    const space = { spaceBefore: at > 0 ? gap : 0, spaceAfter: 0 }
    const item = tagOf('LI', whole)
    const [label, body] = [tagOf('Lbl', item), tagOf('LBody', item)]
    if (termWidth) {
      const items = [
        { step: term, tag: label },
        { step: definition, tag: body },
      ].map((item) => ({ ...PLAIN_CELL, ...item }))
      const grid = plainGrid({
        items,
        columns: [termWidth(state), { share: 1 }],
        repeats: false,
        rows: [],
        gap: start.style.size,
        rowGap: 0,
        rtl,
      })
      return flowAsBlock(state, { ...grid, name: 'a definition list' }, ANY_HEIGHT, [], space)
    }
    const padding = { ...sides(0), [rtl ? 'right' : 'left']: indent(state) }
    const termed = inTag(state, label, (own) =>
      keepWithFollowing(own, (inner) => flowBox(inner, { padding: sides(0), ...space }, term)),
    )
    return inTag(termed, body, (inner) => flowBox(inner, { padding, spaceBefore: 0, spaceAfter: 0 }, definition))
  }
  return endBlock(entries.reduce(flowEntry, startBlock(start, list.spaceBefore)), list.spaceAfter)
}
