import { html, serializeOuter, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import { bytesOfText, flattened, type Budget } from '../../core/budget.js'
import { tagAt } from '../../core/bytes.js'
import { bytes, hasTag, refuse } from '../../kit.js'
import { declaredText } from '../css/declared-text.js'
import { addElement, closeElement, NO_ATTRIBUTES, type Element, type OpenElement } from '../css/element.js'
import { glanceAtHtml } from './first-glance.js'
import { parseTree, type Located } from './lean-parser.js'
import { DEEPEST, LINE, MOST_CHARACTERS, newBudget, PRICES, tooDeep, tooLong } from './limits.js'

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

/** HTML would take all that follows `<name/>` for its content. */
const withEndTags = (text: string, names: readonly string[], budget: Budget): string => {
  let [closed, from] = ['', 0]
  for (const { 0: whole, 1: name = '', index } of text.matchAll(/<([a-z][\w-]*)(\s[^<>]*?)?\/>/gi)) {
    if (!names.includes(name.toLowerCase())) continue
    budget.spend(PRICES.element)
    closed += `${text.slice(from, index + whole.length - 2)}></${name}>`
    from = index + whole.length
  }
  return closed + text.slice(from)
}

const attributesOf = ({ attrs }: Tree.Element): Element['attributes'] => {
  const own = attrs.filter(({ name }) => name !== LINE)
  return own.length > 0 ? new Map(own.map(({ name, value }) => [name, value])) : NO_ATTRIBUTES
}

/** The root of a document, mended as a browser would. The content of an `svg` is its source. */
export const parseHtml = (
  text: string,
  selfClosing: readonly string[],
  hasLines: boolean,
  budget = newBudget(),
): Element => {
  // Once as it was given, and once in the tree.
  budget.spend(2 * bytesOfText(text))
  glanceAtHtml(text, budget)
  const document = parseTree(withEndTags(text, selfClosing, budget), hasLines, budget)
  const convert = (node: Located, parent: OpenElement | undefined, depth: number): Element => {
    if (depth > DEEPEST) tooDeep(node.tagName, parent?.line)
    const line = node.line ?? (Number(node.attrs.find(({ name }) => name === LINE)?.value) || (parent?.line ?? 1))
    const element = addElement(parent, node.tagName, attributesOf(node), line)
    if (node.namespaceURI === html.NS.SVG) element.content.push(flattened(svgSource(node)))
    // Each is let go of as it is converted, so that the two trees are never both whole.
    else
      for (let rest = node.childNodes.reverse(), child; (child = rest.pop());)
        if (isElement(child)) convert(child, element, depth + 1)
        else if ('value' in child) element.content.push(flattened(child.value))
    closeElement(element)
    return element
  }
  const root = document.childNodes.find(isElement)
  return root ? convert(root, undefined, 1) : addElement(undefined, 'html', NO_ATTRIBUTES, 1)
}
