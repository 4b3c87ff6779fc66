import { digest, toLatin1 } from '../core/bytes.js'
import { cachedWeakly } from '../core/cache.js'
import type { Tiling } from '../core/content-op.js'
import type { Matrix, Rect } from '../core/geometry.js'
import type { Gradient } from '../core/gradient.js'
import { toUtf8, type Ref } from '../core/objects.js'
import type { PdfFile } from './file.js'
import { writeShading, type Channel } from './gradients.js'
import type { Resource } from './resources.js'
import { precise } from './syntax.js'

// Patterns (ISO 32000-1, 8.7). Their matrix leads to the coordinates that their content stream started with.

const keyOf = (...parts: readonly unknown[]): string => digest(toLatin1(toUtf8(JSON.stringify(parts, rounded))))

/** Noise in the last bits must not decide whether two patterns are one. */
const rounded = (_: string, value: unknown): unknown => (typeof value === 'number' ? precise(value).source : value)

const keyOfStops = cachedWeakly((stops: Gradient['stops']) => keyOf(stops))

/** Shapes that share a gradient each have a pattern, but one shading serves them all. */
const shadingsIn = cachedWeakly<PdfFile, Map<string, Ref>>(() => new Map())

/** `box` is what must be covered, in the gradient's own coordinates. */
export const shadingPattern = (gradient: Gradient, channel: Channel, box: Rect, matrix: Matrix): Resource => {
  const { form, coordinates, stops, extend } = gradient
  const key = keyOf(
    form,
    coordinates,
    keyOfStops(stops),
    extend,
    channel,
    (extend !== 'pad' || form === 'sweep') && box,
  )
  return {
    kind: 'Pattern',
    key: keyOf(key, matrix),
    write: (file) => {
      const Shading = shadingsIn(file).get(key) ?? writeShading(file, gradient, channel, box)
      shadingsIn(file).set(key, Shading)
      return file.object({ PatternType: 2, Shading, Matrix: matrix.map(precise) })
    },
  }
}

/** `content` counts its y down from 0. */
export const tilingPattern = ({ width, height }: Tiling, content: Uint8Array, matrix: Matrix): Resource => ({
  kind: 'Pattern',
  key: keyOf(digest(content), width, height, matrix),
  content,
  write: (file, Resources) => {
    const [XStep, YStep] = [precise(width), precise(height)]
    const cell = { BBox: [0, precise(-height), XStep, 0], XStep, YStep, Matrix: matrix.map(precise) }
    return file.stream({ PatternType: 1, PaintType: 1, TilingType: 1, ...cell, Resources }, content)
  },
})
