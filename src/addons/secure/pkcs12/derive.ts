import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2 } from '@noble/hashes/pbkdf2.js'
import { scrypt } from '@noble/hashes/scrypt.js'
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js'
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js'
import type { CHash } from '@noble/hashes/utils.js'
import { Integer, Sequence } from 'asn1js'
import { concat } from '../../../core/bytes.js'
import { fail } from '../../../core/errors.js'
import { named, numberOf, octetsOf, partsOf, type Part } from './asn1.js'
import { subtle } from '../web-crypto.js'

// From a password to a key.

export const unknownProtection = (what: string): never =>
  fail(
    'signature',
    `The PKCS#12 file is protected by ${what}, which is not supported.`,
    'Export it again with AES and SHA-256, as OpenSSL 3 and keytool do by default.',
  )

const [NIST, RSA] = ['2.16.840.1.101.3.4.2.', '1.2.840.113549.2.']

/** Each hash, with its identifier, that of its HMAC, and its name in Web Crypto. */
const HASHES: readonly (readonly [CHash, string, string, string?])[] = [
  [md5, `${RSA}5`, `${RSA}6`],
  [ripemd160, '1.3.36.3.2.1', '1.3.6.1.5.5.8.1.4'],
  [sha1, '1.3.14.3.2.26', `${RSA}7`, 'SHA-1'],
  [sha224, `${NIST}4`, `${RSA}8`],
  [sha256, `${NIST}1`, `${RSA}9`, 'SHA-256'],
  [sha384, `${NIST}2`, `${RSA}10`, 'SHA-384'],
  [sha512, `${NIST}3`, `${RSA}11`, 'SHA-512'],
  [sha512_224, `${NIST}5`, `${RSA}12`],
  [sha512_256, `${NIST}6`, `${RSA}13`],
  [sha3_224, `${NIST}7`, `${NIST}13`],
  [sha3_256, `${NIST}8`, `${NIST}14`],
  [sha3_384, `${NIST}9`, `${NIST}15`],
  [sha3_512, `${NIST}10`, `${NIST}16`],
]

export const hashIn = (algorithm: Part): CHash => {
  const [id] = named(algorithm)
  return HASHES.find(([, own, ofHmac]) => id === own || id === ofHmac)?.[0] ?? unknownProtection(`the hash ${id}`)
}

/** NSS, which takes the most, writes 600,000. */
const MOST_ROUNDS = 10_000_000
const MOST_SCRYPT_BYTES = 2 ** 28

export const roundsIn = (part: Part): number => {
  const rounds = numberOf(part)
  return rounds <= MOST_ROUNDS
    ? rounds
    : fail('limit', `The PKCS#12 file hashes its password more than ${MOST_ROUNDS} times.`, 'Export it with fewer.')
}

/** RFC 8018, 5.1. */
export const hashedOften = (hash: CHash, data: Uint8Array, rounds: number): Uint8Array => {
  for (let round = 0; round < rounds; round++) data = hash(data)
  return data
}

const repeated = (bytes: Uint8Array, length: number): Uint8Array =>
  Uint8Array.from({ length }, (_, at) => bytes[at % bytes.length] ?? 0)

/** RFC 7292, B.3. */
const PURPOSES = { key: 1, iv: 2, mac: 3 }

/** RFC 7292, B.2. */
export const pkcs12Deriver =
  (hash: CHash, password: Uint8Array, salt: Uint8Array, rounds: number) =>
  (purpose: keyof typeof PURPOSES, length: number): Uint8Array => {
    const size = hash.blockLen
    const input = concat([salt, password].map((part) => repeated(part, size * Math.ceil(part.length / size))))
    const [diversifier, parts] = [new Uint8Array(size).fill(PURPOSES[purpose]), new Array<Uint8Array>()]
    while (parts.length * hash.outputLen < length) {
      const part = hashedOften(hash, concat([diversifier, input]), rounds)
      parts.push(part)
      // Each block of the input is a number, and grows by this part and 1.
      for (let at = input.length - 1, carry = 0; at >= 0; at--) {
        carry = (input[at] ?? 0) + (part[(at % size) % part.length] ?? 0) + (at % size === size - 1 ? 1 : carry >> 8)
        input[at] = carry
      }
    }
    return concat(parts).subarray(0, length)
  }

const [PBKDF2, SCRYPT] = ['1.2.840.113549.1.5.12', '1.3.6.1.4.1.11591.4.11']

/** That of RC2, which has the longest. */
const LONGEST_KEY = 128

/** By PBKDF2 (RFC 8018, A.2) or scrypt (RFC 7914, 7). The key has `usualLength` unless the parameters state one. */
export const deriveKey = async (algorithm: Part, password: Uint8Array, usualLength: number): Promise<Uint8Array> => {
  const [id, parameters] = named(algorithm)
  if (id !== PBKDF2 && id !== SCRYPT) unknownProtection(`the key derivation ${id}`)
  const [given, cost, ...rest] = partsOf(parameters)
  const [salt, stated] = [octetsOf(given), rest[id === SCRYPT ? 2 : 0]]
  const dkLen = stated instanceof Integer ? numberOf(stated) : usualLength
  if (dkLen > LONGEST_KEY) unknownProtection(`a key of ${dkLen} bytes`)
  if (id === SCRYPT)
    return scrypt(password, salt, {
      N: numberOf(cost),
      r: numberOf(rest[0]),
      p: numberOf(rest[1]),
      dkLen,
      maxmem: MOST_SCRYPT_BYTES,
    })
  const [iterations, hmac] = [roundsIn(cost), rest.find((part) => part instanceof Sequence)]
  const hash = hmac ? hashIn(hmac) : sha1
  const name = HASHES.find(([known]) => known === hash)?.[3]
  if (!name) return pbkdf2(hash, password, salt, { c: iterations, dkLen })
  const secret = await subtle().importKey('raw', password.slice(), 'PBKDF2', false, ['deriveBits'])
  return new Uint8Array(await subtle().deriveBits({ name: 'PBKDF2', hash: name, salt, iterations }, secret, 8 * dkLen))
}
