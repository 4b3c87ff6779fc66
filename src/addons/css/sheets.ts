import type { CssNode, List } from 'css-tree'
import parse from 'css-tree/parser'
import type { Budget } from '../../core/budget.js'
import { fail } from '../../core/errors.js'

export interface Declaration {
  readonly property: string
  readonly value: string
  readonly important: boolean
}

export interface Rule {
  readonly selectors: string
  readonly declarations: readonly Declaration[]
}

/** Hears of what cannot be honoured, by a name such as "@font-face". */
export type Skip = (what: string) => void

/** Selectors and values stay text, for whoever understands them. */
const SHALLOW = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false }

/** Strings are matched only to be kept. */
const STRING_OR_COMMENT = /("[^"]*"|'[^']*')|\/\*[^]*?(?:\*\/|$)/g

const textOf = (node: CssNode | null): string =>
  node?.type === 'Raw' ? node.value.replace(STRING_OR_COMMENT, (_, string?: string) => string ?? ' ').trim() : ''

const declarationsIn = (nodes: List<CssNode>): Declaration[] =>
  nodes.toArray().flatMap((node) => {
    if (node.type !== 'Declaration') return []
    const property = node.property.startsWith('--') ? node.property : node.property.toLowerCase()
    return { property, value: textOf(node.value), important: node.important !== false }
  })

/** The parser has 24 bits for a place in its text. */
const LONGEST = 2 ** 24 - 1

/** In bytes of memory: a rule or a declaration in the parser's tree, and a word of a value that is taken apart. */
const PRICES = { node: 330, word: 60 }

/** Nearly every `style` is shorter, and takes too little to count. */
const SHORT = 1000

export const checkCss = (text: string, budget: Budget): void => {
  if (text.length > LONGEST)
    fail('limit', `A style sheet or a style has more than ${LONGEST} characters.`, 'Make it several sheets.')
  if (text.length < SHORT) return
  const passing = budget.fork()
  passing.spendOn(text, /[{;@]|:[^:;{}]*\}/g, PRICES.node)
  passing.affordOn(text, /[\s,"']+/g, PRICES.word)
}

/** Reads a `style` attribute. */
export const parseDeclarations = (text: string): Declaration[] => {
  const list = parse(text, { ...SHALLOW, context: 'declarationList' })
  return list.type === 'DeclarationList' ? declarationsIn(list.children) : []
}

/** Whether a media query holds for paper, whatever its size. */
export const isForPrint = (query: string): boolean =>
  query
    .split(',')
    .some((one) => /^(|(only )?(all|print)|not screen|\(prefers-color-scheme: ?light\))$/i.test(one.trim()))

/** These say nothing about how paper looks. */
const HARMLESS = new Set(['media', 'charset', 'namespace'])

const rulesIn = (nodes: List<CssNode>, skip: Skip): Rule[] =>
  nodes.toArray().flatMap((node) => {
    if (node.type === 'Rule') {
      if (node.block.children.some(({ type }) => type === 'Rule' || type === 'Atrule')) skip('A nested rule')
      return { selectors: textOf(node.prelude), declarations: declarationsIn(node.block.children) }
    }
    if (node.type !== 'Atrule') return []
    const name = node.name.toLowerCase()
    if (node.block && name === 'media' && isForPrint(textOf(node.prelude))) return rulesIn(node.block.children, skip)
    if (name === 'media' && /(^|,)\s*((only )?(all|print) and )?\((?!prefers-)/i.test(textOf(node.prelude)))
      skip('A condition of @media')
    else if (!HARMLESS.has(name)) skip(`@${name}`)
    return []
  })

/** Reads a style sheet. What is broken in it is passed over, as CSS says. */
export const parseSheet = (text: string, skip: Skip, budget: Budget): Rule[] => {
  checkCss(text, budget)
  const sheet = parse(text, SHALLOW)
  return sheet.type === 'StyleSheet' ? rulesIn(sheet.children, skip) : []
}
