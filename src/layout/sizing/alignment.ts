import type { Axis } from '../../core/geometry.js'
import type { Sizing } from './sizing.js'

// CSS Box Alignment 3.

/** `flex-start` and `flex-end` are `start` and `end`, but for a flex container that is reversed. */
export interface Alignment {
  readonly to:
    | 'normal'
    | 'stretch'
    | 'start'
    | 'end'
    | 'flex-start'
    | 'flex-end'
    | 'center'
    | 'baseline'
    | 'space-between'
    | 'space-around'
    | 'space-evenly'
  /** Whether what is too large stays at the start. */
  readonly isSafe?: boolean
}

export const NORMAL: Alignment = { to: 'normal' }

export const stretches = ({ to }: Alignment): boolean => to === 'normal' || to === 'stretch'

/** The share of the spare room that goes before what is aligned, counted along an axis that may be reversed. */
export const shareBefore = ({ to, isSafe }: Alignment, spare: number, isReversed = false): number => {
  const isCentered = to === 'space-around' || to === 'space-evenly'
  if (to === 'start' || (spare < 0 && (isSafe || isCentered))) return Number(isReversed)
  if (to === 'end') return Number(!isReversed)
  return to === 'center' || isCentered ? 0.5 : Number(to === 'flex-end')
}

/** The room before the first of `count` things, and that which is added between them (4.3). */
export const distribute = (
  alignment: Alignment,
  spare: number,
  count: number,
  isReversed = false,
): readonly [before: number, apart: number] => {
  const { to } = alignment
  if (spare > 0 && count > 1) {
    if (to === 'space-between') return [0, spare / (count - 1)]
    if (to === 'space-around') return [spare / count / 2, spare / count]
    if (to === 'space-evenly') return [spare / (count + 1), spare / (count + 1)]
  }
  return [spare * shareBefore(alignment, spare, isReversed), 0]
}

/** Whether the margins at the start and at the end of an axis are automatic. */
export type AutoMargins = readonly [boolean, boolean]

export const autoMargins = ({ margin }: Sizing, axis: Axis): AutoMargins =>
  axis === 'x' ? [margin.left === 'auto', margin.right === 'auto'] : [margin.top === 'auto', margin.bottom === 'auto']

/** The room before a box. Automatic margins take it first, if it has any. */
export const offsetOf = (
  alignment: Alignment,
  spare: number,
  [before, after]: AutoMargins,
  isReversed = false,
): number => {
  if (!before && !after) return spare * shareBefore(alignment, spare, isReversed)
  if (spare < 0) return isReversed ? spare : 0
  return before ? spare / (after ? 2 : 1) : 0
}
