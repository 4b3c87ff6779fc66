import type { Axis } from '../../core/geometry.js'
import type { VerticalAlign } from '../../core/style.js'
import { NORMAL, shareBefore, type Alignment } from '../../kit.js'
import type { Look } from './looks.js'
import { isContainer, isRightToLeftIn } from './sizing.js'
import { partsOf } from './value-parts.js'

const WORDS = [
  'stretch',
  'start',
  'end',
  'flex-start',
  'flex-end',
  'center',
  'baseline',
  'space-between',
  'space-around',
  'space-evenly',
] as const

/** Along one axis of `container`. `own` is the element whose direction `self-start` and `self-end` go by. */
export const alignmentOf = (value: string | undefined, axis: Axis, container: Look, own = container): Alignment => {
  const parts = partsOf(value ?? '')
  const word = parts.at(-1) ?? ''
  const sideOf = (isEnd: boolean, isTurned: boolean): Alignment['to'] =>
    isEnd === (axis === 'x' && isTurned) ? 'start' : 'end'
  const rtl = isRightToLeftIn(container)
  const to =
    word === 'left' || word === 'right'
      ? sideOf(word === 'right' && axis === 'x', rtl)
      : word.startsWith('self-')
        ? sideOf(word === 'self-end', rtl !== isRightToLeftIn(own))
        : parts[0] === 'last'
          ? 'end'
          : WORDS.find((one) => one === word)
  return to ? { to, isSafe: parts[0] === 'safe' } : NORMAL
}

/** Where `align-content` puts the content of a block. */
export const verticalAlignOf = (look: Look): VerticalAlign => {
  const share = isContainer(look) ? 0 : shareBefore(alignmentOf(look.box.get('align-content'), 'y', look), 0)
  return share === 0 ? 'top' : share === 1 ? 'bottom' : 'middle'
}

/** `align-self` or `justify-self`, or else what the container says for all of its items. */
export const selfAlignment = (
  kind: 'align' | 'justify',
  axis: Axis,
  container: Look,
  item: Look | undefined,
): Alignment => {
  const own = item?.box.get(`${kind}-self`)
  return alignmentOf(own && own !== 'auto' ? own : container.box.get(`${kind}-items`), axis, container, item)
}
