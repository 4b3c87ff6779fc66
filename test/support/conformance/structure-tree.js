// The structure tree (ISO 32000-1, 14.7), and the ways between it and the content.
import { contentOf } from './content.js'
import { descendants, entriesOfTree, once } from './file.js'
import { isDictionary, isName, isOneOf, listOf } from './tokens.js'

/** 14.8.4. */
export const isStandardType =
  isOneOf(`Document Part Art Sect Div BlockQuote Caption TOC TOCI Index NonStruct Private P H H1 H2 H3
  H4 H5 H6 L LI Lbl LBody Table TR TH TD THead TBody TFoot Span Quote Note Reference BibEntry Code Link Annot Ruby RB RT
  RP Warichu WT WP Figure Formula Form`)

const isElement = (kid) => isDictionary(kid) && 'S' in kid
export const childrenOf = (element) => listOf(element?.K).filter(isElement)

/** In reading order. */
export const elementsOf = once((file) => descendants(childrenOf(file.catalog.StructTreeRoot), childrenOf))

/** An element and its ancestors. */
export const lineOf = (element) => descendants(element, ({ P }) => P).filter(isElement)

/** The names through which the role map leads, up to a standard type, a dead end or the first repetition. */
export function mappingOf(type, file) {
  const map = file.catalog.StructTreeRoot?.RoleMap ?? {}
  const names = [type]
  for (let next = map[type]; isName(next); next = map[next]) {
    const isLast = names.includes(next) || isStandardType(next)
    names.push(next)
    if (isLast) break
  }
  return names
}

export const roleOf = (element, file) => element && mappingOf(element.S, file).findLast(isStandardType)

/** The children as a reader meets them, to whom NonStruct is nothing. */
export const significantChildrenOf = (element, file) =>
  childrenOf(element).flatMap((child) =>
    roleOf(child, file) === 'NonStruct' ? significantChildrenOf(child, file) : child,
  )

/** Those of the element itself win over those of its classes. */
export function attributesOf(element, file) {
  const classes = listOf(element.C).flatMap((name) => listOf(file.catalog.StructTreeRoot.ClassMap?.[name]))
  return Object.assign({}, ...[...classes, ...listOf(element.A)].filter(isDictionary))
}

export const parentTreeOf = once((file) => new Map(entriesOfTree(file.catalog.StructTreeRoot?.ParentTree, 'Nums')))

export function elementOfObject(object, file) {
  const element = parentTreeOf(file).get(object.StructParent)
  return isElement(element) ? element : undefined
}

export function elementOfMark(mark, file) {
  if (!mark?.isItem) return undefined
  if (mark.object) return elementOfObject(mark.object, file)
  return parentTreeOf(file).get(mark.owner.StructParents)?.[mark.properties.MCID] ?? undefined
}

/** A kid that is content: `{ page, owner, mcid }` for marked content, and `{ page, object }` for a whole object. */
function itemOf(kid, element) {
  const page = kid.Pg ?? element.Pg
  return kid.Type === 'OBJR' ? { page, object: kid.Obj } : { page, owner: kid.Stm ?? page, mcid: kid.MCID ?? kid }
}

export const itemsOf = (element) =>
  listOf(element.K).flatMap((kid) => (kid === undefined || kid === null || isElement(kid) ? [] : itemOf(kid, element)))

const marksByOwner = once((file) => {
  const owners = new Map()
  for (const mark of contentOf(file).marks.filter(({ isItem }) => isItem)) {
    if (!owners.has(mark.owner)) owners.set(mark.owner, new Map())
    owners.get(mark.owner).set(mark.properties.MCID, mark)
  }
  return owners
})

export const markOf = ({ owner, mcid }, file) => marksByOwner(file).get(owner)?.get(mcid)

export function plainTree(file) {
  const plain = (value) => (Array.isArray(value) ? value.map(plain) : (file.text(value) ?? value))
  const plainItem = (item) => {
    const page = file.pageNumbers.get(item.page)
    return item.object
      ? { object: item.object.Subtype, page }
      : { text: markOf(item, file)?.text, page, mcid: item.mcid }
  }
  const plainElement = (element) => {
    const texts = {
      alt: element.Alt,
      actualText: element.ActualText,
      lang: element.Lang,
      title: element.T,
      id: element.ID,
    }
    const attributes = Object.entries(attributesOf(element, file)).filter(([key]) => key !== 'O')
    return {
      type: element.S,
      role: roleOf(element, file),
      ...Object.fromEntries(Object.entries(texts).flatMap(([key, text]) => (text ? [[key, file.text(text)]] : []))),
      attributes: Object.fromEntries(attributes.map(([key, value]) => [key, plain(value)])),
      kids: listOf(element.K).map((kid) => (isElement(kid) ? plainElement(kid) : plainItem(itemOf(kid, element)))),
    }
  }
  return childrenOf(file.catalog.StructTreeRoot).map(plainElement)
}
