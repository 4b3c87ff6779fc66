import { isDoc, soundStateOf, type Doc, type Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import type { Font } from '../../core/font.js'
import type { Length, Unit } from '../../core/length.js'
import { date } from '../../kit-secure.js'
import { arrayOf, callback, fields, integerIn, isArray, PLACE, refuse, seq, size, string, unit } from '../../kit.js'
import { addFont, type Fields, type Ops, type Reader } from '../../kit.js'
import { secretBytes, secretHolder, secretText } from './secrets.js'

export type HashName = 'SHA-256' | 'SHA-384' | 'SHA-512'

/** A key that is held elsewhere: in a hardware module, a key service or Web Crypto. */
export interface Signer {
  /** In DER or PEM: first that of the key, then the rest of its chain. */
  readonly certificates: string | Uint8Array | readonly (string | Uint8Array)[]
  /** Hashes `data` and signs it, with RSASSA-PKCS1-v1_5 or ECDSA. An ECDSA signature can be in DER or raw. */
  readonly sign: (
    data: Uint8Array<ArrayBuffer>,
    hash: HashName,
  ) => Uint8Array | ArrayBuffer | PromiseLike<Uint8Array | ArrayBuffer>
}

/** What a signature looks like. A field that the file has already gives the page, the place and the size. */
export interface SignatureAppearance {
  /** The last by default. */
  readonly page?: number
  /** From the top left corner of the page as it is shown. */
  readonly x?: Length
  readonly y?: Length
  /** 70 by 22 mm by default. */
  readonly width?: Length
  readonly height?: Length
  /** Of every length that is a bare number; `'mm'` by default. */
  readonly unit?: Unit
  /** In place of the name, time, reason and location. An Op is laid out in the rectangle, and a Doc is scaled to fit. */
  readonly content?: Ops | Doc
  /** In place of Helvetica. */
  readonly font?: Font | Uint8Array
}

export interface SignOptions {
  /** A .p12 or .pfx file with the key and its certificates. */
  readonly pkcs12?: Uint8Array
  /** That of the PKCS#12 file. */
  readonly password?: string
  /** In place of `pkcs12`. */
  readonly signer?: Signer
  /** That of the PDF, if it is encrypted. */
  readonly pdfPassword?: string
  /** When the signer says that it was signed. Without it the signature states no time. */
  readonly time?: Date
  readonly reason?: string
  readonly location?: string
  /** How to reach the signer. */
  readonly contact?: string
  /** The full name of an empty signature field to sign. By default a new one is added. */
  readonly field?: string
  /** Makes a new signature visible. */
  readonly appearance?: SignatureAppearance
  /** Takes a request of RFC 3161 to a time-stamp authority, and gives its response. */
  readonly timestamp?: (
    request: Uint8Array<ArrayBuffer>,
  ) => Uint8Array | ArrayBuffer | PromiseLike<Uint8Array | ArrayBuffer>
}

const certificate: Reader<string | Uint8Array> = (value, name) =>
  typeof value === 'string' ? value : secretBytes(value, name)

const SIGNER = {
  certificates: (value: unknown, name: string) =>
    isArray(value) ? arrayOf(certificate)(value, name) : [certificate(value, name)],
  sign: (value: unknown, name: string) => callback(value, name, 'a function from bytes to their signature'),
}

// `seq` and `addFont` check their arguments.
const content: Reader<Op | Doc> = (value) => {
  if (!isDoc(value)) return seq(value as Ops)
  soundStateOf(value)
  return value
}

export const FAMILY = 'Signature'

const font: Reader<Op> = (value) => addFont(FAMILY, value as Font)

const APPEARANCE = { page: integerIn(1), ...PLACE, width: size, height: size, unit, content, font }

const SIGN = {
  pkcs12: secretBytes,
  password: secretText,
  signer: (value: unknown, name: string) => fields(SIGNER)(secretHolder(value, name, '{ certificates, sign }'), name),
  pdfPassword: secretText,
  time: date,
  reason: string,
  location: string,
  contact: string,
  field: (value: unknown, name: string) => string(value, name) || refuse(value, name, 'the name of a signature field'),
  appearance: fields(APPEARANCE),
  timestamp: (value: unknown, name: string) => callback(value, name, 'a function from a request to its response'),
}

export type Given = Fields<typeof SIGN>

export const signOptions = (options: unknown): Given => {
  const given = fields(SIGN)(secretHolder(options, 'The options', '{ pkcs12, password }'))
  const { pkcs12, signer, password, field, appearance } = given
  if (pkcs12 && signer) fail('argument', 'Both pkcs12 and signer are given.', 'Give one.')
  if (signer && password !== undefined)
    fail('argument', 'password is for a PKCS#12 file, and there is none.', 'That of the PDF is pdfPassword.')
  const placing = ['page', 'x', 'y', 'width', 'height'].find((key) => appearance && key in appearance)
  if (field && placing)
    fail('argument', `appearance.${placing} is given for a field that has its place.`, 'Leave it out, or field.')
  if (appearance?.font && isDoc(appearance.content))
    fail('argument', 'appearance.font is given for a Doc, which has its own fonts.', 'Leave it out.')
  return given
}
