import { fail } from '../../core/errors.js'
import type { Place } from '../../kit.js'
import {
  clamp,
  isFlat,
  multiplesIn,
  rangeOf,
  roundedOut,
  roundStep,
  shareOf,
  tickFormat,
  withinNumbers,
  type Range,
} from './number-ticks.js'
import { formatter, type GivenAxis } from './read-options.js'
import { dateLabels, grainOf, lengthOf, TIMES, timeTicks } from './time-ticks.js'

export interface Tick {
  readonly value: number
  readonly text: string
}

export interface Scale {
  /** Where a value lies along the axis, from 0 to 1 if it is on it. */
  readonly share: (value: number) => number
  readonly ticks: readonly Tick[]
}

/** Gives a scale with about `count` steps. `spare` is the share of the axis to keep free beyond the data at each end. */
export type Ruler = (count: number, spare: Range) => Scale

/** What lies further off than this many lengths of the axis is drawn there, so that a file's numbers stay small. */
const FAR = 50

const sharesIn =
  (range: Range, convert = (value: number) => value): Scale['share'] =>
  (value) =>
    clamp(shareOf(convert(value), range), -FAR, FAR)

/** The range with the ends that the axis fixes. Where that leaves it no length, it gets `reach` around its values. */
const bounded = (
  [least, greatest]: Range,
  { min, max }: Pick<GivenAxis, 'min' | 'max'>,
  reach: (value: number) => number,
): Range => {
  const [low, high] = [min ?? Math.min(least, max ?? Infinity), max ?? Math.max(greatest, min ?? -Infinity)]
  if (!isFlat([low, high])) return [low, high]
  const staysLow = min !== undefined || (low === 0 && max === undefined)
  return [
    staysLow ? low : withinNumbers(low - reach(low)),
    max !== undefined && !staysLow ? high : withinNumbers(high + reach(high)),
  ]
}

/** Each round leaves 60% at most of what was still lacking. */
const ROUNDS = 20

/**
 * `range`, widened until these shares of it lie beyond the data. That room needs no tick after it, which would waste
 * most of a step. Widening one end shrinks the share of the other, hence the rounds.
 */
const padded = (data: Range, [below, above]: Range, range = data): Range => {
  let [low, high] = range
  for (let round = 0; round < ROUNDS; round++) {
    const half = high / 2 - low / 2
    low = Math.min(low, withinNumbers(data[0] - 2 * below * half))
    high = Math.max(high, withinNumbers(data[1] + 2 * above * half))
  }
  return [low, high]
}

/** Ticks that were listed, thinned evenly to about `count` steps. Those that stay are the rounder ones. */
const listed = (ticks: readonly number[], [low, high]: Range, count: number): number[] => {
  const inside = ticks.filter((tick) => tick >= low && tick <= high)
  const stride = Math.max(1, Math.ceil((inside.length - 1) / count))
  const step = stride * ((inside[1] ?? 0) - (inside[0] ?? 0))
  const round = inside.findIndex((tick) => Math.abs(tick / step - Math.round(tick / step)) < 1e-6)
  return inside.filter((_, at) => at % stride === Math.max(0, round) % stride)
}

const listOf = ({ ticks }: GivenAxis): readonly number[] | undefined => (typeof ticks === 'object' ? ticks : undefined)

const spanOf = (values: readonly number[], axis: GivenAxis): Range =>
  rangeOf([...rangeOf(values), ...(listOf(axis) ?? [])])

export interface NumberAxis {
  readonly values: readonly number[]
  /** Whether the axis ends at the data, and not at the next tick. */
  readonly isTight?: boolean
  readonly mayBeYears?: boolean
  /** Whether all that it measures are whole numbers. By default the values tell. */
  readonly isWhole?: boolean
}

const linearRuler = (
  { values, isTight, mayBeYears, isWhole = values.every(Number.isInteger) }: NumberAxis,
  axis: GivenAxis,
  place: Place,
): Ruler => {
  const reach = (value: number): number =>
    Math.max(mayBeYears && isWhole && Math.abs(value) < 1e4 ? 1 : Math.abs(value) / 10, 1e-300)
  const data = bounded(spanOf(values, axis), axis, (value) => (value === 0 ? 1 : reach(value)))
  return (count, spare) => {
    // Spare room does not take an axis across zero.
    const ended = ([low, high]: Range): Range => [axis.min ?? (data[0] >= 0 ? Math.max(0, low) : low), axis.max ?? high]
    const wanted = ended(padded(data, spare))
    const step = roundStep(wanted, count, isWhole && (mayBeYears === true || wanted[1] - wanted[0] >= 1))
    const list = listOf(axis)
    const range = isTight || list ? wanted : ended(padded(data, spare, roundedOut(data, step)))
    const ticks = list ? listed(list, range, count) : multiplesIn(range, step)
    const write = tickFormat(ticks, axis.format, place, { mayBeYears })
    return { share: sharesIn(range), ticks: ticks.map((value) => ({ value, text: write(value) })) }
  }
}

const logRuler = ({ values, isTight }: NumberAxis, axis: GivenAxis, place: Place): Ruler => {
  const ends = { min: axis.min && Math.log10(axis.min), max: axis.max && Math.log10(axis.max) }
  const [least, greatest] = spanOf(values, axis)
  if (least <= 0) fail('argument', `${axis.name} is a log scale, and cannot reach ${least}.`, 'Give ticks above 0.')
  const data = bounded([Math.log10(least), Math.log10(greatest)], ends, () => 0.5)
  return (count, spare) => {
    const wanted = padded(data, spare)
    const step = roundStep(wanted, count, true)
    const [low, high] = isTight ? wanted : padded(data, spare, roundedOut(data, step))
    const range: Range = [ends.min ?? low, ends.max ?? high]
    const perPower = count / (range[1] - range[0])
    const leads = perPower >= 8 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : perPower >= 2.5 ? [1, 2, 5] : [1]
    const list = listOf(axis)
    const round = multiplesIn([Math.floor(range[0]), range[1]], step).flatMap((power) =>
      leads.map((lead) => Number(`${lead}e${power}`)),
    )
    const share = sharesIn(range, (value) => Math.log10(Math.max(0, value)))
    const ticks = (list ? listed(list, [0, Infinity], count) : round).filter(
      (tick) => Math.abs(share(tick) - 0.5) < 0.5 + 1e-9,
    )
    const write = tickFormat(ticks, axis.format, place, { isLog: true })
    return { share, ticks: ticks.map((value) => ({ value, text: write(value) })) }
  }
}

export const numberRuler = (numbers: NumberAxis, axis: GivenAxis, place: Place): Ruler => {
  if (axis.scale === 'time' || axis.scale === 'category')
    fail(
      'argument',
      `${axis.name} shows numbers, and cannot have the scale '${axis.scale}'.`,
      "Give 'linear' or 'log'.",
    )
  return (axis.scale === 'log' ? logRuler : linearRuler)(numbers, axis, place)
}

export const timeRuler = (times: readonly number[], axis: GivenAxis, place: Place): Ruler => {
  const least = grainOf(times, place)
  const data = bounded(spanOf(times, axis), axis, () => Math.max(lengthOf(least), lengthOf('second')))
  const own = axis.format && formatter(axis.format, place)
  return (count, spare) => {
    const [low, high] = padded(data, spare)
    const range: Range = [clamp(axis.min ?? low, ...TIMES), clamp(axis.max ?? high, ...TIMES)]
    const list = listOf(axis)
    const { times, grain } = list
      ? { times: listed(list, range, count), grain: grainOf(list, place) }
      : timeTicks(range, count, least, place)
    const texts = own ? times.map((time) => own(new Date(time))) : dateLabels(times, grain, place)
    return { share: sharesIn(range), ticks: times.map((value, at) => ({ value, text: texts[at] ?? '' })) }
  }
}
