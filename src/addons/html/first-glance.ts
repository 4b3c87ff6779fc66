import type { Budget } from '../../core/budget.js'
import { TEXT_PRICES } from '../../core/word-meter.js'
import { MOST_ELEMENTS, PRICES, tooMany } from './limits.js'

// Parsing up to a limit takes many seconds. What is plainly beyond one is refused sooner, by the least that it can cost.

/** A shorter text is parsed soon enough. */
const LONG_TEXT = 1_000_000

/** A comment, an element that holds no markup, or any other tag. */
const MARKUP = /<!--[^]*?(?:-->|$)|<(script|style|textarea|title|xmp)\b[^]*?(?:<\/\1|$)|<([a-z/!?])[^>]*>?/gi

export const glanceAtHtml = (text: string, budget: Budget): void => {
  if (text.length < LONG_TEXT) return
  const least = budget.fork()
  let [from, elements] = [0, 0]
  const addText = (run: string): void => {
    if (/\S/.test(run)) least.spend(PRICES.text)
    least.affordOn(run, /\S\s/g, 2 * TEXT_PRICES.piece)
  }
  for (const { 0: tag, 2: first = '/', index } of text.matchAll(MARKUP)) {
    addText(text.slice(from, index))
    from = index + tag.length
    if (!/[a-z]/i.test(first)) continue
    if (++elements > MOST_ELEMENTS) tooMany()
    if (/^<t[dh][\s>]/i.test(tag)) least.spend(PRICES.cell + PRICES.node)
    least.spend(PRICES.element + (/[^\s<]/.test(text.charAt(from)) ? PRICES.span + PRICES.mark : 0))
  }
  addText(text.slice(from))
}

/** The start of a block, an item or a row. */
const BLOCK = /\n\n\S|\n[-*+#|]/g

export const glanceAtMarkdown = (text: string, budget: Budget): void => {
  budget.affordOn(text, BLOCK, PRICES.element + PRICES.paragraph + PRICES.mark)
}
