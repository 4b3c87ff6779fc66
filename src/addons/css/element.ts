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
  readonly content: (Element | string)[]
  readonly children: Element[]
}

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
