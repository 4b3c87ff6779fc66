import { cbc } from '@noble/ciphers/aes.js'
import { equalBytes } from '@noble/ciphers/utils.js'
import { hkdf } from '@noble/hashes/hkdf.js'
import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concat, toLatin1 } from '../../core/bytes.js'
import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import type { Cipher } from '../../core/extension.js'
import { operation } from '../../core/operation.js'
import { extend } from '../../core/settings.js'
import { note } from '../../core/state.js'
import type { Writer } from '../../core/writer.js'
import { addNotes, fields, oneOf, requirePages, type Reader } from '../../kit.js'
import { littleEndian, type Handler, type Secrets } from './handler.js'
import { latinPassword, unicodePassword, type Doubt } from './passwords.js'
import { ALL_ALLOWED, permissions, type Permissions } from './permissions.js'
import { revision4 } from './revision-4.js'
import { revision6 } from './revision-6.js'
import { secretBytes, secretHolder, secretText } from './secrets.js'

export interface EncryptOptions {
  /** Opens the file. Without it anyone can, and only the permissions hold. */
  readonly userPassword?: string
  /** Opens the file and lifts the permissions. Without it nothing lifts them. */
  readonly ownerPassword?: string
  readonly permissions?: Permissions
  /** `'aes-256'` by default. `'aes-128'` is for readers from before 2011. */
  readonly algorithm?: 'aes-256' | 'aes-128'
  /** 16 bytes or more in place of random ones, so that a test gets the same file each time. */
  readonly entropy?: Uint8Array
}

const ALGORITHMS = {
  'aes-256': { prepare: unicodePassword, setUp: revision6 },
  'aes-128': { prepare: latinPassword, setUp: revision4 },
}

const LEAST_ENTROPY = 16

const entropy: Reader<Uint8Array> = (value, name) => {
  const bytes = secretBytes(value, name)
  return bytes.length >= LEAST_ENTROPY
    ? bytes
    : fail('argument', `${name} has ${bytes.length} bytes.`, `Give ${LEAST_ENTROPY} or more, or leave it out.`)
}

const encryptOptions = fields({
  userPassword: secretText,
  ownerPassword: secretText,
  permissions,
  algorithm: oneOf(['aes-256', 'aes-128']),
  entropy,
})

// eslint-disable-next-line no-restricted-globals -- A key must be unforeseeable. It is drawn once, as the Op is made.
const freshEntropy = (): Uint8Array => crypto.getRandomValues(new Uint8Array(32))

/** The passwords go in too, so that entropy which is used twice does not give two files one key. */
const drawing = (random: Uint8Array, passwords: readonly Uint8Array[]): Secrets['draw'] => {
  const material = concat([random, ...passwords].map((part) => sha256(part)))
  return (purpose, length) => hkdf(sha256, material, undefined, toLatin1(purpose), length)
}

/**
 * An IV is a keyed hash of what it encrypts and of where that is. So the same Doc gives the same bytes, and yet its
 * forks, which have one key and the same object numbers, never use an IV for two different things.
 */
const cipherOf = ({ entries, id, keyFor }: Handler, { flags, draw }: Secrets): Cipher => {
  const [ivKey, idKey] = [draw('IVs', 32), draw('IDs', 32)]
  return {
    dictionary: { Filter: 'Standard', ...entries, P: flags },
    identify: (hash) => {
      const own = hmac(sha256, idKey, hash).subarray(0, 16)
      return [id ?? own, own]
    },
    encrypt: (data, number) => {
      const iv = hmac.create(sha256, ivKey).update(littleEndian(number)).update(data).digest().subarray(0, 16)
      return concat([iv, cbc(keyFor(number), iv).encrypt(data)])
    },
  }
}

const SAME_PASSWORDS: Doubt = ['The two passwords are the same, so the permissions bind nobody.', 'Change one.']

/**
 * Encrypts the file, wherever in the pipeline it stands. The key is drawn when this is called, so one Op always gives
 * the same bytes, and two never do.
 *
 * @example
 * encrypt({ userPassword: 'open sesame', ownerPassword: 'keeper of the cave', permissions: { copy: false } })
 */
export const encrypt = (options: EncryptOptions): Op =>
  operation('encrypt', () => {
    const given = encryptOptions(secretHolder(options, 'The options', '{ userPassword }'))
    const { userPassword = '', ownerPassword, permissions: flags = ALL_ALLOWED, algorithm = 'aes-256' } = given
    if (ownerPassword === '')
      fail('password', 'ownerPassword is empty, which would let anyone in.', 'Give one, or leave it out.')
    if (!userPassword && !ownerPassword && flags === ALL_ALLOWED)
      fail('password', 'There is no password, and nothing is forbidden.', 'Give userPassword, or permissions.')
    const { prepare, setUp } = ALGORITHMS[algorithm]
    const [user, owner] = [prepare(userPassword, 'userPassword'), prepare(ownerPassword ?? '', 'ownerPassword')]
    const draw = drawing(given.entropy ?? freshEntropy(), [user.bytes, owner.bytes])
    const secrets = { user: user.bytes, owner: ownerPassword ? owner.bytes : draw('owner', 32), flags, draw }
    const isVoid = flags !== ALL_ALLOWED && equalBytes(secrets.user, secrets.owner)
    const doubts = [...user.doubts, ...owner.doubts, ...(isVoid ? [SAME_PASSWORDS] : [])]
    const handler = setUp(secrets)
    // The Doc holds the keys only inside this function, where nothing that inspects it can see them.
    const cipher = (file: Writer): Cipher => {
      handler.announce(file)
      file.uses('encryption')
      return cipherOf(handler, secrets)
    }
    const extension = { key: 'encryption', text: `encryption ${algorithm} permissions ${flags}`, cipher }
    return (state) => {
      requirePages(state)
      const notes = doubts.map(([what, hint]) => note(state, 'unsupported', what, hint))
      return addNotes(extend(state, [extension]), notes)
    }
  })
