import { fail } from '../../core/errors.js'
import { EPSILON, isFraction, showPoints, toPoints, type Distance } from '../../core/length.js'
import type { Demands } from './measure-columns.js'
import { sum, type ColumnWidth, type TableColumn } from './model.js'

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value))

/** A column in a table of a known width, in points. */
export interface Sized {
  readonly width: ColumnWidth
  readonly min: number
  readonly max: number
  /** The widths at which its cells break no word, and no line. */
  readonly least: number
  readonly greatest: number
  /** The width at which the cells that span it break no line either. */
  readonly ample: number
}

/** `room` is without the gaps. Where it has no end, a percentage counts as fitted. */
export const sizeColumns = (columns: readonly TableColumn[], demands: Demands, gap: number, room: number): Sized[] => {
  const points = (distance: Distance, open: number): number =>
    room === Infinity && isFraction(distance) ? open : toPoints(distance, 1, room)
  const sized = columns.map(({ width: given, min, max }, index) => {
    const isOpen = given.kind === 'fixed' && room === Infinity && isFraction(given.size)
    const width: ColumnWidth = isOpen ? { kind: 'auto', stretches: false } : given
    const fixed = width.kind === 'fixed' ? points(width.size, 0) : undefined
    const { least = 0, greatest = 0 } =
      fixed === undefined ? (demands.own[index] ?? {}) : { least: fixed, greatest: fixed }
    return { width, min: points(min, 0), max: points(max, Infinity), least, greatest, ample: greatest }
  })
  // What a span needs beyond its columns goes to the fractions among them, or else to all that can grow.
  for (const { from, to, least, greatest } of demands.spanning) {
    const spanned = sized.slice(from, to)
    const fractions = spanned.filter(({ width }) => width.kind === 'fraction')
    const growing = fractions.length > 0 ? fractions : spanned.filter(({ width }) => width.kind === 'auto')
    const weights = growing.map((column) => column.greatest || 1)
    const total = sum(weights)
    for (const [key, needed] of [
      ['least', least],
      ['ample', greatest],
    ] as const) {
      const lacking = Math.max(0, needed - gap * (to - from - 1) - sum(spanned.map((column) => column[key])))
      growing.forEach((column, at) => (column[key] += (lacking * (weights[at] ?? 0)) / total))
    }
  }
  return sized.map(({ width, min, max, ...asked }) => {
    const least = clamp(asked.least, min, max)
    const greatest = clamp(asked.greatest, least, max)
    return { width, min, max, least, greatest, ample: clamp(asked.ample, greatest, max) }
  })
}

/** A column that is `weight` times a common level wide, but stays between `low` and `high`. */
interface Spring {
  readonly weight: number
  readonly low: number
  readonly high: number
}

const rigid = (points: number): Spring => ({ weight: 0, low: points, high: points })

const BISECTIONS = 64

/** The widths at the level where they fill `room`, or come nearest to it. */
const level = (springs: readonly Spring[], room: number): number[] => {
  if (springs.every(({ low, high }) => low === high)) return springs.map(({ low }) => low)
  const at = (value: number): number[] => springs.map(({ weight, low, high }) => clamp(weight * value, low, high))
  let [below, above] = [0, room / springs.reduce((least, { weight }) => Math.min(least, weight || 1), 1)]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (below + above) / 2
    if (sum(at(middle)) <= room) below = middle
    else above = middle
  }
  return at(below)
}

const givenWidths = (columns: readonly Sized[]): number[] =>
  columns.map(({ width, min, least }) => (width.kind === 'fixed' ? least : min))

/** Whether the fixed and minimum widths fit, and leave something for each other column. */
export const hasRoom = (columns: readonly Sized[], room: number): boolean => {
  const given = givenWidths(columns)
  return sum(given) <= room + (given.includes(0) ? -EPSILON : EPSILON)
}

const checkRoom = (columns: readonly Sized[], room: number, placeOf: (column: number) => string): void => {
  if (hasRoom(columns, room)) return
  const given = givenWidths(columns)
  const starved = given.lastIndexOf(0)
  let right = 0
  const past = given.findIndex((width) => (right += width) > room + EPSILON)
  fail(
    'layout',
    `${placeOf(past < 0 ? starved : past)}: The fixed and minimum widths of the columns take ${showPoints(sum(given))}, and the table has ${showPoints(room)}${past < 0 ? ', which leaves none for this one' : ''}.`,
    "Make them narrower, use fractions such as '2fr', or let the table go on with splitColumns.",
  )
}

/** As shares of the table's width. */
const MOST = 0.5
const EASED = 0.25

/**
 * Fixed columns get their width, and automatic ones what their content asks for. When room is short, the widest
 * give way first, so that dates and amounts stay on one line while descriptions wrap. Fractions share the rest.
 */
export const columnWidths = (
  columns: readonly Sized[],
  room: number,
  placeOf: (column: number) => string,
): number[] => {
  checkRoom(columns, room, placeOf)
  const after = (widths: readonly number[], spring: (column: Sized, points: number) => Spring | false): number[] =>
    level(
      columns.map((column, at) => spring(column, widths[at] ?? 0) || rigid(widths[at] ?? 0)),
      room,
    )
  const least = columns.map((column) => column.least)
  // A word that takes most of the table is broken before the other columns give up their lines.
  const eased = columns.map(({ width, min, least }) =>
    width.kind !== 'fixed' && least > room * MOST ? Math.max(min, room * EASED) : least,
  )
  const floors = sum(least) > room ? eased : least
  // Prose in a column without a width does not starve the fractions.
  const hasProse = columns.some(
    ({ width, greatest }) => width.kind === 'auto' && width.stretches && greatest > room * MOST,
  )
  const asks = ({ kind }: ColumnWidth): boolean => kind === 'auto' || (kind === 'fraction' && hasProse)
  const asked =
    sum(floors) > room
      ? after(least, ({ width, min }, high) => width.kind !== 'fixed' && { weight: 1, low: min, high })
      : after(floors, ({ width, greatest }, low) => asks(width) && { weight: 1, low, high: greatest })
  const ample = after(asked, ({ width, ample }, low) => width.kind === 'auto' && { weight: ample, low, high: ample })
  const hasFractions = columns.some(({ width }) => width.kind === 'fraction')
  return after(ample, ({ width, min, max }, points) => {
    if (width.kind === 'fraction') return { weight: width.share, low: min, high: max }
    return width.kind === 'auto' && width.stretches && !hasFractions && { weight: points || 1, low: points, high: max }
  })
}
