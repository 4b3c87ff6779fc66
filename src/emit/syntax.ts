import { fromLatin1 } from '../core/bytes.js'
import { cached } from '../core/cache.js'
import type { Matrix, Segment } from '../core/geometry.js'
import { decimal, toSteps } from '../core/length.js'
import { ByteBuffer } from './buffer.js'

// The objects of PDF (ISO 32000-1, 7.3). Users' text gets into a file only through `textString` and `byteString`.

/** An object that is in PDF's syntax already. */
export class Literal {
  constructor(readonly source: string) {}
}

/** A string is a name. A key of a dictionary whose value is undefined is left out. */
export type Value = number | boolean | string | null | Literal | readonly Value[] | Dictionary

export interface Dictionary {
  readonly [key: string]: Value | undefined
}

export class Ref extends Literal {
  constructor(readonly id: number) {
    super(`${id} 0 R`)
  }
}

export const hex = (value: number, digits: number): string => {
  let text = ''
  for (let shift = 4 * digits - 4; shift >= 0; shift -= 4) text += '0123456789ABCDEF'.charAt((value >> shift) & 0xf)
  return text
}

export const utf16Hex = (text: string): string =>
  text.length === 1 ? hex(text.charCodeAt(0), 4) : text.replace(/[^]/g, (unit) => hex(unit.charCodeAt(0), 4))

/** Bytes, given as characters, for a place between parentheses. A reader would turn a bare CR into LF (7.3.4.2). */
const escapeBytes = (bytes: string): string =>
  bytes.replace(/[()\\\r]/g, (byte) => (byte === '\r' ? '\\r' : `\\${byte}`))

export const byteString = (bytes: string): Literal => new Literal(`(${escapeBytes(bytes)})`)

/** The bytes of a text in UTF-8, as characters. */
export const toUtf8 = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')).replace(/%(..)/g, (_, byte: string) =>
    String.fromCharCode(parseInt(byte, 16)),
  )

/** 7.9.2.2 */
export const textString = (text: string): Literal =>
  /^[ -~]*$/.test(text) ? byteString(text) : new Literal(`<FEFF${utf16Hex(text)}>`)

export const optionalText = (text: string | undefined): Literal | undefined =>
  text === undefined ? undefined : textString(text)

/** Each character stands for a byte. */
const name = cached(
  1000,
  (text: string) => `/${text.replace(/[^\w+.-]/g, (other) => `#${hex(other.charCodeAt(0), 2)}`)}`,
)

const isList = (value: Value): value is readonly Value[] => Array.isArray(value)

export const serialize = (value: Value): string => {
  if (typeof value === 'number') return decimal(value, 1000)
  if (typeof value === 'string') return name(value)
  if (typeof value === 'boolean' || value === null) return String(value)
  if (value instanceof Literal) return value.source
  if (isList(value)) return `[${value.map(serialize).join(' ')}]`
  let entries = ''
  for (const key in value) {
    const one = value[key]
    if (one !== undefined) entries += `${name(key)} ${serialize(one)}`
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
