import { hexToBytes } from '@noble/hashes/utils.js'
import type { Budget } from '../../../core/budget.js'
import { fromLatin1, toLatin1 } from '../../../core/bytes.js'
import { byteString, isDictionary, Ref, type Dictionary, type Value } from '../../../core/objects.js'
import { PRICES, type Entry } from './objects.js'
import { endOfSpace, endOfString, endOfWord, isAt, unescapeName } from './words.js'

// A short cut for speed: merely loading LibPDF takes as long as merging a thousand pages. Faultless objects are taken
// straight from their bytes (ISO 32000-1, 7.3), and at the least doubt one is left to LibPDF. A test holds the two equal.

const [PLUS, MINUS, POINT, SLASH, OPEN, LESS, START, END, R] = toLatin1('+-./(<[]R')
const [ZERO, NINE, GREATER] = [0x30, 0x39, 0x3e]

const DEEPEST = 16

/** Up to this length, adding characters is the quickest way to a string. */
const SHORT_WORD = 12

/** A whole number of up to this many digits is exact. */
const MOST_DIGITS = 15
const NUMBER = /^[+-]?(?:\d{1,15}(?:\.\d{0,30})?|\.\d{1,30})$/

const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

/** Table 3. */
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '' }

const unescapeString = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/\\(?:([0-7]{1,3})|([^]))/g, (_, octal: string | undefined, other: string) =>
      octal ? String.fromCharCode(parseInt(octal, 8) & 0xff) : (ESCAPES[other] ?? other),
    )

const unhex = (digits: string): string => fromLatin1(hexToBytes(digits.length % 2 ? `${digits}0` : digits))

/** Each method gives undefined for what is not plain. */
class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
    readonly budget: Budget,
  ) {}

  /** The first byte of the next token. */
  peek(): number | undefined {
    return this.bytes[(this.at = endOfSpace(this.bytes, this.at))]
  }

  word(): string {
    const end = endOfWord(this.bytes, this.at)
    if (end - this.at > SHORT_WORD) return this.#text(this.at, (this.at = end))
    let word = ''
    while (this.at < end) word += String.fromCharCode(this.bytes[this.at++] ?? 0)
    return word
  }

  /** With room to replace its escapes. */
  #text(start: number, end: number): string {
    this.budget.spend(PRICES.container + end - start)
    const text = fromLatin1(this.bytes.subarray(start, end))
    this.budget.affordOn(text, /[\\#\r\n]/g, PRICES.escape)
    return text
  }

  #whole(): number | undefined {
    const { bytes, at: start } = this
    let at = start
    let value = 0
    for (let byte; (byte = bytes[at] ?? 0) >= ZERO && byte <= NINE; at++) value = 10 * value + byte - ZERO
    if (at === start || at - start > MOST_DIGITS || endOfWord(bytes, at) > at) return undefined
    this.at = at
    return value
  }

  #numberOrRef(): Value | undefined {
    const id = this.#whole()
    if (id === undefined) {
      const word = this.word()
      return NUMBER.test(word) ? Number(word) : undefined
    }
    this.peek()
    const after = this.at
    if (this.#whole() !== undefined && this.peek() === R && this.word() === 'R') return new Ref(id)
    this.at = after
    return id
  }

  #name(): string {
    this.at++
    this.budget.spend(PRICES.name)
    return unescapeName(this.word())
  }

  #string(): Value | undefined {
    const start = this.at + 1
    this.at = endOfString(this.bytes, start)
    if (this.at > this.bytes.length) return undefined
    return byteString(unescapeString(this.#text(start, this.at - 1)))
  }

  #hexString(): Value | undefined {
    const [start, end] = [this.at + 1, this.bytes.indexOf(GREATER, this.at)]
    if (end < 0) return undefined
    this.at = end + 1
    const spaced = this.#text(start, end)
    this.budget.affordOn(spaced, /[ \t]+/g, PRICES.escape)
    const digits = spaced.replace(/[ \t\r\n]+/g, '')
    return /[^\da-f]/i.test(digits) ? undefined : byteString(unhex(digits))
  }

  #list(depth: number): Value[] | undefined {
    const items: Value[] = []
    for (this.at++; this.peek() !== END;) {
      const item = this.value(depth)
      if (item === undefined) return undefined
      items.push(item)
    }
    this.at++
    this.budget.spend(PRICES.container)
    // A copy is as long as its content, and the array that grew by pushes is not.
    return items.slice()
  }

  #dictionary(depth: number): Dictionary | undefined {
    const entries: Record<string, Value> = {}
    this.budget.spend(PRICES.container)
    for (this.at += 2; this.peek() === SLASH;) {
      const key = this.#name()
      const value = this.value(depth)
      if (value === undefined || key === '__proto__' || (value === null && key in entries)) return undefined
      if (value !== null) entries[key] = value
    }
    return this.bytes[this.at++] === GREATER && this.bytes[this.at++] === GREATER ? entries : undefined
  }

  value(depth: number): Value | undefined {
    const first = this.peek()
    if (first === undefined || depth > DEEPEST) return undefined
    this.budget.spend(PRICES.value)
    if (first === SLASH) return this.#name()
    if ((first >= ZERO && first <= NINE) || first === MINUS || first === PLUS || first === POINT)
      return this.#numberOrRef()
    if (first === START) return this.#list(depth + 1)
    if (first === OPEN) return this.#string()
    if (first !== LESS) return KEYWORDS.get(this.word())
    return this.bytes[this.at + 1] === LESS ? this.#dictionary(depth + 1) : this.#hexString()
  }
}

const LINE_ENDS = ['\n', '\r\n']
const STREAM_ENDS = ['\n', '\r\n', '', '\r'].map((space) => `${space}endstream`)

/**
 * The object whose value starts here, if it is a plain one. One of a file has `lengthAt`, which looks up the length of a
 * stream. Without that it is a source of its own, and needs no `endobj`.
 */
export const plainObject = (
  bytes: Uint8Array,
  start: number,
  budget: Budget,
  lengthAt?: (ref: Ref) => Value | undefined,
): Entry | undefined => {
  const reader = new Reader(bytes, start, budget)
  const value = reader.value(0)
  if (value === undefined) return undefined
  if (reader.peek() === undefined) return lengthAt ? undefined : { value }
  const word = reader.word()
  if (word === 'endobj') return { value }
  const lineEnd = LINE_ENDS.find((one) => isAt(bytes, reader.at, one))
  if (word !== 'stream' || !lineEnd || !isDictionary(value)) return undefined
  const size = value.Length instanceof Ref ? lengthAt?.(value.Length) : value.Length
  if (typeof size !== 'number' || !Number.isInteger(size) || size < 0) return undefined
  const from = reader.at + lineEnd.length
  const isRight = STREAM_ENDS.some((end) => isAt(bytes, from + size, end))
  return isRight ? { value, data: bytes.subarray(from, from + size) } : undefined
}
