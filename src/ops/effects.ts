import { boundsOf, NO_BOUNDS } from '../core/bounds.js'
import { BLACK } from '../core/color.js'
import {
  BLEND_MODES,
  fillOp,
  isPainted,
  OPAQUE,
  type BlendMode,
  type Layer,
  type Mark,
  type Painted,
} from '../core/content-op.js'
import { group } from '../core/marks.js'
import type { Op } from '../core/doc.js'
import {
  around,
  IDENTITY,
  inverse,
  multiply,
  rotation,
  scaling,
  shearing,
  translation,
  type Matrix,
  type Position,
} from '../core/geometry.js'
import { fail } from '../core/errors.js'
import { operation } from '../core/operation.js'
import { unitOf, type State, type Step } from '../core/state.js'
import { clipBy, drawClipped, maskBy } from '../layout/flow/clip.js'
import { drawWrapped } from '../layout/flow/wrap.js'
import { scoped, stepOf, type Ops } from './compose.js'
import { angle, point, points, positionOf, type Point } from './read/lengths.js'
import { arrayOf, fields, isArray, numberIn, oneOf, refuse, type Fields, type Reader } from './read/reader.js'

const ownStyle = (op: Ops): Step => {
  const step = stepOf(op)
  return (state) => scoped(step, state, {})
}

export interface Transform {
  /** One factor, or those across and down. */
  readonly scale?: number | readonly [x: number, y: number]
  /** `'horizontal'` swaps left and right. */
  readonly mirror?: 'horizontal' | 'vertical' | 'both'
  /** In degrees: how far uprights lean to the right, and how far level lines rise. */
  readonly skew?: number | readonly [x: number, y: number]
  /** In degrees against the clock. */
  readonly rotate?: number
  /** The point that these leave in its place. By default the middle of what is drawn. */
  readonly origin?: Point
  readonly translate?: Point
  /** Comes last, and takes (x, y) to (a x + c y + e, b x + d y + f). */
  readonly matrix?: readonly [a: number, b: number, c: number, d: number, e: number, f: number]
}

const oneOrTwo =
  (read: Reader<number>, second: (first: number) => number): Reader<Position> =>
  (value, name) => {
    if (isArray(value) && value.length !== 2) refuse(value, name, 'a number, or two as [x, y]')
    const [x = 0, y = second(x)] = isArray(value) ? arrayOf(read)(value, name) : [read(value, name)]
    return [x, y]
  }

const factor = numberIn(-1e6, 1e6)

const matrix: Reader<Matrix> = (value, name) => {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = arrayOf(factor)(value, name)
  return isArray(value) && value.length === 6 ? [a, b, c, d, e, f] : refuse(value, name, 'six numbers')
}

const TRANSFORM = {
  scale: oneOrTwo(factor, (x) => x),
  mirror: oneOf(['horizontal', 'vertical', 'both']),
  skew: oneOrTwo(numberIn(-89, 89), () => 0),
  rotate: angle,
  origin: point,
  translate: point,
  matrix,
}
const transformKeys = fields(TRANSFORM)

const MIRRORS = { horizontal: scaling(-1, 1), vertical: scaling(1, -1), both: scaling(-1) }

const matrixOf = (state: State, given: Fields<typeof TRANSFORM>, origin: Position): Matrix => {
  const { scale = [1, 1], mirror, skew = [0, 0], rotate = 0, translate: [x, y] = [0, 0] } = given
  const [a, b, c, d, e, f] = given.matrix ?? IDENTITY
  const turns = [
    rotation(-rotate),
    shearing(-skew[0], -skew[1]),
    mirror ? MIRRORS[mirror] : IDENTITY,
    scaling(...scale),
  ]
  const moved = translation(points(state, x, 'x'), points(state, y, 'y'))
  return multiply(
    [a, b, c, d, e * unitOf(state), f * unitOf(state)],
    multiply(moved, around(...origin, turns.reduce(multiply))),
  )
}

/** Markup over text has no say in where the middle is, so that it moves nothing. */
const footprint = (mark: Mark): Painted[] => {
  if (mark.kind === 'annotation') return mark.annotation.joins ? [] : [fillOp(mark, BLACK)]
  return isPainted(mark) ? [mark] : []
}

/**
 * Scales, mirrors, skews, rotates and translates what `ops` draw, in that order. The flow goes on as it would without.
 *
 * @example
 * withTransform({ rotate: 30, origin: [20, 50] }, text('Approved', { x: 20, y: 50, link: 'https://example.com' }))
 */
export const withTransform = (transform: Transform, ...ops: readonly Ops[]): Op =>
  operation('withTransform', () => {
    const [given, step] = [transformKeys(transform, 'transform'), ownStyle(ops)]
    return (state) => {
      if (!inverse(matrixOf(state, given, [0, 0])))
        fail('argument', 'The transform flattens all to a line or a point.', 'Give no scale of 0.')
      return drawWrapped(state, step, (marks, all) => {
        const { x, y, width, height } = boundsOf(all.flatMap(footprint)) ?? NO_BOUNDS
        const middle = [x + width / 2, y + height / 2] as const
        return group(marks, matrixOf(state, given, given.origin ? positionOf(state, given.origin) : middle))
      })
    }
  })

const asLayer = (layer: Layer, op: Ops): Step => {
  const step = ownStyle(op)
  return (state) => drawWrapped(state, step, (marks) => group(marks, IDENTITY, undefined, layer))
}

/**
 * Lets what is below show through all that `ops` draw. Its own parts do not show through each other.
 *
 * @example
 * withOpacity(0.3, image(imageBytes, { width: 60 }))
 */
export const withOpacity = (opacity: number, ...ops: readonly Ops[]): Op =>
  operation('withOpacity', () => asLayer({ ...OPAQUE, opacity: numberIn(0, 1)(opacity, 'The opacity') }, ops))

/**
 * Blends all that `ops` draw with what is below.
 *
 * @example
 * withBlend('multiply', circle({ x: 50, y: 50, radius: 20, fill: 'gold' }))
 */
export const withBlend = (mode: BlendMode, ...ops: readonly Ops[]): Op =>
  operation('withBlend', () => asLayer({ ...OPAQUE, blend: oneOf(BLEND_MODES)(mode, 'The mode') }, ops))

/**
 * Shows only what `ops` draw inside the glyphs and shapes that `outline` would draw.
 *
 * @example
 * withClip(text('SALE', { x: 20, y: 50, size: 90, bold: true }), image(imageBytes, { x: 20, y: 20, width: 100 }))
 */
export const withClip = (outline: Ops, ...ops: readonly Ops[]): Op =>
  operation('withClip', () => {
    const [clip, content] = [stepOf(outline, 'The outline'), stepOf(ops)]
    return (state) => drawClipped(state, clip, clipBy, content)
  })

const maskKeys = fields({ alpha: stepOf, luminosity: stepOf })

/**
 * Shows what `ops` draw as far as a mask is opaque, or as far as it is light.
 *
 * @example
 * withMask({ luminosity: rect({ width: 60, height: 40, fill: { gradient: 'linear', stops: ['white', 'black'] } }) }, image(imageBytes, { width: 60 }))
 */
export const withMask = (mask: { readonly alpha: Ops } | { readonly luminosity: Ops }, ...ops: readonly Ops[]): Op =>
  operation('withMask', () => {
    const [{ alpha, luminosity }, content] = [maskKeys(typeof mask === 'function' ? {} : mask, 'mask'), stepOf(ops)]
    const step =
      (alpha && luminosity ? undefined : (alpha ?? luminosity)) ??
      refuse(mask, 'mask', '{ alpha: op } or { luminosity: op }')
    return (state) => drawClipped(state, step, maskBy(alpha ? 'alpha' : 'luminosity'), content)
  })
