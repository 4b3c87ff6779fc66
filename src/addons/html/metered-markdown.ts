import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import type { Budget } from '../../core/budget.js'
import { PRICES } from './limits.js'

/** The parser's environment brings the budget for its tokens. */
const budgetIn = ({ env }: { readonly env: object }): Budget => (env as { budget: Budget }).budget

const ADDRESS = /[^\s@]@[^\s@]/g

/** The links that are still to be found in text, and the targets that references repeat. */
const payForLinks = (state: StateCore): void => {
  const budget = budgetIn(state)
  for (const { children } of state.tokens)
    for (const { type, content, attrs } of children ?? []) {
      if (type === 'text') budget.spendOn(content, ADDRESS, PRICES.address)
      for (const [, value] of attrs ?? []) budget.spend(2 * String(value).length)
    }
}

/** A plug-in that makes the parser pay for each token before it makes it. */
export const metered = ({ block, inline, core }: MarkdownIt): void => {
  block.State = class extends block.State {
    override push(...given: Parameters<InstanceType<typeof block.State>['push']>): Token {
      budgetIn(this).spend(given[0] === 'inline' ? PRICES.inlineContent : PRICES.blockToken)
      return super.push(...given)
    }
  }
  inline.State = class extends inline.State {
    override push(...given: Parameters<InstanceType<typeof inline.State>['push']>): Token {
      budgetIn(this).spend(PRICES.inlineToken)
      return super.push(...given)
    }

    override pushPending(): Token {
      budgetIn(this).spend(PRICES.textToken)
      return super.pushPending()
    }
  }
  core.ruler.before('inline', 'signs', (state) => {
    for (const { type, content } of state.tokens)
      if (type === 'inline') budgetIn(state).affordOn(content, /[!#$%&*+\-:<=>@[\\\]^_`{}~]/g, PRICES.sign)
  })
  core.ruler.before('linkify', 'links', payForLinks)
}
