import type { TextPart } from '../read/content.js'
import { fields } from '../read/reader.js'
import {
  addressIn,
  markupStyle,
  Spans,
  styledMarkup,
  type MarkupValue,
  type MarkupStyle,
  type Markup,
  type Source,
} from './source.js'

type Emphasis = 'bold' | 'italic' | 'underline' | 'strike'

/** A stretch of the source. What markers take of it is cut from its ends, and the rest is text. */
interface Token {
  from: number
  to: number
  readonly closes: Emphasis[]
  readonly opens: Emphasis[]
  /** From here on. `null` ends a link. */
  link?: string | null
  code?: boolean
}

/** A run of one marker, which waits for its partner. */
interface Opener {
  readonly token: Token
  readonly length: number
  readonly closes: boolean
}

// An escape, a run of markers, code, an address in angle brackets, the two ends of a link, or an empty line.
// No alternative can pass the start of another of its kind without matching, which keeps the search linear.
const SYNTAX =
  /\\[!-/:-@[-`{-~]|\*+|_+|-{2,}|~{2,}|`[^`]+`|<[A-Za-z]{3,6}:[^\s<>]+>|\[|\](?:\((?<address>(?:[^\s()\\]|\\[^\s(]|\([^\s()\\]*\)){0,8192})(?: "[^"\n]*")?\))?|\n[ \t\r]*\n/g

const unescaped = (typed: string): string => typed.replace(/\\([!-/:-@[-`{-~])/g, '$1')

/** A value of a template counts as a letter. */
const kindOf = (character = ' '): 'space' | 'sign' | 'letter' =>
  /\s/.test(character) ? 'space' : /[\p{P}$+<=>^`|~]/u.test(character) ? 'sign' : 'letter'

/** CommonMark 0.31, 6.2, but a double marker also works between punctuation and a letter, as it does in fpdf2. */
const rolesOf = (text: string, { from, to }: Token): { opens: boolean; closes: boolean } => {
  const [marker = '', length, before, after] = [text[from], to - from, kindOf(text[from - 1]), kindOf(text[to])]
  if (marker !== '*' && length > 2) return { opens: false, closes: false }
  const faces = (inner: string, outer: string): boolean =>
    inner !== 'space' && (outer !== 'letter' || ('*~'.includes(marker) && (length > 1 || inner === 'letter')))
  return { opens: faces(after, before), closes: faces(before, after) }
}

const emphasisOf = (marker: string, length: number): Emphasis =>
  marker === '-' ? 'underline' : marker === '~' ? 'strike' : marker === '*' && length === 2 ? 'bold' : 'italic'

const pairMarkers = (text: string, token: Token, waiting: Map<string, Opener[]>): void => {
  const [marker = '', length, { opens, closes }] = [text[token.from], token.to - token.from, rolesOf(text, token)]
  const openers = waiting.get(marker) ?? []
  // CommonMark's rule of three, by which *a**b**c* nests.
  const suits = (opener: Opener): boolean =>
    !(opens || opener.closes) || (opener.length + length) % 3 !== 0 || length % 3 === 0
  while (closes && token.from < token.to) {
    const opener = openers.slice(-2).findLast(suits)
    if (!opener) break
    const taken = Math.min(2, opener.token.to - opener.token.from, token.to - token.from)
    opener.token.to -= taken
    token.from += taken
    opener.token.opens.push(emphasisOf(marker, taken))
    token.closes.push(emphasisOf(marker, taken))
    openers.length = openers.lastIndexOf(opener) + Number(opener.token.from < opener.token.to)
  }
  if (opens && token.from < token.to) openers.push({ token, length, closes })
  waiting.set(marker, openers)
}

const tokensOf = (source: Source): Token[] => {
  const { text } = source
  const tokens: Token[] = []
  const add = (from: number, to: number, more?: Partial<Token>): Token => {
    const token = { from, to, closes: [], opens: [], ...more }
    tokens.push(token)
    return token
  }
  const waiting = new Map<string, Opener[]>()
  let brackets: Token[] = []
  let done = 0
  const syntax = new RegExp(SYNTAX)
  for (let match = syntax.exec(text); match; match = syntax.exec(text)) {
    const [from, to, first = ''] = [match.index, syntax.lastIndex, match[0][0]]
    add(done, from)
    done = to
    if (first === '\\') add(from + 1, to)
    else if (first === '`') add(from + 1, to - 1, { code: true })
    else if (first === '[') brackets.push(add(from, to))
    else if (first === '<') {
      const link = addressIn(source, from + 1, to - 1, String)
      if (link === undefined) add(from, to)
      else {
        add(from + 1, to - 1, { link })
        add(to, to, { link: null })
      }
    } else if (first === ']') {
      const [bracket, address] = [brackets.pop(), match.groups?.address]
      if (bracket && address !== undefined) {
        bracket.to = bracket.from
        bracket.link = addressIn(source, from + 2, from + 2 + address.length, unescaped)
        add(to, to, { link: null })
        brackets = []
      } else done = syntax.lastIndex = add(from, from + 1).to
    } else if (first === '\n') {
      add(from, to)
      waiting.clear()
      brackets = []
    } else pairMarkers(text, add(from, to), waiting)
  }
  add(done, text.length)
  return tokens
}

/** Each adds to the usual style, key by key. */
export interface MarkdownStyles {
  /** By default underlined. */
  readonly link?: MarkupStyle
  /** By default in Courier. */
  readonly code?: MarkupStyle
}

const markdownStyles = fields({ link: markupStyle, code: markupStyle })

const parse = (source: Source, styles: unknown): TextPart[] => {
  const own = markdownStyles(styles, 'The styles')
  const spans = new Spans(source)
  const depths = { bold: 0, italic: 0, underline: 0, strike: 0 }
  let link: string | undefined
  let look: MarkupStyle = {}
  const change = (emphases: readonly Emphasis[], by: number): void => {
    for (const emphasis of emphases) depths[emphasis] += by
    const active = Object.entries(depths).filter(([, depth]) => depth > 0)
    look = {
      ...Object.fromEntries(active.map(([key]) => [key, true])),
      ...(link && { underline: true, ...own.link, link }),
    }
  }
  for (const token of tokensOf(source)) {
    if (token.link !== undefined) link = token.link ?? undefined
    if (token.link !== undefined || token.closes.length > 0) change(token.closes, -1)
    if (token.from < token.to)
      spans.addBetween(token.from, token.to, token.code ? { ...look, font: 'Courier', ...own.code } : look)
    if (token.opens.length > 0) change(token.opens, 1)
  }
  return spans.parts
}

/**
 * Spans from light Markdown: `**bold**`, `*italic*` or `__italic__`, `--underline--`, `~~strike~~`, code in
 * backticks, and `[links](https://example.com)`. A marker without a partner stays text. Given styles for links and
 * code, it gives a helper that uses them.
 *
 * @example
 * paragraph(inlineMarkdown`**Total:** ${'2 * 21'}, see [the terms](https://example.com/terms)`)
 */
export function inlineMarkdown(styles: MarkdownStyles): Markup
export function inlineMarkdown(source: string): TextPart[]
export function inlineMarkdown(strings: TemplateStringsArray, ...values: readonly MarkupValue[]): TextPart[]
export function inlineMarkdown(first: unknown, ...values: readonly MarkupValue[]): Markup | TextPart[] {
  return styledMarkup(parse, first, values)
}
