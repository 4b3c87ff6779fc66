import { cbc } from '@noble/ciphers/aes.js'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import type { CHash } from '@noble/hashes/utils.js'
import { concat } from '../../../core/bytes.js'
import { platformCipher } from '../../../core/platform.js'
import { blowfish, des, rc4, tripleDes, type Decrypt } from '../old-ciphers.js'
import { named, numberOf, octetsOf, partsOf, type Part } from './asn1.js'
import { deriveKey, hashedOften, pkcs12Deriver, roundsIn, unknownProtection } from './derive.js'
import { decryptRc2 } from './rc2.js'

type Cipher = readonly [Decrypt, keyLength: number]

const aes: Decrypt = (key, iv, data) => cbc(key, iv, { disablePadding: true }).decrypt(data)
const stream: Decrypt = (key, _, data) => rc4(key, data)
const rc2 = (bits: number): Cipher => [(key, iv, data) => decryptRc2(key, bits, iv, data), Math.ceil(bits / 8)]

const ofPlatform = (name: string, length: number): Cipher => [
  (key, iv, data) => platformCipher(`${name}-cbc`, key, iv, data) ?? unknownProtection(name.toUpperCase()),
  length,
]

/** RFC 7292, C. */
const PKCS12_SCHEMES = new Map<string, Cipher>([
  ['1.2.840.113549.1.12.1.1', [stream, 16]],
  ['1.2.840.113549.1.12.1.2', [stream, 5]],
  ['1.2.840.113549.1.12.1.3', [tripleDes, 24]],
  ['1.2.840.113549.1.12.1.4', [tripleDes, 16]],
  ['1.2.840.113549.1.12.1.5', rc2(128)],
  ['1.2.840.113549.1.12.1.6', rc2(40)],
])

/** RFC 8018, A.3. */
const PBES1_SCHEMES = new Map<string, readonly [CHash, Cipher]>([
  ['1.2.840.113549.1.5.3', [md5, [des, 8]]],
  ['1.2.840.113549.1.5.6', [md5, rc2(64)]],
  ['1.2.840.113549.1.5.10', [sha1, [des, 8]]],
  ['1.2.840.113549.1.5.11', [sha1, rc2(64)]],
])

const [PBES2, RC2] = ['1.2.840.113549.1.5.13', '1.2.840.113549.3.2']

/** All in CBC mode, with the initialization vector for their parameter. */
const PBES2_CIPHERS = new Map<string, Cipher>([
  ['2.16.840.1.101.3.4.1.2', [aes, 16]],
  ['2.16.840.1.101.3.4.1.22', [aes, 24]],
  ['2.16.840.1.101.3.4.1.42', [aes, 32]],
  ['1.2.840.113549.3.7', [tripleDes, 24]],
  ['1.3.14.3.2.7', [des, 8]],
  ['1.3.6.1.4.1.3029.1.2', [blowfish, 16]],
  ['1.2.392.200011.61.1.1.1.2', ofPlatform('camellia-128', 16)],
  ['1.2.392.200011.61.1.1.1.3', ofPlatform('camellia-192', 24)],
  ['1.2.392.200011.61.1.1.1.4', ofPlatform('camellia-256', 32)],
  ['1.2.410.200046.1.1.2', ofPlatform('aria-128', 16)],
  ['1.2.410.200046.1.1.7', ofPlatform('aria-192', 24)],
  ['1.2.410.200046.1.1.12', ofPlatform('aria-256', 32)],
  ['1.2.156.10197.1.104.2', ofPlatform('sm4', 16)],
  ['1.2.410.200004.1.4', ofPlatform('seed', 16)],
  ['1.2.840.113533.7.66.10', ofPlatform('cast5', 16)],
])

/** RFC 8018, B.2.3: the versions that stand for numbers of bits. */
const RC2_BITS = new Map([
  [160, 40],
  [120, 64],
  [58, 128],
])

const cipherIn = (algorithm: Part): readonly [Cipher, iv: Uint8Array] => {
  const [id, parameters] = named(algorithm)
  if (id !== RC2) return [PBES2_CIPHERS.get(id) ?? unknownProtection(`the cipher ${id}`), octetsOf(parameters)]
  const [version, iv] = partsOf(parameters)
  return [rc2(RC2_BITS.get(numberOf(version)) ?? numberOf(version)), octetsOf(iv)]
}

/** Whether the password belongs in UTF-16, as in PKCS #12's own schemes, or else in UTF-8. */
export const takesUtf16 = (algorithm: Part): boolean => PKCS12_SCHEMES.has(named(algorithm)[0])

const OLD_BLOCK = 8

/** The padding stays. A wrong password gives noise. */
export const decrypt = async (algorithm: Part, password: Uint8Array, data: Uint8Array): Promise<Uint8Array> => {
  const [id, parameters] = named(algorithm)
  const [own, first] = [PKCS12_SCHEMES.get(id), PBES1_SCHEMES.get(id)]
  if (own) {
    const [[salt, rounds], [run, length]] = [partsOf(parameters), own]
    const derive = pkcs12Deriver(sha1, password, octetsOf(salt), roundsIn(rounds))
    return run(derive('key', length), derive('iv', OLD_BLOCK), data)
  }
  if (first) {
    const [[salt, rounds], [hash, [run, length]]] = [partsOf(parameters), first]
    const derived = hashedOften(hash, concat([password, octetsOf(salt)]), roundsIn(rounds))
    return run(derived.subarray(0, length), derived.subarray(length, length + OLD_BLOCK), data)
  }
  if (id !== PBES2) unknownProtection(`the scheme ${id}`)
  const [derivation, encryption] = partsOf(parameters)
  const [[run, length], iv] = cipherIn(encryption)
  return run(await deriveKey(derivation, password, length), iv, data)
}
