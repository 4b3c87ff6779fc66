import { fail } from '../../core/errors.js'
import { hasTag, isRecord, type Reader } from '../../kit.js'

// The usual readers quote a value that they refuse. These are for what must never get into a log.

const refuseUnseen = (name: string, wanted: string): never =>
  fail('argument', `${name} must be ${wanted}.`, 'What was given is not shown, since it may be a secret.')

export const secretText: Reader<string> = (value, name) =>
  typeof value === 'string' ? value : refuseUnseen(name, 'a string')

export const secretBytes: Reader<Uint8Array> = (value, name) =>
  // The tag says that it is one.
  hasTag(value, 'Uint8Array') ? new Uint8Array(value as Uint8Array) : refuseUnseen(name, 'a Uint8Array')

/** A password or a key is easily passed in place of the object that should hold it. */
export const secretHolder = (value: unknown, name: string, example: string): unknown =>
  isRecord(value) ? value : refuseUnseen(name, `an object such as ${example}`)
