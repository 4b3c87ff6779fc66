import { fail } from '../../core/errors.js'
import type { OutputIntent, Standard } from '../../core/standards.js'
import { PDF_A, TAGGED, UA } from './findings.js'

/** The standards that a file is to meet. */
export interface Claim {
  readonly standards: readonly [Standard, ...Standard[]]
  /** Of PDF/A: 1 to 3, and B, U or A. */
  readonly archive: { readonly part: number; readonly level: string } | undefined
  readonly isAccessible: boolean
  readonly isTagged: boolean
  /** Undefined for sRGB. */
  readonly intent: OutputIntent | undefined
}

interface Wishes {
  readonly standards?: readonly Standard[]
  readonly outputIntent?: OutputIntent
  readonly tagged?: boolean
}

/** Nothing, if no standard is asked for. */
export const claimOf = ({ standards: given = [], outputIntent: intent, tagged }: Wishes): Claim | undefined => {
  const standards = [...new Set(given)].sort()
  const [archive, rival] = standards.filter((name) => PDF_A.includes(name))
  const structured = standards.find((name) => TAGGED.includes(name))
  if (archive && rival)
    fail(
      'argument',
      `${archive} and ${rival} exclude each other, since a file claims one part and level of PDF/A.`,
      'Keep one. Within a part, level a includes u, and u includes b.',
    )
  if (structured && tagged === false)
    fail('argument', `${structured} and { tagged: false } exclude each other.`, 'Leave out tagged.')
  if (intent && !archive)
    fail('argument', 'An outputIntent is for PDF/A.', "Add a level of it to standards, such as 'PDF/A-2b'.")
  const [first, ...others] = standards
  return (
    first && {
      standards: [first, ...others],
      archive: archive && { part: Number(archive.at(-2)), level: archive.slice(-1).toUpperCase() },
      isAccessible: standards.some((name) => UA.includes(name)),
      isTagged: structured !== undefined,
      intent,
    }
  )
}
