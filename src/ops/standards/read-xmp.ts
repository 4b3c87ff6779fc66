import { fail } from '../../core/errors.js'
import { NAMESPACES, nameOf, type XmpProperty, type XmpValue } from '../../core/xmp.js'
import { string, type Reader } from '../read/reader.js'
import { parseXml, type XmlElement, type XmlName } from './xml.js'

// The forms of RDF that XMP allows (ISO 16684-1, 7). It is read, and written anew, so that the file's XMP is one
// sound packet whatever is added to it.

const { rdf } = NAMESPACES
const XML = 'http://www.w3.org/XML/1998/namespace'

const isRdf = ({ uri, local }: XmlName, name: string): boolean => uri === rdf && local === name

const misshapen = ({ prefix, local }: XmlName, what: string): never =>
  fail(
    'argument',
    `In the xmp, ${prefix ? `${prefix}:` : ''}${local} ${what}.`,
    'Give rdf:Description elements whose properties each hold a text, an rdf:Bag, rdf:Seq or rdf:Alt, or a structure.',
  )

const propertyOf = (source: XmlName, value: XmpValue): XmpProperty =>
  source.uri === '' || (source.uri === rdf && source.local !== 'value')
    ? misshapen(source, 'has no namespace that a property can have')
    : { namespace: source.uri, prefix: source.prefix || 'ns', name: source.local, value }

const childrenOf = (element: XmlElement): readonly XmlElement[] =>
  element.text.trim() === '' ? element.children : misshapen(element, 'has text where elements belong')

const shortFields = ({ attributes }: XmlElement): XmpProperty[] =>
  attributes.flatMap((one) =>
    one.uri === rdf || one.uri === XML ? [] : propertyOf(one, { kind: 'Text', text: one.value }),
  )

const distinct = (properties: XmpProperty[]): XmpProperty[] => {
  const names = new Set<string>()
  const twice = properties.find((property) => names.size === names.add(nameOf(property)).size)
  return twice ? fail('argument', `The xmp has ${twice.prefix}:${twice.name} twice.`, 'Keep one.') : properties
}

const fieldsOf = (element: XmlElement): XmpProperty[] =>
  distinct([...shortFields(element), ...childrenOf(element).map((child) => propertyOf(child, valueOf(child)))])

const valueOf = (element: XmlElement): XmpValue => {
  const { attributes, children, text } = element
  const [resource, parseType] = ['resource', 'parseType'].map(
    (name) => attributes.find((one) => isRdf(one, name))?.value,
  )
  if (parseType === 'Resource' || shortFields(element).length > 0)
    return { kind: 'Structure', fields: fieldsOf(element) }
  if (children.length === 0) {
    const lang = attributes.find(({ uri, local }) => uri === XML && local === 'lang')?.value
    return resource === undefined ? { kind: 'Text', text, lang } : { kind: 'URI', text: resource }
  }
  const [only, second] = childrenOf(element)
  if (only && !second && isRdf(only, 'Description')) return { kind: 'Structure', fields: fieldsOf(only) }
  const kind = (['Bag', 'Seq', 'Alt'] as const).find((name) => only && isRdf(only, name))
  if (!only || second || !kind) return misshapen(element, 'holds elements that are no value')
  return {
    kind,
    items: childrenOf(only).map((item) => (isRdf(item, 'li') ? valueOf(item) : misshapen(item, 'is no rdf:li'))),
  }
}

const propertiesIn = (element: XmlElement): XmpProperty[] => {
  if (isRdf(element, 'Description')) return fieldsOf(element)
  const wraps = element.uri === 'adobe:ns:meta/' || isRdf(element, 'RDF')
  return wraps ? childrenOf(element).flatMap(propertiesIn) : misshapen(element, 'is outside an rdf:Description')
}

const CLAIMS = 'Leave it out: the option standards of render makes that claim, if it is true.'

/** What foldpdf alone writes, and what to do instead. */
const RESERVED = new Map([
  [NAMESPACES.pdfaid, CLAIMS],
  [NAMESPACES.pdfuaid, CLAIMS],
  [NAMESPACES.pdfaExtension, 'Leave it out: under PDF/A, foldpdf writes the extension schemas for your properties.'],
  [NAMESPACES.fx, 'Leave it out, and use facturX.'],
])

/** A whole packet, or any part of one down to its descriptions. The usual prefixes need no declaration. */
export const xmp: Reader<XmpProperty[]> = (value, name) => {
  const properties = distinct(parseXml(string(value, name), 'The xmp', NAMESPACES).flatMap(propertiesIn))
  for (const { namespace, prefix, name } of properties) {
    const hint = RESERVED.get(namespace)
    if (hint) fail('argument', `The xmp cannot have ${prefix}:${name}.`, hint)
  }
  return properties
}
