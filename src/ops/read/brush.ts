import type { Color, Ink } from '../../core/color.js'
import { isPainted, WAITS_FOR, type Brush, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { multiply, rotation, translation, type Matrix, type Position, type Rect } from '../../core/geometry.js'
import type { ColorStop } from '../../core/gradient.js'
import { toPoints, type Distance, type Length } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import { unitOf, type State } from '../../core/state.js'
import { filling, lastFrame, layOutIn, regionOf } from '../../layout/flow/scratch.js'
import { stepOf, type Ops } from '../compose.js'
import { angle, point, points, size, type Point } from './lengths.js'
import { color } from './paint.js'
import { arrayOf, fields, isArray, isRecord, numberIn, oneOf, refuse, required, type Reader } from './reader.js'

/** Points count from the top left corner of the shape, and percentages are of its width and height. */
export type GradientOptions = {
  /** Colours, or `[offset, color]` with an offset from 0 to 1. Those without one are spread evenly. */
  readonly stops: readonly (Color | readonly [offset: number, color: Color])[]
  /** What comes before the first stop and after the last. */
  readonly extend?: 'pad' | 'repeat' | 'reflect'
} & (
  | {
      readonly gradient: 'linear'
      /** In degrees against the clock, from 0 for left to right. Or else give its ends. */
      readonly angle?: number
      readonly from?: Point
      readonly to?: Point
    }
  | {
      readonly gradient: 'radial'
      readonly center?: Point
      /** A percentage, such as the default of 50, gives an ellipse in the shape's proportions. */
      readonly radius?: Length
      /** Where the first stop is, if not at the centre. */
      readonly focus?: Point
    }
  | { readonly gradient: 'sweep'; readonly center?: Point; readonly angle?: number }
)

/** A tile that is repeated from the top left corner of the shape. */
export interface PatternOptions {
  readonly pattern: Ops
  readonly width: Length
  readonly height: Length
  /** In degrees against the clock. */
  readonly rotate?: number
}

/** What a shape is filled or stroked with. */
export type Fill = Color | GradientOptions | PatternOptions

/** Gives the brush for a shape's bounds, and adds the warnings of its tile to `notes`. */
export type GivenBrush = Ink | ((state: State, notes: Mark[]) => (bounds: Rect) => Brush)

const stop: Reader<{ readonly offset?: number; readonly color: Ink }> = (value, name) =>
  isArray(value) && value.length === 2
    ? { offset: numberIn(0, 1)(value[0], `${name}[0]`), color: color(value[1], `${name}[1]`) }
    : { color: color(value, name) }

const stops: Reader<ColorStop[]> = (value, name) => {
  const given = arrayOf(stop, 'an array of colors')(value, name)
  if (given.length < 2) refuse(value, name, 'two colors at least')
  const placed: ColorStop[] = []
  given.forEach(({ offset: own }, at) => {
    const offset = own ?? (at === 0 ? 0 : at === given.length - 1 ? 1 : undefined)
    if (offset === undefined) return
    const [from, waiting] = [placed.at(-1)?.offset ?? 0, given.slice(placed.length, at + 1)]
    if (offset < from) refuse(offset, `${name}[${at}][0]`, 'offsets that do not fall')
    for (const [step, one] of waiting.entries())
      placed.push({
        color: one.color,
        offset: offset - ((offset - from) * (waiting.length - step - 1)) / waiting.length,
      })
  })
  // A stop that does not show takes the colours of its neighbours, so that 'transparent' does not fade through black.
  return placed.flatMap((one, at) => {
    const neighbours = one.color.alpha > 0 ? [] : [placed[at - 1], placed[at + 1]].filter((near) => near !== undefined)
    return neighbours.length > 0 ? neighbours.map((near) => ({ ...one, color: { ...near.color, alpha: 0 } })) : one
  })
}

const form = oneOf(['linear', 'radial', 'sweep'])
const GRADIENT = { gradient: form, stops, extend: oneOf(['pad', 'repeat', 'reflect']) }
const GRADIENT_KEYS = {
  linear: fields({ ...GRADIENT, angle, from: point, to: point }),
  radial: fields({ ...GRADIENT, center: point, radius: size, focus: point }),
  sweep: fields({ ...GRADIENT, center: point, angle }),
}

type Forms = typeof GRADIENT_KEYS
type GivenGradient = ReturnType<Forms['linear']> & ReturnType<Forms['radial']>

const HALF = { fraction: 0.5 }

/** A gradient's coordinates, and what takes them to those around the shape. */
const geometryOf = (given: GivenGradient, unit: number, bounds: Rect): readonly [number[], Matrix] => {
  // A straight line has no width or height of its own.
  const [width, height] = [bounds.width || 1, bounds.height || 1]
  const at = ([x, y]: readonly [Distance, Distance]): Position => [toPoints(x, unit, width), toPoints(y, unit, height)]
  const [[x, y], corner] = [at(given.center ?? [HALF, HALF]), translation(bounds.x, bounds.y)]
  if (given.gradient === 'radial') {
    const [radiusX, radiusY] = at([given.radius ?? HALF, given.radius ?? HALF])
    const [focusX, focusY] = given.focus ? at(given.focus) : [x, y]
    const coordinates = [(focusX - x) / radiusX, (focusY - y) / radiusY, 0, 0, 0, 1]
    return [coordinates, multiply(corner, [radiusX, 0, 0, radiusY, x, y])]
  }
  if (given.from && given.to) {
    const [from, to] = [at(given.from), at(given.to)]
    if (from[0] === to[0] && from[1] === to[1]) fail('argument', 'A gradient ends where it starts.', 'Move from or to.')
    return [[...from, ...to], corner]
  }
  const turned = multiply(translation(bounds.x + x, bounds.y + y), rotation(-(given.angle ?? 0)))
  if (given.gradient === 'sweep') return [[0, 0, 0, 360], turned]
  // As in CSS, the ends are level with two corners.
  const reach = (Math.abs(width * turned[0]) + Math.abs(height * turned[1])) / 2
  return [[-reach, 0, reach, 0], turned]
}

const gradient = (value: Readonly<Record<string, unknown>>, name: string): GivenBrush => {
  const kind = form(value.gradient, `${name}.gradient`)
  const given: GivenGradient = GRADIENT_KEYS[kind](value, name)
  if (!given.from !== !given.to || (given.from && given.angle !== undefined))
    refuse(value, name, 'either angle, or both from and to')
  const own = { kind: 'gradient', form: kind, stops: required(given.stops, `${name}.stops`) } as const
  return (state) => (bounds) => {
    const [coordinates, matrix] = geometryOf(given, unitOf(state), bounds)
    return { ...own, extend: given.extend ?? 'pad', coordinates, matrix }
  }
}

const tileKeys = fields({ pattern: stepOf, width: size, height: size, rotate: angle })

const tiling = (value: unknown, name: string): GivenBrush => {
  const given = tileKeys(value, name)
  const [wide, high] = [required(given.width, `${name}.width`), required(given.height, `${name}.height`)]
  const step = required(given.pattern, `${name}.pattern`)
  return (state, notes) => {
    const [width, height] = [points(state, wide, 'x') || 1, points(state, high, 'y')]
    const regions = { name: 'a pattern', first: regionOf(width, Infinity), parts: filling(height) }
    const marks = toArray(lastFrame(layOutIn(state, regions, step, WAITS_FOR.paper)).marks)
    if (marks.some(({ kind }) => kind === 'link' || kind === 'annotation' || kind === 'footnote'))
      fail('layout', 'A pattern cannot have a link, a footnote or an annotation.', 'Put it beside the shape.')
    notes.push(...marks.filter(({ kind }) => kind === 'note'))
    const [ops, turn] = [marks.filter(isPainted), rotation(-(given.rotate ?? 0))]
    return ({ x, y }) => ({ kind: 'tiling', ops, width, height, matrix: multiply(translation(x, y), turn) })
  }
}

export const brush: Reader<GivenBrush> = (value, name) => {
  if (isRecord(value) && ('gradient' in value || 'stops' in value)) return gradient(value, name)
  return isRecord(value) && 'pattern' in value ? tiling(value, name) : color(value, name)
}

export const brushOf = (state: State, given: GivenBrush, notes: Mark[]): ((bounds: Rect) => Brush) =>
  typeof given === 'function' ? given(state, notes) : () => given
