import { compile } from 'css-select'
import { AttributeAction, isTraversal, parse, SelectorType, type Selector } from 'css-what'
import nthCheck from 'nth-check'
import { cached, cachedWeakly } from '../../core/cache.js'
import { ADAPTER, type Element } from './element.js'
import { parseDeclarations, type Declaration, type Rule, type Skip } from './sheets.js'

interface Matcher {
  readonly matches: (element: Element) => boolean
  readonly specificity: number
  readonly order: number
  readonly declarations: readonly Declaration[]
}

/** The class or id that a part of a selector names, with its sign. */
const shorthandOf = (part: Selector): string | undefined => {
  if (part.type !== SelectorType.Attribute || part.ignoreCase !== 'quirks') return undefined
  return `${part.action === AttributeAction.Element ? '.' : '#'}${part.value}`
}

/** Selectors Level 4, 17. */
const WEIGHTS = { id: 1e6, class: 1e3, name: 1 }

const weightOf = (part: Selector): number => {
  if (part.type === SelectorType.Tag) return WEIGHTS.name
  if (part.type === SelectorType.Attribute) return shorthandOf(part)?.startsWith('#') ? WEIGHTS.id : WEIGHTS.class
  if (part.type !== SelectorType.Pseudo || part.name === 'where') return 0
  return Array.isArray(part.data) ? Math.max(...part.data.map(specificityOf)) : WEIGHTS.class
}

const specificityOf = (selector: readonly Selector[]): number => selector.reduce((sum, part) => sum + weightOf(part), 0)

/** An id, class or name that an element must have to match, so that it is tried against few of the rules. */
const keyOf = (selector: readonly Selector[]): string => {
  const last = selector.slice(selector.findLastIndex(isTraversal) + 1)
  return (
    last.map(shorthandOf).find(Boolean) ??
    last.find((part) => part.type === SelectorType.Tag)?.name.toLowerCase() ??
    '*'
  )
}

const keysOf = ({ name, attributes }: Element): Set<string> => {
  const classes = attributes.get('class')?.split(/\s+/) ?? []
  return new Set(['*', name.toLowerCase(), `#${attributes.get('id') ?? ''}`, ...classes.map((one) => `.${one}`)])
}

const never = (): boolean => false

/** The place of each child among those of its name, and how many those are. */
const placesByName = cachedWeakly(({ children }: Element) => {
  const counts = new Map<string, number>()
  const places = children.map(({ name }) => (counts.set(name, (counts.get(name) ?? 0) + 1).get(name) ?? 1) - 1)
  return { places, counts }
})

const formulaOf = cached(100, (formula: string) => nthCheck(formula))

const nth =
  (placeOf: (element: Element, parent: Element) => number) =>
  (element: Element, formula?: string | null): boolean =>
    formulaOf(formula ?? '')(element.parent ? placeOf(element, element.parent) : 0)

const placeOfType = ({ index }: Element, parent: Element): number => placesByName(parent).places[index] ?? 0

/** Nothing on paper is pointed at. The others would count an element's siblings each time. */
const PSEUDOS = {
  ...Object.fromEntries(['focus', 'focus-within', 'focus-visible', 'target'].map((name) => [name, never])),
  'nth-child': nth(({ index }) => index),
  'nth-last-child': nth(({ index }, { children }) => children.length - 1 - index),
  'nth-of-type': nth(placeOfType),
  'nth-last-of-type': nth(
    (element, parent) => (placesByName(parent).counts.get(element.name) ?? 1) - 1 - placeOfType(element, parent),
  ),
}

/** What the rules and its `style` say of an element. */
export interface Matched {
  /** Equal for elements that have the same declarations. */
  readonly key: string
  /** With the strongest last. */
  readonly declarations: () => Declaration[]
}

export type Cascade = (element: Element) => Matched

/** Without `hasStyle`, the `style` of elements is left to another cascade. */
export const cascadeOf = (rules: readonly Rule[], { xmlMode = false, hasStyle = true }, skip: Skip): Cascade => {
  const index = new Map<string, Matcher[]>()
  rules.forEach(({ selectors, declarations }, order) => {
    try {
      for (const selector of parse(selectors)) {
        const [key, specificity] = [keyOf(selector), specificityOf(selector)]
        for (const part of selector)
          if (part.type === SelectorType.Pseudo && typeof part.data === 'string' && part.name.startsWith('nth-'))
            formulaOf(part.data)
        const matches = compile([selector], { adapter: ADAPTER, xmlMode, pseudos: PSEUDOS })
        const matcher = { matches, specificity, order, declarations }
        if (!index.get(key)?.push(matcher)) index.set(key, [matcher])
      }
    } catch {
      skip(`The selector ${selectors}`)
    }
  })
  const inline = cached(1000, parseDeclarations)
  return (element) => {
    const style = hasStyle ? (element.attributes.get('style') ?? '') : ''
    const matched = (index.size > 0 ? [...keysOf(element)] : [])
      .flatMap((key) => index.get(key)?.filter(({ matches }) => matches(element)) ?? [])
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
