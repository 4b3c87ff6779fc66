import { fromLatin1 } from '../core/bytes.js'
import { cached } from '../core/cache.js'
import type { Matrix, Segment } from '../core/geometry.js'
import { decimal, toSteps } from '../core/length.js'
import { byteString, hex, isList, Literal, Text, type Value } from '../core/objects.js'
import { ByteBuffer } from './buffer.js'

/** Each character stands for a byte. */
const name = cached(
  1000,
  (text: string) => `/${text.replace(/[^\w+.-]/g, (other) => `#${hex(other.charCodeAt(0), 2)}`)}`,
)

/** `encipher` is for the strings of an encrypted file. It takes and gives bytes as characters. */
export const serialize = (value: Value, encipher?: (bytes: string) => string): string => {
  if (typeof value === 'number') return decimal(value, 1000)
  if (typeof value === 'string') return name(value)
  if (typeof value === 'boolean' || value === null) return String(value)
  if (value instanceof Literal)
    return (encipher && value instanceof Text ? byteString(encipher(value.bytes)) : value).source
  if (isList(value)) return `[${value.map((one) => serialize(one, encipher)).join(' ')}]`
  let entries = ''
  for (const key in value) {
    const one = value[key]
    if (one !== undefined) entries += `${name(key)} ${serialize(one, encipher)}`
  }
  return `<<${entries}>>`
}

/** Readers hold a number without a point in 32 bits. */
const GREATEST = 2 ** 31 - 1

/** To so many decimal places, and never with an exponent, which PDF lacks. */
export const fixed = (value: number, places: number): string =>
  (toSteps(Math.max(-GREATEST, Math.min(GREATEST, value || 0)), 10 ** places) / 10 ** places)
    .toFixed(places)
    .replace(/\.?0*$/, '')

/** For factors and for coordinates of any scale. */
export const precise = (value: number): Literal => new Literal(fixed(value, Math.abs(value) < 1 ? 9 : 6))

/** The operands of `cm` and `Tm`. The factors get more digits, since their error grows with the distance. */
export const matrixSyntax = (matrix: Matrix): string =>
  matrix.map((value, at) => decimal(value, at < 4 ? 100_000 : 100)).join(' ')

/** The operators that build a path (8.5.2), whose y counts down from `foot`. */
export const writePath = (
  out: ByteBuffer,
  segments: readonly Segment[],
  foot: number,
  sign: number,
  places: number,
): ByteBuffer => {
  for (const segment of segments) {
    if (segment[0] === 'Z') out.text('h ')
    else if (segment[0] !== 'C')
      out.point(segment[1], foot + sign * segment[2], places).text(segment[0] === 'M' ? 'm ' : 'l ')
    else
      out
        .point(segment[1], foot + sign * segment[2], places)
        .point(segment[3], foot + sign * segment[4], places)
        .point(segment[5], foot + sign * segment[6], places)
        .text('c ')
  }
  return out
}

/** The same for an outline, whose y counts upwards. */
export const pathSyntax = (segments: readonly Segment[]): string =>
  fromLatin1(writePath(new ByteBuffer(), segments, 0, 1, 2).view()).trimEnd()
