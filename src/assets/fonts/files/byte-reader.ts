import { viewOf } from '../../../core/bytes.js'

/** Reads big-endian fields one after another. Reading past the end throws a RangeError. */
export class ByteReader {
  readonly #bytes: Uint8Array
  readonly #view: DataView
  at: number

  constructor(bytes: Uint8Array, at = 0) {
    this.#bytes = bytes
    this.#view = viewOf(bytes)
    this.at = at
  }

  /** Moves on, and gives the place that was left. */
  skip(length: number): number {
    return (this.at += length) - length
  }

  uint8(): number {
    return this.#view.getUint8(this.skip(1))
  }

  int8(): number {
    return this.#view.getInt8(this.skip(1))
  }

  uint16(): number {
    return this.#view.getUint16(this.skip(2))
  }

  int16(): number {
    return this.#view.getInt16(this.skip(2))
  }

  uint24(): number {
    return (this.uint8() << 16) | this.uint16()
  }

  uint32(): number {
    return this.#view.getUint32(this.skip(4))
  }

  int32(): number {
    return this.#view.getInt32(this.skip(4))
  }

  take(length: number): Uint8Array {
    if (length < 0 || this.at + length > this.#bytes.length) throw new RangeError('a part of it ends too soon')
    return this.#bytes.subarray(this.skip(length), this.at)
  }
}
