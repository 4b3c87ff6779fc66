// Every XMP property must be predefined, or be described in the packet (ISO 19005-1, 6.7.8).
import { rule } from './rule.js'
import { predefinedType, testOfType } from './xmp-schemas.js'
import { mainPropertiesOf, named, packetsOf } from './xmp.js'

const NAMESPACE = 'http://www.aiim.org/pdfa/ns/'
const EXTENSION = `${NAMESPACE}extension/`

const isText = (field) => field?.text !== undefined
const isOptionalSeq = (field) => !field || (field.kind === 'Seq' && field.items.every(({ fields }) => fields))
const isKnownType = (field, types) => isText(field) && testOfType(field.text, types)
const isCategory = (field) => field?.text === 'internal' || field?.text === 'external'

/** The members of each level of a description, in the order in which the profiles number their rules. */
const MEMBERS = {
  Schema: { schema: isText, namespaceURI: isText, prefix: isText, property: isOptionalSeq, valueType: isOptionalSeq },
  Property: { name: isText, valueType: isKnownType, category: isCategory, description: isText },
  Type: { type: isText, namespaceURI: isText, prefix: isText, description: isText, field: isOptionalSeq },
  Field: { name: isText, valueType: isKnownType, description: isText },
}

const uriOf = (level) => `${NAMESPACE}${level.toLowerCase()}#`
const member = (item, level, name) => named(item.fields, uriOf(level), name)

function levelsOf(properties) {
  const below = (items, level, name) => items.flatMap((item) => member(item, level, name)?.items ?? [])
  const Schema = named(properties, EXTENSION, 'schemas')?.items ?? []
  const Type = below(Schema, 'Schema', 'valueType')
  return { Schema, Property: below(Schema, 'Schema', 'property'), Type, Field: below(Type, 'Type', 'field') }
}

function customTypesOf(properties) {
  const types = new Map()
  for (const type of levelsOf(properties).Type) {
    const fields = member(type, 'Type', 'field')?.items ?? []
    const fits = (value) => {
      const field = fields.find((one) => member(one, 'Field', 'name')?.text === value.name)
      return field && testOfType(member(field, 'Field', 'valueType')?.text, types)?.(value)
    }
    types.set(member(type, 'Type', 'type')?.text?.toLowerCase(), (value) =>
      fields.length > 0 ? value.fields?.every(fits) : isText(value),
    )
  }
  return types
}

function describedType({ uri, name }, properties) {
  const property = levelsOf(properties)
    .Schema.filter((schema) => member(schema, 'Schema', 'namespaceURI')?.text === uri)
    .flatMap((schema) => member(schema, 'Schema', 'property')?.items ?? [])
    .find((one) => member(one, 'Property', 'name')?.text === name)
  return property && (member(property, 'Property', 'valueType')?.text ?? '')
}

const propertyRule = (ids, message, breaks) =>
  rule(ids, message, (file, standard) =>
    packetsOf(file).flatMap(({ properties }) => {
      // After part 1, the descriptions in the catalog's packet hold for all packets.
      const sources = standard === 'PDF/A-1b' ? [properties] : [properties, mainPropertiesOf(file)]
      const types = new Map(sources.flatMap((source) => [...customTypesOf(source)]))
      const typeOf = (one) =>
        predefinedType(one, standard) ??
        sources.map((source) => describedType(one, source)).find((type) => type !== undefined)
      return properties
        .filter((one) => one.uri !== EXTENSION && breaks(one, typeOf(one), types))
        .map(({ prefix, name }) => `${prefix}:${name}`)
    }),
  )

const packetRule = (ids, message, breaks) =>
  rule(ids, message, (file) => packetsOf(file).some(({ properties }) => breaks(properties)))

const memberRules = Object.entries(MEMBERS)
  .flatMap(([level, members]) => Object.entries(members).map(([name, isSound]) => ({ level, name, isSound })))
  .map(({ level, name, isSound }, i) =>
    packetRule(
      { A1: `6.7.8-${i + 3}`, A23: `6.6.2.3.3-${i + 2}` },
      `pdfa${level}:${name} is missing or malformed`,
      (properties) =>
        levelsOf(properties)[level].some((item) => {
          const field = member(item, level, name)
          return !isSound(field, customTypesOf(properties)) || (field && field.prefix !== `pdfa${level}`)
        }),
    ),
  )

export const extensionSchemaRules = [
  propertyRule(
    { A1: '6.7.9-2', A23: '6.6.2.3.1-1' },
    'An XMP property is neither predefined nor described',
    (_, type) => type === undefined,
  ),
  propertyRule(
    { A1: '6.7.9-3', A23: '6.6.2.3.1-2' },
    'An XMP value is not of its type',
    (value, type, types) => type !== undefined && !testOfType(type, types)?.(value),
  ),
  packetRule({ A1: '6.7.8-1', A23: '6.6.2.3.2-1' }, 'The description of a schema has an unknown member', (properties) =>
    Object.entries(levelsOf(properties)).some(([level, items]) =>
      items.some(({ fields = [] }) =>
        fields.some(({ uri, name }) => uri !== uriOf(level) || !(name in MEMBERS[level])),
      ),
    ),
  ),
  packetRule(
    { A1: '6.7.8-2', A23: '6.6.2.3.3-1' },
    'The descriptions are not a bag named pdfaExtension:schemas',
    (properties) =>
      properties.some(
        ({ uri, prefix, name, kind }) =>
          uri === EXTENSION && `${kind} ${prefix}:${name}` !== 'Bag pdfaExtension:schemas',
      ),
  ),
  ...memberRules,
]
