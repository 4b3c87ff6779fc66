import { md5 } from '@noble/hashes/legacy.js'
import { hexToBytes } from '@noble/hashes/utils.js'
import { concat, toLatin1 } from '../../core/bytes.js'
import { binary, cryptFilter, littleEndian, type Handler, type Secrets } from './handler.js'
import { rc4 } from './old-ciphers.js'

// AES-128. The algorithms are those of ISO 32000-1, 7.6.3.

const PADDING = hexToBytes('28BF4E5E4E758A4164004E56FFFA01082E2E00B6D0683E802F0CA9FE6453697A')

const padded = (password: Uint8Array): Uint8Array => concat([password, PADDING]).subarray(0, 32)

const scrambled = (key: Uint8Array, data: Uint8Array): Uint8Array => {
  for (let round = 0; round < 20; round++) {
    const own = key.map((byte) => byte ^ round)
    data = rc4(own, data)
  }
  return data
}

const stretched = (data: Uint8Array): Uint8Array => {
  for (let round = 0; round <= 50; round++) data = md5(data)
  return data
}

export const revision4 = ({ user, owner, flags, draw }: Secrets): Handler => {
  const id = draw('id', 16)
  // Algorithms 3, 2 and 5.
  const O = scrambled(stretched(padded(owner)), padded(user))
  const key = stretched(concat([padded(user), O, littleEndian(flags), id]))
  const U = concat([scrambled(key, md5(concat([PADDING, id]))), new Uint8Array(16)])
  return {
    entries: { V: 4, R: 4, ...cryptFilter('AESV2', 16), U: binary(U), O: binary(O) },
    id,
    // Algorithm 1: three bytes of the number, and two of the generation.
    keyFor: (number) => md5(concat([key, littleEndian(number).subarray(0, 3), toLatin1('\0\0sAlT')])),
    announce: (file) => file.needs('1.6', 'Encryption with AES-128'),
  }
}
