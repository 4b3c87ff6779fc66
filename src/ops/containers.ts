import type { Length } from '../core/length.js'
import type { State, Step } from '../core/state.js'
import type { VerticalAlign } from '../core/style.js'
import type { Arranger } from '../layout/boxes/container.js'
import { flowAsBlock } from '../layout/boxes/flow-container.js'
import type { Pin } from '../layout/boxes/pin.js'
import { isRightToLeft } from '../layout/flow/blocks.js'
import { ANY_HEIGHT, exactly } from '../layout/sizing/sizing.js'
import { specialOf } from './pins.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { length, pointsOr, size } from './read/lengths.js'
import { arrayOf, oneOf, type Fields, type Reader } from './read/reader.js'

/** What rows, stacks and grids have in common. */
export interface ContainerOptions extends BlockOptions {
  /** By default it is as tall as its items. */
  readonly height?: Length
  readonly minHeight?: Length
  /** With `'rtl'` it starts at the right. By default that of the style. */
  readonly direction?: 'ltr' | 'rtl'
}

export const CONTAINER = { height: size, minHeight: length, direction: oneOf(['ltr', 'rtl']), ...BLOCK }

export type ItemAlign = VerticalAlign | 'baseline' | 'stretch'

export const ITEM_ALIGNS = {
  top: 'start',
  middle: 'center',
  bottom: 'end',
  baseline: 'baseline',
  stretch: 'stretch',
} as const

export const itemAlign = oneOf(['top', 'middle', 'bottom', 'baseline', 'stretch'])

export const NO_STEP: Step = (state) => state

/** The items, and apart from them the pins, which take no room. */
export const itemsAndPins = <A>(
  content: unknown,
  name: string,
  read: Reader<A | undefined>,
): readonly [A[], ((state: State) => Pin)[]] => {
  const pins: ((state: State) => Pin)[] = []
  const items = arrayOf((value, own) => {
    const special = specialOf(value)
    if (!special || !('pinIn' in special)) return read(value, own)
    pins.push(special.pinIn)
    return undefined
  }, 'an array of blocks')(content, name)
  return [items.filter((item) => item !== undefined), pins]
}

export const containerStep = (
  given: Fields<typeof CONTAINER>,
  pins: readonly ((state: State) => Pin)[],
  containerIn: (state: State, rtl: boolean) => Arranger,
): Step =>
  placedOrFlowing(given, (state) => {
    const container = containerIn(state, given.direction ? given.direction === 'rtl' : isRightToLeft(state))
    const [height, least] = [pointsOr(state, given.height, 'y', undefined), pointsOr(state, given.minHeight, 'y', 0)]
    const heights =
      height !== undefined ? exactly(Math.max(height, least)) : least > 0 ? { ...ANY_HEIGHT, least } : ANY_HEIGHT
    const space = spacing(state, given, 0, BLOCK_SPACE * state.style.size)
    return flowAsBlock(
      state,
      container,
      heights,
      pins.map((pinIn) => pinIn(state)),
      space,
    )
  })
