import { decodeText } from '../../core/decode-text.js'
import type { Op } from '../../core/doc.js'
import { fail, show } from '../../core/errors.js'
import type { Extension } from '../../core/extension.js'
import { operation } from '../../core/operation.js'
import { quote } from '../../core/quote.js'
import { xmpProperty } from '../../core/xmp.js'
import { fields, oneOf } from '../read/reader.js'
import { attaching, contents, FILE_DETAILS, relationshipIn, type AttachOptions } from './attach.js'
import { parseXml, type XmlElement } from './xml.js'

/** Each with the sign of it in the identifier of an invoice's specification (BT-24). The first that fits counts. */
const SIGNS = [
  ['MINIMUM', /:minimum$/],
  ['BASIC WL', /:basicwl$/],
  ['BASIC', /:basic$/],
  ['XRECHNUNG', /:xrechnung_/],
  ['EXTENDED', /:extended\b/],
  ['EN 16931', /^urn:cen\.eu:en16931:2017/],
] as const

type Profile = (typeof SIGNS)[number][0]

export interface FacturXOptions extends Omit<AttachOptions, 'mimeType'> {
  /** By default the one that the XML names. */
  readonly profile?: Profile
}

const facturXOptions = fields({
  profile: oneOf(SIGNS.map(([profile]) => profile)),
  relationship: relationshipIn(['alternative', 'source', 'data']),
  ...FILE_DETAILS,
})

const textAt = (element: XmlElement | undefined, ...path: readonly string[]): string =>
  path.reduce((parent, name) => parent?.children.find(({ local }) => local === name), element)?.text.trim() ?? ''

const invoiceIn = (xml: string | Uint8Array, bytes: Uint8Array): XmlElement => {
  const text = decodeText(bytes, 'The invoice')
  const encoding = /^<\?xml[^>]*encoding\s*=\s*["']([^"']*)/.exec(text)?.[1] ?? 'UTF-8'
  if (typeof xml === 'string' && encoding.toUpperCase() !== 'UTF-8')
    fail(
      'argument',
      `The invoice declares the encoding ${show(encoding)}, and a text is stored in UTF-8.`,
      'Declare that.',
    )
  const [root, second] = parseXml(text, 'The invoice')
  if (root?.local === 'CrossIndustryInvoice' && !second) return root
  return fail(
    'argument',
    `The invoice's XML is ${root ? `<${(second ?? root).local}>` : 'empty'}, and not one <CrossIndustryInvoice>.`,
    'Give the invoice in the syntax CII of UN/CEFACT. Factur-X takes no other, such as UBL.',
  )
}

const profileOf = (specification: string, given: Profile | undefined): Profile => {
  const named = SIGNS.find(([, sign]) => sign.test(specification))?.[0]
  // An XRechnung is a narrower form of EN 16931.
  if (given && named && given !== named && !(named === 'XRECHNUNG' && given === 'EN 16931'))
    fail('argument', `The profile is '${given}', but the XML is of the profile '${named}'.`, 'Leave out profile.')
  return (
    given ?? named ?? fail('argument', 'The XML names no profile of Factur-X.', "Give profile, such as 'EN 16931'.")
  )
}

/** The day of issue (BT-2), since validators want the file to have a date. */
const issueOf = (invoice: XmlElement): string | undefined => {
  const day = textAt(invoice, 'ExchangedDocument', 'IssueDateTime', 'DateTimeString')
  return /^\d{8}$/.test(day) ? day.replace(/(....)(..)(..)/, '$1-$2-$3T00:00:00.000Z') : undefined
}

const identity = (DocumentFileName: string, ConformanceLevel: Profile, Version: string): Extension => ({
  key: `facturX ${DocumentFileName}`,
  text: `facturX ${quote(ConformanceLevel)}`,
  travels: true,
  xmp: Object.entries({ DocumentType: 'INVOICE', DocumentFileName, Version, ConformanceLevel }).map(([name, value]) =>
    xmpProperty('fx', name, value),
  ),
  write: ({ file }) => {
    // Two of one name are refused as attachments.
    if (file.once(identity, () => DocumentFileName) !== DocumentFileName)
      fail('argument', 'A document can be only one invoice, and facturX is used twice.', 'Render each by itself.')
    file.uses('hybridInvoice')
    return {}
  },
})

/**
 * Makes the document a Factur-X (ZUGFeRD) invoice: attaches its XML under the right name, and describes it in the
 * XMP metadata. The document must be rendered as PDF/A-3.
 *
 * @example
 * render(pipe(createDoc(), facturX('<CrossIndustryInvoice/>', { profile: 'BASIC' })), { standards: ['PDF/A-3b'] })
 */
export const facturX = (xml: string | Uint8Array, options?: FacturXOptions): Op =>
  operation('facturX', () => {
    const { profile: wish, ...given } = facturXOptions(options)
    const bytes = contents(xml, 'The XML')
    const invoice = invoiceIn(xml, bytes)
    const specification = textAt(
      invoice,
      'ExchangedDocumentContext',
      'GuidelineSpecifiedDocumentContextParameter',
      'ID',
    )
    const profile = profileOf(specification, wish)
    // These two say less than the pages do.
    const isPartial = profile === 'MINIMUM' || profile === 'BASIC WL'
    const { relationship = isPartial ? 'data' : 'alternative', modified = given.created ?? issueOf(invoice) } = given
    if (isPartial && relationship !== 'data')
      fail('argument', `The XML of the profile '${profile}' can only be 'data'.`, 'Leave out relationship.')
    const [name, version = '1.0'] =
      profile === 'XRECHNUNG' ? ['xrechnung.xml', /xrechnung_(\d+\.\d+)/.exec(specification)?.[1]] : ['factur-x.xml']
    const file = {
      description: 'Factur-X/ZUGFeRD invoice',
      ...given,
      name,
      bytes,
      mimeType: 'text/xml',
      relationship,
      modified,
    }
    return attaching(file, identity(name, profile, version))
  })
