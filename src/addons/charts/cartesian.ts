import type { Ink } from '../../core/color.js'
import { fillOp, type Mark } from '../../core/content-op.js'
import type { Rect } from '../../core/geometry.js'
import type { Place } from '../../kit.js'
import { fitRuler } from './axes.js'
import type { Canvas } from './canvas.js'
import { drawLegend, type LegendEntry } from './legend.js'
import { rangeOf, valueFormat, type Range } from './number-ticks.js'
import { colorAt } from './paint.js'
import { drawPlot, type AxisPlan, type Plan } from './plot.js'
import { placeOf, type GivenAxis, type GivenPlot } from './read-options.js'
import type { Column } from './rows.js'
import { numberRuler } from './scales.js'
import { checkForLog, type Series } from './series.js'

// What the charts with two axes have in common.

export interface Axes {
  readonly places: GivenAxis
  readonly values: GivenAxis
  readonly place: Place
  /** Writes the label of a value. */
  readonly write: (value: number) => string
}

export const axesOf = (given: GivenPlot, columns: readonly Column[], horizontal = false): Axes => {
  const { xAxis = { name: 'xAxis' }, yAxis = { name: 'yAxis' } } = given
  const [places, own] = horizontal ? [yAxis, xAxis] : [xAxis, yAxis]
  const values: GivenAxis = { format: given.format, ...own }
  for (const { entries } of columns) for (const { row, value } of entries) checkForLog(values, row, value)
  const place = placeOf(given)
  return { places, values, place, write: valueFormat(given.format ?? values.format, place) }
}

/** The axis of the values, for the room in points that labels need beyond them. With `fromZero`, marks stand on it. */
export const valueAxis = (
  { values: given, place }: Axes,
  values: readonly number[],
  fromZero: boolean,
): ((spare: Range) => AxisPlan) => {
  const [low, high] = rangeOf(values)
  // On a log scale they stand on the power of ten below the least of them.
  const floor = given.scale === 'log' ? Math.max(Number.MIN_VALUE, low / 1.5) : 0
  const ruler = numberRuler(
    { values: [low, high, fromZero ? floor : low], isWhole: values.every(Number.isInteger) },
    given,
    place,
  )
  return (spare) => ({ given, fit: fitRuler(ruler, given, spare), hasGrid: given.grid ?? true, hasTicks: false })
}

export const colorOf = ({ colors }: GivenPlot, { color }: Pick<Series, 'color'>, index: number): Ink =>
  color ?? colorAt(index, colors)

export const swatch = (title: string | undefined, color: Ink): LegendEntry => ({
  title: title ?? '',
  sample: (rect) => [fillOp(rect, color)],
})

/** More labels than these have no room in any chart, so only an even choice of so many is tried. */
export const MOST_LABELS = 1000

export const sampled = <A>(items: readonly A[]): A[] =>
  items.filter((_, at) => at % Math.ceil(items.length / MOST_LABELS) === 0)

export const drawWithLegend = (
  canvas: Canvas,
  area: Rect,
  given: GivenPlot,
  entries: readonly LegendEntry[],
  plan: Plan,
): Mark[] => {
  const side = given.legend ?? ((entries.length > 1 || given.groupBy !== undefined) && 'top')
  const { marks, rest } = side ? drawLegend(canvas, entries, area, side) : { marks: [], rest: area }
  return [...marks, ...drawPlot(canvas, rest, plan)]
}
