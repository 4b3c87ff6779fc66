import { Integer, Sequence, type BaseBlock } from 'asn1js'
import { createCMSECDSASignature, type Certificate } from 'pkijs'
import { concat, fromLatin1 } from '../../../core/bytes.js'
import { RSA_KEY, type Scheme } from '../certificates.js'
import { named, octetsOf, parse, partsOf } from './asn1.js'
import { subtle } from '../web-crypto.js'

const EC_KEY = '1.2.840.10045.2.1'

const base64Url = (bytes: Uint8Array): string =>
  btoa(fromLatin1(bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')

/** RFC 5915 leaves the public half optional, and not every Web Crypto works it out, so it is the certificate's. */
const ecKey = (key: Uint8Array, { subjectPublicKeyInfo }: Certificate, crv: string): Record<string, string> => {
  const point = subjectPublicKeyInfo.subjectPublicKey.valueBlock.valueHexView.subarray(1)
  const size = point.length >> 1
  // Java has written the number with fewer bytes than its curve has, and with one more.
  const secret = concat([new Uint8Array(size), octetsOf(partsOf(parse(key))[1])]).subarray(-size)
  return {
    kty: 'EC',
    crv,
    d: base64Url(secret),
    x: base64Url(point.subarray(0, size)),
    y: base64Url(point.subarray(size)),
  }
}

/** Signs with a PrivateKeyInfo, taken for that of the certificate. There is no such function if it plainly is another's. */
export const signingWith = async (
  info: BaseBlock,
  certificate: Certificate,
  { curve, hash }: Scheme,
): Promise<((data: Uint8Array) => Promise<Uint8Array>) | undefined> => {
  const [, algorithm, key] = partsOf(info)
  if (!algorithm || !key || named(algorithm)[0] !== (curve ? EC_KEY : RSA_KEY)) return undefined
  const method = curve ? { name: 'ECDSA', namedCurve: curve, hash } : { name: 'RSASSA-PKCS1-v1_5', hash }
  // Without its attributes, in which Windows restricts the key's use.
  const bare = new Sequence({ value: [new Integer({ value: 0 }), algorithm, key] })
  const imported = await (
    curve
      ? subtle().importKey('jwk', ecKey(octetsOf(key), certificate, curve), method, false, ['sign'])
      : subtle().importKey('pkcs8', bare.toBER(), method, false, ['sign'])
  ).catch(() => undefined)
  return (
    imported &&
    (async (data) => {
      const signature = await subtle().sign(method, imported, data.slice())
      return new Uint8Array(curve ? createCMSECDSASignature(signature) : signature)
    })
  )
}
