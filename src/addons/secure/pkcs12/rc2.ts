import { hexToBytes } from '@noble/hashes/utils.js'
import { viewOf } from '../../../core/bytes.js'

// RFC 2268. OpenSSL 1 and Java 8 protect certificates with it, and none of our libraries exports it.

/** PITABLE, of section 2. */
const PERMUTATION = hexToBytes(
  [
    'd978f9c419ddb5ed28e9fd794aa0d89dc67e37832b76538e624c6488448bfba2',
    '179a59f587b34f1361456d8d09817d32bd8f40eb86b77b0bf09521225c6b4e82',
    '54d66593ce60b21c7356c014a78cf1dc1275ca1f3bbee4d1423dd430a33cb626',
    '6fbf0eda4669075727f21d9bbc944303f811c7f690ef3ee706c3d52fc8661ed7',
    '08e8eade8052eef784aa72ac354d6a2a961ad2715a1549744b9fd05e0418a4ec',
    'c2e0416e0f51cbcc2491af50a1f47039997c3a8523b8b47afc02365b25559731',
    '2d5dfa98e38a92ae05df2910676cbac9d300e6cfe19ea82c6316013f58e289a9',
    '0d38341bab33ffb0bb480c5fb9b1cd2ec5f3db47e5a59c770aa62068fe7fc1ad',
  ].join(''),
)

const BLOCK = 8
const ROTATIONS = [1, 2, 3, 5]

/** Section 2: 64 words, which depend on only `bits` bits. */
const expandKey = (key: Uint8Array, bits: number): DataView => {
  const bytes = new Uint8Array(128)
  const view = viewOf(bytes)
  const [at, permuted] = [(i: number) => view.getUint8(i), (byte: number) => PERMUTATION[byte & 0xff] ?? 0]
  const length = Math.ceil(bits / 8)
  bytes.set(key)
  for (let i = key.length; i < 128; i++) bytes[i] = permuted(at(i - 1) + at(i - key.length))
  bytes[128 - length] = permuted(at(128 - length) & (0xff >> (8 * length - bits)))
  for (let i = 127 - length; i >= 0; i--) bytes[i] = permuted(at(i + 1) ^ at(i + length))
  return view
}

/** Section 4, in place. */
const decryptBlock = (keys: DataView, block: DataView): void => {
  const [word, key] = [(i: number) => block.getUint16(2 * (i & 3), true), (i: number) => keys.getUint16(2 * i, true)]
  for (let round = 15; round >= 0; round--) {
    for (let i = 3; i >= 0; i--) {
      const by = ROTATIONS[i] ?? 0
      const mixed = key(4 * round + i) + (word(i - 1) & word(i - 2)) + (~word(i - 1) & word(i - 3))
      block.setUint16(2 * i, ((word(i) >> by) | (word(i) << (16 - by))) - mixed, true)
    }
    if (round === 11 || round === 5)
      for (let i = 3; i >= 0; i--) block.setUint16(2 * i, word(i) - key(word(i - 1) & 63), true)
  }
}

/** In CBC mode. The padding stays. */
export const decryptRc2 = (key: Uint8Array, bits: number, iv: Uint8Array, data: Uint8Array): Uint8Array => {
  const [keys, blocks] = [expandKey(key, bits), data.slice()]
  for (let at = 0; at < blocks.length; at += BLOCK) decryptBlock(keys, viewOf(blocks.subarray(at, at + BLOCK)))
  return blocks.map((byte, at) => byte ^ ((at < BLOCK ? iv[at] : data[at - BLOCK]) ?? 0))
}
