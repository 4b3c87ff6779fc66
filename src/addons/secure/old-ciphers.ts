import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import {
  BlowfishAlgo,
  DESAlgo,
  Hex,
  NoPadding,
  RC4Algo,
  TripleDESAlgo,
  type BlockCipher,
  type WordArray,
} from 'crypto-es'

// Neither Web Crypto nor @noble/ciphers has these, and LibPDF exports none.

const wordsOf = (bytes: Uint8Array): WordArray => Hex.parse(bytesToHex(bytes))

export const rc4 = (key: Uint8Array, data: Uint8Array): Uint8Array =>
  hexToBytes(RC4Algo.createEncryptor(wordsOf(key)).finalize(wordsOf(data)).toString(Hex))

/** In CBC mode. Padding stays, so that what comes after the data's own end is not looked at. */
export type Decrypt = (key: Uint8Array, iv: Uint8Array, data: Uint8Array) => Uint8Array

const inCbc = (
  cipher: (new (...given: ConstructorParameters<typeof DESAlgo>) => BlockCipher) &
    Pick<typeof DESAlgo, 'createDecryptor'>,
  ...[key, iv, data]: Parameters<Decrypt>
): Uint8Array =>
  hexToBytes(
    cipher
      .createDecryptor(wordsOf(key), { iv: wordsOf(iv), padding: NoPadding })
      .finalize(wordsOf(data))
      .toString(Hex),
  )

export const des: Decrypt = (...given) => inCbc(DESAlgo, ...given)
export const tripleDes: Decrypt = (...given) => inCbc(TripleDESAlgo, ...given)
export const blowfish: Decrypt = (...given) => inCbc(BlowfishAlgo, ...given)
