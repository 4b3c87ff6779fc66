import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { append, splitLog } from '../../core/log.js'
import { settle, type State, type Step } from '../../core/state.js'
import { extentOf } from './path.js'
import { WRAPPINGS } from './regions.js'

/** Lays a step out as ever, and gives what it draws in each region to `wrap`. */
export const drawWrapped = (start: State, step: Step, wrap: (marks: readonly Mark[]) => Mark[]): State => {
  const state = settle(start)
  const around = WRAPPINGS.get(state)
  const end = settle(step(WRAPPINGS.set(state, [...around, { from: state.marks.size, wrap }])))
  const { from } =
    WRAPPINGS.get(end)[around.length] ??
    fail('layout', 'A section or another document cannot start inside this.', 'Put it before, or after.')
  const [before, own] = splitLog(end.marks, from)
  const marks = wrap(own)
  const [{ right, bottom }, { extent, keep }] = [extentOf(marks), end]
  return {
    ...WRAPPINGS.set(end, WRAPPINGS.get(end).slice(0, -1)),
    marks: append(before, marks),
    extent: { ...extent, right: Math.max(extent.right, right), bottom: Math.max(extent.bottom, bottom) },
    // A heading can move on with what follows only if all that is wrapped with it can.
    keep: keep && keep.marks.size <= from ? keep : undefined,
  }
}
