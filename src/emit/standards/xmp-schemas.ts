import {
  isText,
  NAMESPACES,
  nameOf,
  usualPrefix,
  xmpProperty,
  type XmpProperty,
  type XmpValue,
} from '../../core/xmp.js'
import { PDF_A, type Report } from './findings.js'

// PDF/A allows a property of XMP only if the XMP specification defines it, or the file does (ISO 19005-2, 6.6.2.3).

/** By their types: the properties of the 2004 specification that describe documents and are no structures. */
const DEFINED = {
  Text: `dc:coverage dc:format dc:identifier dc:source pdf:Keywords pdf:PDFVersion pdf:Producer xmp:BaseURL
    xmp:CreatorTool xmp:Nickname xmpRights:Certificate xmpRights:WebStatement xmpMM:DocumentID xmpMM:InstanceID
    xmpMM:Manager xmpMM:ManagerVariant xmpMM:ManageTo xmpMM:ManageUI xmpMM:RenditionClass xmpMM:RenditionParams
    xmpMM:VersionID photoshop:AuthorsPosition photoshop:CaptionWriter photoshop:Category photoshop:City
    photoshop:Country photoshop:Credit photoshop:Headline photoshop:Instructions photoshop:Source photoshop:State
    photoshop:TransmissionReference pdfaid:part pdfaid:conformance`,
  Date: 'xmp:CreateDate xmp:MetadataDate xmp:ModifyDate photoshop:DateCreated',
  Boolean: 'xmpRights:Marked',
  'Lang Alt': 'dc:description dc:rights dc:title xmpRights:UsageTerms',
  'bag Text': 'dc:contributor dc:language dc:publisher dc:relation dc:subject dc:type xmp:Identifier xmpRights:Owner',
  'seq Text': 'dc:creator',
  'seq Date': 'dc:date',
}

/** The namespaces of the specification, which a file cannot define anew. */
const RESERVED =
  /^http:\/\/(purl\.org\/dc\/elements|ns\.adobe\.com\/(xap|xmp|pdf|photoshop|tiff|exif|camera-raw-settings))\//

/** ISO 16684-1, 8.2.1. */
const FORMS = new Map([
  [
    'Date',
    /^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T([01]\d|2[0-3])(:[0-5]\d){1,2}(\.\d+)?(Z|[+-]\d\d:\d\d)?)?)?)?$/,
  ],
  ['Boolean', /^(True|False)$/],
])

/** Undefined for what has structures or arrays in it. */
const shapeOf = (value: XmpValue): string | undefined => {
  if (isText(value)) return 'Text'
  if (value.kind === 'Structure' || !value.items.every(isText)) return undefined
  return value.kind === 'Alt' && value.items.every(({ lang }) => lang) ? 'Lang Alt' : `${value.kind.toLowerCase()} Text`
}

const hasType = (value: XmpValue, type: string): boolean => {
  const [form, items] = [FORMS.get(type.split(' ').at(-1) ?? ''), 'items' in value ? value.items : [value]]
  return (
    shapeOf(value) === type.replace(/Date|Boolean/, 'Text') &&
    items.every((item) => isText(item) && (form?.test(item.text) ?? true))
  )
}

const checkDefined = (property: XmpProperty, report: Report): void => {
  const [name, shown] = [nameOf(property), `The XMP property ${property.prefix}:${property.name}`]
  const [type] = Object.entries(DEFINED).find(([, names]) => names.split(/\s+/).includes(name)) ?? []
  if (type === undefined)
    report({
      against: PDF_A,
      what: `${shown} is not one that foldpdf knows PDF/A to allow.`,
      hint: 'Leave it out, or put it in a namespace of your own.',
    })
  else if (!hasType(property.value, type))
    report({ against: PDF_A, what: `${shown} has a value of the wrong type.`, hint: `Give it as ${type}.` })
}

const SCHEMAS = new Map([
  [NAMESPACES.pdfuaid, 'PDF/UA Universal Accessibility Schema'],
  [NAMESPACES.fx, 'Factur-X PDFA Extension Schema'],
])

const structure = (prefix: 'pdfaSchema' | 'pdfaProperty', fields: Record<string, XmpValue | string>): XmpValue => ({
  kind: 'Structure',
  fields: Object.entries(fields).map(([name, value]) => xmpProperty(prefix, name, value)),
})

const definitionOf = ({ namespace, prefix, name, value }: XmpProperty, report: Report): XmpValue => {
  const [shape, isClaim] = [shapeOf(value), namespace === NAMESPACES.pdfuaid]
  if (shape === undefined)
    report({
      against: PDF_A,
      what: `The XMP property ${prefix}:${name} is a structure, for which foldpdf writes no extension schema.`,
      hint: 'Give its fields as properties of their own: texts, or arrays of texts.',
    })
  return structure('pdfaProperty', {
    name,
    valueType: isClaim ? 'Integer' : (shape ?? ''),
    category: isClaim ? 'internal' : 'external',
    description: `The property ${prefix}:${name}`,
  })
}

/** Judges the properties, and gives the one that defines those which the specification does not, if there are any. */
export const extensionSchemas = (groups: readonly (readonly XmpProperty[])[], report: Report): XmpProperty[] => {
  const items = groups.flatMap((properties) => {
    const { namespace = '', prefix = '' } = properties[0] ?? {}
    if (RESERVED.test(namespace) || usualPrefix(namespace) === 'pdfaid') {
      for (const property of properties) checkDefined(property, report)
      return []
    }
    return structure('pdfaSchema', {
      schema: SCHEMAS.get(namespace) ?? `The schema ${prefix}`,
      namespaceURI: namespace,
      prefix,
      property: { kind: 'Seq', items: properties.map((property) => definitionOf(property, report)) },
    })
  })
  return items.length > 0 ? [xmpProperty('pdfaExtension', 'schemas', { kind: 'Bag', items })] : []
}
