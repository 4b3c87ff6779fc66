import type { Ink } from '../core/color.js'
import { transformRect, type Rect } from '../core/geometry.js'
import type { Gradient } from '../core/gradient.js'
import type { Dictionary, Ref, Value } from '../core/objects.js'
import { commonSpace } from './colors.js'
import type { PdfFile } from './file.js'
import { precise } from './syntax.js'

/** A shading has no opacity, so that is a second, gray one for a soft mask. */
export type Channel = 'color' | 'alpha'

interface Stop {
  readonly offset: number
  readonly values: readonly number[]
}

/** PDF can only pad, so a gradient that repeats is written out this often at most. */
const MOST_REPEATS = 1000

type ValuesOf = (ink: Ink) => readonly number[]

/** The room that a colour gets beyond an edge at an end. */
const EDGE = 0.001

/** The stops that cover the offsets from `least` to `most`. */
const stopsOf = ({ stops, extend }: Gradient, valuesOf: ValuesOf, least: number, most: number): Stop[] => {
  const own = stops.map((stop) => ({ offset: stop.offset, values: valuesOf(stop.color) }))
  const [start, end] = [own[0]?.offset ?? 0, own.at(-1)?.offset ?? 0]
  const period = end - start
  if (extend === 'pad' || period === 0) {
    // Where two stops meet at an end, the outer one is what pads.
    const beyond = (at: number, next: number, offset: number): Stop[] => {
      const stop = own.at(at)
      return stop && (own.at(next) ?? stop).offset === stop.offset ? [{ ...stop, offset }] : []
    }
    return [...beyond(0, 1, start - EDGE), ...own, ...beyond(-1, -2, end + EDGE)]
  }
  const first = Math.floor((least - start) / period)
  const count = Math.max(1, Math.min(MOST_REPEATS, Math.ceil((most - start) / period) - first))
  return Array.from({ length: count }, (_, step) => first + step).flatMap((turn) => {
    const reflected = extend === 'reflect' && turn % 2 !== 0
    const turned = reflected ? own.map((stop) => ({ ...stop, offset: start + end - stop.offset })).reverse() : own
    return turned.map((stop) => ({ ...stop, offset: stop.offset + turn * period }))
  })
}

/** A stitching function (ISO 32000-1, 7.10.4) over the offsets of the stops. */
const functionOf = (stops: readonly Stop[]): Dictionary => {
  const spans = stops.flatMap((from, at) =>
    stops
      .slice(at + 1, at + 2)
      .filter((to) => to.offset > from.offset + 1e-6)
      .map((to) => ({ from, to })),
  )
  return {
    FunctionType: 3,
    Domain: [stops[0]?.offset ?? 0, stops.at(-1)?.offset ?? 0].map(precise),
    Functions: spans.map(({ from, to }) => ({ FunctionType: 2, Domain: [0, 1], C0: from.values, C1: to.values, N: 1 })),
    Bounds: spans.slice(1).map(({ from }) => precise(from.offset)),
    Encode: spans.flatMap(() => [0, 1]),
  }
}

const valuesAt = (stops: readonly Stop[], offset: number): readonly number[] => {
  const [from = stops[0], to = stops.at(-1)] = [
    stops.findLast((stop) => stop.offset <= offset),
    stops.find((stop) => stop.offset > offset),
  ]
  if (!from || !to || from === to) return from?.values ?? []
  const share = (offset - from.offset) / (to.offset - from.offset)
  return from.values.map((value, at) => value + share * ((to.values[at] ?? 0) - value))
}

const SWEEP_TRIANGLES = 180

/** PDF has no sweep, so it is a fan of triangles (8.7.4.5.5), each of one colour. */
const sweep = (file: PdfFile, gradient: Gradient, valuesOf: ValuesOf, ColorSpace: Value, radius: number): Ref => {
  const [x = 0, y = 0, start = 0, end = 0] = gradient.coordinates
  const offsetAt = (degrees: number): number => (degrees - start) / (end - start || 0.001)
  const stops = stopsOf(gradient, valuesOf, Math.min(offsetAt(0), offsetAt(360)), Math.max(offsetAt(0), offsetAt(360)))
  const short = (share: number): number[] => [
    Math.round(((share + 1) / 2) * 0xffff) >> 8,
    Math.round(((share + 1) / 2) * 0xffff) & 0xff,
  ]
  const data = Array.from({ length: SWEEP_TRIANGLES }, (_, at) => {
    const turn = (step: number): number => (at + step) / SWEEP_TRIANGLES
    const color = valuesAt(stops, offsetAt(360 * turn(0.5))).map((value) => Math.round(255 * value))
    const corners = [
      [0, 0],
      ...[0, 1].map((step) => [Math.cos, Math.sin].map((axis) => axis(2 * Math.PI * turn(step)))),
    ]
    return corners.flatMap((corner) => [0, ...corner.flatMap(short), ...color])
  })
  const Decode = [x - radius, x + radius, y - radius, y + radius, ...(stops[0]?.values ?? []).flatMap(() => [0, 1])]
  const sizes = { BitsPerCoordinate: 16, BitsPerComponent: 8, BitsPerFlag: 8 }
  return file.stream({ ShadingType: 4, ColorSpace, ...sizes, Decode }, Uint8Array.from(data.flat()))
}

/** The least and the greatest offset of a linear gradient within a box. */
const offsetsIn = (box: Rect, [x0 = 0, y0 = 0, x1 = 0, y1 = 0]: readonly number[]): readonly [number, number] => {
  const squared = (x1 - x0) ** 2 + (y1 - y0) ** 2 || 1
  const { x, width } = transformRect([(x1 - x0) / squared, 0, (y1 - y0) / squared, 0, 0, 0], {
    ...box,
    x: box.x - x0,
    y: box.y - y0,
  })
  return [x, x + width]
}

/** The shading (8.7.4.5) that fills `box` with a gradient. */
export const writeShading = (file: PdfFile, gradient: Gradient, channel: Channel, box: Rect): Ref => {
  const { form, coordinates } = gradient
  const [ColorSpace, valuesOf] =
    channel === 'color'
      ? commonSpace(gradient.stops.map(({ color }) => color))
      : ['DeviceGray', ({ alpha }: Ink) => [alpha]]
  const [x = 0, y = 0] = coordinates
  const reach = Math.hypot(Math.abs(x - box.x) + box.width, Math.abs(y - box.y) + box.height)
  if (form === 'sweep') return sweep(file, gradient, valuesOf, ColorSpace, reach)

  const from = coordinates.slice(0, coordinates.length / 2)
  const steps = coordinates.slice(from.length).map((value, at) => value - (from[at] ?? 0))
  const [radius = 0, growth = 0] = [from[2], steps[2]]
  // Circles lie closest on the side that their middle moves away from.
  const most = Math.min(MOST_REPEATS, (reach + radius) / Math.abs(Math.abs(growth) - Math.hypot(...steps.slice(0, 2))))
  const range =
    form === 'linear' ? offsetsIn(box, coordinates) : ([growth > 0 ? -radius / growth : -most, most] as const)
  const stops = stopsOf(gradient, valuesOf, ...range)
  // A circle cannot have a radius below 0, so the offsets end where it would.
  const clamp = (offset: number): number => (radius + offset * growth < 0 ? -radius / growth : offset)
  const Domain = [clamp(stops[0]?.offset ?? 0), clamp(stops.at(-1)?.offset ?? 0)]
  const Coords = Domain.flatMap((offset) => from.map((value, at) => value + offset * (steps[at] ?? 0)))
  const ShadingType = form === 'linear' ? 2 : 3
  const place = { Coords: Coords.map(precise), Domain: Domain.map(precise) }
  return file.object({ ShadingType, ColorSpace, ...place, Function: functionOf(stops), Extend: [true, true] })
}
