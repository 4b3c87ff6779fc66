import { cachedWeakly } from '../../core/cache.js'
import type { Mark } from '../../core/content-op.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { cursorAt, pageNumber, type State } from '../../core/state.js'
import { roomForNotes } from '../flow/footnotes.js'
import {
  breakHelps,
  breakRegion,
  draw,
  nameOfRegion,
  nextRoom,
  overflow,
  reach,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { layOutBands, type Box, type Laid, type Slice } from './bands.js'
import { drawSlices } from './draw-slices.js'
import type { Band, Bands, RowSetup, Stretch, Table } from './model.js'
import { planner, type Plan } from './plan.js'

// A leg is the part of a table that is in one region. Its rows are collected, and drawn together when it ends: only
// then is it known how far a span reaches, which edges are outer ones, and what the totals of the page are.

/** What all legs of a table share. */
interface Course {
  readonly planFor: (room: number) => Plan
  /** A band of the header, to be drawn again. */
  readonly again: (plan: Plan) => (band: Band) => Laid
  /** Whether the last foot is being placed as rows, so that there is no other. */
  readonly isEnding: boolean
  /** Whether only a query wants to know where the table ends, so that nobody sees its marks. */
  readonly isUnseen?: boolean
}

export interface Leg {
  readonly course: Course
  readonly plan: Plan
  /** With the cursor at the top of the leg. */
  readonly state: State
  readonly slices: Log<Slice>
  /** With a gap below each row. */
  readonly height: number
  readonly notes: number
  /** What the leg before it had. */
  readonly before: Stretch | undefined
  /** Whether it has more than what every leg starts with. If not, it is never drawn. */
  readonly hasRows: boolean
  /** The height of its foot when it began; undefined if the foot leaves no room for a row, and is left out. */
  readonly foot: number | undefined
}

/** A copy has no footnotes: its marks refer to those of the first. */
const copyOfBox = ({ cell, x, width, rows, content, whole, continued }: Box): Box => ({
  cell: { ...cell, repeats: true, origin: cell.origin && { ...cell.origin, repeats: true } },
  x,
  width,
  rows,
  content: content && {
    height: content.height,
    headroom: content.headroom,
    notes: 0,
    rest: content.rest,
    draw: (x, y, into) => {
      const marks: Mark[] = []
      content.draw(x, y, marks)
      for (const mark of marks) if (mark.kind !== 'footnote' && mark.kind !== 'note') into.push(mark)
    },
  },
  whole,
  continued,
})

const courseOf = (start: State, table: Table, sample: Bands): Course => ({
  planFor: planner(start, table, sample),
  again: cachedWeakly((plan: Plan) =>
    cachedWeakly((band: Band): Laid => {
      const { slices, ...laid } = layOutBands(start, plan, [band])
      return { ...laid, notes: 0, slices: slices.map((slice) => ({ ...slice, boxes: slice.boxes.map(copyOfBox) })) }
    }),
  ),
  isEnding: false,
})

/** With a `next` row, as if that had begun too. */
const stretchOf = ({ slices, before, state }: Leg, next?: RowSetup): Stretch => {
  const rows = toArray(slices).map(({ row }) => row)
  const tags = (next && next !== rows.at(-1) ? [...rows, next] : rows).flatMap(({ tag }) =>
    tag && tag !== before?.last ? tag : [],
  )
  return { tags, last: tags.at(-1) ?? before?.last, page: pageNumber(state) }
}

/** The height that is free for rows with footnotes of this height, if each counts with a gap below it. */
export const roomIn = ({ state, plan, height, notes }: Leg, more: number): number => {
  const there = state.extent.notes
  return roomLeft(state) + plan.table.rowGap - height - roomForNotes(there + notes + more) + roomForNotes(there)
}

export const extend = (leg: Leg, { slices, height, notes, state }: Laid): Leg => ({
  course: leg.course,
  plan: leg.plan,
  state,
  slices: append(leg.slices, slices),
  height: leg.height + height,
  notes: leg.notes + notes,
  before: leg.before,
  hasRows: leg.hasRows || slices.length > 0,
  foot: leg.foot,
})

/** `leg` with its last row so much taller. */
export const lengthen = (leg: Leg, more: number): Leg => {
  const { before = emptyLog, items } = leg.slices
  const slices = items.map((slice, at) => (at < items.length - 1 ? slice : { ...slice, height: slice.height + more }))
  return { ...leg, slices: append(before, slices), height: leg.height + more }
}

export const footBands = (leg: Leg, isLast: boolean, next?: RowSetup): readonly Band[] => {
  const { course, state, plan, foot } = leg
  if (course.isEnding || (!isLast && foot === undefined)) return []
  return plan.table
    .foot(state, () => stretchOf(leg, next), isLast)
    .concat(isLast ? [] : plan.table.note(state, 'below'))
}

/** What would end the leg if the `next` row had begun too. */
export const footOf = (leg: Leg, isLast: boolean, next?: RowSetup): Laid =>
  layOutBands(leg.state, leg.plan, footBands(leg, isLast, next))

export const holds = (leg: Leg, { height, notes }: Pick<Laid, 'height' | 'notes'>): boolean =>
  height <= roomIn(leg, notes) + EPSILON

/** What starts the leg after the one that had this stretch. */
const topOf = ({ course, plan, state }: Leg, before: Stretch | undefined): Laid => {
  const parts = (before ? plan.table.note(state, 'above').concat(plan.table.top(state, before)) : []).flatMap(
    (band) => {
      if (band[0]?.setup.part === 'header') return course.again(plan)(band)
      return course.isEnding ? [] : layOutBands(state, plan, [band])
    },
  )
  return {
    slices: parts.flatMap(({ slices }) => slices),
    height: parts.reduce((total, { height }) => total + height, 0),
    notes: parts.reduce((total, { notes }) => total + notes, 0),
    state,
  }
}

const emptyLeg = (course: Course, state: State, before: Stretch | undefined): Leg => ({
  course,
  plan: course.planFor(widthLeft(state)),
  state,
  slices: emptyLog,
  height: 0,
  notes: 0,
  before,
  hasRows: false,
  foot: 0,
})

/** `room` is the height that the rows and the foot have to share. */
const withFoot = (leg: Leg, room: number): Leg => {
  const { height } = footOf(leg, false)
  return { ...leg, foot: height === 0 || height + leg.plan.table.leastRow <= room + EPSILON ? height : undefined }
}

export const firstLeg = (state: State, table: Table, sample: Bands): Leg =>
  withFoot(emptyLeg(courseOf(state, table, sample), state, undefined), Math.max(roomLeft(state), nextRoom(state)))

const notRepeated = (state: State, part: 'header' | 'footer'): State =>
  overflow(
    state,
    `The ${part} of the table, with any totals and notes, leaves no room for a row, so it is not repeated.`,
    `Make the ${part} lower, or the page higher.`,
  )

/** Draws the leg with this foot, and leaves the cursor below it. */
export const drawLeg = (leg: Leg, foot: Laid): State => {
  const whole = extend(leg, foot)
  const { plan } = leg
  const { x, y } = whole.state.cursor
  const [left, bottom] = [x + plan.offset, y + whole.height - plan.table.rowGap]
  const [marks, drawn] =
    leg.course.isUnseen && whole.notes === 0
      ? [[], whole.state]
      : drawSlices(whole.state, plan, toArray(whole.slices), leg.slices.size, left, y)
  // Content and rows each have their own tolerance.
  const state = holds(leg, { ...foot, height: foot.height - 2 * EPSILON })
    ? drawn
    : overflow(
        drawn,
        `Rows of ${showPoints(bottom - y)} pass the bottom of ${nameOfRegion(drawn)}.`,
        'Make their content smaller, or give them more room.',
      )
  return draw(state, marks, reach(x + plan.width, bottom), cursorAt(x, bottom))
}

const isOnBlankPage = ({ container, marks, cursor, region }: State): boolean =>
  container.kind === 'pages' && marks.size === 0 && cursor.y < region.top + EPSILON

/** A table can split, so it leaves no page blank for a larger one, nor a region that it has opened itself. */
export const canBreak = ({ state, hasRows, before }: Leg): boolean =>
  hasRows ? nextRoom(state) > 0 : !before && !isOnBlankPage(state) && breakHelps(state)

/** Draws the leg, and starts the next in a region that has room for rows of this height, if there is one. */
export const nextLeg = (leg: Leg, height: number): Leg => {
  const before = leg.hasRows ? stretchOf(leg) : leg.before
  const drawn = leg.hasRows ? drawLeg(leg, footOf(leg, false)) : leg.state
  const ended = leg.hasRows && leg.foot === undefined ? notRepeated(drawn, 'footer') : drawn
  const { leastRow, rowGap } = leg.plan.table
  const needed = topOf(leg, before).height + height + (leg.foot ?? 0) - rowGap
  const state = breakRegion(ended, { height: Math.min(needed, nextRoom(ended)) })
  const empty = emptyLeg(leg.course, state, before)
  const top = topOf(empty, before)
  const next =
    top.height === 0 || holds(empty, { ...top, height: top.height + leastRow + rowGap })
      ? { ...extend(empty, top), hasRows: false }
      : { ...empty, state: notRepeated(state, 'header') }
  return withFoot(next, roomIn(next, 0) - rowGap)
}
