// The elements of the structure tree: their types, and what may hold what.
import { entriesOfTree, once } from './file.js'
import { iso32000, repeated, rule, rulesFor } from './rule.js'
import {
  attributesOf,
  childrenOf,
  elementsOf,
  isStandardType,
  itemsOf,
  mappingOf,
  roleOf,
  significantChildrenOf,
} from './structure-tree.js'
import { isOneOf, listOf } from './tokens.js'

const elementsByRole = once((file) => {
  const groups = new Map()
  for (const element of elementsOf(file)) {
    const role = roleOf(element, file)
    if (!groups.has(role)) groups.set(role, [])
    groups.get(role).push(element)
  }
  return groups
})

export const withRole = (role) => (file) => elementsByRole(file).get(role) ?? []

const holdersOf = (file) => [...listOf(file.catalog.StructTreeRoot), ...elementsOf(file)]
const parentRoles = once(
  (file) =>
    new Map(
      elementsOf(file)
        .filter((parent) => roleOf(parent, file) !== 'NonStruct')
        .flatMap((parent) => significantChildrenOf(parent, file).map((child) => [child, roleOf(parent, file)])),
    ),
)

const childRolesOf = (element, file) => significantChildrenOf(element, file).map((child) => roleOf(child, file))
const countOf = (role, roles) => roles.filter((one) => one === role).length

const elementRule = rulesFor(elementsOf)
const childrenRule = (UA, role, message, breaks) =>
  rulesFor(withRole(role))({ UA }, `${role} ${message}`, (element, file) => breaks(childRolesOf(element, file)))
const holdsOnly = (UA, role, roles) =>
  childrenRule(UA, role, `holds more than ${roles}`, (found) => !found.every(isOneOf(roles)))
const atMostOne = (UA, role) =>
  childrenRule(UA, 'Table', `has more than one ${role}`, (roles) => countOf(role, roles) > 1)
const needsBody = (UA, role) =>
  childrenRule(UA, 'Table', `has a ${role} and no TBody`, (roles) => roles.includes(role) && !roles.includes('TBody'))
const captionFirst = (UA, role) =>
  childrenRule(UA, role, 'has a caption that is not first', (roles) => roles.includes('Caption', 1))
const standsIn = (UA, role, roles) =>
  rulesFor(withRole(role))(
    { UA },
    `${role} is outside ${roles}`,
    (element, file) => !roles.split(' ').includes(parentRoles(file).get(element)),
  )
const needsAlt = (UA, role) =>
  rulesFor(withRole(role))(
    { UA },
    `${role} has no text in its place`,
    ({ Alt, ActualText }, file) => !file.text(Alt) && !ActualText,
  )

const levelOf = (element, file) => Number(/^H(\d)$/.exec(roleOf(element, file))?.[1] ?? 0)
const numberedHeadingsOf = (file) => elementsOf(file).filter((element) => levelOf(element, file))

const isCircular = ({ S }, file) => repeated(mappingOf(S, file)).length > 0
const idOf = ({ ID }) => ID?.toString('latin1')

function unlistedIds(file) {
  const listed = new Map(
    entriesOfTree(file.catalog.StructTreeRoot?.IDTree, 'Names').map(([ID, element]) => [idOf({ ID }), element]),
  )
  return elementsOf(file).filter((element) => element.ID && listed.get(idOf(element)) !== element)
}

export const structureRules = [
  rule(
    { levelA: '6.7.2.2-1', UA: '6.2-1' },
    'The file is not marked as tagged',
    ({ catalog }) => catalog.MarkInfo?.Marked !== true,
  ),
  rule({ UA: '7.1-4' }, 'The file doubts its own tags', ({ catalog }) => catalog.MarkInfo?.Suspects),
  rule({ levelA: '6.7.3.3-1', UA: '7.1-11' }, 'There is no structure tree', ({ catalog }) => !catalog.StructTreeRoot),
  elementRule(
    { levelA: '6.7.3.4-1', UA: '7.1-5' },
    'A type maps to no standard type',
    (element, file) => !roleOf(element, file),
  ),
  elementRule({ levelA: '6.7.3.4-2', UA: '7.1-6' }, 'The role map goes round in a circle', isCircular),
  elementRule(
    { levelA: '6.7.3.4-3' },
    'A standard type is mapped to one that is not',
    ({ S }, file) => isStandardType(S) && !isStandardType(mappingOf(S, file).at(-1)),
  ),
  elementRule(
    { UA: '7.1-7' },
    'A standard type is mapped to another',
    ({ S }, file) => isStandardType(S) && mappingOf(S, file).at(-1) !== S,
  ),
  elementRule({ UA: '7.1-12' }, 'An element names no parent', ({ P }) => !P),
  rule({ tagged: iso32000('14.7.2-1') }, 'An element is not held by its parent alone, and once', (file) => [
    ...holdersOf(file).flatMap((holder) => childrenOf(holder).filter(({ P }) => P !== holder)),
    ...repeated(holdersOf(file).flatMap(childrenOf)),
  ]),
  rule({ tagged: iso32000('14.7.2-2') }, 'The IDTree does not lead from an ID to its element', unlistedIds),

  holdsOnly('7.2-3', 'Table', 'TR THead TBody TFoot Caption'),
  standsIn('7.2-4', 'TR', 'Table THead TBody TFoot'),
  standsIn('7.2-5', 'THead', 'Table'),
  standsIn('7.2-6', 'TBody', 'Table'),
  standsIn('7.2-7', 'TFoot', 'Table'),
  standsIn('7.2-8', 'TH', 'TR'),
  standsIn('7.2-9', 'TD', 'TR'),
  holdsOnly('7.2-10', 'TR', 'TH TD'),
  atMostOne('7.2-11', 'THead'),
  atMostOne('7.2-12', 'TFoot'),
  needsBody('7.2-13', 'TFoot'),
  needsBody('7.2-14', 'THead'),
  childrenRule('7.2-16', 'Table', 'has a caption between its rows', (roles) => roles.slice(1, -1).includes('Caption')),
  holdsOnly('7.2-36', 'THead', 'TR'),
  holdsOnly('7.2-37', 'TBody', 'TR'),
  holdsOnly('7.2-38', 'TFoot', 'TR'),
  atMostOne('7.2-39', 'Caption'),

  standsIn('7.2-17', 'LI', 'L'),
  standsIn('7.2-18', 'LBody', 'LI'),
  holdsOnly('7.2-19', 'L', 'L LI Caption'),
  holdsOnly('7.2-20', 'LI', 'Lbl LBody'),
  captionFirst('7.2-40', 'L'),
  standsIn('7.2-26', 'TOCI', 'TOC'),
  holdsOnly('7.2-27', 'TOC', 'TOC TOCI Caption'),
  captionFirst('7.2-28', 'TOC'),

  needsAlt('7.3-1', 'Figure'),
  needsAlt('7.7-1', 'Formula'),
  rule({ UA: '7.4.2-1' }, 'A heading skips a level', (file) =>
    numberedHeadingsOf(file).filter((heading, i, all) => levelOf(heading, file) > levelOf(all[i - 1], file) + 1),
  ),
  elementRule(
    { UA: '7.4.4-1' },
    'An element has more than one H',
    (element, file) => countOf('H', childRolesOf(element, file)) > 1,
  ),
  rule(
    { UA: '7.4.4-2' },
    'H is used beside numbered headings',
    (file) => numberedHeadingsOf(file).length > 0 && withRole('H')(file),
  ),
  rule(
    { UA: '7.4.4-3' },
    'Numbered headings are used beside H',
    (file) => withRole('H')(file).length > 0 && numberedHeadingsOf(file),
  ),
  rulesFor(withRole('Note'))({ UA: '7.9-1' }, 'A note has no ID', (note) => !idOf(note)),
  rule({ UA: '7.9-2' }, 'Notes share an ID', (file) => repeated(withRole('Note')(file).map(idOf).filter(Boolean))),
  rulesFor(withRole('Form'))(
    { UA: '7.18.4-2' },
    'A Form without a role holds something other than one widget',
    (form, file) =>
      !attributesOf(form, file).Role && (listOf(form.K).length !== 1 || itemsOf(form)[0]?.object?.Subtype !== 'Widget'),
  ),
]
