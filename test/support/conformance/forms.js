// Interactive forms and signatures.
import { annotationsOf } from './annotations.js'
import { descendants, inherited } from './file.js'
import { rule, rulesFor } from './rule.js'
import { listOf } from './tokens.js'

export const fieldsOf = (file) => descendants(file.catalog.AcroForm?.Fields, ({ Kids }) => Kids)

const widgetRule = rulesFor((file) => annotationsOf(file).filter(({ Subtype }) => Subtype === 'Widget'))
const signatureRule = rulesFor((file) =>
  fieldsOf(file).flatMap((field) => (inherited(field, 'FT') === 'Sig' && field.V) || []),
)

/** The `{ tag, body }` of the values that follow one another in DER. */
function derValues(bytes = Buffer.alloc(0)) {
  const values = []
  for (let at = 0; at + 2 <= bytes.length && bytes[at] !== 0;) {
    const extra = bytes[at + 1] > 0x80 ? bytes[at + 1] - 0x80 : 0
    const length = bytes
      .subarray(at + 2, at + 2 + extra)
      .reduce((sum, byte) => sum * 256 + byte, extra ? 0 : bytes[at + 1])
    values.push({ tag: bytes[at], body: bytes.subarray(at + 2 + extra, (at += 2 + extra + length)) })
  }
  return values
}

/** The members of SignedData (RFC 5652, 5.1). The certificates have the tag [0], and the signers come last. */
const signedDataOf = ({ Contents }) =>
  derValues([0, 1, 0].reduce((bytes, index) => derValues(bytes)[index]?.body, Contents))
const CERTIFICATES = 0xa0

/** A signature covers the revision that it ends, all but its own value. */
function leavesBytesOut({ ByteRange = [], Contents }, { bytes }) {
  const [start, gap, resume, rest] = ByteRange
  const text = (from, to) => bytes.toString('latin1', from, to)
  const isOnlyTheValue = text(gap, resume).toLowerCase() === `<${Contents?.toString('hex')}>`
  return (
    start !== 0 || !isOnlyTheValue || resume + rest > bytes.length || !/%%EOF\s*$/.test(text(resume, resume + rest))
  )
}

const xfaOf = (file) =>
  listOf(file.catalog.AcroForm?.XFA)
    .map((part) => file.data(part))
    .join('')

export const formRules = [
  widgetRule({ A1: '6.6.1-3' }, 'A widget has an action', ({ A }) => A),
  widgetRule({ A1: '6.6.2-1' }, 'A widget has actions for events', ({ AA }) => AA),
  widgetRule({ A23: '6.4.1-1' }, 'A widget has actions', ({ A, AA }) => A ?? AA),
  rulesFor(fieldsOf)({ A1: '6.6.2-2', A23: '6.4.1-2' }, 'A field has actions for events', ({ AA }) => AA),
  rule(
    { A1: '6.9-1', A23: '6.4.1-3' },
    'The form leaves its appearances to the reader',
    ({ catalog }) => catalog.AcroForm?.NeedAppearances,
  ),
  rule({ A23: '6.4.2-1' }, 'The form has XFA', ({ catalog }) => catalog.AcroForm?.XFA !== undefined),
  rule({ A23: '6.4.2-2' }, 'The pages are to be made from XFA', ({ catalog }) => catalog.NeedsRendering),
  rule({ UA: '7.15-1' }, 'The form is dynamic XFA', (file) => /<dynamicRender\s*>\s*required/.test(xfaOf(file))),
  rulesFor(({ catalog }) => Object.keys(catalog.Perms ?? {}))(
    { A23: '6.1.12-1' },
    'A permission handler is unknown',
    (key) => key !== 'UR3' && key !== 'DocMDP',
  ),
  rulesFor(({ catalog }) => listOf(catalog.Perms?.DocMDP?.Reference))(
    { A23: '6.1.12-2' },
    'A certifying signature has a digest of objects',
    (reference) => Object.keys(reference).some((key) => /^Digest(Location|Method|Value)$/.test(key)),
  ),
  signatureRule({ A23: '6.4.3-1' }, 'A signature leaves out part of the file', leavesBytesOut),
  signatureRule(
    { A23: '6.4.3-2' },
    'A signature has no certificate',
    (one) => !signedDataOf(one).some(({ tag, body }) => tag === CERTIFICATES && body.length > 0),
  ),
  signatureRule(
    { A23: '6.4.3-3' },
    'A signature has not exactly one signer',
    (one) => derValues(signedDataOf(one).at(-1)?.body).length !== 1,
  ),
]
