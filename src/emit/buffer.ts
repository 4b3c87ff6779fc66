import { toSteps } from '../core/length.js'

const CR = 0x0d
const OPEN = 0x28
const CLOSE = 0x29
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const BACKSLASH = 0x5c
const SMALL_R = 0x72
const LONGEST_NUMBER = 320

/** Bytes that grow at their end. */
export class ByteBuffer {
  #bytes = new Uint8Array(4096)
  #length = 0

  get length(): number {
    return this.#length
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#bytes.length) return
    const grown = new Uint8Array(2 * (this.#length + more))
    grown.set(this.view())
    this.#bytes = grown
  }

  /** Each character, which must be below U+0100, as the byte of its code. */
  text(text: string): this {
    this.#reserve(text.length)
    const bytes = this.#bytes
    let at = this.#length
    for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index)
    this.#length = at
    return this
  }

  /** A code of up to four bytes, inside a literal string. A reader would turn a bare CR into LF (ISO 32000-1, 7.3.4.2). */
  code(code: number, length: number): this {
    this.#reserve(2 * length)
    const bytes = this.#bytes
    let at = this.#length
    for (let shift = 8 * length - 8; shift >= 0; shift -= 8) {
      const byte = (code >>> shift) & 0xff
      if (byte === CR || byte === OPEN || byte === CLOSE || byte === BACKSLASH) bytes[at++] = BACKSLASH
      bytes[at++] = byte === CR ? SMALL_R : byte
    }
    this.#length = at
    return this
  }

  /** A whole number, divided by 10 to the power of `places`, in the shortest decimal form. */
  number(whole: number, places = 0): this {
    this.#reserve(LONGEST_NUMBER)
    const bytes = this.#bytes
    let left = Math.abs(whole)
    let decimals = places
    for (; decimals > 0 && left % 10 === 0; decimals--) left /= 10
    let digits = 1
    for (let power = 10; power <= left; power *= 10) digits++
    if (whole < 0) bytes[this.#length++] = MINUS
    const start = this.#length
    this.#length += Math.max(digits, decimals + 1) + Number(decimals > 0)
    for (let at = this.#length - 1, point = decimals > 0 ? at - decimals : -1; at >= start; at--) {
      if (at === point) bytes[at] = POINT
      else {
        const rest = Math.floor(left / 10)
        bytes[at] = ZERO + left - 10 * rest
        left = rest
      }
    }
    return this
  }

  /** Two coordinates, each with a space after it. */
  point(x: number, y: number, places: number): this {
    const scale = 10 ** places
    return this.number(toSteps(x, scale), places).text(' ').number(toSteps(y, scale), places).text(' ')
  }

  /** Forgets the bytes, and keeps their room. */
  clear(): this {
    this.#length = 0
    return this
  }

  /** A whole number in so many bytes, the highest first. */
  wide(value: number, length: number): this {
    this.#reserve(length)
    for (let at = length - 1, left = value; at >= 0; at--, left = Math.floor(left / 256))
      this.#bytes[this.#length + at] = left % 256
    this.#length += length
    return this
  }

  /** What is there so far, without a copy. */
  view(): Uint8Array {
    return this.#bytes.subarray(0, this.#length)
  }
}
