import { callUser } from '../../core/errors.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { plus, rescale, rounded, textOf, trimmed, ZERO, type Exact } from './exact.js'

/** A value. An amount also has its exact value, which a double may not hold. */
export interface Result {
  readonly value: unknown
  readonly exact?: Exact | undefined
}

/** What a record has in a column. The `exact` of a date is its time. */
export interface Datum extends Result {
  /** Only for a total that is a function. */
  readonly kept?: Readonly<Record<'value' | 'record', () => unknown>>
}

/** All that the total of a column needs to know of some records. Each record makes a new one. */
export interface Tally {
  /** Of the values that are not empty. */
  readonly count: number
  readonly sum: Exact
  /** That of the first value. */
  readonly type: string | undefined
  readonly best: Datum | undefined
  readonly all: Log<Datum>
}

export const NO_TALLY: Tally = { count: 0, sum: ZERO, type: undefined, best: undefined, all: emptyLog }

export type TotalKind = 'sum' | 'count' | 'mean' | 'min' | 'max' | ((values: unknown[], records: unknown[]) => unknown)

const isBetter = (kind: 'min' | 'max', one: Exact, other: Exact | undefined): boolean => {
  if (!other) return true
  const scale = Math.max(one.scale, other.scale)
  const ahead = rescale(one, scale) - rescale(other, scale)
  return kind === 'min' ? ahead < 0n : ahead > 0n
}

export const tallied = (tally: Tally, datum: Datum, kind: TotalKind | undefined): Tally => {
  if (typeof kind === 'function') return { ...tally, all: append(tally.all, [datum]) }
  const { value, exact } = datum
  if (value === null) return tally
  const isExtreme = kind === 'min' || kind === 'max'
  return {
    count: tally.count + 1,
    sum: exact && !isExtreme ? plus(tally.sum, exact) : tally.sum,
    type: tally.type ?? typeof value,
    best: exact && isExtreme && isBetter(kind, exact, tally.best?.exact) ? datum : tally.best,
    all: tally.all,
  }
}

/** In the type that the amounts have. */
export const resultOf = (whole: Exact, { type }: Tally): Result => {
  if (type === 'string') return { value: textOf(whole), exact: whole }
  const exact = trimmed(whole)
  return { value: type === 'bigint' && exact.scale === 0 ? exact.units : Number(textOf(exact)), exact }
}

/** A mean has so many more decimals than the amounts: enough for any format to round, or else few enough to read. */
const MEAN_DECIMALS = { formatted: 20, plain: 2 }

const meanOf = (tally: Tally, isFormatted: boolean): Result => {
  const { sum, count } = tally
  if (count === 0) return { value: null }
  const scale = sum.scale + MEAN_DECIMALS.formatted
  const mean = { units: rescale(sum, scale) / BigInt(count), scale }
  return resultOf(trimmed(isFormatted ? mean : rounded(mean, sum.scale + MEAN_DECIMALS.plain)), tally)
}

export const totalOf = (tally: Tally, kind: TotalKind | undefined, isFormatted: boolean): Result => {
  if (typeof kind === 'function') {
    const all = toArray(tally.all)
    return {
      value: callUser(() =>
        kind(
          all.map(({ kept }) => kept?.value()),
          all.map(({ kept }) => kept?.record()),
        ),
      ),
    }
  }
  if (kind === 'sum') return resultOf(tally.sum, tally)
  if (kind === 'mean') return meanOf(tally, isFormatted)
  return { value: kind === 'count' ? tally.count : tally.best?.value }
}
