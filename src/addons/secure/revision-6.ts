import { cbc, ecb } from '@noble/ciphers/aes.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { concat, toLatin1 } from '../../core/bytes.js'
import { binary, cryptFilter, littleEndian, type Handler, type Secrets } from './handler.js'

// AES-256. The algorithms are those of ISO 32000-2, 7.6.4.

const UNPADDED = { disablePadding: true }

/** Algorithm 2.B. */
const slowHash = (password: Uint8Array, salt: Uint8Array, userEntry: Uint8Array): Uint8Array => {
  let key: Uint8Array = sha256(concat([password, salt, userEntry]))
  for (let round = 1; ; round++) {
    const repeated = concat(Array<Uint8Array>(64).fill(concat([password, key, userEntry])))
    const mixed = cbc(key.subarray(0, 16), key.subarray(16, 32), UNPADDED).encrypt(repeated)
    // A number leaves the same remainder by 3 as the sum of its bytes.
    const remainder = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3
    key = (remainder === 0 ? sha256 : remainder === 1 ? sha384 : sha512)(mixed)
    if (round >= 64 && (mixed.at(-1) ?? 0) <= round - 32) return key.subarray(0, 32)
  }
}

/** Algorithms 8 and 9: what a password is checked against, and the file's key under that password. */
const lock = (
  key: Uint8Array,
  password: Uint8Array,
  salts: Uint8Array,
  userEntry: Uint8Array,
): readonly [check: Uint8Array, wrapped: Uint8Array] => [
  concat([slowHash(password, salts.subarray(0, 8), userEntry), salts]),
  cbc(slowHash(password, salts.subarray(8), userEntry), new Uint8Array(16), UNPADDED).encrypt(key),
]

export const revision6 = ({ user, owner, flags, draw }: Secrets): Handler => {
  const key = draw('file key', 32)
  const [U, UE] = lock(key, user, draw('user salts', 16), new Uint8Array())
  const [O, OE] = lock(key, owner, draw('owner salts', 16), U)
  // Algorithm 10. The T says that the metadata is encrypted too.
  const permissions = concat([littleEndian(flags), littleEndian(-1), toLatin1('Tadb'), draw('filler', 4)])
  const Perms = binary(ecb(key, UNPADDED).encrypt(permissions))
  return {
    entries: {
      V: 5,
      R: 6,
      ...cryptFilter('AESV3', 32),
      U: binary(U),
      UE: binary(UE),
      O: binary(O),
      OE: binary(OE),
      Perms,
    },
    keyFor: () => key,
    announce: (file) => {
      file.needs('1.7', 'Encryption with AES-256')
      file.atEnd(() => ({ Extensions: { ADBE: { BaseVersion: '1.7', ExtensionLevel: 8 } } }))
    },
  }
}
