import { P12Signer } from '@libpdf/core'
import { createCMSECDSASignature, type Certificate } from 'pkijs'
import { describeThrown, fail } from '../../core/errors.js'
import { required } from '../../kit.js'
import { askFor } from './ask.js'
import { isSignedBy, KEY_KINDS, parseCertificates, schemeOf, type Scheme } from './certificates.js'
import type { Given } from './sign-options.js'

export interface Key {
  readonly certificate: Certificate
  readonly chain: readonly Certificate[]
  readonly scheme: Scheme
  /** Gives the signature in the form that CMS has. */
  readonly sign: (data: Uint8Array) => Promise<Uint8Array>
}

const refusePkcs12 = (thrown: unknown, hasPassword: boolean): never => {
  // The parser tells its failures apart only by their messages.
  const reason = describeThrown(thrown)
  if (/Invalid password|Integrity/.test(reason))
    fail(
      'password',
      hasPassword ? 'The password does not open the PKCS#12 file.' : 'The PKCS#12 file needs a password.',
      'Give its password as password. A file that is damaged, or has no integrity check, fails in the same way.',
    )
  if (/key algorithm|curve|keyData/i.test(reason))
    fail('signature', 'The PKCS#12 file has a kind of key that cannot be used.', KEY_KINDS)
  return fail(
    'signature',
    `The PKCS#12 file cannot be used (${reason}).`,
    'Give the bytes of a .p12 or .pfx file with a private key and its certificate. For PEM files, use signer.',
  )
}

const PROBE = Uint8Array.of(0)

const fromPkcs12 = async (file: Uint8Array, password: string | undefined): Promise<Key> => {
  const opened = await P12Signer.create(file, password ?? '').catch((thrown: unknown) =>
    refusePkcs12(thrown, password !== undefined),
  )
  const all = [opened.certificate, ...opened.certificateChain].flatMap(parseCertificates)
  // A file has its certificates in any order. The key's own is the one that verifies what it signs.
  for (const certificate of all) {
    const scheme = schemeOf(certificate)
    if (!scheme) continue
    const sign = (data: Uint8Array): Promise<Uint8Array> => opened.sign(data, scheme.hash)
    if (await isSignedBy(certificate, PROBE, await sign(PROBE)))
      return { certificate, chain: all.filter((other) => other !== certificate), scheme, sign }
  }
  return fail('signature', 'The PKCS#12 file has no certificate for its key.', 'Export the two together.')
}

const fromSigner = (signer: NonNullable<Given['signer']>): Key => {
  const call = required(signer.sign, 'signer.sign')
  const [first, ...chain] = signer.certificates?.flatMap(parseCertificates) ?? []
  const certificate = required(first, 'signer.certificates')
  const scheme = schemeOf(certificate) ?? fail('signature', 'The certificate is for another kind of key.', KEY_KINDS)
  const sign = async (data: Uint8Array): Promise<Uint8Array> => {
    const answer = await askFor('signer.sign', () => call(data.slice(), scheme.hash))
    // Web Crypto and PKCS#11 give ECDSA's two numbers side by side, and others give DER.
    const forms = scheme.isRsa ? [answer] : [answer, new Uint8Array(createCMSECDSASignature(answer.buffer))]
    for (const form of forms) if (await isSignedBy(certificate, data, form)) return form
    return fail(
      'signature',
      'What signer.sign gave does not verify with the first certificate.',
      `Sign the data with that certificate's key, by ${scheme.isRsa ? 'RSASSA-PKCS1-v1_5' : 'ECDSA'} with ${scheme.hash}.`,
    )
  }
  return { certificate, chain, scheme, sign }
}

export const keyOf = async ({ pkcs12, password, signer }: Given): Promise<Key> =>
  signer ? fromSigner(signer) : fromPkcs12(required(pkcs12, 'pkcs12 or signer'), password)
