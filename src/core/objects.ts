// The objects of PDF (ISO 32000-1, 7.3). Users' text gets into a file only through `textString` and `byteString`.

/** An object that is in PDF's syntax already. */
export class Literal {
  constructor(readonly source: string) {}
}

/** A string object. Its bytes are given as characters. */
export class Text extends Literal {
  constructor(
    readonly bytes: string,
    source: string,
  ) {
    super(source)
  }
}

export class Ref extends Literal {
  constructor(readonly id: number) {
    super(`${id} 0 R`)
  }
}

/** A string is a name, with a character for each byte. A key of a dictionary whose value is undefined is left out. */
export type Value = number | boolean | string | null | Literal | readonly Value[] | Dictionary

export interface Dictionary {
  readonly [key: string]: Value | undefined
}

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value)

export const isDictionary = (value: Value | undefined): value is Dictionary =>
  typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Literal)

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

export const byteString = (bytes: string): Text => new Text(bytes, `(${escapeBytes(bytes)})`)

/** The same, in a form that stays readable. */
export const hexString = (bytes: string): Text =>
  new Text(bytes, `<${bytes.replace(/[^]/g, (byte) => hex(byte.charCodeAt(0), 2))}>`)

/** The bytes of a text in UTF-8, as characters. */
export const toUtf8 = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')).replace(/%(..)/g, (_, byte: string) =>
    String.fromCharCode(parseInt(byte, 16)),
  )

const toUtf16 = (text: string): string =>
  text.replace(/[^]/g, (unit) => String.fromCharCode(unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff))

/** 7.9.2.2 */
export const textString = (text: string): Text =>
  /^[ -~]*$/.test(text) ? byteString(text) : hexString(toUtf16(`\uFEFF${text}`))

export const optionalText = (text: string | undefined): Text | undefined =>
  text === undefined ? undefined : textString(text)

/** 7.9.4, from ISO 8601 in UTC. */
export const dateString = (iso: string | undefined): Text | undefined =>
  optionalText(iso && `D:${iso.slice(0, 19).replace(/\D/g, '')}Z`)
