import type { Matrix, Segment } from '../core/geometry.js'
import { decimal } from '../core/length.js'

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

export const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0')

export const utf16Hex = (text: string): string => text.replace(/[^]/g, (unit) => hex(unit.charCodeAt(0), 4))

/** Bytes, given as characters, for a place between parentheses. A reader would turn a bare CR into LF (7.3.4.2). */
export const escapeBytes = (bytes: string): string =>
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

/** The name must be ASCII. */
const name = (text: string): string => `/${text.replace(/[^\w+.-]/g, (other) => `#${hex(other.charCodeAt(0), 2)}`)}`

const isList = (value: Value): value is readonly Value[] => Array.isArray(value)

export const serialize = (value: Value): string => {
  if (typeof value === 'number') return decimal(value, 1000)
  if (typeof value === 'string') return name(value)
  if (typeof value === 'boolean' || value === null) return String(value)
  if (value instanceof Literal) return value.source
  if (isList(value)) return `[${value.map(serialize).join(' ')}]`
  const entries = Object.entries(value).map(([key, one]) => (one === undefined ? '' : `${name(key)} ${serialize(one)}`))
  return `<<${entries.join('')}>>`
}

/** The operands of `cm` and `Tm`. The factors get more digits, since their error grows with the distance. */
export const matrixSyntax = (matrix: Matrix): string =>
  matrix.map((value, at) => decimal(value, at < 4 ? 100_000 : 100)).join(' ')

/** The operators that build a path (8.5.2). */
export const pathSyntax = (segments: readonly Segment[], toY = (y: number): number => y): string => {
  const point = (x: number, y: number): string => `${decimal(x)} ${decimal(toY(y))}`
  const segment = (s: Segment): string => {
    if (s[0] === 'Z') return 'h'
    if (s[0] === 'C') return `${point(s[1], s[2])} ${point(s[3], s[4])} ${point(s[5], s[6])} c`
    return `${point(s[1], s[2])} ${s[0].toLowerCase()}`
  }
  return segments.map(segment).join(' ')
}
