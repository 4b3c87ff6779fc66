import { equalBytes } from '@noble/ciphers/utils.js'
import { hmac } from '@noble/hashes/hmac.js'
import { fromBER, Sequence, type BaseBlock } from 'asn1js'
import { Certificate } from 'pkijs'
import { fromLatin1 } from '../../../core/bytes.js'
import { fail } from '../../../core/errors.js'
import { idOf, named, octetsOf, parse, partsOf, type Part } from './asn1.js'
import { decrypt, takesUtf16 } from './decrypt.js'
import { deriveKey, hashIn, pkcs12Deriver, roundsIn, unknownProtection } from './derive.js'

// RFC 7292. pkijs reads few of the ways in which such files are protected, and only keys that have their public half.

export interface Contents {
  /** Each is a PrivateKeyInfo of RFC 5208. */
  readonly keys: BaseBlock[]
  readonly certificates: Certificate[]
}

const [DATA, ENCRYPTED_DATA] = ['1.2.840.113549.1.7.1', '1.2.840.113549.1.7.6']
const [KEY_BAG, SHROUDED_KEY_BAG, CERTIFICATE_BAG, BAG_OF_BAGS] = [1, 2, 3, 6].map(
  (kind) => `1.2.840.113549.1.12.10.1.${kind}`,
)
const X509 = '1.2.840.113549.1.9.22.1'
const PBMAC1 = '1.2.840.113549.1.5.14'

/** B.1: big-endian, and ended by a zero. */
const utf16 = (text: string): Uint8Array =>
  Uint8Array.from({ length: 2 * text.length + 2 }, (_, at) => text.charCodeAt(at >> 1) >> (at % 2 ? 0 : 8))

/**
 * The bytes that a password may have been, with the standard's first. OpenSSL 1.0 widened each byte of UTF-8, NSS has
 * used UTF-16 in every scheme, and an empty password is written with its zero or without.
 */
const formsOf = (password: string, isUtf16: boolean): Uint8Array[] => {
  const utf8 = new TextEncoder().encode(password)
  if (!isUtf16) return [utf8, utf16(password)]
  if (password === '') return [utf16(password), utf8]
  return Array.from(new Set([password, fromLatin1(utf8)]), utf16)
}

const wrongPassword = (password: string | undefined): never =>
  fail(
    'password',
    password === undefined ? 'The PKCS#12 file needs a password.' : 'The password does not open the PKCS#12 file.',
    'Give its password as password. A file that is damaged, or whose key has a password of its own, fails in the same way.',
  )

/** Section 4, and RFC 9579. */
const checkIntegrity = async (macData: Part, data: Uint8Array, password: string | undefined): Promise<void> => {
  const [digestInfo, salt, rounds] = partsOf(macData)
  const [algorithm, digest] = partsOf(digestInfo)
  const [id, parameters] = named(algorithm)
  const [derivation, scheme = algorithm] = id === PBMAC1 ? partsOf(parameters) : []
  const hash = hashIn(scheme)
  for (const form of formsOf(password ?? '', !derivation)) {
    const key = derivation
      ? await deriveKey(derivation, form, hash.outputLen)
      : pkcs12Deriver(hash, form, octetsOf(salt), rounds ? roundsIn(rounds) : 1)('mac', hash.outputLen)
    if (equalBytes(hmac(hash, key, data), octetsOf(digest))) return
  }
  wrongPassword(password)
}

const LONGEST_PADDING = 16

/** The sequence that fills these bytes up to their padding, which noise all but never has. */
const sequenceIn = (bytes: Uint8Array): BaseBlock | undefined => {
  try {
    const { offset, result } = fromBER(bytes)
    return result instanceof Sequence && offset > 0 && bytes.length - offset <= LONGEST_PADDING ? result : undefined
  } catch {
    return undefined
  }
}

const unlock = async (algorithm: Part, data: Part, password: string | undefined): Promise<BaseBlock> => {
  for (const form of formsOf(password ?? '', takesUtf16(algorithm))) {
    const found = sequenceIn(await decrypt(algorithm, form, octetsOf(data)))
    if (found) return found
  }
  return wrongPassword(password)
}

/** The type of a ContentInfo or a bag, and what it holds under its tag. */
const contentOf = (part: Part): readonly [type: string, Part] => {
  const [type, tagged] = named(part)
  return [type, partsOf(tagged)[0]]
}

const bagsIn = async (safe: Part, password: string | undefined): Promise<Part> => {
  const [type, content] = contentOf(safe)
  if (type === DATA) return parse(octetsOf(content))
  if (type !== ENCRYPTED_DATA) unknownProtection('a public key')
  const [, algorithm, data] = partsOf(partsOf(content)[1])
  return unlock(algorithm, data, password)
}

export const openPkcs12 = async (file: Uint8Array, password: string | undefined): Promise<Contents> => {
  const [, authenticated, macData] = partsOf(parse(file))
  const [type, content] = contentOf(authenticated)
  if (type !== DATA) unknownProtection('a signature')
  const safes = octetsOf(content)
  if (macData) await checkIntegrity(macData, safes, password)
  const contents: Contents = { keys: [], certificates: [] }
  const unpack = async (bags: Part): Promise<void> => {
    for (const [kind, value] of partsOf(bags).map(contentOf))
      if (kind === KEY_BAG && value) contents.keys.push(value)
      else if (kind === SHROUDED_KEY_BAG)
        contents.keys.push(await unlock(partsOf(value)[0], partsOf(value)[1], password))
      else if (kind === BAG_OF_BAGS) await unpack(value)
      else if (kind === CERTIFICATE_BAG && idOf(partsOf(value)[0]) === X509)
        contents.certificates.push(Certificate.fromBER(octetsOf(contentOf(value)[1])))
  }
  for (const safe of partsOf(parse(safes))) await unpack(await bagsIn(safe, password))
  return contents
}
