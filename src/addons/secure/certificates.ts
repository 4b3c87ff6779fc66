import { ObjectIdentifier, OctetString } from 'asn1js'
import { AlgorithmIdentifier, Certificate } from 'pkijs'
import { fromLatin1, toLatin1 } from '../../core/bytes.js'
import { explaining } from '../../core/errors.js'
import type { HashName } from './sign-options.js'
import { cryptoEngine } from './web-crypto.js'

/** How a key signs. */
export interface Scheme {
  /** As Web Crypto names it. An RSA key has none. */
  readonly curve?: string
  readonly hash: HashName
  /** The identifier of the two together (RFC 5754). */
  readonly algorithmId: string
}

export const RSA_KEY = '1.2.840.113549.1.1.1'
const RSA: Scheme = { hash: 'SHA-256', algorithmId: '1.2.840.113549.1.1.11' }

/** P-256, P-384 and P-521, each with the hash of its strength (RFC 5480, 4). */
const CURVES = new Map<string, Scheme>([
  ['1.2.840.10045.3.1.7', { curve: 'P-256', hash: 'SHA-256', algorithmId: '1.2.840.10045.4.3.2' }],
  ['1.3.132.0.34', { curve: 'P-384', hash: 'SHA-384', algorithmId: '1.2.840.10045.4.3.3' }],
  ['1.3.132.0.35', { curve: 'P-521', hash: 'SHA-512', algorithmId: '1.2.840.10045.4.3.4' }],
])

/** The first byte of a point that has both its coordinates (RFC 5480, 2.2). pkijs verifies with no other. */
const UNCOMPRESSED = 4

export const schemeOf = ({
  subjectPublicKeyInfo: { algorithm, subjectPublicKey },
}: Certificate): Scheme | undefined => {
  const curve: unknown = algorithm.algorithmParams
  if (algorithm.algorithmId === RSA_KEY) return RSA
  if (subjectPublicKey.valueBlock.valueHexView[0] !== UNCOMPRESSED) return undefined
  return curve instanceof ObjectIdentifier ? CURVES.get(curve.getValue()) : undefined
}

export const KEY_KINDS =
  'Use an RSA key, or an ECDSA key on P-256, P-384 or P-521 whose certificate names that curve and has an uncompressed point.'

/** With the labels that OpenSSL has beside the usual one (RFC 7468, 5.1). */
const PEM = /-----BEGIN (?:TRUSTED |X\.?509 )?CERTIFICATE-----([^-]*)-----END /g

/** One in DER, or any number in PEM. */
export const parseCertificates = (given: string | Uint8Array): Certificate[] =>
  explaining(
    () => {
      const text = typeof given === 'string' ? given : fromLatin1(given)
      const blocks = Array.from(text.matchAll(PEM), ([, base64 = '']) => toLatin1(atob(base64)))
      return (blocks.length > 0 ? blocks : [toLatin1(text)]).map((der) => Certificate.fromBER(der))
    },
    () => ({
      kind: 'signature',
      what: 'A certificate cannot be read.',
      hint: 'Give X.509 certificates in DER or PEM.',
    }),
  )

export const derOf = (certificate: Certificate): Uint8Array => new Uint8Array(certificate.toSchema().toBER())

/** Whether the certificate's key made this signature, which is in the form that CMS has. */
export const isSignedBy = async (
  certificate: Certificate,
  data: Uint8Array,
  signature: Uint8Array,
): Promise<boolean> => {
  const scheme = schemeOf(certificate)
  if (!scheme) return false
  const algorithm = new AlgorithmIdentifier({ algorithmId: scheme.algorithmId })
  // A signature that is not even of the right form is an exception to pkijs.
  return cryptoEngine()
    .verifyWithPublicKey(data, new OctetString({ valueHex: signature }), certificate.subjectPublicKeyInfo, algorithm)
    .catch(() => false)
}

/** Common name, organisation and e-mail address. */
const NAMES = ['2.5.4.3', '2.5.4.10', '1.2.840.113549.1.9.1']

export const holderOf = ({ subject }: Certificate): string | undefined =>
  NAMES.flatMap((id) => subject.typesAndValues.findLast(({ type }) => type === id) ?? [])[0]?.value.getValue()
