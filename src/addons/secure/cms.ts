import { Null, ObjectIdentifier, OctetString, Sequence, Set as SetOf, type AsnType } from 'asn1js'
import { AlgorithmIdentifier, Attribute, ContentInfo, EncapsulatedContentInfo, GeneralName, GeneralNames } from 'pkijs'
import { IssuerAndSerialNumber, IssuerSerial, SignedAndUnsignedAttributes, SignedData, SignerInfo } from 'pkijs'
import { derOf } from './certificates.js'
import { hashIdentifier, hashOf } from './hashes.js'
import type { Key } from './key.js'
import { timestampOf, type Authority } from './timestamp.js'

// The signed data of RFC 5652, with the attributes that ETSI EN 319 142-1 asks of a baseline signature.

const CONTENT_TYPE = '1.2.840.113549.1.9.3'
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4'
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47'
const SIGNATURE_TIME_STAMP = '1.2.840.113549.1.9.16.2.14'

const DIRECTORY_NAME = 4

const attribute = (type: string, value: AsnType): Attribute => new Attribute({ type, values: [value] })

const sequence = (...value: AsnType[]): Sequence => new Sequence({ value })

/** RFC 5035, with its default hash. */
const signingCertificate = ({ certificate }: Key): Sequence => {
  const issuer = new GeneralNames({ names: [new GeneralName({ type: DIRECTORY_NAME, value: certificate.issuer })] })
  const serial = new IssuerSerial({ issuer, serialNumber: certificate.serialNumber })
  const hash = new OctetString({ valueHex: hashOf('SHA-256', derOf(certificate)) })
  return sequence(sequence(sequence(hash, serial.toSchema())))
}

const FRAME = 512

/** A token holds the authority's certificates, and is usually 2 to 8 kB long. */
export const TIMESTAMP_ROOM = 16_384

/** Beside the certificates it has the issuer's name twice and the signature, none longer than the key's certificate. */
export const roomFor = ({ certificate, chain }: Key, authority: Authority | undefined): number =>
  [certificate, certificate, certificate, ...chain].reduce((sum, one) => sum + derOf(one).length, FRAME) +
  (authority ? TIMESTAMP_ROOM : 0)

export const signedData = async (
  parts: readonly Uint8Array[],
  key: Key,
  authority: Authority | undefined,
): Promise<Uint8Array> => {
  const { certificate, chain, scheme } = key
  // In the order that DER gives a set, which here is by length.
  const attributes = [
    attribute(CONTENT_TYPE, new ObjectIdentifier({ value: ContentInfo.DATA })),
    attribute(MESSAGE_DIGEST, new OctetString({ valueHex: hashOf(scheme.hash, ...parts) })),
    attribute(SIGNING_CERTIFICATE_V2, signingCertificate(key)),
  ]
  const signature = await key.sign(
    new Uint8Array(new SetOf({ value: attributes.map((one) => one.toSchema()) }).toBER()),
  )
  const stamp = authority && attribute(SIGNATURE_TIME_STAMP, await timestampOf(signature, authority))
  const signer = new SignerInfo({
    version: 1,
    sid: new IssuerAndSerialNumber({ issuer: certificate.issuer, serialNumber: certificate.serialNumber }),
    digestAlgorithm: hashIdentifier(scheme.hash),
    signedAttrs: new SignedAndUnsignedAttributes({ type: 0, attributes }),
    signatureAlgorithm: new AlgorithmIdentifier({
      algorithmId: scheme.algorithmId,
      ...(!scheme.curve && { algorithmParams: new Null() }),
    }),
    signature: new OctetString({ valueHex: signature }),
    ...(stamp && { unsignedAttrs: new SignedAndUnsignedAttributes({ type: 1, attributes: [stamp] }) }),
  })
  const signed = new SignedData({
    version: 1,
    digestAlgorithms: [hashIdentifier(scheme.hash)],
    encapContentInfo: new EncapsulatedContentInfo({ eContentType: ContentInfo.DATA }),
    certificates: [certificate, ...chain],
    signerInfos: [signer],
  })
  const content: unknown = signed.toSchema()
  return new Uint8Array(new ContentInfo({ contentType: ContentInfo.SIGNED_DATA, content }).toSchema().toBER())
}
