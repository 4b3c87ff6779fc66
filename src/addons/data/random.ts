import {
  randomBernoulli,
  randomBinomial,
  randomExponential,
  randomGeometric,
  randomInt,
  randomLcg,
  randomNormal,
  randomPoisson,
  randomUniform,
} from 'd3-random'
import { digest } from '../../core/bytes.js'
import { boolean, fields, integerIn, isRecord, numberIn, oneOf, refuse, required } from '../../kit.js'
import { checkSize } from './limits.js'
import { count, finite } from './sequences.js'
import { adding, checkGrowth, columnNames, numbersOf, sheetOperation, type SheetOp } from './sheet.js'

export type RandomOptions = { readonly count: number; readonly seed: number } & (
  | { readonly distribution: 'integer' | 'real'; readonly min: number; readonly max: number }
  | { readonly distribution: 'normal'; readonly mean: number; readonly deviation: number }
  | { readonly distribution: 'bernoulli'; readonly probability: number }
  | { readonly distribution: 'binomial'; readonly trials: number; readonly probability: number }
  | { readonly distribution: 'poisson'; readonly mean: number }
  | { readonly distribution: 'exponential'; readonly mean: number; readonly whole?: boolean }
)

const LARGEST = 1e15
const [real, size, probability] = [numberIn(-LARGEST, LARGEST), numberIn(0, LARGEST), numberIn(0, 1)]

const distribution = oneOf(['integer', 'real', 'normal', 'bernoulli', 'binomial', 'poisson', 'exponential'])

type Sampler = (source: () => number) => () => number

const samplerOf = (name: ReturnType<typeof distribution>, parameters: unknown): Sampler => {
  switch (name) {
    case 'integer':
    case 'real': {
      const bound = name === 'real' ? real : integerIn(-LARGEST, LARGEST)
      const given = fields({ min: bound, max: bound })(parameters)
      const [min, max] = [required(given.min, 'min'), required(given.max, 'max')]
      if (max < min) refuse(max, 'max', `at least min, which is ${min}`)
      return (source) =>
        name === 'real' ? randomUniform.source(source)(min, max) : randomInt.source(source)(min, max + 1)
    }
    case 'normal': {
      const given = fields({ mean: real, deviation: size })(parameters)
      const [mean, deviation] = [required(given.mean, 'mean'), required(given.deviation, 'deviation')]
      return (source) => randomNormal.source(source)(mean, deviation)
    }
    case 'bernoulli': {
      const chance = required(fields({ probability })(parameters).probability, 'probability')
      return (source) => randomBernoulli.source(source)(chance)
    }
    case 'binomial': {
      const given = fields({ trials: integerIn(0, LARGEST), probability })(parameters)
      const [trials, chance] = [required(given.trials, 'trials'), required(given.probability, 'probability')]
      return (source) => randomBinomial.source(source)(trials, chance)
    }
    case 'poisson': {
      const mean = required(fields({ mean: size })(parameters).mean, 'mean')
      return (source) => randomPoisson.source(source)(mean)
    }
    case 'exponential': {
      const given = fields({ mean: size, whole: boolean })(parameters)
      const mean = required(given.mean, 'mean')
      if (!given.whole) return (source) => randomExponential.source(source)(1 / mean)
      // Rounding would shift the mean. The failures before a first success have the same shape, and the mean asked for.
      return (source) => {
        const trials = randomGeometric.source(source)(1 / (mean + 1))
        return () => trials() - 1
      }
    }
  }
}

/**
 * Adds random numbers to columns. They depend only on the options, the column's name and its length so far, so one
 * seed serves a whole sheet.
 *
 * @example
 * pipe(createSheet(), randomColumns(['a', 'b'], { distribution: 'integer', min: 1, max: 6, count: 50, seed: 1 }))
 */
export const randomColumns = (columns: readonly string[], options: RandomOptions): SheetOp =>
  sheetOperation('randomColumns', () => {
    const names = columnNames(columns, 'The columns')
    const given: unknown = options
    const {
      distribution: name,
      count: wanted,
      seed: typed,
      ...parameters
    } = isRecord(given) ? given : refuse(given, 'The options', 'an object')
    const sampler = samplerOf(distribution(name, 'distribution'), parameters)
    const [length, seed] = [count(required(wanted, 'count'), 'count'), finite(required(typed, 'seed'), 'seed')]
    checkSize(length, names.length)
    return (before) => {
      checkGrowth(
        before,
        names.map((own) => [own, length]),
      )
      return adding(
        names.map((own) => {
          // The generator's runs from neighbouring seeds are alike, and those from hashes are not.
          const hash = digest(new TextEncoder().encode(JSON.stringify([seed, own, before.get(own)?.size ?? 0])))
          const next = sampler(randomLcg(parseInt(hash.slice(0, 8), 16)))
          return [own, numbersOf(length, next)]
        }),
      )(before)
    }
  })
