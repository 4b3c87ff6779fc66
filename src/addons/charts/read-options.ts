import { callUser, fail, within } from '../../core/errors.js'
import {
  arrayOf,
  boolean,
  callback,
  color,
  dash,
  dateFormat,
  fields,
  FIGURE,
  format,
  integerIn,
  isArray,
  isDate,
  isRecord,
  locale,
  moment,
  numberFormat,
  oneOf,
  refuse,
  required,
  size,
  string,
  textStyle,
  timeZone,
  type Fields,
  type GivenFormat,
  type Place,
  type Read,
  type Reader,
} from '../../kit.js'

/** A key, an index or a function. */
export type GivenField = string | number | ((row: unknown, index: number) => unknown)

export const field: Reader<GivenField> = (value, name) => {
  if (typeof value === 'number') return integerIn(0)(value, name)
  return typeof value === 'string' ? value : callback(value, name, 'a key of the rows, an index, or a function')
}

const seriesKeys = fields({ value: field, title: string, color, dash })

export type GivenSeries = ReturnType<typeof seriesKeys> & { readonly value: GivenField }

const oneSeries: Reader<GivenSeries> = (value, name) => {
  if (!isRecord(value)) return { value: field(value, name) }
  const given = seriesKeys(value, name)
  return { ...given, value: required(given.value, `${name}.value`) }
}

export const someOf =
  <A>(item: Reader<A>, most: number): Reader<A[]> =>
  (value, name) =>
    isArray(value) && value.length > 0 && value.length <= most
      ? arrayOf(item)(value, name)
      : refuse(value, name, `an array of 1 to ${most}`)

export const MOST_SERIES = 1000
const MOST_TICKS = 1000

export const finite: Reader<number> = (value, name) =>
  typeof value === 'number' && Number.isFinite(value) ? value : refuse(value, name, 'a number')

/** A place on an axis. A date becomes its time. */
const mark: Reader<number> = (value, name) =>
  typeof value === 'string' || isDate(value)
    ? within(
        () => name,
        () => moment(value).time,
      )
    : finite(value, name)

const ticks: Reader<number | number[]> = (value, name) =>
  isArray(value) ? someOf(mark, MOST_TICKS)(value, name).sort((a, b) => a - b) : integerIn(1, 100)(value, name)

const axisKeys = fields({
  title: string,
  format,
  scale: oneOf(['linear', 'log', 'time', 'category']),
  min: mark,
  max: mark,
  ticks,
  grid: boolean,
})

export type GivenAxis = ReturnType<typeof axisKeys> & { readonly name: string; readonly hidden?: boolean }

const axis: Reader<GivenAxis> = (value, name) => {
  if (value === false) return { name, hidden: true, grid: false }
  const given = axisKeys(value, name)
  const { min = -Infinity, max = Infinity } = given
  if (min >= max) fail('argument', `${name}.min is ${min}, and max is ${max}.`, 'Give a min below the max.')
  if (given.scale === 'log' && (max <= 0 || (given.min ?? 1) <= 0))
    fail('argument', `${name} is a log scale, and cannot reach ${given.min ?? max}.`, 'Give a min and max above 0.')
  return { ...given, name }
}

const side = oneOf(['top', 'bottom'])
const legend: Reader<Read<typeof side> | false> = (value, name) => value !== false && side(value, name)

export const CHART = {
  width: size,
  height: size,
  title: string,
  alt: string,
  legend,
  colors: someOf(color, MOST_SERIES),
  textStyle,
  format,
  locale,
  timeZone,
  emptyText: string,
  ...FIGURE,
}

export const AXES = { groupBy: field, xAxis: axis, yAxis: axis, valueLabels: boolean, ...CHART }

const series: Reader<GivenSeries[]> = (value, name) =>
  isArray(value) ? someOf(oneSeries, MOST_SERIES)(value, name) : [oneSeries(value, name)]

export const PLOT = { by: field, series, ...AXES }

export type GivenChart = Fields<typeof CHART>
export type GivenPlot = Fields<typeof PLOT>

export const placeOf = ({ locale = 'en-US', timeZone = 'UTC' }: GivenChart): Place => ({ locale, timeZone })

/** A format as a function. `defaults` are Intl's options for a number, under those that were given. */
export const formatter = (given: GivenFormat, place: Place, defaults?: object): ((value: unknown) => string) => {
  if (given.kind === 'date') return dateFormat(given.options, given.name, place)
  if (given.kind !== 'function') return numberFormat({ ...defaults, ...given.options }, given.name, place)
  return (value) => {
    const text = callUser(() => given.call(value, undefined))
    return typeof text === 'number' ? String(text) : string(text, 'What a format returns')
  }
}
