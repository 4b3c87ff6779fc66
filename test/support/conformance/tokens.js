// PDF's tokens (ISO 32000-1, 7.2 and 7.3), for content streams, CMaps and objects. The source has one character a byte.
// A name becomes a string, a string a Buffer, and a dictionary an object without a prototype.

class Keyword {
  constructor(word) {
    this.word = word
  }
}

export class Reference {
  constructor(number) {
    this.number = number
  }
}

export const isName = (value) => typeof value === 'string'
export const isDictionary = (value) => value instanceof Object === false && typeof value === 'object' && value !== null
export const listOf = (value) => (Array.isArray(value) ? value : value === undefined || value === null ? [] : [value])
export const isOneOf = (words) => Set.prototype.has.bind(new Set(words.split(/\s+/)))

const GAP = /(?:[\0\t\n\f\r ]+|%[^\r\n]*)*/y
const WORD = /[^\0\t\n\f\r ()<>[\]{}/%]*/y
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/
const REFERENCE = /\s+\d+\s+R(?![A-Za-z])/y
const ESCAPES = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '', '\r\n': '' }
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }))

/** What the standards limit in single values. A tokenizer notes the extremes that it meets. */
export const noExtremes = () => ({
  integer: 0,
  real: 0,
  smallestReal: Infinity,
  string: 0,
  name: 0,
  array: 0,
  dictionary: 0,
  oddHex: false,
  foreignHex: false,
})

export class Tokenizer {
  at = 0

  constructor(source, extremes = noExtremes()) {
    this.source = source
    this.extremes = extremes
  }

  /** Moves past a sticky pattern if it matches here. */
  take(pattern) {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.source)
    if (match) this.at = pattern.lastIndex
    return match
  }

  skipGap() {
    GAP.lastIndex = this.at
    GAP.test(this.source)
    this.at = GAP.lastIndex
  }

  note(kind, size) {
    if (size > this.extremes[kind]) this.extremes[kind] = size
  }

  /** The next value or keyword, and undefined at the end. */
  next() {
    this.skipGap()
    const first = this.source[this.at]
    if (first === undefined) return undefined
    if (first === '/') return this.name()
    if (first === '(') return this.literalString()
    if (first === '<') return this.source[this.at + 1] === '<' ? this.dictionary() : this.hexString()
    if (first === '[') return this.array()
    const word = this.take(WORD)[0] || this.take(/>>|[^]/y)[0]
    if (NUMBER.test(word)) return this.number(word)
    return CONSTANTS.has(word) ? CONSTANTS.get(word) : new Keyword(word)
  }

  until(word) {
    const values = []
    for (let value = this.next(); value !== undefined && value?.word !== word; value = this.next()) values.push(value)
    return values
  }

  number(word) {
    const value = Number(word)
    if (word.includes('.')) {
      this.note('real', Math.abs(value))
      if (value !== 0) this.extremes.smallestReal = Math.min(this.extremes.smallestReal, Math.abs(value))
      return value
    }
    // Two's complement reaches one further below zero.
    this.note('integer', value < 0 ? -value - 1 : value)
    return this.take(REFERENCE) ? new Reference(value) : value
  }

  name() {
    this.at++
    const name = this.take(WORD)[0].replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
    this.note('name', name.length)
    return name
  }

  array() {
    this.at++
    const values = this.until(']')
    this.note('array', values.length)
    return values
  }

  dictionary() {
    this.at += 2
    return this.entriesUntil('>>')
  }

  entriesUntil(word) {
    const values = this.until(word)
    const dictionary = Object.create(null)
    for (let i = 0; i < values.length; i += 2) if (values[i + 1] !== null) dictionary[values[i]] = values[i + 1]
    this.note('dictionary', values.length / 2)
    return dictionary
  }

  hexString() {
    const digits = this.take(/<([^>]*)>?/y)[1].replace(/\s/g, '')
    if (digits.length % 2) this.extremes.oddHex = true
    if (/[^\da-f]/i.test(digits)) this.extremes.foreignHex = true
    this.note('string', Math.ceil(digits.length / 2))
    return Buffer.from(digits.length % 2 ? `${digits}0` : digits, 'hex')
  }

  literalString() {
    const start = ++this.at
    for (let depth = 1; depth > 0 && this.at < this.source.length; this.at++) {
      const char = this.source[this.at]
      if (char === '\\') this.at++
      else if (char === '(') depth++
      else if (char === ')') depth--
    }
    const text = this.source
      .slice(start, this.at - 1)
      .replace(/\\(?:([0-7]{1,3})|(\r\n|[^]))|\r\n?/g, (_, octal, char) =>
        octal ? String.fromCharCode(parseInt(octal, 8)) : char ? (ESCAPES[char] ?? char) : '\n',
      )
    this.note('string', text.length)
    return Buffer.from(text, 'latin1')
  }
}

/** The `[operator, operands]` of a content stream or a CMap. An inline image is `BI` with its dictionary. */
export function* operationsOf(bytes, extremes) {
  const tokens = new Tokenizer(bytes.toString('latin1'), extremes)
  let operands = []
  for (let value = tokens.next(); value !== undefined; value = tokens.next()) {
    if (!(value instanceof Keyword)) {
      operands.push(value)
      continue
    }
    if (value.word === 'BI') {
      operands = [tokens.entriesUntil('ID')]
      tokens.take(/[^]*?(\sEI(?=\s|$)|$)/y)
    }
    yield [value.word, operands]
    operands = []
  }
}
