import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)

/** A few bytes as the characters of the same codes: a tag or a signature. */
export const tagAt = (bytes: Uint8Array, offset: number, length = 4): string =>
  // Spreading a typed array is several times as slow.
  Reflect.apply(String.fromCharCode, undefined, bytes.subarray(offset, offset + length)) as string

/** The same, for bytes of any length. */
export const fromLatin1 = (bytes: Uint8Array): string => {
  const step = 4096
  let text = ''
  for (let at = 0; at < bytes.length; at += step) text += tagAt(bytes, at, step)
  return text
}

/** Each character, which must be below U+0100, as the byte of its code. */
export const toLatin1 = (text: string): Uint8Array => {
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}

export const concat = (parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> => {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}

/** The first 16 bytes of the SHA-256, in hexadecimal. */
export const digest = (bytes: Uint8Array): string => bytesToHex(sha256(bytes).subarray(0, 16))
