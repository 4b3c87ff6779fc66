import type { Color } from '../../core/color.js'
import type { Length } from '../../core/length.js'
import type { FigureOptions, TextStyle } from '../../kit.js'

/** `null` and `undefined` are missing values. */
export type ChartValue = number | bigint | null | undefined

/** What a value is plotted by: a name, a number or a date. */
export type ChartKey = string | boolean | Date | ChartValue

type KeyOf<Row, Value> = Row extends readonly unknown[]
  ? number
  : string &
      {
        [Key in keyof Row]-?: unknown extends Row[Key]
          ? Key
          : [Extract<Row[Key], NonNullable<Value>>] extends [never]
            ? never
            : Key
      }[keyof Row]

/** A key of the records that holds such values, an index into arrays, or a function of the row. */
export type ChartField<Row, Value> = KeyOf<Row, Value> | ((row: Row, index: number) => Value)

export interface SeriesOptions<Row> {
  readonly value: ChartField<Row, ChartValue>
  /** Its name in the legend. By default the key. */
  readonly title?: string
  readonly color?: Color
  /** For a line: the lengths of dashes and gaps in turn. */
  readonly dash?: readonly Length[]
}

type OneSeries<Row> = ChartField<Row, ChartValue> | SeriesOptions<Row>

type NumberFormat = Intl.NumberFormatOptions | ((value: number) => string)

type Place = number | Date | string

/** Only the data tells what a place is. As a method, this also takes a function that declares one of the three. */
interface Writer<Tick> {
  write(tick: Tick): string
}

export interface AxisOptions<Tick = Place> {
  readonly title?: string
  /** Intl's options, or a function that gets the number, Date or name of a tick. */
  readonly format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | Writer<Tick>['write']
  /** By default it follows from the data. */
  readonly scale?: 'linear' | 'log' | 'time' | 'category'
  /** What lies beyond these is cut off. */
  readonly min?: number | Date | string
  readonly max?: number | Date | string
  /** About how many, or which. */
  readonly ticks?: number | readonly (number | Date | string)[]
  /** Lines across the plot. The axis of the values has them by default. */
  readonly grid?: boolean
}

export interface ChartOptions<Row> extends FigureOptions {
  /** By default, all the room up to the right edge. */
  readonly width?: Length
  readonly height?: Length
  readonly title?: string
  /** What the chart shows, for those who cannot see it. By default the title. */
  readonly alt?: string
  /** At the top by default, if there are several series. */
  readonly legend?: 'top' | 'bottom' | false
  /** For the series or slices in turn. */
  readonly colors?: readonly Color[]
  /** Of all its text. The size is by default that of the text around, up to 9. */
  readonly textStyle?: TextStyle
  /** Of the values, on their axis and in their labels. */
  readonly format?: NumberFormat
  /** `'en-US'` and `'UTC'` by default. */
  readonly locale?: string
  readonly timeZone?: string
  /** Shown if there are no values: `'No data'`. */
  readonly emptyText?: string
  /** The field that gives each row its place or name. By default the first that is no number, or else the first. */
  readonly by?: ChartField<Row, ChartKey>
}

export interface PlotOptions<Row, X = Place, Y = number> extends ChartOptions<Row> {
  /** The fields with the values. By default all others that hold numbers. */
  readonly series?: OneSeries<Row> | readonly OneSeries<Row>[]
  /** Makes a series of the rows that agree in this field. */
  readonly groupBy?: ChartField<Row, ChartKey>
  /** The level axis and the upright one. `false` hides it. */
  readonly xAxis?: AxisOptions<X> | false
  readonly yAxis?: AxisOptions<Y> | false
  /** Writes each value beside its mark, where there is room. */
  readonly valueLabels?: boolean
}

export interface BarChartOptions<Row, Horizontal extends boolean = boolean> extends PlotOptions<
  Row,
  [Horizontal] extends [true] ? number : Place,
  [Horizontal] extends [false] ? number : Place
> {
  readonly stacked?: boolean
  readonly horizontal?: Horizontal
}

export interface LineChartOptions<Row> extends PlotOptions<Row> {
  /** By default a line has them if its points are far apart. */
  readonly markers?: boolean
  readonly lineWidth?: Length
}

export interface AreaChartOptions<Row> extends LineChartOptions<Row> {
  readonly stacked?: boolean
}

export interface ScatterChartOptions<Row> extends PlotOptions<Row> {
  /** The width of a marker. By default it shrinks as the points get many. */
  readonly markerSize?: Length
}

export interface PieChartOptions<Row> extends ChartOptions<Row> {
  /** By default the first other field that holds numbers. */
  readonly value?: ChartField<Row, ChartValue>
  /** Makes it a doughnut. A percentage is of the radius. */
  readonly innerRadius?: Length
  /** Stands in the hole of a doughnut. */
  readonly centerText?: string
  /** What follows each name: its `'percent'` by default. */
  readonly valueLabels?: 'percent' | 'value' | boolean
  /** With more than this, 12 by default, the smallest become one slice. */
  readonly maxSlices?: number
  /** The name of that slice: `'Other'`. */
  readonly otherText?: string
}

export interface HistogramOptions<Row> extends Omit<PlotOptions<Row, number>, 'by' | 'series'> {
  /** What is counted. By default the first field that holds numbers. */
  readonly value?: ChartField<Row, ChartValue>
  /** How many of equal width, or their edges. By default they have a round width that suits the data. */
  readonly bins?: number | readonly number[]
}
