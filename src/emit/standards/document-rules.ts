import { show } from '../../core/errors.js'
import type { Finishing } from '../../core/finished.js'
import { isDictionary, type Dictionary } from '../../core/objects.js'
import { MIRRORED, xmpProperty, type XmpProperty } from '../../core/xmp.js'
import type { PdfFile } from '../file.js'
import { NOT_IN_XML } from '../xmp.js'
import { ALL, PDF_A, TAGGED, UA, type Finding } from './findings.js'
import { refuseUnclaimed, type Judge } from './judge.js'
import { writeOutputIntent } from './output-intent.js'
import { extensionSchemas } from './xmp-schemas.js'

// What a standard asks of the document as a whole.

type Groups = readonly (readonly XmpProperty[])[]

/** The properties, with those that name the standards and define the others. */
export const claimedXmp = (given: Groups, { claim: { archive, isAccessible }, report }: Judge): Groups => {
  const groups = isAccessible ? [...given, [xmpProperty('pdfuaid', 'part', '1')]] : given
  if (!archive) return groups
  const identity = [
    xmpProperty('pdfaid', 'part', String(archive.part)),
    xmpProperty('pdfaid', 'conformance', archive.level),
  ]
  // Some validators must read a definition before its use.
  return [identity, ...extensionSchemas(groups, report).map((schemas) => [schemas]), ...groups]
}

const checkMetadata = ({ metadata, lang }: Finishing, { report }: Judge): void => {
  if (lang === undefined)
    report({ against: TAGGED, what: 'The document has no language.', hint: "Give createDoc a lang, such as 'en'." })
  if (!metadata.title?.trim())
    report({ against: UA, what: 'The document has no title.', hint: 'Give it one with setMetadata.' })
  for (const { key } of MIRRORED) {
    const [sign] = metadata[key]?.match(NOT_IN_XML) ?? []
    if (sign !== undefined)
      report({
        against: ALL,
        what: `The ${key} has the character ${show(sign)}, which XMP cannot hold.`,
        hint: 'Take it out of what setMetadata is given.',
      })
  }
}

const INVOICE = { what: 'A Factur-X invoice must be PDF/A-3.', hint: "Render it with { standards: ['PDF/A-3b'] }." }

/** Gives entries for the catalog, which has all others. */
export const claimedCatalog = (file: PdfFile, document: Finishing, { ViewerPreferences }: Dictionary): Dictionary => {
  const { judge } = file
  const archive = judge?.claim.archive
  if (file.features.has('hybridInvoice') && archive?.part !== 3) {
    const finding: Finding = { ...INVOICE, against: archive ? PDF_A : ['PDF/A-3b'] }
    if (archive) judge.report(finding)
    else refuseUnclaimed(finding)
  }
  if (!judge) return {}
  checkMetadata(document, judge)
  const isHidden = isDictionary(ViewerPreferences) && ViewerPreferences.DisplayDocTitle === false
  if (isHidden)
    judge.report({ against: UA, what: 'Viewers are told not to show the title.', hint: 'Leave out displayTitle.' })
  return {
    OutputIntents: archive && [writeOutputIntent(file, judge.claim, judge.report)],
    ViewerPreferences:
      judge.claim.isTagged && document.metadata.title && !isHidden ? { DisplayDocTitle: true } : undefined,
  }
}
