import { SaxesParser, type SaxesAttributeNS } from 'saxes'
import { bytesOfText, flattened, type Budget } from '../../core/budget.js'
import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { addElement, closeElement, NO_ATTRIBUTES, type Element, type OpenElement } from '../css/element.js'
import { DEEPEST, MOST_CHARACTERS, MOST_ELEMENTS, PRICES, tooDeep, tooLong, tooMany } from './limits.js'

const SVG = 'http://www.w3.org/2000/svg'
const XLINK = 'http://www.w3.org/1999/xlink'

const damaged = (what: string): never =>
  fail('image', `The SVG is damaged: ${what}`, 'Check that it is whole, and is XML.')

const MOST_ENTITY_DEPTH = 10

/** The text with the entities that its DOCTYPE declares in their places. They can hold markup, which the parser would not see. */
const withEntities = (text: string, budget: Budget): string => {
  const [start, end] = [text.indexOf('<!ENTITY'), text.search(/<(\w+:)?svg[\s>]/)]
  if (start < 0 || end < start) return text
  budget.affordOn(text, /&|<!ENTITY/g, PRICES.entity)
  const declared = text.slice(start, end).matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)'|(SYSTEM|PUBLIC))/g)
  const entities = new Map(
    Array.from(declared, ([, name, double, single]) => [name, double ?? single]).reverse() as [
      string,
      string | undefined,
    ][],
  )
  // A name is measured before it is expanded, so that a few bytes cannot claim the memory.
  const lengths = new Map<string, number>()
  const valueOf = (name: string): string =>
    entities.get(name) ??
    fail('image', `The SVG's entity ${show(name)} is in another file, which is never read.`, 'Write out its text.')
  const used = (part: string): string[] =>
    Array.from(part.matchAll(/&([\w.:-]+);/g), ([, name = '']) => name).filter((name) => entities.has(name))
  const lengthOf = (part: string, depth: number): number =>
    used(part).reduce((sum, name) => {
      if (depth >= MOST_ENTITY_DEPTH)
        fail('limit', `The SVG's entities are nested more than ${MOST_ENTITY_DEPTH} deep.`, 'Write out their text.')
      if (!lengths.has(name)) lengths.set(name, lengthOf(valueOf(name), depth + 1))
      return sum + (lengths.get(name) ?? 0)
    }, part.length)
  const expanded = (part: string): string =>
    part.replace(/&([\w.:-]+);/g, (whole, name: string) => (entities.has(name) ? textOf(name) : whole))
  const textOf = cached(Infinity, (name: string): string => expanded(valueOf(name)))
  const body = text.slice(end)
  return lengthOf(body, 0) > MOST_CHARACTERS ? tooLong() : text.slice(0, end) + expanded(body)
}

/** XLink's attributes go by their local names, and give way to those without a prefix. */
const attributesOf = (given: Readonly<Record<string, SaxesAttributeNS>>): Element['attributes'] => {
  const attributes = new Map<string, string>()
  for (const { name, local, uri, value } of Object.values(given))
    if (uri !== XLINK) attributes.set(name, flattened(value))
    else if (!attributes.has(local)) attributes.set(local, flattened(value))
  return attributes.size > 0 ? attributes : NO_ATTRIBUTES
}

/** The name of elements of other namespaces, which draw nothing. */
export const FOREIGN = '#foreign'

/** The root of an SVG document. */
export const parseSvg = (text: string, budget: Budget): Element => {
  if (text.length > MOST_CHARACTERS) tooLong()
  if (!/^\s*</.test(text))
    fail('image', `This is no SVG: it starts with ${show(text)}.`, "Pass the file's contents, not its name.")
  // SVG that is copied out of HTML often declares no namespaces.
  const parser = new SaxesParser({ xmlns: true, additionalNamespaces: { '': SVG, xlink: XLINK } })
  const open: OpenElement[] = []
  let root: Element | undefined
  let [count, inTag] = [0, 0]
  const addText = (part: string): void => {
    budget.spend(PRICES.text)
    open.at(-1)?.content.push(flattened(part))
  }
  parser.on('attribute', () => {
    budget.spend(PRICES.attribute)
    budget.afford(++inTag * PRICES.openAttribute)
  })
  parser.on('error', ({ message }) =>
    damaged(message.replace(/^(\d+):(\d+): (.*?)\.?$/s, '$3, at line $1, column $2.')),
  )
  parser.on('opentag', ({ local, uri, attributes }) => {
    if (++count > MOST_ELEMENTS) tooMany()
    budget.spend(PRICES.element)
    inTag = 0
    if (open.length >= DEEPEST) tooDeep(parser.line)
    if (!root && local !== 'svg') fail('image', `This is no SVG: its root is <${local}>.`, 'Pass an <svg> element.')
    const isOwn = uri === SVG || !root
    open.push(addElement(open.at(-1), isOwn ? local : FOREIGN, attributesOf(attributes), parser.line))
    root ??= open[0]
  })
  parser.on('closetag', () => open.splice(-1).forEach(closeElement))
  parser.on('text', addText)
  parser.on('cdata', addText)
  const whole = withEntities(text.trimStart(), budget)
  budget.spend(bytesOfText(whole))
  budget.affordOn(whole, /[&\t\n\r]/g, PRICES.addition)
  parser.write(whole).close()
  return root ?? damaged('it has no root.')
}
