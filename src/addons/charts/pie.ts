import { gray, type Ink } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import type { Rect } from '../../core/geometry.js'
import { toPoints, type Distance } from '../../core/length.js'
import { ellipseAt, polygonSegments, sliceSegments } from '../../core/shapes.js'
import { unitOf } from '../../core/state.js'
import { boolean, numberFormat, oneOf, type Reader } from '../../kit.js'
import { onDisc, TWELVE, withCallouts, type Disc } from './callouts.js'
import type { Canvas } from './canvas.js'
import { swatch } from './cartesian.js'
import { noRoomForTitle, putTitle, type Chart } from './frame.js'
import { drawLegend } from './legend.js'
import { rangeOf, valueFormat } from './number-ticks.js'
import { colorAt, pathOps, strokeIn, WHITE } from './paint.js'
import { placeOf, type GivenChart, type GivenField } from './read-options.js'
import { readColumns } from './rows.js'
import { added, summed, tableOf } from './series.js'

export const sliceLabels: Reader<'percent' | 'value' | false> = (value, name) =>
  typeof value === 'string' ? oneOf(['percent', 'value'])(value, name) : boolean(value, name) && 'value'

interface GivenPie extends GivenChart {
  readonly by?: GivenField
  readonly value?: GivenField
  readonly innerRadius?: Distance
  readonly centerText?: string
  readonly valueLabels?: 'percent' | 'value' | false
  readonly maxSlices?: number
  readonly otherText?: string
}

interface Portion {
  readonly name: string
  readonly value: number
  readonly color: Ink
}

/** `from`, `turn` and `to` are its start, the place of its label and its end, as shares of the whole. */
interface Slice extends Portion {
  readonly text: string
  readonly from: number
  readonly turn: number
  readonly to: number
}

const USUAL_SLICES = 12
const OTHER_COLOR = gray(0.72)

const portionsOf = (
  values: readonly { at: number; value: number }[],
  nameOf: (at: number) => string,
  given: GivenPie,
): Portion[] => {
  const { maxSlices = USUAL_SLICES, otherText = 'Other', colors } = given
  const small = new Set(
    values.length > maxSlices ? values.toSorted((a, b) => b.value - a.value).slice(maxSlices - 1) : [],
  )
  // Colours that were given go by the row, so that an empty slice does not shift them.
  const own = values
    .filter((one) => !small.has(one))
    .map(({ at, value }, nth) => ({ name: nameOf(at), value, color: colorAt(colors ? at : nth, colors) }))
  const rest = [...small].reduce((sum, { value }) => added(sum, value), 0)
  return small.size > 0 ? [...own, { name: otherText, value: rest, color: OTHER_COLOR }] : own
}

const slicesOf = (portions: readonly Portion[], given: GivenPie): Slice[] => {
  const { valueLabels = given.format ? 'value' : 'percent' } = given
  const place = placeOf(given)
  const [, largest] = rangeOf(portions.map(({ value }) => value))
  const total = portions.reduce((sum, { value }) => sum + value / largest, 0)
  const write = valueFormat(given.format, place)
  const percent = (share: number): string => {
    const text = numberFormat(
      { style: 'percent', maximumFractionDigits: share < 0.01 || share > 0.99 ? 1 : 0 },
      'format',
      place,
    )
    return share < 0.001 ? `<${text(0.001)}` : text(share)
  }
  let to = 0
  return portions.map((portion) => {
    const [from, share] = [to, portion.value / largest / total]
    to += share
    const amount = valueLabels === 'value' ? write(portion.value) : percent(share)
    return {
      ...portion,
      text: valueLabels ? `${portion.name} (${amount})` : portion.name,
      from,
      turn: share === 1 ? 0.25 : from + share / 2,
      to,
    }
  })
}

/** The largest size, from twice that of the labels down, at which the text fits into the hole. */
const drawCenterText = (canvas: Canvas, text: string, { center: [x, y] }: Disc, hole: number): Mark[] => {
  for (const scale of [2, 1.6, 1.3, 1, 0.8]) {
    const label = canvas.setBold(scale)(text, { width: 1.6 * hole })
    if (label.isWhole && Math.hypot(label.width, label.height) <= 1.8 * hole)
      return putTitle(canvas, label, x - label.width / 2, y - label.height / 2)
  }
  return [noRoomForTitle(canvas)]
}

const drawDisc = (
  canvas: Canvas,
  slices: readonly Slice[],
  disc: Disc,
  { innerRadius = 0, centerText }: GivenPie,
): Mark[] => {
  const { center, radius, start } = disc
  if (radius <= 0) return []
  const hole = Math.min(0.95 * radius, toPoints(innerRadius, unitOf(canvas.state), radius))
  const ellipse = ellipseAt(center, radius, radius)
  // A line between slices would hide the thinnest of them, so those have none.
  const isWide = (slice: Slice | undefined): boolean =>
    slice !== undefined && (slice.to - slice.from) * 2 * Math.PI * radius > 2
  const borders = slices.filter((slice, at) => slices.length > 1 && isWide(slice) && isWide(slices.at(at - 1)))
  return [
    ...slices.flatMap(({ from, to, color }) =>
      pathOps(sliceSegments(ellipse, start + 360 * from, start + 360 * to, hole / radius), { fill: color }),
    ),
    ...pathOps(
      borders.flatMap(({ from }) => polygonSegments([onDisc(disc, from, hole), onDisc(disc, from, radius)], false)),
      { stroke: strokeIn(WHITE, 0.8) },
    ),
    ...(centerText ? drawCenterText(canvas, centerText, disc, hole) : []),
  ]
}

/** Names are led out from their slices. Where they have no room for that, they make a legend. */
const drawPie = (canvas: Canvas, area: Rect, slices: readonly Slice[], given: GivenPie): Mark[] => {
  const led = given.legend === undefined && withCallouts(canvas, slices, area)
  if (led)
    return [
      ...drawDisc(canvas, slices, led.disc, given),
      ...pathOps(
        led.callouts.flatMap(({ leader }) => polygonSegments(leader, false)),
        { stroke: strokeIn(canvas.faded(0.45), 0.5) },
      ),
      ...led.callouts.flatMap(({ label, corner }) => canvas.put(label, [corner])),
    ]
  const { legend = 'bottom' } = given
  const entries = slices.map(({ text, color }) => swatch(text, color))
  const { marks, rest } = legend ? drawLegend(canvas, entries, area, legend) : { marks: [], rest: area }
  const disc: Disc = {
    center: [rest.x + rest.width / 2, rest.y + rest.height / 2],
    radius: Math.min(rest.width, rest.height) / 2,
    start: TWELVE,
  }
  return [...drawDisc(canvas, slices, disc, given), ...marks]
}

export const pieChartOf = (data: unknown, given: GivenPie): Chart => {
  if (given.centerText !== undefined && given.innerRadius === undefined)
    fail('argument', 'centerText is given without innerRadius.', "Give the pie a hole for it: innerRadius: '60%'.")
  const columns = readColumns(
    data,
    { by: given.by, series: given.value === undefined ? undefined : [{ value: given.value }] },
    'value',
  )
  const { domain, series } = tableOf(columns, { name: 'by', scale: 'category' }, placeOf(given))
  const nameOf = domain.kind === 'category' ? domain.nameOf : String
  const values = summed(series[0]?.points ?? []).map(({ at, value = 0 }) => ({ at, value }))
  const slices = slicesOf(
    portionsOf(
      values.filter(({ value }) => value > 0),
      nameOf,
      given,
    ),
    given,
  )
  const negative = values.filter(({ value }) => value < 0)
  const listed = negative
    .slice(0, 5)
    .map(({ at, value }) => `${show(nameOf(at))} (${value})`)
    .join(', ')
  const what = `A pie cannot show values below zero, and leaves out ${listed}${negative.length > 5 ? ` and ${negative.length - 5} more` : ''}.`
  return {
    body: slices.length > 0 ? (canvas, area) => drawPie(canvas, area, slices, given) : undefined,
    doubts: negative.length > 0 ? [{ kind: 'unused', what, hint: 'Use a bar chart.' }] : [],
  }
}
