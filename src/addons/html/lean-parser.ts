import {
  defaultTreeAdapter,
  Parser,
  Tokenizer,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Tree,
} from 'parse5'
import { flattened, type Budget } from '../../core/budget.js'
import { DEEPEST, LINE, MOST_ELEMENTS, PRICES, tooDeep, tooMany } from './limits.js'

// parse5 as it is would keep 32 bytes for each character, and several objects for the place of each tag.

/** After so many characters, the strings that are still growing are made flat. */
const STRETCH = 2 ** 17

class LeanTokenizer extends Tokenizer {
  #left = STRETCH
  /** Is called after each stretch, with the number of attributes that the unfinished tag has. */
  onStretch: ((attributes: number) => void) | undefined

  protected override _consume(): number {
    if (--this.#left === 0) this.#flatten()
    return super._consume()
  }

  #flatten(): void {
    const parts = [this.currentToken, this.currentCharacterToken, this.currentAttr]
    const values = parts.flatMap((part): unknown[] => Object.values(part ?? {}))
    const texts = values.filter((value) => typeof value === 'string').map(flattened)
    // Each time copies them, so longer ones wait longer.
    this.#left = Math.max(STRETCH, ...texts.map(({ length }) => length >> 5))
    this.onStretch?.(this.currentToken && 'attrs' in this.currentToken ? this.currentToken.attrs.length : 0)
  }

  protected override _leaveAttrName(): void {
    super._leaveAttrName()
    flattened(this.currentAttr.name)
  }

  /** Attributes need no places. */
  protected override _createAttr(first: string): void {
    flattened(this.currentAttr.value)
    super._createAttr(first)
    this.currentLocation = null
  }
}

export interface Located extends Tree.Element {
  line?: number | undefined
}

/** It also stops the parser, whose time grows with the square of the depth. */
const leanAdapter = (budget: Budget): typeof defaultTreeAdapter => {
  let [depth, count] = [0, 0]
  let growing: Tree.TextNode | undefined
  let additions = 0
  return {
    ...defaultTreeAdapter,
    createElement: (tagName, namespaceURI, given): Located => {
      if (++count > MOST_ELEMENTS) tooMany()
      budget.afford(given.length * PRICES.openAttribute)
      const kept = given.length - Number(given.at(-1)?.name === LINE)
      budget.spend(PRICES.element + (kept > 0 ? PRICES.attributes + kept * PRICES.attribute : 0))
      for (const { value } of given) flattened(value)
      const attrs = given.length > 0 ? given.slice() : given
      return { nodeName: tagName, tagName, attrs, namespaceURI, childNodes: [], parentNode: null, line: undefined }
    },
    createCommentNode: (data) => {
      budget.spend(PRICES.comment)
      return defaultTreeAdapter.createCommentNode(flattened(data))
    },
    insertText: (parent, text) => {
      defaultTreeAdapter.insertText(parent, text)
      // It has just been added.
      const last = parent.childNodes.at(-1) as Tree.TextNode
      if (last !== growing) budget.spend(PRICES.text)
      if (growing && (last !== growing || (additions += text.length) > STRETCH + (last.value.length >> 5))) {
        flattened(growing.value)
        additions = 0
      }
      growing = last
    },
    setNodeSourceCodeLocation: (node, location) => {
      if ('line' in node) node.line = location?.startLine
    },
    onItemPush: ({ tagName, line }: Located) => {
      if (++depth > DEEPEST) tooDeep(tagName, line)
    },
    onItemPop: (element) => {
      depth--
      // A copy is as long as its content, and an array that grew by pushes is not.
      element.childNodes = element.childNodes.slice()
    },
  }
}

export const parseTree = (text: string, hasLines: boolean, budget: Budget): Tree.Document => {
  const options = { treeAdapter: leanAdapter(budget), sourceCodeLocationInfo: hasLines, scriptingEnabled: false }
  const parser = new Parser<DefaultTreeAdapterMap>(options)
  const tokenizer = (parser.tokenizer = new LeanTokenizer(parser.options, parser))
  // Text that stands in a table waits as tokens until the next tag.
  tokenizer.onStretch = (attributes) =>
    budget.afford(attributes * PRICES.openAttribute + parser.pendingCharacterTokens.length * PRICES.waitingToken)
  tokenizer.write(text, true)
  return parser.document
}
