import { bytesToHex } from '@noble/hashes/utils.js'
import { OctetString, type Sequence } from 'asn1js'
import { MessageImprint, PKIStatus, SignedData, TimeStampReq, TimeStampResp, TSTInfo, type ContentInfo } from 'pkijs'
import { explaining, fail } from '../../core/errors.js'
import { askFor } from './ask.js'
import { hashIdentifier, hashOf } from './hashes.js'

// RFC 3161.

export type Authority = (request: Uint8Array) => unknown

const stampedBy = (token: ContentInfo): Uint8Array => {
  const { eContent } = new SignedData({ schema: token.content as unknown }).encapContentInfo
  return TSTInfo.fromBER(eContent?.getValue() ?? new ArrayBuffer(0)).messageImprint.hashedMessage.valueBlock
    .valueHexView
}

const tokenIn = (response: Uint8Array, imprint: Uint8Array): Sequence => {
  const { status, timeStampToken: token } = TimeStampResp.fromBER(response)
  if (status.status > PKIStatus.grantedWithMods || !token) {
    const reason = status.statusStrings?.map((line) => line.getValue()).join(' ') ?? PKIStatus[status.status]
    fail('signature', `The time-stamp authority refused (${reason}).`, 'Try again, or ask another.')
  }
  if (bytesToHex(stampedBy(token)) !== bytesToHex(imprint))
    fail('signature', 'The time stamp is for other data.', 'Send the request as it is, and return its own response.')
  return token.toSchema()
}

/** The request needs no nonce: no response for this signature can be older than the signature. */
export const timestampOf = async (signature: Uint8Array, authority: Authority): Promise<Sequence> => {
  const imprint = hashOf('SHA-256', signature)
  const messageImprint = new MessageImprint({
    hashAlgorithm: hashIdentifier('SHA-256'),
    hashedMessage: new OctetString({ valueHex: imprint }),
  })
  const request = new TimeStampReq({ version: 1, messageImprint, certReq: true }).toSchema().toBER()
  const response = await askFor('timestamp', () => authority(new Uint8Array(request)))
  return explaining(
    () => tokenIn(response, imprint),
    () => ({
      kind: 'signature',
      what: 'What timestamp gave is no time-stamp response.',
      hint: "Return the body of the authority's answer, whose type is application/timestamp-reply.",
    }),
  )
}
