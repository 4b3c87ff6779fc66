import { hex } from '../core/objects.js'
import { isText, NAMESPACES, usualPrefix, type XmpProperty, type XmpValue } from '../core/xmp.js'

// The serialization of XMP (ISO 16684-1, 7).

/** XML 1.0, 2.2: not even a reference can stand for these. */
export const NOT_IN_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

const ENTITIES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }))

/** A parser would change line ends and tabs that are written as they are. */
const escaped = (text: string): string =>
  text
    .replace(NOT_IN_XML, '\uFFFD')
    .replace(/[&<>"\t\n\r\x85\u2028]/g, (sign) => ENTITIES.get(sign) ?? `&#x${hex(sign.charCodeAt(0), 4)};`)

/** The properties by their namespaces, with one prefix for each namespace, and one namespace for each prefix. */
export const grouped = (properties: readonly XmpProperty[]): XmpProperty[][] => {
  const [prefixes, taken] = [new Map<string, string>(), new Set(['x', ...Object.keys(NAMESPACES)])]
  const renamed = ({ namespace, prefix: wish, name, value }: XmpProperty): XmpProperty => {
    const prefix =
      usualPrefix(namespace) ?? prefixes.get(namespace) ?? (taken.has(wish) ? `${wish}_${taken.size}` : wish)
    prefixes.set(namespace, prefix)
    taken.add(prefix)
    return { namespace, prefix, name, value: within(value) }
  }
  const within = (value: XmpValue): XmpValue => {
    if (isText(value)) return value
    return 'items' in value
      ? { ...value, items: value.items.map(within) }
      : { ...value, fields: value.fields.map(renamed) }
  }
  const groups = new Map<string, XmpProperty[]>()
  for (const property of properties.map(renamed))
    if (!groups.get(property.namespace)?.push(property)) groups.set(property.namespace, [property])
  return [...groups.values()]
}

/** `declared` gathers the namespaces that are used, by their prefixes. */
const element = (tag: string, value: XmpValue, declared: Map<string, string>): string => {
  if (isText(value)) {
    const lang = value.lang === undefined ? '' : ` xml:lang="${escaped(value.lang)}"`
    const text = escaped(value.text)
    return value.kind === 'URI' ? `<${tag} rdf:resource="${text}"/>` : `<${tag}${lang}>${text}</${tag}>`
  }
  if ('fields' in value) return `<${tag} rdf:parseType="Resource">\n${elements(value.fields, declared)}</${tag}>`
  const items = value.items.map((item) => element('rdf:li', item, declared))
  return `<${tag}><rdf:${value.kind}>${items.join('\n')}</rdf:${value.kind}></${tag}>`
}

const elements = (properties: readonly XmpProperty[], declared: Map<string, string>): string =>
  properties
    .map(({ namespace, prefix, name, value }) => {
      declared.set(prefix, namespace)
      return `${element(`${prefix}:${name}`, value, declared)}\n`
    })
    .join('')

export const description = (properties: readonly XmpProperty[]): string => {
  const declared = new Map<string, string>()
  const content = elements(properties, declared)
  const declarations = Array.from(declared, ([prefix, namespace]) => ` xmlns:${prefix}="${escaped(namespace)}"`)
  return `<rdf:Description rdf:about=""${declarations.join('')}>\n${content}</rdf:Description>`
}

/** The id is the one that every packet has (7.3.2). */
export const xmpPacket = (groups: readonly (readonly XmpProperty[])[]): string =>
  [
    '<?xpacket begin="\uFEFF" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    `<x:xmpmeta xmlns:x="adobe:ns:meta/">\n<rdf:RDF xmlns:rdf="${NAMESPACES.rdf}">`,
    ...groups.map(description),
    '</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end="r"?>',
  ].join('\n')
