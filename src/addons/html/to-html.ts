import markdownIt, { type MarkdownIt, type StateCore, type Token } from 'markdown-it'
import footnotes from 'markdown-it-footnote'
import { bytesOfText, type Budget } from '../../core/budget.js'
import { cached } from '../../core/cache.js'
import { isRecord } from '../../kit.js'
import { glanceAtMarkdown } from './first-glance.js'
import { DEEPEST, LINE, newBudget, PRICES } from './limits.js'
import { metered } from './metered-markdown.js'

/** As GitHub names a heading. */
const slugOf = ({ children }: Token): string =>
  (children ?? [])
    .map(({ type, content }) => (type === 'text' || type === 'code_inline' ? content : ''))
    .join('')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')

const TASK = /^\[([ xX])\][ \t]+/

/** Gives blocks their lines, headings their ids, and tasks their boxes. */
const annotate = (state: StateCore): void => {
  const uses = new Map<string, number>()
  state.tokens.forEach((token, at, all) => {
    const [next, first] = [all[at + 1], token.children?.[0]]
    if (token.map && token.nesting >= 0 && token.type !== 'inline')
      token.attrs = (token.attrs ?? []).concat([[LINE, String(token.map[0] + 1)]])
    if (token.type === 'heading_open' && next) {
      const slug = slugOf(next)
      const count = uses.get(slug) ?? 0
      uses.set(slug, count + 1)
      token.attrSet('id', count > 0 ? `${slug}-${count}` : slug)
    }
    const [task, mark] =
      (all[at - 2]?.type === 'list_item_open' && first?.type === 'text' && TASK.exec(token.content)) || []
    if (!task || !first?.content.startsWith(task)) return
    const box = Object.assign(new state.Token('html_inline', '', 0), {
      content: `<input type="checkbox"${mark === ' ' ? '' : ' checked'}>`,
    })
    first.content = first.content.slice(task.length)
    token.children?.unshift(box)
  })
}

const metaOf = (token: Token | undefined): Readonly<Record<string, unknown>> =>
  isRecord(token?.meta) ? token.meta : {}

const numberOf = (token: Token | undefined): number => Number(metaOf(token).id) + 1

/** What the plug-in for footnotes leaves in the parser's environment: the index of each label, or -1 if it is not used. */
type Found = { footnotes?: { refs?: Record<string, number> } }

/** All that follows such a tag is hidden, or taken as it is, until the tag is closed. */
const SWALLOWING =
  /<(title|textarea|style|script|xmp|iframe|noembed|noframes|plaintext|select|template|svg)(?=[\s/>])/gi

/** One that is never closed is meant as text, as in "the <title> tag". At the start of a block, CommonMark lets three of them run on. */
const escapeUnclosed = ({ src, tokens }: StateCore): void => {
  const endsAnywhere = cached(Infinity, (name: string) => src.toLowerCase().includes(`</${name}`))
  for (const token of tokens)
    for (const part of token.type === 'html_block'
      ? [token]
      : (token.children ?? []).filter(({ type }) => type === 'html_inline')) {
      const isClosed = (name: string): boolean =>
        part === token
          ? /^(script|style|textarea)$/.test(name) || endsAnywhere(name)
          : token.content.toLowerCase().includes(`</${name}`)
      part.content = part.content.replace(SWALLOWING, (whole, name: string) =>
        isClosed(name.toLowerCase()) ? whole : `&lt;${name}`,
      )
    }
}

const parserFor = cached(4, (settings: string): MarkdownIt => {
  // The parser would drop what is deeper than its limit, so that is beyond the one that refuses.
  const parser = markdownIt({ html: settings.includes('html'), breaks: settings.includes('breaks'), linkify: true })
  Object.assign(parser.options, { maxNesting: DEEPEST + 10 })
  // Which links are kept is decided later, as for any HTML.
  parser.validateLink = () => true
  parser.linkify.set({ fuzzyLink: false })
  parser.use(metered).use(footnotes).core.ruler.push('annotate', annotate)
  parser.core.ruler.push('escape', escapeUnclosed)
  parser.inline.ruler.disable('footnote_inline')
  const { rules } = parser.renderer
  rules.footnote_ref = (tokens, at) =>
    `<sup><a role="doc-noteref" href="#footnote:${numberOf(tokens[at])}">${numberOf(tokens[at])}</a></sup>`
  // Notes stay where they are written. The rule that gathers them takes time by the square of their number.
  parser.core.ruler.disable('footnote_tail')
  rules.footnote_reference_open = (tokens, at, _, found) => {
    const id = (found as Found).footnotes?.refs?.[`:${String(metaOf(tokens[at]).label)}`] ?? -1
    return id < 0 ? '<aside hidden>' : `<aside role="doc-footnote" id="footnote:${id + 1}">`
  }
  rules.footnote_reference_close = () => '</aside>'
  return parser
})

export interface Dialect {
  readonly rawHtml: boolean
  readonly breaks: boolean
}

/** The HTML of some Markdown, and the labels of the footnotes that nothing refers to. */
export const toHtml = (text: string, { rawHtml, breaks }: Dialect): readonly [string, string[]] => {
  const budget = newBudget()
  budget.spend(2 * bytesOfText(text))
  glanceAtMarkdown(text, budget)
  budget.spendOn(text, /[\n\0|&<>"]/g, PRICES.landmark)
  const found: Found & { budget: Budget } = { budget }
  const html = parserFor(`${rawHtml ? 'html' : ''} ${breaks ? 'breaks' : ''}`).render(text, found)
  return [html, Object.entries(found.footnotes?.refs ?? {}).flatMap(([label, id]) => (id < 0 ? label.slice(1) : []))]
}
