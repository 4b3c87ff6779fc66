import type { Ink } from '../../core/color.js'
import { fillOp, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import type { Position, Rect } from '../../core/geometry.js'
import { fitCategories } from './axes.js'
import type { Canvas } from './canvas.js'
import { axesOf, colorOf, drawWithLegend, MOST_LABELS, swatch, valueAxis, type Axes } from './cartesian.js'
import type { Chart } from './frame.js'
import { greatest, recolored, upright, type Label } from './labels.js'
import { clamp, type Range } from './number-ticks.js'
import { textColorOn } from './paint.js'
import type { AxisPlan, Plot } from './plot.js'
import type { GivenPlot } from './read-options.js'
import { readColumns } from './rows.js'
import { added, summed, tableOf, type Series } from './series.js'

export interface GivenBars extends GivenPlot {
  readonly stacked?: boolean
  readonly horizontal?: boolean
}

interface Bar {
  readonly at: number
  readonly series: number
  readonly color: Ink
  readonly value: number
  readonly from: number
  readonly to: number
}

/** In a stack, values above zero and those below each have their own pile. */
const barsOf = (given: GivenBars, all: readonly Series[]): Bar[] => {
  const piles = [new Map<number, number>(), new Map<number, number>()] as const
  return all.flatMap((one, series) => {
    const color = colorOf(given, one, series)
    return summed(one.points).flatMap(({ at, value }) => {
      if (value === undefined) return []
      const pile = piles[value < 0 ? 1 : 0]
      const from = pile.get(at) ?? 0
      if (given.stacked) pile.set(at, added(from, value))
      return { at, series, color, value, from, to: from + value }
    })
  })
}

/** Gives the edges of a bar along the axis of places, from its place, its series and the length of one unit there. */
export type Edges = (at: number, series: number, unit: number) => Range

const rectOf = (plot: Plot, { from, to }: Bar, [start, end]: Range): Rect => {
  const [a, b] = [plot.pointOf(start, from), plot.pointOf(end, to)]
  const span = (axis: 0 | 1, low: number, length: number): Range => [
    clamp(Math.min(a[axis], b[axis]), low, low + length),
    clamp(Math.max(a[axis], b[axis]), low, low + length),
  ]
  const [[x, right], [y, bottom]] = [span(0, plot.x, plot.width), span(1, plot.y, plot.height)]
  return { x, y, width: right - x, height: bottom - y }
}

interface Drawn {
  readonly bar: Bar
  readonly rect: Rect
  readonly label: Label | undefined
}

/** In ems: between a bar and its label. */
const GAP = 0.25

/** The share of a line's height that digits and their signs need. */
const INK = 0.86

/** A label stands beyond the end of its bar. In a stack, or where that is taken, it stands inside. */
const drawLabels = (
  canvas: Canvas,
  plot: Plot,
  drawn: readonly Drawn[],
  { horizontal }: GivenBars,
  isStack: boolean,
): Mark[] => {
  const gap = GAP * canvas.em
  const middleOf = ({ x, y, width, height }: Rect, label: Label): Position => [
    x + (width - label.width) / 2,
    y + (height - label.height) / 2,
  ]
  const inside = ({ bar, rect, label }: Drawn): Mark[] =>
    label && label.width + gap <= rect.width && INK * label.height <= rect.height
      ? recolored(label, textColorOn(bar.color)).draw(...middleOf(rect, label))
      : []
  for (const { rect, label } of drawn) if (label) canvas.take(rect)
  return drawn.flatMap((one) => {
    const { bar, rect, label } = one
    if (!label || isStack) return inside(one)
    const [x, y] = middleOf(rect, label)
    const beyond: Position = horizontal
      ? [bar.value < 0 ? rect.x - 1.5 * gap - label.width : rect.x + rect.width + 1.5 * gap, y]
      : [x, bar.value < 0 ? rect.y + rect.height + gap : rect.y - label.height - gap / 2]
    const area = horizontal ? { ...plot, y: plot.y - label.height, height: plot.height + 2 * label.height } : plot
    const marks = canvas.put(label, [beyond], area)
    return marks.length > 0 ? marks : inside(one)
  })
}

export interface BarLayout {
  readonly places: AxisPlan
  readonly edges: Edges
  /** How many bars stand side by side in all, with the gaps between groups counted as bars. */
  readonly slots: number
}

/** The body of a bar chart or a histogram. */
export const barsBody = (
  given: GivenBars,
  axes: Axes,
  series: readonly Series[],
  { places, edges, slots }: BarLayout,
): Chart['body'] => {
  const bars = barsOf(given, series)
  if (bars.length === 0) return undefined
  const { horizontal = false } = given
  const isStack = given.stacked === true && series.length > 1
  const values = valueAxis(
    axes,
    bars.map(({ to }) => to),
    true,
  )
  const entries = series.map((one, at) => swatch(one.title, colorOf(given, one, at)))
  return (canvas, area) => {
    const level =
      given.valueLabels && bars.length <= MOST_LABELS ? bars.map(({ value }) => canvas.set(axes.write(value))) : []
    const room = (0.85 * area.width) / slots
    const turns = !horizontal && !isStack && greatest(level, 'width') > room
    const labels = turns ? level.map(upright) : level
    const spare = (isBelow: boolean): number => {
      const reach = isStack
        ? 0
        : greatest(
            labels.filter((_, at) => (bars[at]?.value ?? 0) < 0 === isBelow),
            horizontal ? 'width' : 'height',
          )
      return reach && reach + 2 * GAP * canvas.em
    }
    return drawWithLegend(canvas, area, given, entries, {
      places,
      values: values([spare(true), spare(false)]),
      horizontal,
      overhang: 0.3,
      standsOnZero: true,
      draw: (plot) => {
        const axis = horizontal ? 1 : 0
        const unit = Math.abs(plot.pointOf(1, 1)[axis] - plot.pointOf(0, 1)[axis]) / canvas.em
        const drawn = bars.map((bar, at) => ({
          bar,
          rect: rectOf(plot, bar, edges(bar.at, bar.series, unit)),
          label: labels[at],
        }))
        return {
          shapes: drawn
            .filter(({ rect }) => rect.width * rect.height > 0)
            .map(({ bar, rect }) => fillOp(rect, bar.color)),
          labels: () => drawLabels(canvas, plot, drawn, given, isStack),
        }
      },
    })
  }
}

/** The share of its band that a group of bars takes, and in ems the greatest width of one and the gap between two. */
const BAND = { share: 0.74, widest: 6, gap: 0.1 }

export const barChartOf = (data: unknown, given: GivenBars): Chart => {
  const columns = readColumns(data, given, 'series')
  const axes = axesOf(given, columns, given.horizontal)
  const { domain, series, doubts } = tableOf(columns, { scale: 'category', ...axes.places }, axes.place)
  if (domain.kind !== 'category')
    fail(
      'argument',
      `Bars stand on categories, so ${axes.places.name} cannot have another scale.`,
      'Leave it out, or use a histogram.',
    )
  const abreast = given.stacked ? 1 : series.length
  const edges: Edges = (at, index, unit) => {
    const width = Math.min(BAND.share / abreast, BAND.widest / unit)
    const start = at + width * ((given.stacked ? 0 : index) - abreast / 2)
    const gap = abreast > 1 ? Math.min(BAND.gap / unit, 0.1 * width) / 2 : 0
    return [start + gap, start + width - gap]
  }
  const places = {
    given: axes.places,
    fit: fitCategories(domain, axes.places, false),
    hasGrid: axes.places.grid ?? false,
    hasTicks: false,
  }
  const slots = abreast > 1 ? (domain.count * abreast) / BAND.share : domain.count
  const body = barsBody(given, axes, series, { places, edges, slots })
  // Level bars get a line of text each, beside the room for a title, a legend and an axis.
  const extras = [given.title, series.length > 1, axes.values.title].filter(Boolean).length
  return {
    body,
    doubts,
    height: given.horizontal ? 2 + 2 * extras + domain.count * Math.max(2.5, 1.7 * abreast) : undefined,
  }
}
