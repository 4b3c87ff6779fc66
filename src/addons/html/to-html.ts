import markdownIt, { type MarkdownIt, type StateCore, type Token } from 'markdown-it'
import footnotes from 'markdown-it-footnote'
import { cached } from '../../core/cache.js'
import { isRecord } from '../../kit.js'
import { DEEPEST } from './limits.js'
import { LINE } from './parse.js'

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
    if (token.map && token.nesting >= 0) token.attrSet(LINE, String(token.map[0] + 1))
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

const numberOf = (token: Token | undefined): number => (isRecord(token?.meta) ? Number(token.meta.id) + 1 : 0)

const parserFor = cached(4, (settings: string): MarkdownIt => {
  // The parser would drop what is deeper than its limit, so that is beyond the one that refuses.
  const parser = markdownIt({ html: settings.includes('html'), breaks: settings.includes('breaks'), linkify: true })
  Object.assign(parser.options, { maxNesting: DEEPEST + 10 })
  // Which links are kept is decided later, as for any HTML.
  parser.validateLink = () => true
  parser.linkify.set({ fuzzyLink: false })
  parser.use(footnotes).core.ruler.push('annotate', annotate)
  parser.inline.ruler.disable('footnote_inline')
  const { rules } = parser.renderer
  rules.footnote_ref = (tokens, at) =>
    `<sup><a role="doc-noteref" href="#footnote:${numberOf(tokens[at])}">${numberOf(tokens[at])}</a></sup>`
  rules.footnote_open = (tokens, at) => `<aside role="doc-footnote" id="footnote:${numberOf(tokens[at])}">`
  rules.footnote_close = () => '</aside>'
  rules.footnote_block_open = rules.footnote_block_close = rules.footnote_anchor = () => ''
  return parser
})

export interface Dialect {
  readonly rawHtml: boolean
  readonly breaks: boolean
}

/** The HTML of some Markdown, and the labels of the footnotes that nothing refers to. */
export const toHtml = (text: string, { rawHtml, breaks }: Dialect): readonly [string, string[]] => {
  const found: { footnotes?: { refs?: Record<string, number> } } = {}
  const html = parserFor(`${rawHtml ? 'html' : ''} ${breaks ? 'breaks' : ''}`).render(text, found)
  return [html, Object.entries(found.footnotes?.refs ?? {}).flatMap(([label, id]) => (id < 0 ? label.slice(1) : []))]
}
