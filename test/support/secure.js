// Encrypted and signed files, read by MuPDF and checked with Node's own cryptography.
import { createHash, verify, X509Certificate } from 'node:crypto'
import { fromBER } from 'asn1js'
import * as mupdf from 'mupdf'
import { getDocument } from './pdfjs.js'

export const latin1 = (bytes) => Buffer.from(bytes).toString('latin1')

export function withFile(bytes, read, password = '') {
  const file = mupdf.Document.openDocument(bytes, 'application/pdf')
  try {
    return read(file, file.authenticatePassword(password))
  } finally {
    file.destroy()
  }
}

/** MuPDF answers with 2 for the user password and 4 for the owner's. */
export const openedBy = (bytes, password) =>
  withFile(bytes, (_, access) => (access & 4 ? 'owner' : access ? 'user' : 'nobody'), password)

/** The file as MuPDF writes it, after `change` if there is one. */
export const resaved = (bytes, options, change, password) =>
  withFile(
    bytes,
    (file) => {
      change?.(file)
      return file.saveToBuffer(options).asUint8Array().slice()
    },
    password,
  )

export const decrypted = (bytes, password) => resaved(bytes, 'encrypt=none', undefined, password)

const partsOf = (node) => node.valueBlock.value
const encoded = (node) => Buffer.from(node.valueBeforeDecodeView)
const attributesOf = (node) =>
  Object.fromEntries(partsOf(node).map((one) => [partsOf(one)[0].getValue(), partsOf(partsOf(one)[1])[0]]))

const HASHES = {
  '2.16.840.1.101.3.4.2.1': 'sha256',
  '2.16.840.1.101.3.4.2.2': 'sha384',
  '2.16.840.1.101.3.4.2.3': 'sha512',
}

export const MESSAGE_DIGEST = '1.2.840.113549.1.9.4'

/** Each signature in the file, taken apart as RFC 5652 lays it out. */
export const signaturesOf = (bytes) =>
  Array.from(latin1(bytes).matchAll(/\/ByteRange \[0 (\d+) (\d+) (\d+)\]/g), (match) => {
    const [start, end, rest] = match.slice(1).map(Number)
    const cms = Buffer.from(latin1(bytes.subarray(start + 1, end - 1)), 'hex')
    const [, , , certificates, signers] = partsOf(partsOf(partsOf(fromBER(cms).result)[1])[0])
    const [, id, digest, signed, , value, unsigned] = partsOf(partsOf(signers)[0])
    const serial = Buffer.from(partsOf(id)[1].valueBlock.valueHexView).toString('hex').replace(/^00/, '')
    const chain = partsOf(certificates).map((one) => new X509Certificate(encoded(one)))
    const certificate = chain.find(({ serialNumber }) => serialNumber.toLowerCase() === serial)
    const [hash, attributes] = [HASHES[partsOf(digest)[0].getValue()], attributesOf(signed)]
    const covered = Buffer.concat([bytes.subarray(0, start), bytes.subarray(end, end + rest)])
    const signature = Buffer.from(value.valueBlock.valueHexView)
    const isValid =
      createHash(hash).update(covered).digest().equals(attributes[MESSAGE_DIGEST].valueBlock.valueHexView) &&
      verify(hash, encoded(signed).fill(0x31, 0, 1), certificate.publicKey, signature)
    const token = unsigned && encoded(attributesOf(unsigned)['1.2.840.113549.1.9.16.2.14'])
    return { isValid, length: end + rest, certificate, chain, hash, attributes, signature, cms, covered, token }
  })

/** pdf.js, with a password. */
export async function withUnlocked(bytes, password, read) {
  const task = getDocument({ data: bytes.slice(), password, stopAtErrors: true, verbosity: 0 })
  try {
    return await read(await task.promise)
  } finally {
    await task.destroy()
  }
}

/** The text of the first page, without its spaces. */
export const unlockedText = (bytes, password) =>
  withUnlocked(bytes, password, async (file) =>
    (await (await file.getPage(1)).getTextContent()).items.map(({ str }) => str.replaceAll(' ', '')).join(''),
  )
