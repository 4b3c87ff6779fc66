import { parse } from 'css-what'
import type { Budget } from '../../core/budget.js'
import { cached } from '../../core/cache.js'
import type { Element } from './element.js'
import { ANY, compileSelector, keysOf, type Compiled } from './selectors.js'
import { checkCss, parseDeclarations, type Declaration, type Rule, type Skip } from './sheets.js'

interface Matcher extends Compiled {
  readonly order: number
  readonly declarations: readonly Declaration[]
}

type ByOuterKey = Map<string, Matcher[]>

/** Those that the elements around this one may satisfy. */
const candidates = (all: ByOuterKey | undefined, element: Element): Matcher[] => {
  if (!all || all.size <= FEW) return all ? [...all.values()].flat() : []
  const keys = new Set([ANY])
  for (let one = element.parent; one; one = one.parent) for (const key of keysOf(one)) keys.add(key)
  return [...keys].flatMap((key) => all.get(key) ?? [])
}

/** So many are quicker to try than to look up. */
const FEW = 8

/** What the rules and its `style` say of an element. */
export interface Matched {
  /** Equal for elements that have the same declarations. */
  readonly key: string
  /** With the strongest last. */
  readonly declarations: () => Declaration[]
}

export type Cascade = (element: Element) => Matched

/** In bytes of memory. */
const PRICES = { rule: 550, declaration: 110, selector: 350, part: 420, className: 120 }

/** Fails if those that the cascade takes apart are too long for that. */
export const checkAttributes = ({ attributes }: Element, budget: Budget): void => {
  const [style, classes] = [attributes.get('style'), attributes.get('class')]
  if (style) checkCss(style, budget)
  if (classes) budget.affordOn(classes, /\s+/g, PRICES.className)
}

/** Without `hasStyle`, the `style` of elements is left to another cascade. */
export const cascadeOf = (
  rules: readonly Rule[],
  { xmlMode = false, hasStyle = true },
  skip: Skip,
  budget: Budget,
): Cascade => {
  const index = new Map<string, ByOuterKey>()
  rules.forEach(({ selectors, declarations }, order) => {
    budget.spend(PRICES.rule + PRICES.selector + declarations.length * PRICES.declaration)
    budget.spendOn(selectors, /,/g, PRICES.selector)
    budget.spendOn(selectors, /[\w\x80-\uFFFF-]+|\*|(?<![\s,>+~])[\s>+~]/g, PRICES.part)
    try {
      for (const selector of parse(selectors)) {
        const matcher = { ...compileSelector(selector, xmlMode), order, declarations }
        const alike = index.get(matcher.key) ?? new Map<string, Matcher[]>()
        if (!alike.get(matcher.outerKey)?.push(matcher)) alike.set(matcher.outerKey, [matcher])
        index.set(matcher.key, alike)
      }
    } catch {
      skip(`The selector ${selectors}`)
    }
  })
  const inline = cached(1000, parseDeclarations)
  return (element) => {
    const style = hasStyle ? (element.attributes.get('style') ?? '') : ''
    const matched = (index.size > 0 ? keysOf(element) : [])
      .flatMap((key) => candidates(index.get(key), element).filter(({ matches }) => matches(element)))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
    return {
      key: `${matched.map(({ order }) => order).join()};${style}`,
      declarations: () => {
        const all = matched.flatMap(({ declarations }) => declarations).concat(style ? inline(style) : [])
        return [...all.filter(({ important }) => !important), ...all.filter(({ important }) => important)]
      },
    }
  }
}
