import { isPainted, type Mark } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { toArray, type Log } from '../../core/log.js'
import { regionPart } from '../../core/part.js'
import { NO_PARTS, type Frame, type State } from '../../core/state.js'
import type { Wishes } from '../sizing/sizing.js'

// A block that turns out to be all that a region holds can still be told how tall to be, without running its content again.

/** The first block of a region. */
export interface Sole {
  /** The index of its first mark, and the log up to its last. */
  readonly from: number
  readonly marks: Log<Mark>
  readonly bottom: number
  /** Its marks if it ends at another bottom. `goesOn` says that more of it follows in the next region. */
  readonly stretch?: ((bottom: number, goesOn: boolean) => readonly Mark[]) | undefined
  /** A further part of it, with no content. */
  readonly blank?: ((bottom: number, goesOn: boolean) => readonly Mark[]) | undefined
  /** Whether it takes any height that its box has to spare. */
  readonly isGreedy?: boolean
  /** What it asks for as an item of a row. */
  readonly width?: Wishes | undefined
}

const SOLE = regionPart<Sole | undefined>('sole', undefined)

/** `after`, in which one block has been drawn since `before`. */
export const offer = (
  before: State,
  after: State,
  { stretch, blank, isGreedy, width }: Omit<Sole, 'from' | 'marks' | 'bottom'>,
): State =>
  before.container.kind === 'pages' || before.extent.bottom > 0 || SOLE.get(before)
    ? after
    : SOLE.set(after, {
        stretch,
        blank,
        isGreedy,
        width,
        from: before.marks.size,
        marks: after.marks,
        bottom: after.extent.flowBottom,
      })

export const soleOf = ({ marks, extent, regionParts = NO_PARTS }: Frame): Sole | undefined => {
  const sole = SOLE.of(regionParts)
  if (!sole || extent.flowBottom > sole.bottom + EPSILON) return undefined
  let log = marks
  while (log !== sole.marks && log.before && !log.items.some(isPainted)) log = log.before
  return log === sole.marks ? sole : undefined
}

/** The marks of a frame from an index on, with others in the place of its sole block. */
export const replacing = ({ marks }: Frame, sole: Sole, others: readonly Mark[], from = 0): Mark[] => {
  const all = toArray(marks)
  return all.slice(from, sole.from).concat(others, all.slice(sole.marks.size))
}

/** `after`, in which the marks that `before` has from an index on are wrapped. A sole block among them stays one. */
export const rewrapped = (
  before: State,
  after: State,
  from: number,
  wrap: (marks: readonly Mark[]) => Mark[],
): State => {
  const sole = soleOf(before)
  if (!sole || sole.from < from) return after
  const { stretch, blank } = sole
  return SOLE.set(after, {
    ...sole,
    from,
    marks: after.marks,
    stretch: stretch && ((...size) => wrap(replacing(before, sole, stretch(...size), from))),
    blank: blank && ((...size) => wrap(blank(...size))),
  })
}
