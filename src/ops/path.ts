import type { Either } from 'fp-ts/lib/Either.js'
import { NO_BOUNDS, pathBounds as boundsOfSegments } from '../core/bounds.js'
import type { Op } from '../core/doc.js'
import { attempt, fail, failWith, show, type PdfError } from '../core/errors.js'
import { scaling, type Position, type Rect, type Segment } from '../core/geometry.js'
import type { Length } from '../core/length.js'
import { append, emptyLog, toArray, type Log } from '../core/log.js'
import { operation } from '../core/operation.js'
import { GREATEST_COORDINATE, parsePathData } from '../core/path-data.js'
import { quadraticSegment, transformSegments } from '../core/shapes.js'
import { unitOf } from '../core/state.js'
import { OUTLINE, outlineStep, type OutlineOptions } from './outline.js'
import { angle, pointsOr, size } from './read/lengths.js'
import { boolean, fields, isArray, numberIn, refuse, required, string, type Reader } from './read/reader.js'

const number = numberIn(-GREATEST_COORDINATE, GREATEST_COORDINATE)

const pair: Reader<Position> = (value, name) =>
  isArray(value) && value.length === 2
    ? [number(value[0], `${name}[0]`), number(value[1], `${name}[1]`)]
    : refuse(value, name, 'two numbers as [x, y]')

const segmentsOf = (data: string): readonly Segment[] => {
  const { segments, error } = parsePathData(data)
  return error
    ? fail('argument', `The path data ${show(data)} is not valid: ${error}`, "Write it as in SVG's d.")
    : segments
}

interface Outline {
  readonly segments: Log<Segment>
  /** Where the next segment starts, and where closing leads. */
  readonly pen: Position | undefined
  readonly start: Position | undefined
}

const extended = (outline: Outline, more: readonly Segment[]): Outline => {
  let { pen, start } = outline
  for (const s of more) {
    if (s[0] === 'M') start = [s[1], s[2]]
    pen = s[0] === 'C' ? [s[5], s[6]] : s[0] === 'L' ? [s[1], s[2]] : start
  }
  return { segments: append(outline.segments, more), pen, start }
}

export interface ArcToOptions {
  /** One, or those across and down. It grows if it is too small to reach. */
  readonly radius: number | readonly [x: number, y: number]
  /** Of the ellipse, in degrees against the clock. */
  readonly rotate?: number
  readonly clockwise?: boolean
  /** Takes the long way round. */
  readonly large?: boolean
}

const radii: Reader<Position> = (value, name) => pair(isArray(value) ? value : [value, value], name)
const arcToOptions = fields({ radius: radii, rotate: angle, clockwise: boolean, large: boolean })

/** An outline in the unit of wherever it is drawn. Each method gives a new Path, which keeps the first mistake. */
export class Path {
  readonly #outline: Either<PdfError, Outline>

  /** @internal */
  constructor(outline: Either<PdfError, Outline>) {
    this.#outline = outline
    Object.freeze(this)
  }

  /** @internal */
  get segments(): Segment[] {
    return this.#outline._tag === 'Left' ? failWith(this.#outline.left) : toArray(this.#outline.right.segments)
  }

  #add(name: string, more: (pen: Position) => readonly Segment[]): Path {
    if (this.#outline._tag === 'Left') return this
    const { right: outline } = this.#outline
    const pen = (): Position => outline.pen ?? fail('argument', 'The path has no start.', 'Begin it with moveTo.')
    return new Path(attempt(name, () => extended(outline, more(name === 'moveTo' ? [0, 0] : pen()))))
  }

  moveTo(point: Position): Path {
    return this.#add('moveTo', () => [['M', ...pair(point, 'The point')]])
  }

  lineTo(end: Position): Path {
    return this.#add('lineTo', () => [['L', ...pair(end, 'The end')]])
  }

  quadraticTo(control: Position, end: Position): Path {
    return this.#add('quadraticTo', (pen) => [
      quadraticSegment(pen, pair(control, 'The control'), pair(end, 'The end')),
    ])
  }

  curveTo(first: Position, second: Position, end: Position): Path {
    return this.#add('curveTo', () => [
      ['C', ...pair(first, 'The first control'), ...pair(second, 'The second control'), ...pair(end, 'The end')],
    ])
  }

  arcTo(end: Position, options: ArcToOptions): Path {
    return this.#add('arcTo', (pen) => {
      const { radius, rotate = 0, large = false, clockwise = false } = arcToOptions(options)
      const operands = [
        ...required(radius, 'radius'),
        -rotate,
        Number(large),
        Number(clockwise),
        ...pair(end, 'The end'),
      ]
      return segmentsOf(`M${pen.join()}A${operands.join()}`).slice(1)
    })
  }

  close(): Path {
    return this.#add('close', () => [['Z']])
  }
}

const EMPTY: Outline = { segments: emptyLog, pen: undefined, start: undefined }

/**
 * An empty path, or the one that SVG path data describes.
 *
 * @example
 * path(createPath().moveTo([0, 0]).lineTo([20, 0]).arcTo([20, 10], { radius: 5, clockwise: true }).close())
 */
export const createPath = (data?: string): Path =>
  new Path(
    attempt('createPath', () => (data === undefined ? EMPTY : extended(EMPTY, segmentsOf(string(data, 'The data'))))),
  )

const outline: Reader<readonly Segment[]> = (value, name) => {
  if (value instanceof Path) return value.segments
  return typeof value === 'string' ? segmentsOf(value) : refuse(value, name, 'a Path, or SVG path data')
}

/**
 * The smallest upright rectangle around a path's lines and curves, not their control points.
 *
 * @example
 * pathBounds('M0 0 Q10 20 20 0') // Right<{ x: 0, y: 0, width: 20, height: 10 }>
 */
export const pathBounds = (source: Path | string): Either<PdfError, Rect> =>
  attempt('pathBounds', () => Object.freeze({ ...(boundsOfSegments(outline(source, 'The path')) ?? NO_BOUNDS) }))

export interface PathOptions extends OutlineOptions {
  /** Scales it so that its bounds have this size. With one side given, the other keeps the proportions. */
  readonly width?: Length
  readonly height?: Length
}

const pathOptions = fields({ width: size, height: size, ...OUTLINE })

/**
 * A Path or SVG path data, with its origin at a point or in the flow.
 *
 * @example
 * path('M2 12 L9 19 L22 5', { width: 8, stroke: 'green', lineWidth: 1, lineCap: 'round' })
 */
export const path = (source: Path | string, options?: PathOptions): Op =>
  operation('path', () => {
    const [segments, given] = [outline(source, 'The path'), pathOptions(options)]
    const { width, height } = boundsOfSegments(segments) ?? NO_BOUNDS
    return outlineStep(given, (state) => {
      const [across, down] = [
        pointsOr(state, given.width, 'x', NaN) / width,
        pointsOr(state, given.height, 'y', NaN) / height,
      ].map((scale) => (Number.isFinite(scale) ? scale : undefined))
      return transformSegments(scaling(across ?? down ?? unitOf(state), down), segments)
    })
  })
