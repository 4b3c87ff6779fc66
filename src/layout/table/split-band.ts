import { cached, once } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { updateBook, type Room, type State } from '../../core/state.js'
import { roomForNotes } from '../flow/footnotes.js'
import { leastWidthLeft, nextRoom } from '../flow/regions.js'
import { heightOfBox, layOutBands, layOutRow, notesOf, type Box, type Slice } from './bands.js'
import { isEmptyText, layOutCell, splitCell, type Content, type Threaded } from './cell-content.js'
import { canBreak, extend, footOf, lengthen, nextLeg, roomIn, type Leg } from './leg.js'
import { heightFor, type Band, type RowSetup, type TableCell, type TableRow } from './model.js'
import { leftOfCell, widthOfCell, type Plan } from './plan.js'

// A band that no region holds is placed row by row. Content that does not fit is split when its cell begins, as if the
// cell could take all of each region to come. That then comes true: where a region ends, its last row grows to hold the
// parts that are in it, and a cell's last row goes on until the cell has no part left.

/** A cell that has begun and not ended. */
interface Open {
  readonly cell: TableCell
  /** One for each region, and which is in the current one. */
  readonly parts: readonly Content[]
  readonly at: number
  /** From the top of the leg. */
  readonly top: number
  /** Whether its box in the current region is still to be made. */
  readonly waits: boolean
}

interface Splitting {
  readonly leg: Leg
  readonly open: readonly Open[]
}

const begin = ({ height }: Leg, cell: TableCell, parts: readonly Content[]): Open => ({
  cell,
  parts,
  at: 0,
  top: height,
  waits: true,
})
const partOf = ({ cell, parts, at }: Open): Pick<Box, 'cell' | 'content'> => ({ cell, content: parts[at] })
const goesOn = ({ parts, at }: Open): boolean => at + 1 < parts.length
const rowsLeft = ({ row, rowSpan }: TableCell, { index }: RowSetup): number => row.index + rowSpan - index

/** In a row of a given height, a whole cell's padding has given way. */
const heightOfPart = (one: Open): number => {
  const { row, rowSpan } = one.cell
  const isCut = rowSpan === 1 && one.parts.length === 1 && typeof row.height === 'number'
  return Math.min(heightOfBox(partOf(one)), isCut ? row.height : Infinity)
}

/** How far the content of these cells reaches below the rows that the leg has. */
const depthOf = (leg: Leg, open: readonly Open[]): number =>
  open.reduce((most, one) => Math.max(most, one.top + heightOfPart(one) - leg.height), -Infinity)

/** The least of a split row that is worth leaving at the foot of a region. */
const LINES_BEFORE_SPLIT = 2

/** Every break that content was split for asks for the same, so that it leads where the forecast said. */
const leastOf = ({ plan: { table } }: Leg): number => LINES_BEFORE_SPLIT * table.leastRow + table.rowGap

const breakOpen = ({ leg, open }: Splitting, height: number): Splitting => {
  const full = lengthen(leg, Math.max(0, depthOf(leg, open) + leg.plan.table.rowGap))
  const next = nextLeg(open.length > 0 ? full : leg, open.some(goesOn) ? leastOf(leg) : height)
  const moved = open.map((one) => ({ ...one, at: one.at + 1, top: next.height, waits: true }))
  return { leg: { ...next, notes: next.notes + notesOf(moved.map(partOf)) }, open: moved }
}

/** Adds a slice of the row that holds the cells which end in it, and is at least `least` high. */
const addSlice = ({ leg, open }: Splitting, row: RowSetup, least: number): Splitting => {
  const { plan } = leg
  const starts = plan.startsOf(row)
  const boxes = open
    .filter(({ waits }) => waits)
    .map(({ cell, parts, at }) => ({
      cell,
      x: leftOfCell(plan, starts, cell),
      width: widthOfCell(plan, starts, cell),
      rows: rowsLeft(cell, row),
      content: parts[at],
      whole: parts.length === 1,
      continued: at > 0,
    }))
    .sort((a, b) => a.cell.column - b.cell.column)
  const ending = open.filter(({ cell }) => rowsLeft(cell, row) === 1)
  const height = Math.max(least, depthOf(leg, ending))
  const laid = { slices: [{ row, boxes, height }], height: height + plan.table.rowGap, notes: 0, state: leg.state }
  return { leg: extend(leg, laid), open: open.map((one) => ({ ...one, waits: false })) }
}

/** The height that a row may take in a leg. */
const roomFor = (leg: Leg, row: RowSetup, isLast: boolean, notes = 0): number =>
  roomIn(leg, notes) - leg.plan.table.rowGap - reserveOf(leg, row, isLast)

/** The room for the foot. That which ends the table counts if it is not too tall. */
const reserveOf = (leg: Leg, row: RowSetup, isLast: boolean): number => {
  const last = isLast ? footOf(leg, true, row).height : 0
  return Math.max(footOf(leg, false, row).height, last < nextRoom(leg.state) / 2 ? last : 0)
}

interface Outlook {
  readonly plan: Plan
  readonly height: number
  readonly nextHeight: number
}

/** The regions that a row would go through from this leg on. States are values, so they can simply be visited. */
const forecast = (leg: Leg, row: RowSetup, isLast: boolean): ((regionNumber: number) => Outlook) => {
  const legs = [{ ...leg, state: updateBook(leg.state, { watch: undefined }) }]
  const legAt = (at: number): Leg => {
    for (let last = legs.at(-1); last && legs.length <= at; last = legs.at(-1))
      legs.push(nextLeg(addSlice({ leg: last, open: [] }, row, 1).leg, leastOf(leg)))
    return legs[at] ?? leg
  }
  return cached(Infinity, (at: number) => {
    const [here, room] = [legAt(at), nextRoom(legAt(at).state)]
    const taken = (fresh: Leg): number => fresh.height + reserveOf(fresh, row, isLast)
    const nextHeight = room > 0 ? room - taken(legAt(Math.max(1, at))) : 0
    return { plan: here.plan, height: roomFor(here, row, isLast), nextHeight }
  })
}

/** Room that is left free for footnotes, in the first region and in each of the others. */
type Reserves = readonly [first: number, next: number]

/** `isWhole` tells the cells that are not to be split. */
const partsOf = (
  leg: Leg,
  { row, boxes }: Slice,
  isWhole: (box: Box) => boolean,
  outlook: (regionNumber: number) => Outlook,
  [first, next]: Reserves,
): Threaded<Open[]> => {
  const widthIn = (plan: Plan, cell: TableCell): number => widthOfCell(plan, plan.startsOf(row), cell)
  const narrowest = once(() => leg.course.planFor(leastWidthLeft(leg.state)))
  let state: State = leg.state
  const split = (box: Box): Threaded<readonly Content[]> => {
    const { cell, width } = box
    if (isWhole(box)) {
      const [content, after] = layOutCell(state, cell, width, box.rows > 1 ? undefined : row.height, leg.plan.pointOf)
      return [[content], after]
    }
    const roomAt = (at: number): Room => {
      const { plan, height, nextHeight } = outlook(at)
      return { width: widthIn(plan, cell), height: height - (at > 0 ? next : first), nextHeight: nextHeight - next }
    }
    return splitCell(state, cell, roomAt, widthIn(narrowest(), cell))
  }
  const open = boxes.map((box) => {
    const [parts, after] = split(box)
    state = after
    return begin(leg, box.cell, parts)
  })
  return [open, state]
}

const MOST_RETRIES = 3

/** A cell keeps room for its own footnotes only, so if those of its neighbours have none, all are split again. */
const splitCells = (
  leg: Leg,
  slice: Slice,
  isWhole: (box: Box) => boolean,
  outlook: (regionNumber: number) => Outlook,
): Threaded<Open[]> => {
  let reserves: Reserves = [0, 0]
  for (let retries = 0; ; retries++) {
    const [open, state] = partsOf(leg, slice, isWhole, outlook, reserves)
    const count = open.reduce((most, { parts }) => Math.max(most, parts.length), 0)
    const [first = 0, ...others] = Array.from({ length: count }, (_, at) => {
      const parts = open.map((one) => partOf({ ...one, at }))
      const notes = roomForNotes(notesOf(parts))
      return notes > 0 && Math.max(...parts.map(heightOfBox)) + notes > outlook(at).height + EPSILON ? notes : 0
    })
    const next = others.reduce((most, notes) => Math.max(most, notes), 0)
    if (first + next === 0 || retries === MOST_RETRIES || next > outlook(0).nextHeight / 2) return [open, state]
    reserves = [Math.max(reserves[0], first), Math.max(reserves[1], next)]
  }
}

/** A height asks for pages with no content to pay for them, so a slip in its unit could use up the memory. */
const MOST_REGIONS = 1000

/** Adds slices of a row until it has its height, and the cells that end in it have no part left. */
const finishRow = (begun: Splitting, row: RowSetup, height: number, isLast: boolean): Splitting => {
  const ends = ({ cell }: Open): boolean => rowsLeft(cell, row) === 1
  if (nextRoom(begun.leg.state) > 0 && height > MOST_REGIONS * nextRoom(begun.leg.state))
    fail(
      'limit',
      `${row.placeOf(0)}: A height of ${showPoints(height)} takes more than ${MOST_REGIONS} pages.`,
      'Check its unit.',
    )
  for (let [splitting, left] = [begun, height]; ;) {
    const { leg } = splitting
    const breaks = nextRoom(leg.state) > 0
    const taken = breaks ? Math.min(left, Math.max(roomFor(leg, row, isLast), leg.plan.table.leastRow)) : left
    const added = addSlice(splitting, row, taken)
    left -= added.leg.slices.items[0]?.height ?? left
    if (left < EPSILON && !added.open.some((one) => ends(one) && goesOn(one)))
      return { leg: added.leg, open: added.open.filter((one) => !ends(one)) }
    splitting = breakOpen(added, leastOf(leg))
  }
}

/** `lead` goes before the row, in the same region. */
const flowRow = (
  before: Splitting,
  lead: readonly Band[],
  row: TableRow,
  isLast: boolean,
  mayMove: boolean,
): Splitting => {
  const { setup } = row
  const led = layOutBands(before.leg.state, before.leg.plan, lead)
  const leg = extend(before.leg, led)
  const [slice, laidOut] = layOutRow(leg.state, leg.plan, row)
  const outlook = forecast(leg, setup, isLast)
  const move = (height: number): Splitting =>
    flowRow(breakOpen(before, led.height + height + leg.plan.table.rowGap), lead, row, isLast, false)
  const moves = mayMove && canBreak(before.leg)

  // The row stays whole if it has room for its own cells, and for the start of those that span further.
  const startOf = (box: Box): number => Math.min(heightOfBox(box), heightFor(box.cell.look, LINES_BEFORE_SPLIT))
  const [single, spanning] = [slice.boxes.filter(({ rows }) => rows === 1), slice.boxes.filter(({ rows }) => rows > 1)]
  const needed = Math.max(slice.height, ...spanning.map(startOf))
  const room = roomFor(leg, setup, isLast, notesOf(single))
  const stays = Math.max(needed, depthOf(leg, before.open)) <= room + EPSILON
  if (!stays && moves) {
    const least = Math.min(needed, Math.max(leg.plan.table.leastRow, ...slice.boxes.map(startOf)))
    const whole = needed + roomForNotes(notesOf(single))
    if ((!setup.splits || setup.height) && led.height + whole <= outlook(0).nextHeight + EPSILON) return move(whole)
    if (roomFor(leg, setup, isLast) < least - EPSILON || depthOf(leg, before.open) > room + EPSILON) return move(least)
  }

  const roomOfAll = roomFor(leg, setup, isLast, notesOf(slice.boxes))
  const isWhole = (box: Box): boolean =>
    (box.rows === 1 && (stays || setup.height === 'line')) || heightOfBox(box) <= roomOfAll + EPSILON
  const [open, state] = slice.boxes.every(isWhole)
    ? [slice.boxes.map(({ cell, content }) => begin(leg, cell, content ? [content] : [])), laidOut]
    : splitCells(leg, slice, isWhole, outlook)
  const late = open.filter(({ parts }) => parts.length > 1 && parts[0]?.height === 0)
  if (
    moves &&
    late.length > 0 &&
    (!setup.splits || open.every(({ cell, parts }) => !parts[0]?.height || isEmptyText(cell)))
  )
    return move(
      Math.max(
        ...late.map((one) => heightOfBox(partOf({ ...one, at: one.parts.findIndex(({ height }) => height > 0) }))),
      ),
    )
  const begun = {
    leg: { ...leg, state, notes: leg.notes + notesOf(open.map(partOf)) },
    open: [...before.open, ...open],
  }
  const least = stays ? slice.height : typeof setup.height === 'number' ? setup.height : setup.minHeight
  return finishRow(begun, setup, least, isLast)
}

/** Places a band across regions, after the bands that must not be left without it. */
export const splitBand = (leg: Leg, lead: readonly Band[], band: Band, isLast: boolean): Leg =>
  band.reduce<Splitting>(
    (splitting, row, at) => flowRow(splitting, at === 0 ? lead : [], row, isLast && at === band.length - 1, true),
    { leg, open: [] },
  ).leg
