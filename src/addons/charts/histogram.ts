import { integerIn, isArray, refuse, type Reader } from '../../kit.js'
import { fitRuler } from './axes.js'
import { barsBody, type Edges } from './bars.js'
import { axesOf } from './cartesian.js'
import type { Chart } from './frame.js'
import { clamp, isFlat, multiplesIn, rangeOf, roundStep, stepsTo, withinNumbers, type Range } from './number-ticks.js'
import { finite, someOf, type GivenField, type GivenPlot } from './read-options.js'
import { readColumns } from './rows.js'
import { numberRuler } from './scales.js'
import { checkForLog } from './series.js'

const MOST_BINS = 1000

export const bins: Reader<number | number[]> = (value, name) => {
  if (!isArray(value)) return integerIn(1, MOST_BINS)(value, name)
  const edges = someOf(finite, MOST_BINS + 1)(value, name)
  const rises = edges.length > 1 && edges.every((edge, at) => edge > (edges[at - 1] ?? -Infinity))
  return rises ? edges : refuse(value, name, 'two edges or more, each above the one before')
}

interface GivenHistogram extends GivenPlot {
  readonly value?: GivenField
  readonly bins?: number | readonly number[]
}

const evenEdges = ([low, high]: Range, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, at) =>
    at === 0 ? low : at === count ? high : Number((low * (1 - at / count) + high * (at / count)).toPrecision(15)),
  )

/** Bins of a round width, about as many as Rice's rule gives. Whole numbers that get a bin each stand in its middle. */
const roundEdges = (range: Range, values: readonly number[], isWhole: boolean): number[] => {
  const step = roundStep(range, clamp(2 * Math.cbrt(values.length), 5, 50), isWhole)
  const ends: Range = [
    withinNumbers(step.times(stepsTo(range[0], step))),
    withinNumbers(step.times(stepsTo(range[1], step) + 1)),
  ]
  const edges = [...new Set([ends[0], ...multiplesIn(ends, step), ends[1]])]
  if (isWhole && step.size === 1) return edges.map((edge) => edge - 0.5)
  // The last bin holds its upper edge, so a greatest value that lies on an edge needs none of its own.
  return !isWhole && edges.at(-2) === range[1] ? edges.slice(0, -1) : edges
}

const edgesOf = (values: readonly number[], { bins, xAxis }: GivenHistogram, isWhole: boolean): readonly number[] => {
  if (typeof bins === 'object') return bins
  const [least, most] = rangeOf(values)
  const [low, high] = [
    xAxis?.min ?? Math.min(least, xAxis?.max ?? least),
    xAxis?.max ?? Math.max(most, xAxis?.min ?? most),
  ]
  if (xAxis?.scale === 'log') {
    const powers: Range = [Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 1]
    return evenEdges(powers, bins ?? clamp(4 * (powers[1] - powers[0]), 8, 48)).map((power) =>
      clamp(10 ** power, Number.MIN_VALUE, Number.MAX_VALUE),
    )
  }
  const half = Math.max(isWhole && Math.abs(low) < 1e9 ? 2.5 : Math.abs(low) / 4, 1e-300)
  if (isFlat([low, high])) return evenEdges([withinNumbers(low - half), withinNumbers(high + half)], bins ?? 5)
  return bins ? evenEdges([low, high], bins) : roundEdges([low, high], values, isWhole)
}

/** A bin holds its lower edge, and the last its upper one too. */
const binOf = (edges: readonly number[], value: number): number | undefined => {
  let [low, high] = [0, edges.length - 1]
  if (value < (edges[low] ?? 0) || value > (edges[high] ?? 0)) return undefined
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (value < (edges[middle] ?? 0)) high = middle
    else low = middle
  }
  return low
}

/** The gap on each side of a bar, as a share of its bin. */
const GAP = 0.025

export const histogramOf = (data: unknown, given: GivenHistogram): Chart => {
  const columns = readColumns(
    data,
    { ...given, series: given.value === undefined ? undefined : [{ value: given.value }] },
    'sample',
  )
  const axes = axesOf(given, [])
  for (const { entries } of columns) for (const { row, value } of entries) checkForLog(axes.places, row, value)
  const samples = columns.map(({ entries }) => entries.flatMap(({ value }) => value ?? []))
  const values = samples.flat()
  if (values.length === 0) return { body: undefined, doubts: [] }

  const isWhole = values.every(Number.isInteger)
  const edges = edgesOf(values, given, isWhole)
  let outside = 0
  const series = samples.map((sample, index) => {
    const counts = new Map<number, number>()
    for (const at of sample.map((value) => binOf(edges, value)))
      if (at === undefined) outside++
      else counts.set(at, (counts.get(at) ?? 0) + 1)
    return {
      title: columns[index]?.title,
      points: Array.from(counts, ([at, value]) => ({ at, value })).sort((a, b) => a.at - b.at),
    }
  })

  const areMarked =
    typeof given.bins === 'object' ||
    (!given.bins && axes.places.scale !== 'log' && edges.length > 2 && (!isWhole || edges.every(Number.isInteger)))
  const axis = { ticks: areMarked ? [...edges] : undefined, ...axes.places }
  const ruler = numberRuler({ values: edges, isTight: true, mayBeYears: true, isWhole }, axis, axes.place)
  const sides: Edges = (at) => {
    const [low = 0, high = 0] = edges.slice(at, at + 2)
    const gap = GAP * high - GAP * low
    return [low + gap, high - gap]
  }
  const places = { given: axis, fit: fitRuler(ruler, axis), hasGrid: axis.grid ?? false, hasTicks: true }
  const what = `${outside} of the ${values.length} values lie outside the bins, and are not counted.`
  return {
    body: barsBody({ ...given, stacked: true }, axes, series, { places, edges: sides, slots: edges.length - 1 }),
    doubts: outside > 0 ? [{ kind: 'unused', what, hint: 'Widen the bins, or remove those values.' }] : [],
  }
}
