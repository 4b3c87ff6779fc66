import { callUser, fail, show } from '../../core/errors.js'
import {
  arrayOf,
  callback,
  exactOf,
  fields,
  integerIn,
  refuse,
  required,
  string,
  withoutNoise,
  type Reader,
} from '../../kit.js'
import { adding, columnNames, numbersOf, sheetOperation, type SheetOp } from './sheet.js'

const MOST_TERMS = 10_000_000
/** As many as `toFixed` takes. */
const MOST_DECIMALS = 100

export const count = integerIn(0, MOST_TERMS)

export const finite: Reader<number> = (value, name) =>
  typeof value === 'number' && Number.isFinite(value) ? value : refuse(value, name, 'a finite number')

const pairOf =
  <A>(items: Reader<A[]>): Reader<readonly [A, A]> =>
  (value, name) => {
    const [first, second, third] = items(value, name)
    return first !== undefined && second !== undefined && third === undefined
      ? [first, second]
      : refuse(value, name, 'an array of two')
  }

const recurrence = (
  start: readonly number[],
  length: number,
  next: (last: number, before: number) => number,
): number[] => {
  const terms = start.slice(0, length)
  while (terms.length < length) {
    const term = next(terms.at(-1) ?? 0, terms.at(-2) ?? 0)
    if (!Number.isFinite(term))
      fail('limit', `Term ${terms.length + 1} is too large for a number.`, `Give a count of at most ${terms.length}.`)
    terms.push(term)
  }
  return numbersOf(length, (index) => withoutNoise(terms[index] ?? 0))
}

export interface LinearSequenceOptions {
  readonly start: number
  /** 1 by default. */
  readonly factor?: number
  /** 0 by default. */
  readonly step?: number
  readonly count: number
}

const linearOptions = fields({ start: finite, factor: finite, step: finite, count })

/**
 * Adds terms to a column, each `factor` times the one before, plus `step`.
 *
 * @example
 * pipe(createSheet(), linearSequence('u', { start: 1, factor: 2, step: 1, count: 5 })) // 1, 3, 7, 15, 31
 */
export const linearSequence = (column: string, options: LinearSequenceOptions): SheetOp =>
  sheetOperation('linearSequence', () => {
    const { factor = 1, step = 0, ...given } = linearOptions(options)
    const [start, length] = [required(given.start, 'start'), required(given.count, 'count')]
    return adding([
      [
        string(column, 'The column'),
        factor === 1 ? steps(start, step, length) : recurrence([start], length, (last) => factor * last + step),
      ],
    ])
  })

/** Each is reckoned from the start, and rounded to the decimals of the two, so that no error adds up. */
const steps = (start: number, step: number, length: number): number[] => {
  const decimals = Math.max(exactOf(start).scale, exactOf(step).scale)
  return numbersOf(length, (index) => {
    const term = start + index * step
    if (!Number.isFinite(term)) finite(term, `Term ${index + 1}`)
    return decimals > MOST_DECIMALS ? term : Number(term.toFixed(decimals)) + 0
  })
}

export interface TwoTermSequenceOptions {
  readonly start: readonly [number, number]
  /** Of the earlier term and of the later. Both are 1 by default. */
  readonly factors?: readonly [number, number]
  readonly count: number
}

const twoTermOptions = fields({ start: pairOf(arrayOf(finite)), factors: pairOf(arrayOf(finite)), count })

/**
 * Adds terms to a column, each a weighted sum of the two before it.
 *
 * @example
 * pipe(createSheet(), twoTermSequence('u', { start: [1, 2], count: 6 })) // 1, 2, 3, 5, 8, 13
 */
export const twoTermSequence = (column: string, options: TwoTermSequenceOptions): SheetOp =>
  sheetOperation('twoTermSequence', () => {
    const { start, factors: [a, b] = [1, 1], count } = twoTermOptions(options)
    return adding([
      [
        string(column, 'The column'),
        recurrence(required(start, 'start'), required(count, 'count'), (last, before) => a * before + b * last),
      ],
    ])
  })

export interface TabulateOptions {
  readonly from: number
  readonly to: number
  /** 1 by default. */
  readonly step?: number
  /** For the arguments and the results. `['x', 'y']` by default. */
  readonly columns?: readonly [string, string]
}

const tabulateOptions = fields({ from: finite, to: finite, step: finite, columns: pairOf(columnNames) })

/** Of a step: 0.3 / 0.1 falls short of 3 by far less. */
const TOLERANCE = 1e-9

/**
 * Adds the steps from `from` to `to` to one column, and the function's results to another. It may give null for a gap.
 *
 * @example
 * pipe(createSheet(), tabulate((x) => x ** 2, { from: 1, to: 8, step: 2 })) // x is 1, 3, 5, 7
 */
export const tabulate = (of: (x: number) => number | null, options: TabulateOptions): SheetOp =>
  sheetOperation('tabulate', () => {
    const call = callback(of, 'The function', 'a function of x')
    const { step = 1, columns: [first, second] = ['x', 'y'], ...given } = tabulateOptions(options)
    const [from, to] = [required(given.from, 'from'), required(given.to, 'to')]
    const length = Math.floor((to - from) / step + TOLERANCE) + 1
    if (!(length >= 1 && length <= MOST_TERMS))
      refuse(step, 'step', `one that leads from ${from} to ${to} in at most ${MOST_TERMS} steps`)
    const xs = steps(from, step, length)
    const ys = xs.map((x) => {
      const y = callUser(() => call(x))
      if (y === null || (typeof y === 'number' && Number.isFinite(y))) return y === null ? y : withoutNoise(y)
      return fail('argument', `The function gives ${show(y)} for ${x}.`, 'Give a finite number, or null for a gap.')
    })
    return adding([
      [first, xs],
      [second, ys],
    ])
  })
