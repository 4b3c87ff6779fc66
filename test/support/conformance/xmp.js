// XMP packets as lists of properties. A property is `{ uri, prefix, name, lang }` with a `text`, or `fields`,
// or `items` and a `kind` (Bag, Seq or Alt).
import { isUtf8 } from 'node:buffer'
import { SaxesParser } from 'saxes'
import { holdersOf, once } from './file.js'
import { repeated } from './rule.js'

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'
const SYNTAX = [RDF, 'http://www.w3.org/XML/1998/namespace', 'http://www.w3.org/2000/xmlns/', '']

function parseXml(text) {
  const parser = new SaxesParser({ xmlns: true })
  const open = [{ children: [], text: '' }]
  const addText = (more) => (open.at(-1).text += more)
  parser.on('opentag', (tag) => {
    const element = { ...tag, children: [], text: '' }
    open.at(-1).children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.write(text).close()
  return open[0]
}

const isRdf = (node, ...names) => node?.uri === RDF && names.includes(node.local)
const findRdf = (element) => (isRdf(element, 'RDF') ? element : element.children.map(findRdf).find(Boolean))

function fieldsOf(...elements) {
  const fields = elements.flatMap(({ attributes, children }) => [
    ...Object.values(attributes)
      .filter(({ uri }) => !SYNTAX.includes(uri))
      .map(({ uri, prefix, local, value }) => ({ uri, prefix, name: local, text: value })),
    ...children.map(propertyOf),
  ])
  const [twice] = repeated(fields.map(({ uri, name }) => uri + name))
  if (twice) throw new Error(`${twice} comes twice`)
  if (fields.some(({ uri }) => !uri)) throw new Error('a property has no namespace')
  return fields
}

function valueOf(element) {
  const [child, ...others] = element.children
  const attribute = (name) => Object.values(element.attributes).find((one) => isRdf(one, name))?.value
  if (child && element.text.trim()) throw new Error(`${element.name} mixes text and elements`)
  if (attribute('parseType') === 'Resource') return { fields: fieldsOf(element) }
  if (!child)
    return fieldsOf(element).length > 0
      ? { fields: fieldsOf(element) }
      : { text: attribute('resource') ?? element.text }
  if (others.length === 0 && isRdf(child, 'Description')) return { fields: fieldsOf(child) }
  if (others.length === 0 && isRdf(child, 'Bag', 'Seq', 'Alt') && child.children.every((item) => isRdf(item, 'li')))
    return { kind: child.local, items: child.children.map(propertyOf) }
  throw new Error(`${element.name} is neither text, a list nor a structure`)
}

function propertyOf(element) {
  const { uri, prefix, local, attributes } = element
  return { uri, prefix, name: local, lang: attributes['xml:lang']?.value, ...valueOf(element) }
}

const packetOf = once((stream, file) => {
  const bytes = file.data(stream)
  const text = bytes.toString()
  const packet = {
    header: /<\?xpacket\s+begin[^>]*>/.exec(text)?.[0] ?? '',
    isUtf8: isUtf8(bytes) && !bytes.includes(0),
    properties: [],
  }
  try {
    const descriptions = findRdf(parseXml(text))?.children
    if (!descriptions?.every((one) => isRdf(one, 'Description'))) throw new Error('there is no RDF of descriptions')
    if (new Set(descriptions.map(({ attributes }) => attributes['rdf:about']?.value).filter(Boolean)).size > 1)
      throw new Error('the descriptions are about different things')
    return { ...packet, properties: fieldsOf(...descriptions) }
  } catch (error) {
    return { ...packet, error: error.message }
  }
})

export const packetsOf = once((file) =>
  holdersOf(file, 'Metadata')
    .filter(({ Metadata }) => file.isStream(Metadata))
    .map(({ Metadata }) => packetOf(Metadata, file)),
)

export const mainPropertiesOf = (file) =>
  file.isStream(file.catalog.Metadata) ? packetOf(file.catalog.Metadata, file).properties : []

export const named = (properties, uri, name) => properties?.find((one) => one.uri === uri && one.name === name)
