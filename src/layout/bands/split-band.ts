import { cached, once } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { Room, State } from '../../core/state.js'
import { leastWidthLeft, nextRoom, WATCH } from '../flow/regions.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { mostOf, sumOf } from '../sizing/sizing.js'
import { layOutBands } from './lay-out-bands.js'
import { canBreak, extend, footOf, lengthen, nextLeg, roomIn, type Leg } from './leg.js'
import {
  heightOfPiece,
  notesOf,
  type BandCell,
  type BandOf,
  type ContentOf,
  type Layout,
  type Piece,
  type RowOf,
  type Slice,
  type Threaded,
} from './model.js'

// A band that no region holds is placed row by row. Content that does not fit is split when its cell begins, as if the
// cell could take all of each region to come. That then comes true: where a region ends, its last row grows to hold the
// parts that are in it, and a cell's last row goes on until the cell has no part left.

type Shown<Cell extends BandCell> = Pick<Piece<Cell>, 'cell' | 'content'>

/** A cell that has begun and not ended. */
interface Begun<Cell extends BandCell> {
  readonly cell: Cell
  /** One for each region, and which is in the current one. */
  readonly parts: readonly ContentOf<Cell>[]
  readonly at: number
  /** From the top of the leg. */
  readonly top: number
  /** Whether its piece in the current region is still to be made. */
  readonly waits: boolean
  /** Gives a copy of its content for a region that it has no part left for, and the one in the current region. */
  readonly copyIn: (layout: Layout<Cell>) => Shown<Cell> | undefined
  readonly copy?: Shown<Cell> | undefined
}

interface Splitting<Cell extends BandCell> {
  readonly leg: Leg<Cell>
  readonly open: readonly Begun<Cell>[]
}

const begin = <Cell extends BandCell>(
  { height, state }: Leg<Cell>,
  whole: Piece<Cell>,
  parts: readonly ContentOf<Cell>[],
): Begun<Cell> => ({
  cell: whole.cell,
  parts,
  at: 0,
  top: height,
  waits: true,
  copyIn: (layout) => layout.again?.(state, whole),
})
const partOf = <Cell extends BandCell>({ cell, parts, at, copy }: Begun<Cell>): Shown<Cell> =>
  copy ?? { cell, content: parts[at] }
const goesOn = <Cell extends BandCell>({ parts, at }: Begun<Cell>): boolean => at + 1 < parts.length
const rowsLeft = <Cell extends BandCell>({ row, rowSpan }: Cell, { index }: Cell['row']): number =>
  row.index + rowSpan - index

/** In a row of a given height, a whole cell's padding has given way. */
const heightOfPart = <Cell extends BandCell>({ layout }: Leg<Cell>, one: Begun<Cell>): number => {
  const { row, rowSpan } = one.cell
  const isCut = rowSpan === 1 && one.parts.length === 1 && typeof row.height === 'number'
  return Math.min(heightOfPiece(layout, partOf(one)), isCut ? row.height : Infinity)
}

/** How far the content of these cells reaches below the rows that the leg has. */
const depthOf = <Cell extends BandCell>(leg: Leg<Cell>, open: readonly Begun<Cell>[]): number =>
  open.reduce((most, one) => Math.max(most, one.top + heightOfPart(leg, one) - leg.height), -Infinity)

/** The least of a split row that is worth leaving at the foot of a region. */
const LINES_BEFORE_SPLIT = 2

/** Every break that content was split for asks for the same, so that it leads where the forecast said. */
const leastOf = <Cell extends BandCell>({ layout }: Leg<Cell>): number =>
  LINES_BEFORE_SPLIT * layout.leastRow + layout.rowGap

const breakOpen = <Cell extends BandCell>({ leg, open }: Splitting<Cell>, height: number): Splitting<Cell> => {
  const full = lengthen(leg, Math.max(0, depthOf(leg, open) + leg.layout.rowGap))
  const next = nextLeg(open.length > 0 ? full : leg, open.some(goesOn) ? leastOf(leg) : height)
  const copyOf = (one: Begun<Cell>): Shown<Cell> | undefined => {
    const copy = goesOn(one) ? undefined : one.copyIn(next.layout)
    return copy && heightOfPiece(next.layout, copy) <= roomFor(next, one.cell.row, true) + EPSILON ? copy : undefined
  }
  const moved = open.map((one) => ({ ...one, at: one.at + 1, top: next.height, waits: true, copy: copyOf(one) }))
  return { leg: { ...next, notes: next.notes + notesOf(moved.map(partOf)) }, open: moved }
}

/** Adds a slice of the row that holds the cells which end in it, and is at least `least` high. */
const addSlice = <Cell extends BandCell>(
  { leg, open }: Splitting<Cell>,
  row: Cell['row'],
  least: number,
): Splitting<Cell> => {
  const { layout } = leg
  const pieces = open
    .filter(({ waits }) => waits)
    .map(({ cell, parts, at, copy }) => ({
      cell: copy?.cell ?? cell,
      ...layout.placeOf(cell),
      rows: rowsLeft(cell, row),
      content: copy?.content ?? parts[at],
      whole: parts.length === 1 || copy !== undefined,
      continued: at > 0,
    }))
    .sort((a, b) => a.cell.column - b.cell.column)
  const ending = open.filter(({ cell }) => rowsLeft(cell, row) === 1)
  const height = Math.max(least, depthOf(leg, ending))
  const laid = { slices: [{ row, pieces, height }], height: height + layout.rowGap, notes: 0, state: leg.state }
  return { leg: extend(leg, laid), open: open.map((one) => ({ ...one, waits: false })) }
}

/** The height that a row may take in a leg. */
const roomFor = <Cell extends BandCell>(leg: Leg<Cell>, row: Cell['row'], isLast: boolean, notes = 0): number =>
  roomIn(leg, notes) - leg.layout.rowGap - reserveOf(leg, row, isLast)

/** The room for the foot. That which ends the table counts if it is not too tall. */
const reserveOf = <Cell extends BandCell>(leg: Leg<Cell>, row: Cell['row'], isLast: boolean): number => {
  const last = isLast ? footOf(leg, true, row).height : 0
  return Math.max(footOf(leg, false, row).height, last < nextRoom(leg.state) / 2 ? last : 0)
}

interface Outlook<Cell extends BandCell> {
  readonly layout: Layout<Cell>
  readonly height: number
  readonly nextHeight: number
}

/** The regions that a row would go through from this leg on. States are values, so they can simply be visited. */
const forecast = <Cell extends BandCell>(
  leg: Leg<Cell>,
  row: Cell['row'],
  isLast: boolean,
): ((regionNumber: number) => Outlook<Cell>) => {
  const legs = [{ ...leg, state: WATCH.set(leg.state, undefined) }]
  const legAt = (at: number): Leg<Cell> => {
    for (let last = legs.at(-1); last && legs.length <= at; last = legs.at(-1))
      legs.push(nextLeg(addSlice({ leg: last, open: [] }, row, 1).leg, leastOf(leg)))
    return legs[at] ?? leg
  }
  return cached(Infinity, (at: number) => {
    const [here, room] = [legAt(at), nextRoom(legAt(at).state)]
    const taken = (fresh: Leg<Cell>): number => fresh.height + reserveOf(fresh, row, isLast)
    const nextHeight = room > 0 ? room - taken(legAt(Math.max(1, at))) : 0
    return { layout: here.layout, height: roomFor(here, row, isLast), nextHeight }
  })
}

/** Room that is left free for footnotes, in the first region and in each of the others. */
type Reserves = readonly [first: number, next: number]

/** `isWhole` tells the cells that are not to be split. */
const partsOf = <Cell extends BandCell>(
  leg: Leg<Cell>,
  { pieces }: Slice<Cell>,
  isWhole: (piece: Piece<Cell>) => boolean,
  outlook: (regionNumber: number) => Outlook<Cell>,
  [first, next]: Reserves,
): Threaded<Begun<Cell>[]> => {
  const narrowest = once(() => leg.course.layoutFor(leastWidthLeft(leg.state)))
  let state: State = leg.state
  const split = (piece: Piece<Cell>): Threaded<readonly ContentOf<Cell>[]> => {
    const { cell } = piece
    if (isWhole(piece)) {
      const [content, after] = leg.layout.layOutWhole(state, piece)
      return [[content], after]
    }
    const roomAt = (at: number): Room => {
      const { layout, height, nextHeight } = outlook(at)
      return {
        width: layout.placeOf(cell).width,
        height: height - (at > 0 ? next : first),
        nextHeight: nextHeight - next,
      }
    }
    return leg.layout.split(state, cell, roomAt, narrowest().placeOf(cell).width)
  }
  const open = pieces.map((piece) => {
    const [parts, after] = split(piece)
    state = after
    return begin(leg, piece, parts)
  })
  return [open, state]
}

const MOST_RETRIES = 3

/**
 * A cell keeps room for its own footnotes only, so if those of its neighbours have none, all are split again. `later` is
 * the room for those of the further rows that it spans.
 */
const splitCells = <Cell extends BandCell>(
  leg: Leg<Cell>,
  slice: Slice<Cell>,
  isWhole: (piece: Piece<Cell>) => boolean,
  outlook: (regionNumber: number) => Outlook<Cell>,
  later: number,
): Threaded<Begun<Cell>[]> => {
  const spared = Math.min(later, outlook(0).nextHeight / 2)
  let reserves: Reserves = [spared, spared]
  for (let retries = 0; ; retries++) {
    const [open, state] = partsOf(leg, slice, isWhole, outlook, reserves)
    const count = open.reduce((most, { parts }) => Math.max(most, parts.length), 0)
    const [first = 0, ...others] = Array.from({ length: count }, (_, at) => {
      const parts = open.map((one) => partOf({ ...one, at }))
      const notes = roomForNotes(notesOf(parts))
      return notes > 0 &&
        Math.max(...parts.map((part) => heightOfPiece(leg.layout, part))) + notes > outlook(at).height + EPSILON
        ? notes
        : 0
    })
    const next = others.reduce((most, notes) => Math.max(most, notes), 0)
    if (first + next === 0 || retries === MOST_RETRIES || next > outlook(0).nextHeight / 2) return [open, state]
    reserves = [Math.max(reserves[0], first + spared), Math.max(reserves[1], next + spared)]
  }
}

/** A height asks for pages with no content to pay for them, so a slip in its unit could use up the memory. */
const MOST_REGIONS = 1000

/** Adds slices of a row until it has its height, and the cells that end in it have no part left. */
const finishRow = <Cell extends BandCell>(
  begun: Splitting<Cell>,
  row: Cell['row'],
  height: number,
  isLast: boolean,
): Splitting<Cell> => {
  const ends = ({ cell }: Begun<Cell>): boolean => rowsLeft(cell, row) === 1
  if (nextRoom(begun.leg.state) > 0 && height > MOST_REGIONS * nextRoom(begun.leg.state))
    fail(
      'limit',
      `${row.placeOf(0)}: A height of ${showPoints(height)} takes more than ${MOST_REGIONS} pages.`,
      'Check its unit.',
    )
  for (let [splitting, left] = [begun, height]; ;) {
    const { leg } = splitting
    const breaks = nextRoom(leg.state) > 0
    const taken = breaks ? Math.min(left, Math.max(roomFor(leg, row, isLast), leg.layout.leastRow)) : left
    const added = addSlice(splitting, row, taken)
    left -= added.leg.slices.items[0]?.height ?? left
    if (left < EPSILON && !added.open.some((one) => ends(one) && goesOn(one)))
      return { leg: added.leg, open: added.open.filter((one) => !ends(one)) }
    splitting = breakOpen(added, leastOf(leg))
  }
}

/** `lead` goes before the row, in the same region. */
const flowRow = <Cell extends BandCell>(
  before: Splitting<Cell>,
  lead: readonly BandOf<Cell>[],
  row: RowOf<Cell>,
  isLast: boolean,
  mayMove: boolean,
  rowsBelow: (count: number) => readonly RowOf<Cell>[],
): Splitting<Cell> => {
  const { setup } = row
  const led = layOutBands(before.leg.state, before.leg.layout, lead)
  const leg = extend(before.leg, led)
  const [slice, laidOut] = leg.layout.layOutRow(leg.state, row)
  const outlook = forecast(leg, setup, isLast)
  const move = (height: number): Splitting<Cell> =>
    flowRow(breakOpen(before, led.height + height + leg.layout.rowGap), lead, row, isLast, false, rowsBelow)
  const moves = mayMove && canBreak(before.leg)

  // The row stays whole if it has room for its own cells, and for the start of those that span further.
  const startOf = (piece: Piece<Cell>): number =>
    Math.min(
      heightOfPiece(leg.layout, piece),
      LINES_BEFORE_SPLIT * leg.layout.lineOf(piece.cell) + leg.layout.paddingOf(piece.cell),
    )
  const [single, spanning] = [
    slice.pieces.filter(({ rows }) => rows === 1),
    slice.pieces.filter(({ rows }) => rows > 1),
  ]
  const needed = Math.max(slice.height, ...spanning.map(startOf))
  const short = spanning.filter((piece) => heightOfPiece(leg.layout, piece) <= needed)
  const room = roomFor(leg, setup, isLast, notesOf([...single, ...short]))
  const stays = Math.max(needed, depthOf(leg, before.open)) <= room + EPSILON
  if (!stays && moves) {
    const least = Math.min(needed, Math.max(leg.layout.leastRow, ...slice.pieces.map(startOf)))
    const whole = needed + roomForNotes(notesOf(single))
    if ((!setup.splits || setup.height) && led.height + whole <= outlook(0).nextHeight + EPSILON) return move(whole)
    if (roomFor(leg, setup, isLast) < least - EPSILON || depthOf(leg, before.open) > room + EPSILON) return move(least)
  }

  const roomOfAll = roomFor(leg, setup, isLast, notesOf(slice.pieces))
  const isWhole = (piece: Piece<Cell>): boolean =>
    (piece.rows === 1 && (stays || setup.height === 'line')) || heightOfPiece(leg.layout, piece) <= roomOfAll + EPSILON
  const laterNotes = (): number => {
    const below = rowsBelow(mostOf(spanning, (piece) => (isWhole(piece) ? 0 : piece.rows - 1)))
    return roomForNotes(sumOf(below, (one) => notesOf(leg.layout.layOutRow(leg.state, one)[0].pieces)))
  }
  const [open, state] = slice.pieces.every(isWhole)
    ? [slice.pieces.map((piece) => begin(leg, piece, piece.content ? [piece.content] : [])), laidOut]
    : splitCells(leg, slice, isWhole, outlook, laterNotes())
  const late = open.filter(({ parts }) => parts.length > 1 && parts[0]?.height === 0)
  if (
    moves &&
    late.length > 0 &&
    (!setup.splits ||
      setup.startsTogether ||
      open.every(({ cell, parts }) => !parts[0]?.height || leg.layout.isEmpty(cell)))
  )
    return move(
      Math.max(
        ...late.map((one) =>
          heightOfPiece(leg.layout, partOf({ ...one, at: one.parts.findIndex(({ height }) => height > 0) })),
        ),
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
export const splitBand = <Cell extends BandCell>(
  leg: Leg<Cell>,
  lead: readonly BandOf<Cell>[],
  band: BandOf<Cell>,
  isLast: boolean,
): Leg<Cell> =>
  band.reduce<Splitting<Cell>>(
    (splitting, row, at) =>
      flowRow(splitting, at === 0 ? lead : [], row, isLast && at === band.length - 1, true, (count) =>
        band.slice(at + 1, at + 1 + count),
      ),
    { leg, open: [] },
  ).leg
