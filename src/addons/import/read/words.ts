import { toLatin1 } from '../../../core/bytes.js'

// Finds the names and keywords in PDF's syntax without building any object (ISO 32000-1, 7.2).

const [REGULAR, SPACE, DELIMITER] = [0, 1, 2]

const CLASSES = new Uint8Array(256)
for (const byte of toLatin1('\0\t\n\f\r ')) CLASSES[byte] = SPACE
for (const byte of toLatin1('()<>[]{}/%')) CLASSES[byte] = DELIMITER

const [LINE_FEED, RETURN, PERCENT, OPEN, CLOSE, SLASH, LESS, GREATER, BACKSLASH] = toLatin1('\n\r%()/<>\\')
const FIRST_LETTER = 0x41

export const isSpace = (byte: number | undefined): boolean => byte === undefined || CLASSES[byte] === SPACE

export const isNameAt = (bytes: Uint8Array, at: number): boolean => bytes[at] === SLASH

export const isAt = (bytes: Uint8Array, at: number, word: string): boolean => {
  for (let index = 0; index < word.length; index++) if (bytes[at + index] !== word.charCodeAt(index)) return false
  return true
}

/** As `indexOf`. */
export const find = (bytes: Uint8Array, word: string, from: number): number => {
  let at = bytes.indexOf(word.charCodeAt(0), from)
  while (at >= 0 && !isAt(bytes, at, word)) at = bytes.indexOf(word.charCodeAt(0), at + 1)
  return at
}

/** As `lastIndexOf`. */
export const findLast = (bytes: Uint8Array, word: string): number => {
  let at = bytes.length - word.length
  while (at >= 0 && !isAt(bytes, at, word)) at--
  return Math.max(at, -1)
}

const endOfLine = (bytes: Uint8Array, at: number): number => {
  while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++
  return at
}

/** Comments count as space. */
export const endOfSpace = (bytes: Uint8Array, at: number): number => {
  for (let byte; (byte = bytes[at]) !== undefined;)
    if (CLASSES[byte] === SPACE) at++
    else if (byte === PERCENT) at = endOfLine(bytes, at)
    else break
  return at
}

export const endOfWord = (bytes: Uint8Array, at: number): number => {
  while (at < bytes.length && CLASSES[bytes[at] ?? 0] === REGULAR) at++
  return at
}

/** `at` is just after its first parenthesis. Infinity if it has no end. */
export const endOfString = (bytes: Uint8Array, at: number): number => {
  for (let depth = 1; depth > 0; at++) {
    if (at >= bytes.length) return Infinity
    const byte = bytes[at]
    if (byte === BACKSLASH) at++
    else if (byte === OPEN) depth++
    else if (byte === CLOSE) depth--
  }
  return at
}

/** Visits each name, with its slash, and each keyword. `visit` gives the place to go on from. */
export const eachWord = (bytes: Uint8Array, from: number, visit: (start: number, end: number) => number): void => {
  const { length } = bytes
  for (let at = from; at < length;) {
    const start = at++
    const byte = bytes[start] ?? 0
    if (byte === SLASH || CLASSES[byte] === REGULAR) {
      // Some programs leave out the space between a number and its operator.
      if (byte !== SLASH && byte < FIRST_LETTER) continue
      at = visit(start, endOfWord(bytes, at))
    } else if (byte === OPEN) at = endOfString(bytes, at)
    else if (byte === PERCENT) at = endOfLine(bytes, at)
    else if (byte === LESS && bytes[at++] !== LESS) while (at < length && bytes[at - 1] !== GREATER) at++
  }
}

/** 7.3.5. `sign` is what stands for `#`. */
export const unescapeName = (name: string, sign = '#'): string =>
  name.includes(sign)
    ? name.replace(new RegExp(`${sign}([\\da-f]{2})?`, 'gi'), (_, code?: string) =>
        code ? String.fromCharCode(parseInt(code, 16)) : '#',
      )
    : name
