import { WAITS_FOR } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { attempt } from '../core/errors.js'
import { mapSides, sides, type Sides } from '../core/geometry.js'
import type { Length } from '../core/length.js'
import { operation, readNow } from '../core/operation.js'
import type { State, Step } from '../core/state.js'
import { flowPin, flowSpacer, type Pin } from '../layout/boxes/pin.js'
import { isRightToLeft } from '../layout/flow/blocks.js'
import { NORMAL } from '../layout/sizing/alignment.js'
import { BARE, type BoxLength } from '../layout/sizing/sizing.js'
import { wrappedContent, type FlowContent } from './read/content.js'
import { amountOf, coordinate } from './read/lengths.js'
import { fields, numberIn, oneOf } from './read/reader.js'

/** What an Op is as an item of a row, a stack or a grid, if it is not content. */
export type Special = { readonly grow: number } | { readonly pinIn: (state: State) => Pin }

const specials = new WeakMap<object, Special>()

export const specialOf = (item: unknown): Special | undefined =>
  typeof item === 'function' ? specials.get(item) : undefined

const special = (name: string, prepare: () => readonly [Special, Step]): Op => {
  const prepared = readNow(prepare)
  const op = operation(name, () => prepared()[1])
  const result = attempt(name, prepared)
  if (result._tag === 'Right') specials.set(op, result.right[0])
  return op
}

export const factor = numberIn(0, 1e6)

const spacerOptions = fields({ grow: factor })

/**
 * Takes the room that is left along its row, stack, box, column or page. Several share it by their `grow`.
 *
 * @example
 * seq(row(['Total', spacer(), '42.00']), spacer(), paragraph('This ends at the foot of the page.'))
 */
export const spacer = (options?: { readonly grow?: number }): Op =>
  special('spacer', () => {
    const { grow = 1 } = spacerOptions(options)
    return [{ grow }, (state) => flowSpacer(state, grow)]
  })

/** Each length counts inwards from that edge, and may be less than 0. With two opposite ones the content is stretched between them. */
export interface PinOptions extends Partial<Sides<Length>> {
  /** Whose edges count: by default those of the box, item, cell or column that it is in, or else the page's margins. */
  readonly to?: 'container' | 'paper'
  /** Whether it is drawn over the other content, as by default, or under it. */
  readonly layer?: 'over' | 'under'
}

const pinOptions = fields({
  top: coordinate,
  right: coordinate,
  bottom: coordinate,
  left: coordinate,
  to: oneOf(['container', 'paper']),
  layer: oneOf(['over', 'under']),
})

/**
 * Sets content against edges of its container or of the paper. It takes no room in the flow.
 *
 * @example
 * box({ border: true, padding: 4 }, ['Desk lamp', pin({ top: -2, right: -2 }, box({ fill: 'gold', padding: 1 }, 'New'))])
 */
export const pin = (options: PinOptions, ...content: readonly FlowContent[]): Op =>
  special('pin', () => {
    const [{ to = 'container', layer = 'over', ...edges }, { step }] = [pinOptions(options), wrappedContent(content)]
    const pinIn = (state: State): Pin => ({
      item: { step, sizing: BARE, align: 'start' },
      offsets: mapSides(edges, sides<BoxLength | undefined>(undefined), (edge) => amountOf(state, edge)),
      justifySelf: NORMAL,
      alignSelf: NORMAL,
      rtl: isRightToLeft(state),
      waitsFor: WAITS_FOR[to],
      layer,
    })
    return [{ pinIn }, (state) => flowPin(state, pinIn(state))]
  })
