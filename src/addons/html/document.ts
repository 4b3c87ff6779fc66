import type { Budget } from '../../core/budget.js'
import { once } from '../../core/cache.js'
import { cascadeOf, checkAttributes, type Cascade } from '../css/cascade.js'
import { textIn, type Element } from '../css/element.js'
import { isForPrint, parseSheet } from '../css/sheets.js'
import { newBudget } from './limits.js'
import { BROWSER_SHEET, MARKDOWN_SHEET } from './sheets.js'

/** All that can be known of some HTML before it meets a Doc. */
export interface HtmlDocument {
  readonly root: Element
  /** What it has taken so far. */
  readonly budget: Budget
  /** By `id`, or by the `name` of an `a`. */
  readonly named: ReadonlyMap<string, Element>
  /** The footnote that each reference leads to. */
  readonly notes: ReadonlyMap<Element, Element>
  readonly usual: Cascade
  readonly authored: Cascade
  readonly metadata: Readonly<Partial<Record<'title' | 'author' | 'subject' | 'keywords', string>>>
  /** What its sheets have that is not supported. */
  readonly unsupported: readonly string[]
}

const usualFor = (sheet: string): (() => Cascade) =>
  once(() =>
    cascadeOf(
      parseSheet(sheet, () => undefined, newBudget()),
      { hasStyle: false },
      () => undefined,
      newBudget(),
    ),
  )

export const USUAL = { html: usualFor(BROWSER_SHEET), markdown: usualFor(BROWSER_SHEET + MARKDOWN_SHEET) }

export const nameOf = ({ name, attributes }: Element): string | undefined =>
  (attributes.get('id') ?? (name === 'a' ? attributes.get('name') : undefined)) || undefined

/** The element that a link within the document leads to. */
export const targetOf = ({ named }: Pick<HtmlDocument, 'named'>, href: string): Element | undefined => {
  if (!href.startsWith('#')) return undefined
  try {
    return named.get(href.slice(1)) ?? named.get(decodeURIComponent(href.slice(1)))
  } catch {
    return undefined
  }
}

const isNote = ({ attributes }: Element): boolean => attributes.get('role') === 'doc-footnote'

const META_KEYS = new Map(Object.entries({ author: 'author', description: 'subject', keywords: 'keywords' }))

/** Word lists every font, list and page that it knows. */
const OF_WORD = /^@(list|font-face|page)$/

/** `css` comes before the document's own sheets. */
export const readDocument = (root: Element, usual: Cascade, css: string, budget: Budget): HtmlDocument => {
  const [named, sheets, unsupported] = [new Map<string, Element>(), [css], new Set<string>()]
  const references: Element[] = []
  const metadata: Partial<Record<string, string>> = {}
  const visit = (element: Element, isInNote: boolean): void => {
    const { name, attributes } = element
    const [own, key] = [nameOf(element), META_KEYS.get(attributes.get('name')?.toLowerCase() ?? '')]
    checkAttributes(element, budget)
    if (own && !named.has(own)) named.set(own, element)
    if (attributes.get('role') === 'doc-noteref' && !isInNote) references.push(element)
    if (name === 'title') metadata.title ??= textIn(element).replace(/\s+/g, ' ').trim()
    if (name === 'meta' && key) metadata[key] ??= attributes.get('content') ?? ''
    if (name === 'link' && /stylesheet/i.test(attributes.get('rel') ?? '')) unsupported.add('A linked style sheet')
    if (name === 'style' && isForPrint(attributes.get('media') ?? '')) sheets.push(textIn(element))
    for (const child of element.children) visit(child, isInNote || isNote(element))
  }
  visit(root, false)
  const isFromWord =
    /office:word/.test([...root.attributes.values()].join()) || sheets.some((sheet) => sheet.includes('.MsoNormal'))
  const skip = (what: string): void => {
    if (!isFromWord || !OF_WORD.test(what)) unsupported.add(what)
  }
  const authored = cascadeOf(
    sheets.flatMap((sheet) => parseSheet(sheet, skip, budget)),
    {},
    skip,
    budget,
  )
  const notes = references.flatMap((reference) => {
    const target = targetOf({ named }, reference.attributes.get('href') ?? '')
    return target && isNote(target) ? [[reference, target] as const] : []
  })
  const given = Object.fromEntries(Object.entries(metadata).filter(([, value]) => value !== ''))
  return { root, budget, named, notes: new Map(notes), usual, authored, metadata: given, unsupported: [...unsupported] }
}
