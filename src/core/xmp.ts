// The data model of XMP (ISO 16684-1, 6). All text is the user's, and is escaped only when it is written.

export interface XmpText {
  readonly kind: 'Text' | 'URI'
  readonly text: string
  readonly lang?: string | undefined
}

export interface XmpArray {
  readonly kind: 'Bag' | 'Seq' | 'Alt'
  readonly items: readonly XmpValue[]
}

export type XmpValue = XmpText | XmpArray | { readonly kind: 'Structure'; readonly fields: readonly XmpProperty[] }

export interface XmpProperty {
  readonly namespace: string
  /** The one that it would like to have. */
  readonly prefix: string
  readonly name: string
  readonly value: XmpValue
}

/** By their usual prefixes. */
export const NAMESPACES = {
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  xmpMM: 'http://ns.adobe.com/xap/1.0/mm/',
  xmpRights: 'http://ns.adobe.com/xap/1.0/rights/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  photoshop: 'http://ns.adobe.com/photoshop/1.0/',
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
  pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
  pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
  pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
  fx: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
}

export type Prefix = keyof typeof NAMESPACES

const PREFIXES = new Map(Object.entries(NAMESPACES).map(([prefix, namespace]) => [namespace, prefix]))

export const usualPrefix = (namespace: string): string | undefined => PREFIXES.get(namespace)

/** Such as `dc:title`, whatever prefix it came with. Those of other namespaces have these in full. */
export const nameOf = ({ namespace, name }: XmpProperty): string => `${usualPrefix(namespace) ?? namespace}:${name}`

export const xmpProperty = (prefix: Prefix, name: string, value: XmpValue | string): XmpProperty => ({
  namespace: NAMESPACES[prefix],
  prefix,
  name,
  value: typeof value === 'string' ? { kind: 'Text', text: value } : value,
})

export const isText = (value: XmpValue): value is XmpText => 'text' in value

export const DEFAULT_LANGUAGE = 'x-default'

/** The metadata that both XMP and the information dictionary have (ISO 19005-1, table 1). */
export const MIRRORED = [
  { key: 'title', entry: 'Title', prefix: 'dc', name: 'title', type: 'Alt' },
  { key: 'author', entry: 'Author', prefix: 'dc', name: 'creator', type: 'Seq' },
  { key: 'subject', entry: 'Subject', prefix: 'dc', name: 'description', type: 'Alt' },
  { key: 'keywords', entry: 'Keywords', prefix: 'pdf', name: 'Keywords', type: 'Text' },
  { key: 'creator', entry: 'Creator', prefix: 'xmp', name: 'CreatorTool', type: 'Text' },
  { key: 'producer', entry: 'Producer', prefix: 'pdf', name: 'Producer', type: 'Text' },
  { key: 'created', entry: 'CreationDate', prefix: 'xmp', name: 'CreateDate', type: 'Date' },
  { key: 'modified', entry: 'ModDate', prefix: 'xmp', name: 'ModifyDate', type: 'Date' },
] as const

export type Mirrored = (typeof MIRRORED)[number]

export const mirrorOf = ({ namespace, name }: XmpProperty): Mirrored | undefined =>
  MIRRORED.find((one) => one.name === name && NAMESPACES[one.prefix] === namespace)
