import { PDF } from '@libpdf/core'
import { fromLatin1 } from '../../core/bytes.js'
import { describeThrown, fail } from '../../core/errors.js'

export interface OpenFile {
  readonly bytes: Uint8Array
  readonly pdf: PDF
  /** The offset of its last cross-reference section. */
  readonly references: number
}

/** How far from its ends readers look for a file's header and its last line. */
const MARGIN = 1024

export const damaged = (what: string): never =>
  fail('pdf', `The PDF is damaged: ${what}.`, 'Repair it first, since a signature leaves its bytes as they are.')

const locked = (password: string | undefined): never =>
  fail(
    'password',
    password === undefined ? 'The PDF is encrypted.' : 'pdfPassword does not open the PDF.',
    'Give its user or owner password as pdfPassword.',
  )

export const openFile = async (bytes: Uint8Array, password?: string): Promise<OpenFile> => {
  if (!fromLatin1(bytes.subarray(0, MARGIN)).includes('%PDF-'))
    fail('pdf', 'The file is no PDF: it does not start with %PDF.', 'Give the bytes of a PDF, such as render makes.')
  const [, offset] = /startxref\s+(\d+)\s+%%EOF[\s\0]*$/.exec(fromLatin1(bytes.subarray(-MARGIN))) ?? []
  if (offset === undefined) fail('pdf', 'The PDF is truncated: it does not end with %%EOF.', 'Give the whole file.')
  const references = Number(offset)
  const pdf = await PDF.load(bytes, { lenient: false, credentials: password }).catch((thrown: unknown) =>
    // With the wrong password the parser goes on, and stumbles over the first object stream.
    /\/Encrypt\b/.test(fromLatin1(bytes.subarray(references))) ? locked(password) : damaged(describeThrown(thrown)),
  )
  if (pdf.isEncrypted && !pdf.context.info.securityHandler)
    fail('pdf', 'The PDF is encrypted by other means than a password.', 'Decrypt it first.')
  if (!pdf.isAuthenticated) locked(password)
  return { bytes, pdf, references }
}
