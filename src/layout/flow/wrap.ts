import { fail } from '../../core/errors.js'
import { splitLog } from '../../core/log.js'
import { settle, type State, type Step } from '../../core/state.js'
import { extentOf } from './path.js'
import type { Wrap } from './pending.js'
import { wrapMarks, WRAPPINGS } from './regions.js'

/** Lays a step out as ever, and gives what it draws in each region to `wrap`. */
export const drawWrapped = (start: State, step: Step, wrap: Wrap): State => {
  const state = settle(start)
  const around = WRAPPINGS.get(state)
  const end = settle(step(WRAPPINGS.set(state, [...around, { from: state.marks.size, wrap }])))
  const { from } =
    WRAPPINGS.get(end)[around.length] ??
    fail('layout', 'A section or another document cannot start inside this.', 'Put it before, or after.')
  const wrapped = wrapMarks(end, { from, wrap })
  const [{ right, bottom }, { extent, keep }] = [extentOf(splitLog(wrapped.marks, from)[1]), end]
  return {
    ...WRAPPINGS.set(wrapped, WRAPPINGS.get(end).slice(0, -1)),
    extent: { ...extent, right: Math.max(extent.right, right), bottom: Math.max(extent.bottom, bottom) },
    // A heading can move on with what follows only if all that is wrapped with it can.
    keep: keep && keep.marks.size <= from ? keep : undefined,
  }
}
