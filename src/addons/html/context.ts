import type { Op } from '../../core/doc.js'
import type { Link } from '../../core/link.js'
import { operation } from '../../core/operation.js'
import type { Element } from '../css/element.js'
import type { Block } from './blocks.js'
import type { HtmlDocument } from './document.js'
import { PRICES } from './limits.js'
import type { Look, Looks, Warn } from './looks.js'
import type { Meter } from './meter.js'
import type { GivenOptions } from './options.js'

/** What stays the same for all of one document. */
export interface Job {
  readonly name: 'html' | 'markdown'
  readonly document: HtmlDocument
  readonly given: GivenOptions
  readonly looks: Looks
  readonly warn: Warn
  readonly meter: Meter
  /** The footnotes that have been set, or will be at their references. */
  readonly notes: { readonly referred: ReadonlySet<Element>; readonly set: Set<Element> }
  /** The elements whose places have been named, and those that links lead to. */
  readonly anchors: { readonly passed: Set<Element>; readonly wanted: Set<Element> }
  /** How many elements so far are positioned absolutely. */
  readonly pins: { count: number }
  /** These are given here, since what they are made of calls them in turn. */
  readonly contentOf: (node: Node, content?: Element['content']) => Block
  readonly blockOf: (node: Node) => Block
  readonly insideOf: (node: Node) => Block
}

/** An element, with its style and what is around it. */
export interface Node {
  readonly job: Job
  readonly element: Element
  readonly look: Look
  readonly parent: Look
  readonly link: Link | undefined
  /** An element in it that is drawn elsewhere, as the check box that is the marker of its list item. */
  readonly omitted?: Element | undefined
}

export const childOf = (node: Node, element: Element): Node => ({
  ...node,
  element,
  look: node.job.looks.of(element, node.look),
  parent: node.look,
})

export const shownChildren = (node: Node): Node[] => {
  node.job.meter.budget.spend(node.element.children.length * PRICES.node)
  return node.element.children.map((child) => childOf(node, child)).filter(({ look }) => look.display !== 'none')
}

/** Whether it has text that is in none of its children. */
export const hasOwnText = ({ content }: Element): boolean =>
  content.some((part) => typeof part === 'string' && /[^ \t\n\r\f]/.test(part))

export const asOp = ({ name }: Job, { step }: Block): Op => operation(name, () => step)

export const unsupported = ({ job, element }: Node, what: string, hint: string): void =>
  job.warn(what, `${what} at line ${element.line} is not supported.`, hint)

export const isPicture = ({ name }: Element): boolean => name === 'img' || name === 'svg'
