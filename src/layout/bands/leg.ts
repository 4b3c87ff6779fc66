import { EPSILON } from '../../core/length.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { cursorAt, pageNumber, readPages, type Parts, type State } from '../../core/state.js'
import {
  breakHelps,
  breakRegion,
  draw,
  nameOfRegion,
  nextRoom,
  overflow,
  reach,
  roomLeft,
  showIn,
  widthLeft,
} from '../flow/regions.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { layOutBands } from './lay-out-bands.js'
import type { BandCell, BandOf, Laid, Layout, Slice, Stretch } from './model.js'

// A leg is the part of a table, row or grid that is in one region. Its rows are collected, and drawn together when it ends: only
// then is it known how far a span reaches, which edges are outer ones, and what the totals of the page are.

/** What the legs of the same rows share. */
interface Course<Cell extends BandCell> {
  readonly layoutFor: (room: number) => Layout<Cell>
  /** Whether the last foot is being placed as rows, so that there is no other. */
  readonly isEnding: boolean
  /** Whether only a query wants to know where the table ends, so that nobody sees its marks. */
  readonly isUnseen?: boolean
}

export interface Leg<Cell extends BandCell> {
  readonly course: Course<Cell>
  readonly layout: Layout<Cell>
  /** With the cursor at the top of the leg. */
  readonly state: State
  readonly slices: Log<Slice<Cell>>
  /** With a gap below each row. */
  readonly height: number
  readonly notes: number
  /** The parts of the document before its rows added to them. */
  readonly parts: Parts
  /** What the leg before it had. */
  readonly before: Stretch | undefined
  /** Whether it has more than what every leg starts with. If not, it is never drawn. */
  readonly hasRows: boolean
  /** The height of its foot when it began; undefined if the foot leaves no room for a row, and is left out. */
  readonly foot: number | undefined
}

/** With a `next` row, as if that had begun too. */
const stretchOf = <Cell extends BandCell>({ slices, before, state }: Leg<Cell>, next?: Cell['row']): Stretch => {
  const rows = toArray(slices).map(({ row }) => row)
  const tags = (next && next !== rows.at(-1) ? [...rows, next] : rows).flatMap(({ tag }) =>
    tag && tag !== before?.last ? tag : [],
  )
  return { tags, last: tags.at(-1) ?? before?.last, page: pageNumber(readPages(state)) }
}

/** The height that is free for rows with footnotes of this height, if each counts with a gap below it. */
export const roomIn = <Cell extends BandCell>({ state, layout, height, notes }: Leg<Cell>, more: number): number => {
  const there = state.extent.notes
  return roomLeft(state) + layout.rowGap - height - roomForNotes(there + notes + more) + roomForNotes(there)
}

export const extend = <Cell extends BandCell>(
  leg: Leg<Cell>,
  { slices, height, notes, state }: Laid<Cell>,
): Leg<Cell> => ({
  course: leg.course,
  layout: leg.layout,
  state,
  slices: append(leg.slices, slices),
  height: leg.height + height,
  notes: leg.notes + notes,
  parts: leg.parts,
  before: leg.before,
  hasRows: leg.hasRows || slices.length > 0,
  foot: leg.foot,
})

/** `leg` with its last row so much taller. */
export const lengthen = <Cell extends BandCell>(leg: Leg<Cell>, more: number): Leg<Cell> => {
  const { before = emptyLog, items } = leg.slices
  const slices = items.map((slice, at) => (at < items.length - 1 ? slice : { ...slice, height: slice.height + more }))
  return { ...leg, slices: append(before, slices), height: leg.height + more }
}

export const footBands = <Cell extends BandCell>(
  leg: Leg<Cell>,
  isLast: boolean,
  next?: Cell['row'],
): readonly BandOf<Cell>[] => {
  const { course, state, layout, foot } = leg
  if (course.isEnding || (!isLast && foot === undefined)) return []
  return layout.foot(state, () => stretchOf(leg, next), isLast)
}

/** What would end the leg if the `next` row had begun too. */
export const footOf = <Cell extends BandCell>(leg: Leg<Cell>, isLast: boolean, next?: Cell['row']): Laid<Cell> =>
  layOutBands(leg.state, leg.layout, footBands(leg, isLast, next))

export const holds = <Cell extends BandCell>(
  leg: Leg<Cell>,
  { height, notes }: Pick<Laid<Cell>, 'height' | 'notes'>,
): boolean => height <= roomIn(leg, notes) + EPSILON

/** What starts the leg after the one that had this stretch. */
const topOf = <Cell extends BandCell>(
  { course, layout, state }: Leg<Cell>,
  before: Stretch | undefined,
): Laid<Cell> => {
  const parts = before ? layout.top(state, before, course.isEnding) : []
  return {
    slices: parts.flatMap(({ slices }) => slices),
    height: parts.reduce((total, { height }) => total + height, 0),
    notes: parts.reduce((total, { notes }) => total + notes, 0),
    state,
  }
}

const emptyLeg = <Cell extends BandCell>(
  course: Course<Cell>,
  state: State,
  before: Stretch | undefined,
): Leg<Cell> => ({
  course,
  layout: course.layoutFor(widthLeft(state)),
  state,
  slices: emptyLog,
  height: 0,
  notes: 0,
  parts: state.parts,
  before,
  hasRows: false,
  foot: 0,
})

/** `room` is the height that the rows and the foot have to share. */
const withFoot = <Cell extends BandCell>(leg: Leg<Cell>, room: number): Leg<Cell> => {
  const { height } = footOf(leg, false)
  return { ...leg, foot: height === 0 || height + leg.layout.leastRow <= room + EPSILON ? height : undefined }
}

export const firstLeg = <Cell extends BandCell>(state: State, layoutFor: Course<Cell>['layoutFor']): Leg<Cell> =>
  withFoot(emptyLeg({ layoutFor, isEnding: false }, state, undefined), Math.max(roomLeft(state), nextRoom(state)))

const notRepeated = (state: State, part: 'header' | 'footer'): State =>
  overflow(
    state,
    `The ${part} of the table, with any totals and notes, leaves no room for a row, so it is not repeated.`,
    `Make the ${part} lower, or the page higher.`,
  )

/** Draws the leg with this foot, and leaves the cursor below it. */
export const drawLeg = <Cell extends BandCell>(leg: Leg<Cell>, foot: Laid<Cell>): State => {
  const whole = extend(leg, foot)
  const { layout } = leg
  const { x, y } = whole.state.cursor
  // A row of which nothing has found room here needs no gap above it.
  const spared =
    whole.slices.size > 1 && whole.slices.items.at(-1)?.height === 0 && !holds(leg, foot) ? layout.rowGap : 0
  const [left, bottom] = [x + layout.offset, y + whole.height - layout.rowGap - spared]
  const [marks, drawn] =
    leg.course.isUnseen && whole.notes === 0
      ? [[], whole.state]
      : layout.draw(whole.state, toArray(whole.slices), leg.slices.size, left, y)
  // Content and rows each have their own tolerance.
  const state = holds(leg, { ...foot, height: foot.height - spared - 2 * EPSILON })
    ? drawn
    : overflow(
        drawn,
        `${layout.name} of ${showIn(drawn, bottom - y)} pass the bottom of ${nameOfRegion(drawn)}.`,
        'Make their content smaller, or give them more room.',
      )
  return draw(state, marks, reach(x + layout.width, bottom), cursorAt(x, bottom))
}

const isOnBlankPage = ({ container, marks, cursor, region }: State): boolean =>
  container.kind === 'pages' && marks.size === 0 && cursor.y < region.top + EPSILON

/** A table can split, so it leaves no page blank for a larger one, nor a region that it has opened itself. */
export const canBreak = <Cell extends BandCell>({ state, hasRows, before }: Leg<Cell>): boolean =>
  hasRows ? nextRoom(state) > 0 : !before && !isOnBlankPage(state) && breakHelps(state)

const laterLeg = <Cell extends BandCell>(
  course: Course<Cell>,
  state: State,
  before: Stretch | undefined,
): Leg<Cell> => {
  const empty = emptyLeg(course, state, before)
  const { leastRow, rowGap } = empty.layout
  const top = topOf(empty, before)
  const next =
    top.height === 0 || holds(empty, { ...top, height: top.height + leastRow + rowGap })
      ? { ...extend(empty, top), hasRows: false }
      : { ...empty, state: notRepeated(state, 'header') }
  return withFoot(next, roomIn(next, 0) - rowGap)
}

/** The leg as it was before its rows, in other layouts. */
export const restartLeg = <Cell extends BandCell>(
  { state, parts, before }: Leg<Cell>,
  layoutFor: Course<Cell>['layoutFor'],
): Leg<Cell> =>
  before
    ? laterLeg({ layoutFor, isEnding: false }, { ...state, parts }, before)
    : firstLeg({ ...state, parts }, layoutFor)

/** Draws the leg, and starts the next in a region that has room for rows of this height, if there is one. */
export const nextLeg = <Cell extends BandCell>(leg: Leg<Cell>, height: number): Leg<Cell> => {
  const before = leg.hasRows ? stretchOf(leg) : leg.before
  const drawn = leg.hasRows ? drawLeg(leg, footOf(leg, false)) : leg.state
  const ended = leg.hasRows && leg.foot === undefined ? notRepeated(drawn, 'footer') : drawn
  const { rowGap } = leg.layout
  const needed = topOf(leg, before).height + height + (leg.foot ?? 0) - rowGap
  const state = breakRegion(ended, { height: Math.min(needed, nextRoom(ended)) })
  return laterLeg(leg.course, state, before)
}
