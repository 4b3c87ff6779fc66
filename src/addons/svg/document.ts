import type { Budget } from '../../core/budget.js'
import { cached } from '../../core/cache.js'
import { bytes, hasTag, refuse } from '../../kit.js'
import { cascadeOf, checkAttributes, type Cascade } from '../css/cascade.js'
import { textIn, type Element } from '../css/element.js'
import { isForPrint, parseSheet } from '../css/sheets.js'
import { DEEPEST, MOST_ELEMENTS, newBudget, PRICES, tooDeep, tooMany } from './limits.js'
import { parseSvg } from './parse.js'
import { svgText } from './source.js'

/** All that can be known of an SVG before it meets a Doc. */
export interface SvgDocument {
  readonly root: Element
  /** What it has taken so far. */
  readonly budget: Budget
  /** The element that a URL such as `#a` names. */
  readonly find: (url: string) => Element | undefined
  readonly cascade: Cascade
  /** What it has that is not supported, wherever that stands. */
  readonly unsupported: readonly string[]
}

const NEVER_SUPPORTED = /^(animate(Transform|Motion|Color)?|set|script|font)$/

/** Refuses before anything is drawn, if `use` multiplies the elements beyond the limit. */
const checkExpansion = ({ root, find }: SvgDocument): void => {
  const counts = new Map<Element, number>()
  const countOf = (element: Element, depth: number): number => {
    const known = counts.get(element)
    if (known !== undefined) return known
    if (depth > 2 * DEEPEST) tooDeep(element.line)
    // A loop is not followed.
    counts.set(element, 0)
    const target = element.name === 'use' ? find(element.attributes.get('href') ?? '') : undefined
    const parts = target ? [target] : element.children.filter(({ name }) => name !== 'defs' && name !== 'symbol')
    const count = parts.reduce((sum, part) => sum + countOf(part, depth + 1), 1)
    counts.set(element, count)
    return count > MOST_ELEMENTS ? tooMany() : count
  }
  countOf(root, 0)
}

const unescaped = (id: string): string =>
  id.replace(/(%[\da-f]{2})+/gi, (codes) => {
    const bytes = Uint8Array.from(codes.slice(1).split('%'), (code) => parseInt(code, 16))
    return new TextDecoder('utf-8', { fatal: false }).decode(bytes)
  })

export const readSvg = (text: string, budget = newBudget()): SvgDocument => {
  const root = parseSvg(text, budget)
  const [ids, sheets, unsupported] = [new Map<string, Element>(), new Array<string>(), new Set<string>()]
  const skip = (what: string): void => void unsupported.add(what)
  const visit = (element: Element): void => {
    const { name, attributes } = element
    const id = attributes.get('id')
    checkAttributes(element, budget)
    // Any of them may be taken apart as a list.
    for (const [key, value] of attributes) if (key !== 'd') budget.affordOn(value, /[\s,]+|[.-]/g, PRICES.number)
    if (id && !ids.has(id)) ids.set(id, element)
    if (NEVER_SUPPORTED.test(name)) skip(`<${name}>`)
    if (
      name === 'style' &&
      /^(text\/css)?$/i.test(attributes.get('type') ?? '') &&
      isForPrint(attributes.get('media') ?? '')
    )
      sheets.push(textIn(element))
    element.children.forEach(visit)
  }
  visit(root)
  const rules = sheets.flatMap((sheet) => parseSheet(sheet, skip, budget))
  const find = (url: string): Element | undefined => {
    const [, id] = /^#(.*)/s.exec(url.trim()) ?? []
    return id === undefined ? undefined : (ids.get(id) ?? ids.get(unescaped(id)))
  }
  const document = {
    root,
    budget,
    find,
    cascade: cascadeOf(rules, { xmlMode: true }, skip, budget),
    unsupported: [...unsupported],
  }
  checkExpansion(document)
  return document
}

/** A header makes its logo anew for each page, so small sources are read only once. */
const readSmall = cached(64, readSvg)
const SMALL = 50_000

export const svgDocumentOf = (source: unknown): SvgDocument => {
  if (typeof source !== 'string' && !hasTag(source, 'Uint8Array'))
    refuse(source, 'The SVG', 'its text, or the bytes of its file')
  const text = typeof source === 'string' ? source : svgText(bytes(source, 'The SVG'))
  return (text.length <= SMALL ? readSmall : readSvg)(text)
}
