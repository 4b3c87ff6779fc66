import { EPSILON } from '../../core/length.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import type { State } from '../../core/state.js'
import { IN_SPLIT } from '../flow/keep.js'
import { nextRoom, roomLeft } from '../flow/regions.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { layOutBands } from './lay-out-bands.js'
import { canBreak, drawLeg, extend, footBands, footOf, holds, nextLeg, roomIn, type Leg } from './leg.js'
import { HOLD, type BandCell, type BandOf, type Laid } from './model.js'
import { splitBand } from './split-band.js'

// Decides where a table breaks. It takes one band at a time, so the result does not depend on how they were batched.

/** Bands that hold on to each other. */
type Chain<Cell extends BandCell> = readonly BandOf<Cell>[]

const holdOf = <Cell extends BandCell>(band: BandOf<Cell> | undefined): number => band?.at(-1)?.setup.hold ?? HOLD.none

/** A foot with totals changes from row to row. It is laid out to check only where less than this many of it fit. */
const NEAR_THE_END = 3

/** The leg with these rows, if it holds them and its foot. */
const adding = <Cell extends BandCell>(leg: Leg<Cell>, laid: Laid<Cell>, isLast: boolean): Leg<Cell> | undefined => {
  const spare = roomIn(leg, laid.notes) - laid.height
  if (!(spare > -EPSILON)) return undefined
  const longer = extend(leg, laid)
  const isFar = spare === Infinity || (!isLast && spare + EPSILON > NEAR_THE_END * (leg.foot ?? 0))
  return isFar || holds(longer, footOf(longer, isLast)) ? longer : undefined
}

/** Puts a chain into this region or the next, if one of them holds all of it. */
const keepWhole = <Cell extends BandCell>(
  leg: Leg<Cell>,
  chain: Chain<Cell>,
  isLast: boolean,
  mayMove: boolean,
): Leg<Cell> | undefined => {
  const { state, layout } = leg
  const next = nextRoom(state)
  const laid = layOutBands(state, layout, chain, next > 0 ? Math.max(roomLeft(state), next) : Infinity)
  const here = adding(leg, laid, isLast)
  if (here) return here
  if (next === 0) return extend(leg, laid)
  if (!mayMove || !canBreak(leg)) return undefined
  const last = isLast ? footOf(leg, true).height - (leg.foot ?? 0) : 0
  const moved = nextLeg(leg, laid.height + roomIn(leg, 0) - roomIn(leg, laid.notes) + last)
  const isSame = moved.layout === layout && laid.state === state
  const there = isSame
    ? { ...laid, state: moved.state }
    : layOutBands(moved.state, moved.layout, chain, roomIn(moved, 0))
  // A split cannot take the move back, since it does not know where its rest will be.
  return adding(moved, there, isLast) ?? (IN_SPLIT.get(state) ? flowChain(moved, chain, isLast) : undefined)
}

/** The chain, parted wherever its hold is no firmer than this. */
const partsOf = <Cell extends BandCell>(chain: Chain<Cell>, hold: number): BandOf<Cell>[][] => {
  const parts: BandOf<Cell>[][] = []
  chain.forEach((band, at) => (at > 0 && holdOf(chain[at - 1]) > hold ? parts.at(-1)?.push(band) : parts.push([band])))
  return parts
}

/** Whether a region can hold these headings and a line below them. */
const canLead = <Cell extends BandCell>({ state, layout, foot = 0 }: Leg<Cell>, lead: Chain<Cell>): boolean => {
  const room = Math.max(roomLeft(state), nextRoom(state)) - foot
  const { height, notes } = layOutBands(state, layout, lead, room)
  return height + roomForNotes(notes) + layout.leastRow <= room + EPSILON
}

const flowChain = <Cell extends BandCell>(leg: Leg<Cell>, chain: Chain<Cell>, isLast: boolean): Leg<Cell> => {
  const [band = [], lead] = [chain.at(-1), chain.slice(0, -1)]
  const weakest = lead.reduce<number>((least, one) => Math.min(least, holdOf(one)), HOLD.heading)
  const splits = weakest === HOLD.heading && band.some(({ setup }) => setup.splits)
  const whole = keepWhole(leg, chain, isLast, !splits)
  if (whole) return whole
  if (weakest === HOLD.heading) {
    const footless = isLast && !splits && footBands(leg, true).length > 0 && keepWhole(leg, chain, false, true)
    if (footless) return footless
    if (lead.length === 0 || canLead(leg, lead)) return splitBand(leg, lead, band, isLast)
  }
  return partsOf(chain, weakest).reduce(
    (next, part, at, all) => flowChain(next, part, isLast && at === all.length - 1),
    leg,
  )
}

/** A table on its way. */
export interface Progress<Cell extends BandCell> {
  readonly leg: Leg<Cell>
  /** Chains that the leg has room for only if the table ends with it, and so needs no foot that says it goes on. */
  readonly doubtful: readonly Chain<Cell>[]
  /** The last chain, which the next band may join. */
  readonly waiting: Log<BandOf<Cell>>
}

export const startWith = <Cell extends BandCell>(leg: Leg<Cell>): Progress<Cell> => ({
  leg,
  doubtful: [],
  waiting: emptyLog,
})

const asksForBreak = <Cell extends BandCell>(band: BandOf<Cell>): boolean => band[0]?.setup.breakBefore === true

/** More than stand in the room of any foot. */
const MOST_DOUBTFUL = 50

type Placed<Cell extends BandCell> = Omit<Progress<Cell>, 'waiting'>

const place = <Cell extends BandCell>(
  { leg, doubtful }: Placed<Cell>,
  chain: Chain<Cell>,
  isLast: boolean,
): Placed<Cell> => {
  const asks = chain.some(asksForBreak)
  if (leg.foot && !asks && doubtful.length < MOST_DOUBTFUL) {
    const laid = layOutBands(leg.state, leg.layout, doubtful.flat().concat(chain), roomIn(leg, 0))
    const longer = (isLast || doubtful.length === 0) && adding(leg, laid, isLast)
    if (longer) return { leg: longer, doubtful: [] }
    if (!isLast && holds(leg, laid)) return { leg, doubtful: [...doubtful, chain] }
  }
  const [first] = doubtful
  if (first) {
    // The table goes on after all, so the first of them moves or splits.
    const moved: Placed<Cell> = { leg: flowChain(leg, first, false), doubtful: [] }
    return place(
      doubtful.slice(1).reduce((next, one) => place(next, one, false), moved),
      chain,
      isLast,
    )
  }
  const breaks = asks && leg.hasRows && canBreak(leg) && roomLeft(leg.state) < Infinity
  return { leg: flowChain(breaks ? nextLeg(leg, leg.layout.leastRow) : leg, chain, isLast), doubtful }
}

const flush = <Cell extends BandCell>(progress: Progress<Cell>, isLast: boolean): Placed<Cell> => {
  const { waiting } = progress
  return waiting.size === 0 ? progress : place(progress, waiting.size === 1 ? waiting.items : toArray(waiting), isLast)
}

export const addBand = <Cell extends BandCell>(progress: Progress<Cell>, band: BandOf<Cell>): Progress<Cell> => {
  const hold = holdOf(progress.waiting.items[0])
  const joins = asksForBreak(band) ? hold === HOLD.heading : hold > HOLD.none
  const { leg, doubtful } = joins ? progress : flush(progress, false)
  return { leg, doubtful, waiting: append(joins ? progress.waiting : emptyLog, [band]) }
}

/** Draws all that is left, with the last foot. One that no region holds goes on as rows do. */
export const finishBands = <Cell extends BandCell>(progress: Progress<Cell>): State => {
  const { leg } = flush(progress, true)
  const foot = footOf(leg, true)
  if (foot.slices.length === 0) return leg.hasRows ? drawLeg(leg, foot) : leg.state
  if (holds(leg, foot) || !canBreak(leg)) return drawLeg(leg, foot)
  const moved = nextLeg(leg, foot.height)
  const there = footOf(moved, true)
  if (holds(moved, there)) return drawLeg(moved, there)
  const ending = { ...leg, course: { ...leg.course, isEnding: true }, foot: 0 }
  return finishBands(footBands(leg, true).reduce(addBand, startWith(ending)))
}
