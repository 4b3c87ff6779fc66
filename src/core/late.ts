import type { Op } from './doc.js'
import { append, emptyLog, type Log } from './log.js'
import { documentPart } from './part.js'
import { Reads } from './reads.js'
import type { State } from './state.js'

// A table of contents needs facts from later pages. From the first operation that reads them, a Doc keeps the operations
// that are applied to it, and finishing applies them again with the answers.

/** What the pass before has found; undefined in the first. */
export const ANSWERS = documentPart<object | undefined>('answers', undefined)

/** What it takes to lay a document out again from the first operation that asked. */
export interface Replay {
  readonly start: State
  readonly ops: Log<Op>
}

export const REPLAY = documentPart<Replay | undefined>('replay', undefined)

/** Whether this is a later pass. It does not count as a question. */
export const hasAnswers = ({ parts }: State): boolean => ANSWERS.of(parts) !== undefined

/** `after`, which `op` made of `before` with these reads, with `op` on record if it will be needed. */
export const record = (before: State, op: Op, after: State, reads: Reads): State => {
  const replay = REPLAY.of(before.parts)
  if (before.depth > 0 || hasAnswers(before) || (!replay && !reads.has(ANSWERS.name))) return after
  return REPLAY.set(after, { start: replay?.start ?? before, ops: append(replay?.ops ?? emptyLog, [op]) })
}
