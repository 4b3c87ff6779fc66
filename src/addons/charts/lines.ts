import type { Ink } from '../../core/color.js'
import { rectOp, type Mark, type Stroke } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import { IDENTITY, type Position, type Rect } from '../../core/geometry.js'
import type { Distance } from '../../core/length.js'
import { polygonSegments } from '../../core/shapes.js'
import { points as pointsOf, pointsOr } from '../../kit.js'
import { fitCategories, fitRuler } from './axes.js'
import { inset, type Canvas } from './canvas.js'
import { axesOf, colorOf, drawWithLegend, sampled, swatch, valueAxis, type Axes } from './cartesian.js'
import type { Chart } from './frame.js'
import type { LegendEntry } from './legend.js'
import { clamp, rangeOf } from './number-ticks.js'
import { lineThrough, markerSegments, pathOps, strokeIn } from './paint.js'
import type { AxisPlan, Plot } from './plot.js'
import { drawPointLabels, takeLines } from './point-labels.js'
import type { GivenPlot } from './read-options.js'
import { readColumns } from './rows.js'
import { numberRuler, timeRuler } from './scales.js'
import { tableOf, type Series, type Table } from './series.js'
import { stackedTraces, thinned, traceOf, type Knot, type Trace } from './traces.js'

// Line, area and scatter charts, which all draw a series as points.

type Kind = 'line' | 'area' | 'scatter'

interface GivenLines extends GivenPlot {
  readonly stacked?: boolean
  readonly markers?: boolean
  readonly lineWidth?: Distance
  readonly markerSize?: Distance
}

interface Look {
  readonly index: number
  readonly color: Ink
  readonly stroke: Stroke | undefined
  readonly fill: Ink | undefined
  readonly radius: number
  readonly hasMarkers: boolean
}

/** In ems: points that are this far apart get markers. */
const MARKER_SPACING = 2

const placesAxis = (
  kind: Kind,
  { domain, series }: Table,
  { places: given, place }: Axes,
): ((spare: number) => AxisPlan) => {
  const plan = { given, hasGrid: given.grid ?? kind === 'scatter', hasTicks: kind !== 'scatter' }
  if (domain.kind === 'category')
    return () => ({ ...plan, fit: fitCategories(domain, given, kind === 'area' || given.hidden === true) })
  const values = series.flatMap(({ points }) => points.map(({ at }) => at))
  const ruler =
    domain.kind === 'time'
      ? timeRuler(values, given, domain.place)
      : numberRuler({ values, isTight: kind !== 'scatter', mayBeYears: true }, given, place)
  return (spare) => ({ ...plan, fit: fitRuler(ruler, given, [spare, spare]) })
}

const isOn = (plot: Rect, [x, y]: Position): boolean =>
  Math.min(x - plot.x, y - plot.y, plot.x + plot.width - x, plot.y + plot.height - y) > -0.01

/** In bytes of memory: a value, a marker, and what a chart may take of a heap of 1 GB. */
const [VALUE_BYTES, MARKER_BYTES, MOST_BYTES] = [300, 700, 950e6]

/** One that would lie right on another adds nothing. `fineness` is the number of places that they can have in a radius. */
const apart = (plot: Plot, knots: readonly Knot[], radius: number, fineness: number): Knot[] => {
  const seen = new Set<number>()
  const cellOf = ([x, y]: Position): number =>
    Math.round((fineness * x) / radius) * 2 ** 24 + Math.round((fineness * y) / radius)
  return knots.filter(({ at, to }) => {
    const point = plot.pointOf(at, to)
    return isOn(plot, point) && seen.size < seen.add(cellOf(point)).size
  })
}

/** Where there would be too many for the memory, those that lie nearly on another are left out too. */
const drawMarkers = (plot: Plot, traces: readonly Trace[], looks: readonly Look[], fineness = 3): Mark[] => {
  const shown = looks.map((look) => {
    const trace = traces[look.index]
    return trace ? apart(plot, markedOf(trace, look), look.radius, fineness) : []
  })
  const values = traces.reduce((sum, { points }) => sum + points.length, 0)
  if (shown.reduce((sum, { length }) => sum + length * MARKER_BYTES, values * VALUE_BYTES) > MOST_BYTES) {
    shown.length = 0
    return drawMarkers(plot, traces, looks, fineness / 2)
  }
  return looks.flatMap(({ index, color, radius }) =>
    pathOps(
      (shown[index] ?? []).flatMap(({ at, to }) => markerSegments(index, plot.pointOf(at, to), radius)),
      { fill: color },
    ),
  )
}

const edgeOf = (plot: Plot, run: readonly Knot[], level: 'from' | 'to'): Position[] =>
  thinned(run.map((knot) => plot.pointOf(knot.at, knot[level])))

const drawArea = (plot: Plot, { runs }: Trace, { fill }: Look): Mark[] => {
  const floorOf = (run: readonly Knot[]): Position[] =>
    edgeOf(plot, run, 'from').map(([x, y]) => [x, clamp(y, plot.y, plot.y + plot.height)])
  const outline = (run: readonly Knot[]): Position[] => edgeOf(plot, run, 'to').concat(floorOf(run).reverse())
  return fill
    ? pathOps(
        runs.flatMap((run) => (run.length > 1 ? polygonSegments(outline(run), true) : [])),
        { fill },
      )
    : []
}

const linesOf = (plot: Plot, { runs }: Trace, { stroke }: Look): Position[][] =>
  stroke ? runs.filter((run) => run.length > 1).map((run) => edgeOf(plot, run, 'to')) : []

/** A point with no neighbour would not show without a marker. */
const markedOf = ({ points, runs }: Trace, { hasMarkers }: Look): readonly Knot[] =>
  hasMarkers ? points : runs.filter((run) => run.every(({ at, to }) => at === run[0]?.at && to === run[0].to)).flat()

const entryOf = (title: string | undefined, { index, color, stroke, fill, radius, hasMarkers }: Look): LegendEntry =>
  fill
    ? swatch(title, color)
    : {
        title: title ?? '',
        isLine: stroke !== undefined,
        sample: ({ x, y, width, height }) => [
          ...pathOps(stroke ? lineThrough([x, y + height / 2], [x + width, y + height / 2]) : [], { stroke }),
          ...pathOps(
            hasMarkers
              ? markerSegments(index, [x + width / 2, y + height / 2], clamp(radius, 0.28 * height, 0.37 * height))
              : [],
            { fill: color },
          ),
        ],
      }

const looksOf = (
  kind: Kind,
  given: GivenLines,
  series: readonly Series[],
  { state, em }: Canvas,
  area: Rect,
): Look[] => {
  const [, longest] = rangeOf(series.map(({ points }) => points.length))
  const count = series.reduce((sum, { points }) => sum + points.length, 0)
  const width = pointsOr(state, given.lineWidth, 'x', longest > area.width ? 0.7 : kind === 'area' ? 1.1 : 1.5)
  const usual = kind === 'scatter' ? clamp(0.12 * Math.sqrt((area.width * area.height) / count), 0.6, 2.4) : 0.7 + width
  const radius = Math.min(pointsOr(state, given.markerSize, 'x', 2 * usual) / 2, Math.min(area.width, area.height) / 8)
  const isSparse = kind === 'line' && !given.yAxis?.hidden && area.width / longest >= MARKER_SPACING * em
  return series.map((one, index) => {
    const color = colorOf(given, one, index)
    const dash = one.dash?.map((length) => pointsOf(state, length, 'x'))
    return {
      index,
      color,
      stroke: kind === 'scatter' ? undefined : strokeIn(color, width, dash),
      fill: kind === 'area' ? { ...color, alpha: color.alpha * (given.stacked ? 0.7 : 0.22) } : undefined,
      radius,
      hasMarkers: kind === 'scatter' || (given.markers ?? isSparse),
    }
  })
}

export const lineChartOf = (kind: Kind, data: unknown, given: GivenLines): Chart => {
  const columns = readColumns(data, given, 'series')
  const axes = axesOf(given, columns)
  const table = tableOf(columns, axes.places, axes.place)
  const { domain, series, doubts } = table
  const traces = given.stacked
    ? stackedTraces(series)
    : series.map((one) => traceOf(one, domain.kind === 'category' && kind !== 'scatter'))
  const levels = traces.flatMap(({ points }) => points.map(({ to }) => to))
  if (levels.length === 0) return { body: undefined, doubts }
  const [places, values] = [placesAxis(kind, table, axes), valueAxis(axes, levels, kind === 'area')]
  const isCut = [axes.places, axes.values].some(({ min, max }) => (min ?? max) !== undefined)

  const body: Chart['body'] = (canvas, area) => {
    const looks = looksOf(kind, given, series, canvas, area)
    const each = <A>(make: (trace: Trace, look: Look) => readonly A[]): A[] =>
      looks.flatMap((look) => make(traces[look.index] ?? { points: [], runs: [] }, look))
    const { radius = 0, stroke } = looks[0] ?? {}
    const halfLine = (stroke?.width ?? 0) / 2
    const spare = given.valueLabels ? canvas.line + 2 * radius : kind === 'scatter' ? radius : 0
    return drawWithLegend(
      canvas,
      area,
      given,
      looks.map((look) => entryOf(series[look.index]?.title, look)),
      {
        places: places(kind === 'scatter' && domain.kind === 'time' ? 2 * radius : 0),
        values: values([kind === 'area' && rangeOf(levels)[0] >= 0 ? 0 : spare, spare]),
        horizontal: false,
        overhang: Math.max(1.35 * radius, halfLine),
        standsOnZero: false,
        draw: (plot) => {
          const strokes = each((trace, look) =>
            pathOps(
              linesOf(plot, trace, look).flatMap((line) => polygonSegments(line, false)),
              { stroke: look.stroke },
            ),
          )
          const drawn = [...each((trace, look) => drawArea(plot, trace, look)), ...strokes]
          const window = rectOp(inset(plot, { top: -halfLine, bottom: -halfLine }), {
            fill: undefined,
            stroke: undefined,
          })
          const labels = (): Mark[] => {
            takeLines(
              canvas,
              plot,
              each((trace, look) => linesOf(plot, trace, look)),
            )
            const spots = each(({ points }) =>
              points.map(({ at, to, value }, nth) => ({
                point: plot.pointOf(at, to),
                value,
                isLow: kind === 'line' && to < (points[nth - 1]?.to ?? to) / 2 + (points[nth + 1]?.to ?? to) / 2,
              })),
            )
            return drawPointLabels(
              canvas,
              plot,
              sampled(spots.filter(({ point }) => isOn(plot, point))),
              radius,
              axes.write,
            )
          }
          return {
            shapes: [...(isCut ? group(drawn, IDENTITY, [window]) : drawn), ...drawMarkers(plot, traces, looks)],
            labels: given.valueLabels ? labels : () => [],
          }
        },
      },
    )
  }
  return { body, doubts }
}
