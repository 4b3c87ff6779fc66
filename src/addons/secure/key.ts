import { createCMSECDSASignature, type Certificate } from 'pkijs'
import { describeThrown, explained, fail } from '../../core/errors.js'
import { required } from '../../kit.js'
import { askFor } from './ask.js'
import { isSignedBy, KEY_KINDS, parseCertificates, schemeOf, type Scheme } from './certificates.js'
import { openPkcs12 } from './pkcs12/open.js'
import { signingWith } from './pkcs12/private-key.js'
import type { Given } from './sign-options.js'

export interface Key {
  readonly certificate: Certificate
  readonly chain: readonly Certificate[]
  readonly scheme: Scheme
  /** Gives the signature in the form that CMS has. */
  readonly sign: (data: Uint8Array) => Promise<Uint8Array>
}

const PROBE = Uint8Array.of(0)

const keyIn = async (file: Uint8Array, password: string | undefined): Promise<Key> => {
  const { keys, certificates } = await openPkcs12(file, password)
  if (keys.length === 0) fail('signature', 'The PKCS#12 file has no private key.', 'Export it with its key.')
  // A file has its certificates in any order. A key's own is the one that verifies what it signs.
  for (const key of keys.toReversed())
    for (const certificate of certificates) {
      const scheme = schemeOf(certificate)
      const sign = scheme && (await signingWith(key, certificate, scheme))
      if (sign && (await isSignedBy(certificate, PROBE, await sign(PROBE))))
        return { certificate, chain: certificates.filter((other) => other !== certificate), scheme, sign }
    }
  return certificates.every(schemeOf)
    ? fail('signature', 'The PKCS#12 file has no certificate for its key.', 'Export the two together.')
    : fail('signature', 'The PKCS#12 file has a kind of key that cannot be used.', KEY_KINDS)
}

const fromPkcs12 = (file: Uint8Array, password: string | undefined): Promise<Key> =>
  keyIn(file, password).catch((thrown: unknown) => {
    throw explained(thrown, () => ({
      kind: 'signature',
      what: `The PKCS#12 file cannot be used (${describeThrown(thrown)}).`,
      hint: 'Give the bytes of a .p12 or .pfx file with a private key and its certificate. For PEM files, use signer.',
    }))
  })

const fromSigner = (signer: NonNullable<Given['signer']>): Key => {
  const call = required(signer.sign, 'signer.sign')
  const [first, ...chain] = signer.certificates?.flatMap(parseCertificates) ?? []
  const certificate = required(first, 'signer.certificates')
  const scheme = schemeOf(certificate) ?? fail('signature', 'The certificate is for another kind of key.', KEY_KINDS)
  const sign = async (data: Uint8Array): Promise<Uint8Array> => {
    const answer = await askFor('signer.sign', () => call(data.slice(), scheme.hash))
    // Web Crypto and PKCS#11 give ECDSA's two numbers side by side, and others give DER.
    const forms = scheme.curve ? [answer, new Uint8Array(createCMSECDSASignature(answer.buffer))] : [answer]
    for (const form of forms) if (await isSignedBy(certificate, data, form)) return form
    return fail(
      'signature',
      'What signer.sign gave does not verify with the first certificate.',
      `Sign the data with that certificate's key, by ${scheme.curve ? 'ECDSA' : 'RSASSA-PKCS1-v1_5'} with ${scheme.hash}.`,
    )
  }
  return { certificate, chain, scheme, sign }
}

export const keyOf = async ({ pkcs12, password, signer }: Given): Promise<Key> =>
  signer ? fromSigner(signer) : fromPkcs12(required(pkcs12, 'pkcs12 or signer'), password)
