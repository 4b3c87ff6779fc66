import { failWith } from '../../core/errors.js'
import type { Dictionary, Value } from '../../core/objects.js'
import type { Standard, Violation } from '../../core/standards.js'
import type { Feature, Version, Writer } from '../../core/writer.js'
import type { Drawable } from '../content-stream.js'
import type { StructureFault } from '../structure/element.js'
import { adapted } from './adapt.js'
import type { Claim } from './claim.js'
import { contentRules } from './content-rules.js'
import { A_1, ALL, ENCRYPTED, IMPORTED, PDF_A, TAGGED, UA, type Finding } from './findings.js'
import { checkOperands, MOST_OBJECTS } from './limits.js'
import { checkObject } from './object-rules.js'

const FEATURES: Partial<Record<Feature, Finding>> = { encryption: ENCRYPTED, importedContent: IMPORTED }

/** How many faults, and pages of each, the message of the error names. Its `violations` has all. */
const SHOWN = { faults: 10, pages: 5 }

/** A finding, and the pages that it is on. */
interface Entry extends Finding {
  readonly pages: Set<number>
}

const placeOf = (pages: readonly number[]): string => {
  const more = pages.length > SHOWN.pages ? ` and ${pages.length - SHOWN.pages} more` : ''
  return pages.length === 0
    ? ''
    : `, page${pages.length > 1 ? 's' : ''} ${pages.slice(0, SHOWN.pages).join(', ')}${more}`
}

const sentence = (standards: readonly Standard[], pages: readonly number[], { what, hint }: Finding): string =>
  `${standards.join(' and ')}${placeOf(pages)}: ${what} ${hint}`

const pagesOf = ({ pages }: Entry): number[] => [...pages].sort((a, b) => a - b)

const violationsOf = (entry: Entry): Violation[] =>
  entry.against.flatMap((standard) => {
    const on = (...pages: number[]): Violation => ({
      standard,
      ...(pages[0] !== undefined && { page: pages[0] }),
      message: sentence([standard], pages, entry),
      hint: entry.hint,
    })
    return entry.pages.size > 0 ? pagesOf(entry).map((page) => on(page)) : on()
  })

/**
 * Holds a file to its claim. It sees the ops of each page, and each object and content stream as it is written, so
 * that whatever an add-on brings is judged too.
 */
export class Judge {
  readonly claim: Claim
  /** The one that is being written. */
  page: number | undefined
  readonly #entries = new Map<string, Entry>()
  /** By the names of resources, how deep they nest the graphics state. */
  readonly #depths = new Map<string, number>()
  readonly #checkOps: (ops: readonly Drawable[]) => void

  constructor(claim: Claim) {
    this.claim = claim
    this.#checkOps = contentRules(claim, this.report)
  }

  /** It counts only against the standards that are claimed. */
  readonly report = (finding: Finding, page = this.page): void => {
    const against = this.claim.standards.filter((name) => finding.against.includes(name))
    if (against.length === 0) return
    const entry = this.#entries.get(finding.what) ?? { ...finding, against, pages: new Set<number>() }
    if (page !== undefined) entry.pages.add(page)
    this.#entries.set(finding.what, entry)
  }

  ops(ops: readonly Drawable[]): void {
    this.#checkOps(ops)
  }

  /** `name` is that of the resource whose stream it is. */
  operators(stream: Uint8Array, name?: string): void {
    const depth = checkOperands(stream, this.#depths, this.report)
    if (name !== undefined && depth > 0) this.#depths.set(name, depth)
  }

  /** The object as it is to be written. */
  admit<A extends Value>(value: A, file: Writer): A | Dictionary {
    const own = adapted(value, this.claim, file)
    checkObject(own, this.claim, this.report)
    return own
  }

  /** `data` is given unless it is packed. */
  admitStream(dictionary: Dictionary, data: Uint8Array | undefined, file: Writer): Dictionary {
    const { Subtype, PatternType, Filter } = dictionary
    if (data && Filter === undefined && (Subtype === 'Form' || PatternType === 1)) this.operators(data)
    return this.admit(dictionary, file)
  }

  /** Level a asks that content be described. The order of headings, labels and even tables are PDF/UA's. */
  structure(faults: readonly StructureFault[]): void {
    for (const { kind, page, what, hint } of faults)
      this.report({ against: kind === 'alt' ? TAGGED : UA, what, hint }, page)
  }

  uses(feature: Feature): void {
    const finding = FEATURES[feature]
    if (finding) this.report(finding)
  }

  /** This is what keeps layers, JPEG 2000, samples of 16 bits and much else out of PDF/A-1. */
  needs(version: Version, what: string): void {
    const [against, hint] =
      version === '2.0' ? [ALL, 'Leave it out.'] : [A_1, 'Leave it out, or use PDF/A-2 or PDF/A-3.']
    if (version !== '1.4')
      this.report({ against, what: `${what} needs PDF ${version}, which is later than the standard allows.`, hint })
  }

  /** Fails with all that was found. `objects` is how many the file has. */
  conclude(objects: number): void {
    if (objects > MOST_OBJECTS)
      this.report({ against: PDF_A, what: `The file has more than ${MOST_OBJECTS} objects.`, hint: 'Make it several.' })
    refuseAll([...this.#entries.values()])
  }
}

const refuseAll = (entries: readonly Entry[]): void => {
  if (entries.length === 0) return
  const violations = entries.flatMap(violationsOf).sort((a, b) => (a.page ?? 0) - (b.page ?? 0))
  const lines = entries.slice(0, SHOWN.faults).map((entry) => `\n- ${sentence(entry.against, pagesOf(entry), entry)}`)
  const names = [...new Set(violations.map(({ standard }) => standard))].sort().join(' and ')
  const count = violations.length === 1 ? '1 violation' : `${violations.length} violations`
  const what = `The document does not meet ${names}:${lines.join('')}
This error has ${count}.`
  failWith({ kind: 'standard', what, hint: 'Each has its page and its remedy.', violations })
}

/** For a standard that the document itself asks for, and that is not claimed. */
export const refuseUnclaimed = (finding: Finding): void => refuseAll([{ ...finding, pages: new Set() }])
