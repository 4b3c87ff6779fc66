import { defaultTreeAdapter, html, parse, serializeOuter, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import { tagAt } from '../../core/bytes.js'
import { bytes, hasTag, refuse } from '../../kit.js'
import { declaredText } from '../css/declared-text.js'
import { addElement, type Element, type OpenElement } from '../css/element.js'
import { DEEPEST, MOST_CHARACTERS, MOST_ELEMENTS, tooDeep, tooLong, tooMany } from './limits.js'

/** Word puts its `meta` well after the 1,024 bytes that the standard looks at. */
const HEAD_LENGTH = 4096

/** The text, or that of a file's bytes. Only HTML can declare an encoding. */
export const sourceText = (source: unknown, name: 'The HTML' | 'The Markdown'): string => {
  if (typeof source !== 'string' && !hasTag(source, 'Uint8Array'))
    refuse(source, name, 'its text, or the bytes of its file')
  const given = typeof source === 'string' ? source : bytes(source, name)
  if (given.length > MOST_CHARACTERS) tooLong()
  if (typeof given === 'string') return given.replace(/^\uFEFF/, '')
  const [, encoding] =
    /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(name === 'The HTML' ? tagAt(given, 0, HEAD_LENGTH) : '') ?? []
  return declaredText(given, encoding, name)
}

/** It stops the parser, whose time grows with the square of the depth. */
const limitedAdapter = (): typeof defaultTreeAdapter => {
  let [depth, count] = [0, 0]
  return {
    ...defaultTreeAdapter,
    onItemPush: ({ tagName, sourceCodeLocation }) => {
      if (++depth > DEEPEST) tooDeep(tagName, sourceCodeLocation?.startLine)
      if (++count > MOST_ELEMENTS) tooMany()
    },
    onItemPop: () => depth--,
  }
}

const isElement = (node: Tree.ChildNode): node is Tree.Element => 'tagName' in node

/** As XML, without the HTML in it, which need not be well formed. */
const svgSource = (node: Tree.Element): string => {
  const empty = (one: Tree.Element): void => {
    if (one.tagName === 'foreignObject') one.childNodes = []
    one.childNodes.filter(isElement).forEach(empty)
  }
  empty(node)
  return serializeOuter(node).replaceAll('&nbsp;', '&#160;')
}

/** The attribute that holds the line of the Markdown that an element was made from. */
export const LINE = 'data-markdown-line'

/** The root of a document, mended as a browser would. The content of an `svg` is its source. */
export const parseHtml = (text: string, selfClosing: readonly string[], hasLines: boolean): Element => {
  // HTML would take all that follows for the content of such a tag.
  const closed = text.replace(/<([a-z][\w-]*)(\s[^<>]*?)?\/>/gi, (whole, name: string) =>
    selfClosing.includes(name.toLowerCase()) ? `${whole.slice(0, -2)}></${name}>` : whole,
  )
  const document = parse(closed, {
    treeAdapter: limitedAdapter(),
    sourceCodeLocationInfo: hasLines,
    scriptingEnabled: false,
  })
  const convert = (node: Tree.Element, parent: OpenElement | undefined, depth: number): Element => {
    if (depth > DEEPEST) tooDeep(node.tagName, parent?.line)
    const attributes = new Map(node.attrs.map(({ name, value }) => [name, value]))
    const line = node.sourceCodeLocation?.startLine ?? (Number(attributes.get(LINE)) || (parent?.line ?? 1))
    attributes.delete(LINE)
    const element = addElement(parent, node.tagName, attributes, line)
    if (node.namespaceURI === html.NS.SVG) element.content.push(svgSource(node))
    else
      for (const child of node.childNodes)
        if (isElement(child)) convert(child, element, depth + 1)
        else if ('value' in child) element.content.push(child.value)
    return element
  }
  const root = document.childNodes.find(isElement)
  return root ? convert(root, undefined, 1) : addElement(undefined, 'html', new Map(), 1)
}
