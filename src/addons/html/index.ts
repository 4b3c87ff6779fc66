import type { Op } from '../../core/doc.js'
import { operation } from '../../core/operation.js'
import { boolean, fields } from '../../kit.js'
import { readDocument, USUAL } from './document.js'
import { splitFrontMatter } from './front-matter.js'
import { newBudget, PRICES } from './limits.js'
import { HTML, type GivenOptions, type HtmlOptions } from './options.js'
import { parseHtml, sourceText } from './parse.js'
import { documentStep } from './step.js'
import { toHtml } from './to-html.js'

export type { HtmlOptions, HtmlTag } from './options.js'

const htmlOptions = fields(HTML)

const ownTags = ({ tags }: GivenOptions): string[] => ['toc', ...(tags?.keys() ?? [])]

/**
 * A document or a fragment of HTML with its CSS, in the flow. It starts from the current style.
 *
 * @example
 * html('<h1>Order 1042</h1><p>Thank you for <b>your order</b>.</p>', { css: 'h1 { color: navy }' })
 */
export const html = (source: string | Uint8Array, options?: HtmlOptions): Op =>
  operation('html', () => {
    const given = htmlOptions(options)
    const budget = newBudget()
    const root = parseHtml(sourceText(source, 'The HTML'), ownTags(given), true, budget)
    return documentStep('html', readDocument(root, USUAL.html(), given.css ?? '', budget), given, {})
  })

export interface MarkdownOptions extends HtmlOptions {
  /** `false` shows tags as the text that they are. */
  readonly rawHtml?: boolean
  /** Keeps the line ends within a paragraph, as in a comment or a message. */
  readonly breaks?: boolean
}

const markdownOptions = fields({ ...HTML, rawHtml: boolean, breaks: boolean })

/**
 * CommonMark, with GitHub's tables, task lists, strike-through and footnotes, and front matter for the metadata.
 *
 * @example
 * markdown('# Notes\n\n- [x] Order *paper*\n- [ ] Bind it[^1]\n\n[^1]: With linen thread.')
 */
export const markdown = (source: string | Uint8Array, options?: MarkdownOptions): Op =>
  operation('markdown', () => {
    const { rawHtml = true, breaks = false, ...given } = markdownOptions(options)
    const skipped: string[] = []
    const [typed, budget] = [sourceText(source, 'The Markdown'), newBudget()]
    budget.affordOn(typed, /\r/g, PRICES.landmark)
    const { metadata, lang, body } = splitFrontMatter(typed.replace(/\r\n?/g, '\n'), (what) => skipped.push(what))
    const [text, unused] = toHtml(body, { rawHtml, breaks })
    const start = `<html${lang ? ` lang="${lang.replace(/[^\w-]/g, '')}"` : ''}><body>`
    const root = parseHtml(start + text, ownTags(given), false, budget)
    const document = readDocument(root, USUAL.markdown(), given.css ?? '', budget)
    const unsupported = [
      ...document.unsupported,
      ...skipped,
      ...unused.map((label) => `The footnote [^${label}], to which nothing refers,`),
    ]
    return documentStep('markdown', { ...document, unsupported }, given, metadata)
  })
