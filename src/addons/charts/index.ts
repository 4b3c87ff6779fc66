import type { Op } from '../../core/doc.js'
import { operation } from '../../core/operation.js'
import { boolean, fields, integerIn, length, size, string } from '../../kit.js'
import { barChartOf } from './bars.js'
import { chartStep, type Chart } from './frame.js'
import { bins, histogramOf } from './histogram.js'
import { lineChartOf } from './lines.js'
import type {
  AreaChartOptions,
  BarChartOptions,
  HistogramOptions,
  LineChartOptions,
  PieChartOptions,
  ScatterChartOptions,
} from './options.js'
import { pieChartOf, sliceLabels } from './pie.js'
import { AXES, CHART, field, PLOT, type GivenChart } from './read-options.js'

export type {
  AreaChartOptions,
  AxisOptions,
  BarChartOptions,
  ChartField,
  ChartOptions,
  ChartValue,
  HistogramOptions,
  LineChartOptions,
  PieChartOptions,
  ScatterChartOptions,
  SeriesOptions,
} from './options.js'

const chart = <Given extends GivenChart>(name: string, read: () => Given, make: (given: Given) => Chart): Op =>
  operation(name, () => {
    const given = read()
    return chartStep(given, make(given))
  })

const barOptions = fields({ stacked: boolean, horizontal: boolean, ...PLOT })

/**
 * Bars for each category, side by side or stacked. Rows of one category are added up.
 *
 * @example
 * barChart([{ city: 'Oslo', rain: 763 }, { city: 'Bergen', rain: 2250 }], { by: 'city', series: 'rain' })
 */
export const barChart = <Row, Horizontal extends boolean = false>(
  data: Iterable<Row>,
  options?: BarChartOptions<NoInfer<Row>, Horizontal>,
): Op =>
  chart(
    'barChart',
    () => barOptions(options),
    (given) => barChartOf(data, given),
  )

const LINE = { markers: boolean, lineWidth: size, ...PLOT }
const lineOptions = fields(LINE)

/**
 * A line for each series, over numbers, dates or categories. A missing value is a gap.
 *
 * @example
 * lineChart([['2026-01-01', 4], ['2026-02-01', 7], ['2026-03-01', 5]], { yAxis: { title: 'Orders' } })
 */
export const lineChart = <Row>(data: Iterable<Row>, options?: LineChartOptions<NoInfer<Row>>): Op =>
  chart(
    'lineChart',
    () => lineOptions(options),
    (given) => lineChartOf('line', data, given),
  )

const areaOptions = fields({ stacked: boolean, ...LINE })

/**
 * Lines that are filled down to zero, or stacked on each other.
 *
 * @example
 * areaChart([{ year: 2024, wind: 12, sun: 5 }, { year: 2025, wind: 14, sun: 9 }], { stacked: true })
 */
export const areaChart = <Row>(data: Iterable<Row>, options?: AreaChartOptions<NoInfer<Row>>): Op =>
  chart(
    'areaChart',
    () => areaOptions(options),
    (given) => lineChartOf('area', data, given),
  )

const scatterOptions = fields({ markerSize: size, ...PLOT })

/**
 * A marker for each row, with a colour and a shape for each series.
 *
 * @example
 * scatterChart([[1.2, 31], [2.9, 44], [3.4, 39]], { xAxis: { title: 'Weight' } })
 */
export const scatterChart = <Row>(data: Iterable<Row>, options?: ScatterChartOptions<NoInfer<Row>>): Op =>
  chart(
    'scatterChart',
    () => scatterOptions(options),
    (given) => lineChartOf('scatter', data, given),
  )

const pieOptions = fields({
  by: field,
  value: field,
  innerRadius: length,
  centerText: string,
  valueLabels: sliceLabels,
  maxSlices: integerIn(2, 100),
  otherText: string,
  ...CHART,
})

/**
 * A pie or a doughnut, with a slice for each name. Rows of one name are added up.
 *
 * @example
 * pieChart(Object.entries({ Rail: 52, Road: 31, Sea: 17 }), { innerRadius: '55%' })
 */
export const pieChart = <Row>(data: Iterable<Row>, options?: PieChartOptions<NoInfer<Row>>): Op =>
  chart(
    'pieChart',
    () => pieOptions(options),
    (given) => pieChartOf(data, given),
  )

const histogramOptions = fields({ value: field, bins, ...AXES })

/**
 * Counts how many values fall into each bin, and draws the counts as bars.
 *
 * @example
 * histogram([2.1, 2.4, 3.3, 3.5, 3.9, 5.2], { bins: [2, 3, 4, 5, 6] })
 */
export const histogram = <Row>(data: Iterable<Row>, options?: HistogramOptions<NoInfer<Row>>): Op =>
  chart(
    'histogram',
    () => histogramOptions(options),
    (given) => histogramOf(data, given),
  )
