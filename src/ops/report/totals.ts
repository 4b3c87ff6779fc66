import { once } from '../../core/cache.js'
import { callUser } from '../../core/errors.js'
import { exactOf, rescale, rounded, textOf, trimmed, type Exact } from './exact.js'
import type { Amount } from './formats.js'

/** What a total comes to. A sum or a mean also has its exact value, which a double may not hold. */
export interface Result {
  readonly value: unknown
  readonly exact?: Exact
}

/** The total of the records from `from` up to `to`, in the order in which they are printed. */
export type Total = (from: number, to: number) => Result

/** The state before each value, and after the last. */
const running = <A, B>(values: readonly A[], start: B, add: (state: B, value: A, at: number) => B): B[] => {
  let state = start
  return [start, ...values.map((value, at) => (state = add(state, value, at)))]
}

const countsOf = (values: readonly unknown[]): number[] =>
  running(values, 0, (count, value) => count + Number(value !== null))

export const countOf = (values: readonly unknown[]): Total => {
  const counts = countsOf(values)
  return (from, to) => ({ value: (counts[to] ?? 0) - (counts[from] ?? 0) })
}

/** Amounts as whole numbers of their smallest unit, so that adding them rounds nothing. */
export interface Sums {
  readonly scale: number
  readonly units: readonly (bigint | null)[]
  /** Before each record, and after the last. */
  readonly before: readonly bigint[]
  /** In the type that the amounts have. */
  readonly resultOf: (exact: Exact) => Result
}

export const sumsOf = (amounts: readonly (Amount | null)[], opening: Amount = 0): Sums => {
  const [start, exacts] = [exactOf(opening), amounts.map((one) => (one === null ? null : exactOf(one)))]
  const scale = exacts.reduce((most, exact) => Math.max(most, exact?.scale ?? 0), start.scale)
  const units = exacts.map((exact) => exact && rescale(exact, scale))
  const type = typeof (amounts.find((one) => one !== null) ?? 0)
  const resultOf = (whole: Exact): Result => {
    if (type === 'string') return { value: textOf(whole), exact: whole }
    const exact = trimmed(whole)
    return { value: type === 'bigint' && exact.scale === 0 ? exact.units : Number(textOf(exact)), exact }
  }
  return { scale, units, before: running(units, rescale(start, scale), (sum, one) => sum + (one ?? 0n)), resultOf }
}

const unitsIn = ({ before }: Sums, from: number, to: number): bigint => (before[to] ?? 0n) - (before[from] ?? 0n)

export const sumOf =
  (sums: Sums): Total =>
  (from, to) =>
    sums.resultOf({ units: unitsIn(sums, from, to), scale: sums.scale })

/** The opening amount with all records up to `to`. */
export const balanceOf =
  ({ before, scale, resultOf }: Sums): Total =>
  (_, to) =>
    resultOf({ units: before[to] ?? 0n, scale })

/** A mean has so many more decimals than the amounts: enough for any format to round, or else few enough to read. */
const MEAN_DECIMALS = { formatted: 20, plain: 2 }

export const meanOf = (sums: Sums, isFormatted: boolean): Total => {
  const count = countOf(sums.units)
  const more = MEAN_DECIMALS.formatted
  return (from, to) => {
    const divisor = BigInt(Number(count(from, to).value))
    if (divisor === 0n) return { value: null }
    const mean = { units: (unitsIn(sums, from, to) * 10n ** BigInt(more)) / divisor, scale: sums.scale + more }
    return sums.resultOf(trimmed(isFormatted ? mean : rounded(mean, sums.scale + MEAN_DECIMALS.plain)))
  }
}

type Rank = number | bigint | null

/** Gives the place of the record whose rank is the least or the greatest; -1 if none has one. */
export const extremeOf = (ranks: readonly Rank[], which: 'min' | 'max'): ((from: number, to: number) => number) => {
  const better = (best: number, rank: Rank | undefined, at: number): number => {
    const known = ranks[best] ?? null
    if (rank === null || rank === undefined) return best
    return known === null || (which === 'min' ? rank < known : rank > known) ? at : best
  }
  // Each page asks for all records before it.
  const soFar = once(() => running(ranks, -1, better))
  return (from, to) =>
    from === 0
      ? (soFar()[to] ?? -1)
      : ranks.slice(from, to).reduce<number>((best, rank, at) => better(best, rank, from + at), -1)
}

export const customOf =
  (
    total: (values: unknown, records: unknown) => unknown,
    values: readonly unknown[],
    records: readonly unknown[],
  ): Total =>
  (from, to) => ({ value: callUser(() => total(values.slice(from, to), records.slice(from, to))) })
