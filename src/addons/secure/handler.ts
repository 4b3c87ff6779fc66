import { fromLatin1 } from '../../core/bytes.js'
import { hexString, type Dictionary, type Text } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'

/** What the standard security handler (ISO 32000-2, 7.6.4) starts from. */
export interface Secrets {
  readonly user: Uint8Array
  readonly owner: Uint8Array
  /** The permissions, as the entry `P` has them. */
  readonly flags: number
  /** Bytes that nobody can foresee, and the same ones for the same purpose. */
  readonly draw: (purpose: string, length: number) => Uint8Array
}

/** One revision of it, set up for a pair of passwords. */
export interface Handler {
  /** Its own entries of the encryption dictionary. */
  readonly entries: Dictionary
  /** The first half of the file's ID, if the key depends on that. */
  readonly id?: Uint8Array
  readonly keyFor: (objectNumber: number) => Uint8Array
  /** Makes the file say what a reader must know. */
  readonly announce: (file: Writer) => void
}

export const binary = (bytes: Uint8Array): Text => hexString(fromLatin1(bytes))

export const littleEndian = (value: number): Uint8Array => Uint8Array.of(value, value >> 8, value >> 16, value >> 24)

export const cryptFilter = (method: string, keyBytes: number): Dictionary => ({
  Length: 8 * keyBytes,
  CF: { StdCF: { CFM: method, AuthEvent: 'DocOpen', Length: keyBytes } },
  StmF: 'StdCF',
  StrF: 'StdCF',
})
