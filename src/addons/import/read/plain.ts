import { fromLatin1 } from '../../../core/bytes.js'
import { byteString, isDictionary, Ref, type Dictionary, type Value } from '../../../core/objects.js'
import type { Entry } from './objects.js'
import { isAt } from './words.js'

// A short cut for speed. Most objects are faultless, in ASCII, and without escapes or comments, and those are taken
// straight from their tokens. All others are left to LibPDF. A test holds the two ways equal.

const NAME = String.raw`\/[\w+.,*-]*(?=[\s/<>[\](]|$)`
const NUMBER = String.raw`-?(?:\d{1,15}(?:\.\d{0,20})?|\.\d{1,20})`
const STRING = String.raw`\([ -'*-[\]-~]*\)|<(?:[\da-fA-F]{2})*>`
const WORD = String.raw`(?:\d{1,9} \d{1,4} R|${NUMBER}|true|false)(?=[\s/<>[\](]|$)`
const TOKEN = new RegExp(String.raw`[ \r\n]*(${NAME}|<<|>>|\[|\]|${WORD}|${STRING}|stream\r?\n|endobj|$)`, 'y')

const DEEPEST = 16

/** Longer objects are rare, and the end of one is not known until it is read. */
const WINDOWS = [256, 8192]

const unhex = (digits: string): string => digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)))

class Tokens {
  at = 0

  constructor(readonly text: string) {}

  next(): string | undefined {
    TOKEN.lastIndex = this.at
    const token = TOKEN.exec(this.text)?.[1]
    this.at = TOKEN.lastIndex
    return token
  }

  #list(depth: number): Value[] | undefined {
    const items: Value[] = []
    for (let token; (token = this.next()) !== ']';) {
      const item = this.value(token, depth)
      if (item === undefined) return undefined
      items.push(item)
    }
    return items
  }

  #dictionary(depth: number): Dictionary | undefined {
    const entries: Record<string, Value> = {}
    for (let key; (key = this.next()) !== '>>';) {
      if (!key?.startsWith('/') || key === '/__proto__') return undefined
      const value = this.value(this.next(), depth)
      if (value === undefined) return undefined
      entries[key.slice(1)] = value
    }
    return entries
  }

  value(token: string | undefined, depth: number): Value | undefined {
    if (!token || depth > DEEPEST) return undefined
    const first = token.charAt(0)
    if (first === '/') return token.slice(1)
    if (first === '[') return this.#list(depth + 1)
    if (first === '(') return byteString(token.slice(1, -1))
    if (first === '<') return token === '<<' ? this.#dictionary(depth + 1) : byteString(unhex(token.slice(1, -1)))
    if (first <= '9') return token.endsWith('R') ? new Ref(parseInt(token)) : Number(token)
    return token === 'true' || token === 'false' ? token === 'true' : undefined
  }
}

const within = (bytes: Uint8Array, start: number, length: number): Entry | undefined => {
  const tokens = new Tokens(fromLatin1(bytes.subarray(start, start + length)))
  const value = tokens.value(tokens.next(), 0)
  const end = value === undefined ? undefined : tokens.next()
  if (value === undefined || end === undefined) return undefined
  if (end === 'endobj' || (end === '' && start + length >= bytes.length)) return { value }
  const size = end.startsWith('stream') && isDictionary(value) ? value.Length : undefined
  if (typeof size !== 'number' || !Number.isInteger(size) || size < 0) return undefined
  const [from, to] = [start + tokens.at, start + tokens.at + size]
  const isRight = ['', '\n', '\r\n'].some((space) => isAt(bytes, to, `${space}endstream`))
  return isRight ? { value, data: bytes.subarray(from, to) } : undefined
}

/** The object whose value starts here, if it is a plain one. */
export const plainObject = (bytes: Uint8Array, start: number): Entry | undefined =>
  WINDOWS.reduce<Entry | undefined>((entry, length) => entry ?? within(bytes, start, length), undefined)
