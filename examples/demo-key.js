// A throw-away key with a self-signed certificate, so that the examples can sign. No reader will trust it: a real one
// comes as a .p12 or .pfx file from a certificate authority.
import { BitString, Integer, Utf8String } from 'asn1js'
import * as pki from 'pkijs'

const ID = {
  commonName: '2.5.4.3',
  keyUsage: '2.5.29.15',
  keyBag: '1.2.840.113549.1.12.10.1.2',
  certificateBag: '1.2.840.113549.1.12.10.1.3',
}
const RSA = { name: 'RSASSA-PKCS1-v1_5', modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1), hash: 'SHA-256' }

async function selfSigned(name, { publicKey, privateKey }) {
  const commonName = new pki.AttributeTypeAndValue({ type: ID.commonName, value: new Utf8String({ value: name }) })
  const subject = new pki.RelativeDistinguishedNames({ typesAndValues: [commonName] })
  // Digital signature and non-repudiation.
  const usage = new BitString({ valueHex: Uint8Array.of(0b11000000), unusedBits: 6 })
  const certificate = new pki.Certificate({
    version: 2,
    serialNumber: new Integer({ valueHex: Uint8Array.of(1, ...crypto.getRandomValues(new Uint8Array(8))) }),
    subject,
    issuer: subject,
    notBefore: new pki.Time({ value: new Date('2020-01-01T00:00:00Z') }),
    notAfter: new pki.Time({ value: new Date('2049-12-31T00:00:00Z') }),
    extensions: [new pki.Extension({ extnID: ID.keyUsage, critical: true, extnValue: usage.toBER() })],
  })
  await certificate.subjectPublicKeyInfo.importKey(publicKey)
  await certificate.sign(privateKey, 'SHA-256')
  return certificate
}

/** A PKCS#12 file with the key and these certificates, in this order. */
export async function toPkcs12(privateKey, certificates, password) {
  const secret = { password: new TextEncoder().encode(password).buffer }
  const key = new pki.PKCS8ShroudedKeyBag({
    parsedValue: pki.PrivateKeyInfo.fromBER(await crypto.subtle.exportKey('pkcs8', privateKey)),
  })
  await key.makeInternalValues({
    ...secret,
    contentEncryptionAlgorithm: { name: 'AES-CBC', length: 256 },
    hmacHashAlgorithm: 'SHA-256',
    iterationCount: 2048,
  })
  const safeBags = [
    new pki.SafeBag({ bagId: ID.keyBag, bagValue: key }),
    ...certificates.map(
      (parsedValue) => new pki.SafeBag({ bagId: ID.certificateBag, bagValue: new pki.CertBag({ parsedValue }) }),
    ),
  ]
  const safeContents = [{ privacyMode: 0, value: new pki.SafeContents({ safeBags }) }]
  const authenticatedSafe = new pki.AuthenticatedSafe({ parsedValue: { safeContents } })
  await authenticatedSafe.makeInternalValues({ safeContents: [{}] })
  const file = new pki.PFX({ parsedValue: { integrityMode: 0, authenticatedSafe } })
  await file.makeInternalValues({
    ...secret,
    iterations: 2048,
    pbkdf2HashAlgorithm: 'SHA-256',
    hmacHashAlgorithm: 'SHA-256',
  })
  return new Uint8Array(file.toSchema().toBER())
}

export async function demoIdentity(name, algorithm = RSA) {
  const pair = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify'])
  return { privateKey: pair.privateKey, certificate: await selfSigned(name, pair) }
}

/** The options `pkcs12` and `password` of `sign`. */
export async function demoKey(name = 'Example Ltd') {
  const { privateKey, certificate } = await demoIdentity(name)
  return { pkcs12: await toPkcs12(privateKey, [certificate], 'demo'), password: 'demo' }
}
