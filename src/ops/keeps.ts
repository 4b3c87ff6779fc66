import type { Op } from '../core/doc.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { breakUnlessRoom, keepWhole, keepWithFollowing } from '../layout/flow/keep.js'
import { scoped, stepOf, type Ops } from './compose.js'
import { length, points } from './read/lengths.js'
import { noMore } from './read/reader.js'

/**
 * Moves the wrapped content to the next page or column rather than split it.
 * Content taller than a whole region splits as usual.
 *
 * @example
 * keepTogether(seq(paragraph('Total'), paragraph('42.00')))
 */
export const keepTogether = (...ops: readonly Ops[]): Op =>
  operation('keepTogether', () => {
    const step = stepOf(ops)
    return (state) => scoped((inner) => keepWhole(inner, step), state, {})
  })

/**
 * As `keepTogether`, and the content also moves with the start of what follows it, as a heading does.
 *
 * @example
 * seq(keepWithNext(paragraph('Table 1: Prices', { italic: true })), table([['Item', 'Price']]))
 */
export const keepWithNext = (...ops: readonly Ops[]): Op =>
  operation('keepWithNext', () => {
    const step = stepOf(ops)
    return (state) => scoped((inner) => keepWithFollowing(inner, step), state, {})
  })

/**
 * Goes on to the next page or column unless this much room is left.
 *
 * @example
 * ensureRoom(40)
 */
export const ensureRoom: (height: Length) => Op = (height, ...more: unknown[]) =>
  operation('ensureRoom', () => {
    noMore(more, 'Put the content after it, or use keepTogether.')
    const given = length(height, 'The height')
    return (state) => breakUnlessRoom(state, points(state, given, 'y'))
  })
