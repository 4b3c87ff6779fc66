import { saxes } from '#deferred'
import { fail } from '../../core/errors.js'

export interface XmlName {
  readonly uri: string
  readonly prefix: string
  readonly local: string
}

export interface XmlElement extends XmlName {
  /** Without the declarations of namespaces. */
  readonly attributes: readonly (XmlName & { readonly value: string })[]
  readonly children: XmlElement[]
  /** All that is directly in it. */
  text: string
}

const DEEPEST = 100
const XMLNS = 'http://www.w3.org/2000/xmlns/'

/** The elements at the top of a well-formed text, which can have several. `name` starts a sentence. */
export const parseXml = (source: string, name: string, known: Readonly<Record<string, string>> = {}): XmlElement[] => {
  const damaged = (what: string): never =>
    fail(
      'argument',
      `${name} is not well-formed XML: ${what}`,
      'Mend it there. In text, write & as &amp; and < as &lt;.',
    )
  // A fragment cannot have a declaration.
  const text = source.replace(/^\uFEFF/, '')
  const fragment = !text.startsWith('<?xml ')
  const parser = new (saxes().SaxesParser)({ xmlns: true, fragment, additionalNamespaces: known })
  const top: XmlElement = { uri: '', prefix: '', local: '', attributes: [], children: [], text: '' }
  const open = [top]
  const addText = (part: string): void => void ((open.at(-1) ?? top).text += part)
  parser.on('error', ({ message }) =>
    damaged(message.replace(/^(\d+):(\d+): (.*?)\.?$/s, '$3, at line $1, column $2.')),
  )
  parser.on('opentag', ({ uri, prefix, local, attributes: all }) => {
    if (open.length > DEEPEST)
      fail('limit', `${name} is nested more than ${DEEPEST} deep.`, 'Check where it came from.')
    const attributes = Object.values(all).filter((attribute) => attribute.uri !== XMLNS)
    const element = { uri, prefix, local, attributes, children: [], text: '' }
    open.at(-1)?.children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.write(text).close()
  return top.text.trim() === '' ? top.children : damaged('it has text outside its elements.')
}
