import { compile } from 'css-select'
import { AttributeAction, isTraversal, parse, SelectorType, type Selector } from 'css-what'
import { cached } from '../../core/cache.js'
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

/** Nothing on paper is pointed at. */
const STATES = Object.fromEntries(['focus', 'focus-within', 'focus-visible', 'target'].map((name) => [name, never]))

/** Gives the declarations for an element from the rules and from its `style`, with the strongest last. */
export const cascadeOf = (
  rules: readonly Rule[],
  xmlMode: boolean,
  skip: Skip,
): ((element: Element) => Declaration[]) => {
  const index = new Map<string, Matcher[]>()
  rules.forEach(({ selectors, declarations }, order) => {
    try {
      for (const selector of parse(selectors)) {
        const [key, specificity] = [keyOf(selector), specificityOf(selector)]
        const matches = compile([selector], { adapter: ADAPTER, xmlMode, pseudos: STATES })
        const matcher = { matches, specificity, order, declarations }
        if (!index.get(key)?.push(matcher)) index.set(key, [matcher])
      }
    } catch {
      skip(`The selector ${selectors}`)
    }
  })
  const inline = cached(1000, parseDeclarations)
  return (element) => {
    const style = element.attributes.get('style')
    const all = (index.size > 0 ? [...keysOf(element)] : [])
      .flatMap((key) => index.get(key)?.filter(({ matches }) => matches(element)) ?? [])
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap(({ declarations }) => declarations)
      .concat(style ? inline(style) : [])
    return [...all.filter(({ important }) => !important), ...all.filter(({ important }) => important)]
  }
}
