import type { Options } from 'css-select'

/** An element of a markup document. It is not changed once the document is read. */
export interface Element {
  readonly name: string
  readonly attributes: ReadonlyMap<string, string>
  /** Its elements and text in order, and its elements alone. */
  readonly content: readonly (Element | string)[]
  readonly children: readonly Element[]
  readonly parent: Element | undefined
  /** Its place among its parent's children. */
  readonly index: number
  readonly line: number
}

export interface OpenElement extends Element {
  content: (Element | string)[]
  children: Element[]
}

/** Most elements have none, and an empty map is larger than an element. */
export const NO_ATTRIBUTES: Element['attributes'] = new Map()

const NONE: never[] = []

/** A new element, as the last child of its parent. */
export const addElement = (
  parent: OpenElement | undefined,
  name: string,
  attributes: ReadonlyMap<string, string>,
  line: number,
): OpenElement => {
  const element = { name, attributes, content: [], children: [], parent, index: parent?.children.length ?? 0, line }
  parent?.content.push(element)
  parent?.children.push(element)
  return element
}

/** Nothing is added to it after this. A copy is as long as its content, and an array that grew by pushes is not. */
export const closeElement = (element: OpenElement): void => {
  element.content = element.content.length > 0 ? element.content.slice() : NONE
  element.children = element.children.length > 0 ? element.children.slice() : NONE
}

export const textIn = ({ content }: Element): string =>
  content.map((part) => (typeof part === 'string' ? part : textIn(part))).join('')

/** How selectors see the tree. They change none of the arrays that they are given. */
export const ADAPTER: NonNullable<Options<Element, Element>['adapter']> = {
  isTag: (node): node is Element => 'name' in node,
  getAttributeValue: ({ attributes }, name) => attributes.get(name),
  hasAttrib: ({ attributes }, name) => attributes.has(name),
  getChildren: ({ children }) => children as Element[],
  getName: ({ name }) => name,
  getParent: ({ parent }) => parent ?? null,
  getSiblings: (node) => (node.parent?.children ?? [node]) as Element[],
  prevElementSibling: ({ parent, index }) => parent?.children[index - 1] ?? null,
  getText: textIn,
  removeSubsets: (nodes) => nodes,
}
