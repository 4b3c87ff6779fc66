import { fromLatin1, tagAt } from '../../core/bytes.js'
import { fail, toError } from '../../core/errors.js'
import { Ref } from '../../core/objects.js'
import { readFile, type File } from '../import/read/file.js'
import { readPages, type Page } from '../import/read/pages.js'
import { findLast } from '../import/read/words.js'

/** A file that an update can be appended to. */
export interface OpenFile extends File {
  readonly bytes: Uint8Array
  readonly pages: readonly Page[]
  /** The offset of its last cross-reference section. */
  readonly references: number
}

export const unsignable = (why: string): never =>
  fail(
    'pdf',
    `The file is damaged: ${why}.`,
    'Repair it first, with importPages say, since a signature leaves its bytes as they are.',
  )

/** Lesser faults stay in the file as they are, and readers make of them what they did before. */
const leaveAlone = (): void => undefined

export const openFile = async (bytes: Uint8Array, password?: string): Promise<OpenFile> => {
  const file = await readFile(bytes, password, leaveAlone).catch((thrown: unknown) => {
    if (toError(thrown, 'sign').kind !== 'password') throw thrown
    const what = password ? 'pdfPassword does not open the PDF.' : 'The PDF is encrypted.'
    return fail('password', what, 'Give its user or owner password as pdfPassword.')
  })
  const { Root } = file.trailer
  if (tagAt(bytes, 0) !== '%PDF') unsignable('it has bytes before its header')
  if (!file.directory.homes || !(Root instanceof Ref) || file.objects.get(Root) !== file.catalog)
    unsignable('its cross-references are wrong')
  const references = Number(/\d+/.exec(fromLatin1(bytes.subarray(findLast(bytes, 'startxref')))))
  return { ...file, bytes, pages: readPages(file, leaveAlone), references }
}
