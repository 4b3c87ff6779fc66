import { BLACK, type Ink } from '../../../core/color.js'
import { around, rotation, translation, type Matrix } from '../../../core/geometry.js'
import type { Art, Outline } from '../../../core/glyph-art.js'
import type { ColorStop, Gradient } from '../../../core/gradient.js'
import { ByteReader } from '../files/byte-reader.js'
import { composite } from './composite.js'

// The "COLR" and "CPAL" tables of OpenType 1.9. fontkit reads version 0 only, and today's emoji fonts are version 1.
// The first palette is used, and a variable paint is taken at its default.

/** The palette index of the text's own colour. */
const FOREGROUND = 0xffff

/** In one glyph. The richest of Noto's emoji have a few thousand, 10 deep. */
const LIMITS = { paints: 100_000, depth: 64 }

const readPalette = (cpal: Uint8Array): Ink[] => {
  const from = new ByteReader(cpal, 2)
  const count = from.uint16()
  from.skip(4)
  from.at = from.uint32() + 4 * from.uint16()
  return Array.from({ length: count }, () => {
    const [blue = 0, green = 0, red = 0, alpha = 0] = Array.from(from.take(4), (level) => level / 255)
    return { space: 'rgb', components: [red, green, blue], alpha }
  })
}

/** F2DOT14 */
const fraction = (from: ByteReader): number => from.int16() / 0x4000
const degrees = (from: ByteReader): number => 180 * fraction(from)
const tangent = (from: ByteReader): number => Math.tan(Math.PI * fraction(from))

/** The transform of a paint of format 14 to 31. An odd format is the variable twin of the one before it. */
const readTransform = (format: number, from: ByteReader, scale: number): Matrix => {
  if (format < 16) return translation(from.int16() * scale, from.int16() * scale)
  let matrix: Matrix
  if (format < 24) {
    const x = fraction(from)
    matrix = [x, 0, 0, format < 20 ? fraction(from) : x, 0, 0]
  } else if (format < 28) matrix = rotation(degrees(from))
  else {
    const x = tangent(from)
    matrix = [1, tangent(from), -x, 1, 0, 0]
  }
  const hasCenter = format % 4 >= 2
  return hasCenter ? around(from.int16() * scale, from.int16() * scale, matrix) : matrix
}

/** A linear gradient has a third point that turns its stripes. This is the same gradient with two. */
const twoPoints = ([x0 = 0, y0 = 0, x1 = 0, y1 = 0, x2 = 0, y2 = 0]: readonly number[]): number[] => {
  const [nx, ny] = [y2 - y0, x0 - x2]
  const along = ((x1 - x0) * nx + (y1 - y0) * ny) / (nx * nx + ny * ny) || 0
  return [x0, y0, x0 + along * nx, y0 + along * ny]
}

const EXTENDS = ['pad', 'repeat', 'reflect'] as const

/** Gives the art of a glyph, if it has any. `scale` takes font units to thousandths. */
export const readColr = (
  colr: Uint8Array,
  cpal: Uint8Array,
  scale: number,
  outlineOf: (id: number) => Outline,
): ((id: number) => Art | undefined) => {
  const reader = (at: number): ByteReader => new ByteReader(colr, at)
  const palette = readPalette(cpal)
  const header = reader(0)
  const [version, baseCount, bases, layers] = [header.uint16(), header.uint16(), header.uint32(), header.uint32()]
  header.skip(2)
  const [paintList, layerList] = version > 0 ? [header.uint32(), header.uint32()] : [0, 0]

  const records = <A>(at: number, count: number, read: (from: ByteReader) => A): Map<number, A> => {
    const from = reader(at)
    return new Map(Array.from({ length: Math.min(count, 0x10000) }, () => [from.uint16(), read(from)]))
  }
  const stacks = records(bases, baseCount, (from) => ({ first: from.uint16(), count: from.uint16() }))
  const paints = records(paintList + 4, paintList && reader(paintList).uint32(), (from) => paintList + from.uint32())

  const colorAt = (index: number): Ink | undefined => {
    if (index !== FOREGROUND && index >= palette.length) throw new RangeError(`it has no colour number ${index}`)
    return palette[index]
  }

  const readGradient = (format: number, line: ByteReader, from: ByteReader): Gradient => {
    const extend = EXTENDS[line.uint8()] ?? 'pad'
    const stops = Array.from({ length: line.uint16() }, (): ColorStop => {
      const [offset, color] = [fraction(line), colorAt(line.uint16()) ?? { ...BLACK, components: [0, 0, 0] }]
      const alpha = color.alpha * fraction(line)
      line.skip(4 * (format % 2))
      return { offset, color: { ...color, space: 'rgb', alpha } }
    }).sort((a, b) => a.offset - b.offset)
    if (stops.length === 0) throw new RangeError('a gradient has no colours')
    const lengths = (count: number): number[] => Array.from({ length: count }, () => from.int16() * scale)
    const gradient = { kind: 'gradient', stops, extend } as const
    if (format < 6) return { ...gradient, form: 'linear', coordinates: twoPoints(lengths(6)) }
    if (format < 8) return { ...gradient, form: 'radial', coordinates: lengths(6) }
    return { ...gradient, form: 'sweep', coordinates: [...lengths(2), degrees(from) + 180, degrees(from) + 180] }
  }

  const readPaint = (at: number, depth: number, budget: { left: number }): Art => {
    if (depth > LIMITS.depth || --budget.left < 0) throw new RangeError('a colour glyph leads on without end')
    const from = reader(at)
    const paintAt = (place: number | undefined): Art =>
      place === undefined ? { kind: 'layers', layers: [] } : readPaint(place, depth + 1, budget)
    const format = from.uint8()
    if (format === 1) {
      const [length, first] = [from.uint8(), from.uint32()]
      const offsets = reader(layerList + 4 + 4 * first)
      return { kind: 'layers', layers: Array.from({ length }, () => paintAt(layerList + offsets.uint32())) }
    }
    if (format === 2 || format === 3) return { kind: 'solid', color: colorAt(from.uint16()), alpha: fraction(from) }
    if (format >= 4 && format <= 9) return readGradient(format, reader(at + from.uint24()), from)
    if (format === 11) return paintAt(paints.get(from.uint16()))
    if (format < 1 || format > 32) throw new RangeError(`a colour glyph has a paint of format ${format}`)
    const art = paintAt(at + from.uint24())
    if (format === 10) return { kind: 'clip', outline: outlineOf(from.uint16()), art }
    if (format === 32) return composite(from.uint8(), art, paintAt(at + from.uint24()))
    if (format > 13) return { kind: 'transform', matrix: readTransform(format, from, scale), art }
    const numbers = reader(at + from.uint24())
    const fixed = (): number => numbers.int32() / 0x10000
    return { kind: 'transform', matrix: [fixed(), fixed(), fixed(), fixed(), fixed() * scale, fixed() * scale], art }
  }

  return (id) => {
    const [paint, stack] = [paints.get(id), stacks.get(id)]
    if (paint !== undefined) return readPaint(paint, 0, { left: LIMITS.paints })
    if (!stack) return undefined
    const from = reader(layers + 4 * stack.first)
    const layer = (): Art => ({
      kind: 'clip',
      outline: outlineOf(from.uint16()),
      art: { kind: 'solid', color: colorAt(from.uint16()), alpha: 1 },
    })
    return { kind: 'layers', layers: Array.from({ length: stack.count }, layer) }
  }
}
