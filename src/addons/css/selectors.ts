import { compile } from 'css-select'
import { AttributeAction, isTraversal, SelectorType, type Selector } from 'css-what'
import nthCheck from 'nth-check'
import { cached, cachedWeakly } from '../../core/cache.js'
import { ADAPTER, type Element } from './element.js'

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

/** An id, class or name that an element must have to match these parts. */
const keyOf = (compound: readonly Selector[]): string =>
  compound.map(shorthandOf).find(Boolean) ??
  compound.find((part) => part.type === SelectorType.Tag)?.name.toLowerCase() ??
  ANY

export const ANY = '*'

export const keysOf = ({ name, attributes }: Element): string[] => {
  const classes = new Set(attributes.get('class')?.split(/\s+/))
  return [ANY, name.toLowerCase(), `#${attributes.get('id') ?? ''}`, ...Array.from(classes, (one) => `.${one}`)]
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

type Test = (element: Element) => boolean
type Step = (element: Element) => Element | undefined

const up: Step = ({ parent }) => parent
const back: Step = ({ parent, index }) => parent?.children[index - 1]

/** Whether any element that steps lead to passes. It is remembered, since each combinator would multiply the tries. */
const anyAlong = (step: Step, test: Test): Test => {
  const known = new WeakMap<Element, boolean>()
  return (element) => {
    const passed: Element[] = []
    let found: boolean | undefined
    for (let one = step(element); one && found === undefined; one = step(one)) {
      found = known.get(one) ?? (test(one) || undefined)
      passed.push(one)
    }
    for (const one of passed) known.set(one, found ?? false)
    return found ?? false
  }
}

const oneAlong =
  (step: Step, test: Test): Test =>
  (element) => {
    const other = step(element)
    return other !== undefined && test(other)
  }

const COMBINATORS = new Map<SelectorType, (test: Test) => Test>([
  [SelectorType.Descendant, (test) => anyAlong(up, test)],
  [SelectorType.Child, (test) => oneAlong(up, test)],
  [SelectorType.Sibling, (test) => anyAlong(back, test)],
  [SelectorType.Adjacent, (test) => oneAlong(back, test)],
])

export interface Compiled {
  readonly matches: Test
  readonly specificity: number
  /** Keys that an element, and one around it, must have to match, so that each is tried against few rules. */
  readonly key: string
  readonly outerKey: string
}

const MOST_PARTS = 200

/** It throws for a selector that is not supported. */
export const compileSelector = (selector: readonly Selector[], xmlMode: boolean): Compiled => {
  if (selector.length > MOST_PARTS) throw new RangeError('too long')
  const compiled = (compound: Selector[], before: Test | undefined): Test => {
    const own = compile([compound], { adapter: ADAPTER, xmlMode, pseudos: PSEUDOS })
    return before ? (element) => own(element) && before(element) : own
  }
  let compound: Selector[] = []
  let before: Test | undefined
  let outerKey = ANY
  for (const part of selector) {
    // A formula that is wrong would else throw only when it is used.
    if (part.type === SelectorType.Pseudo && typeof part.data === 'string' && part.name.startsWith('nth-'))
      formulaOf(part.data)
    if (!isTraversal(part)) compound.push(part)
    else {
      const combine = COMBINATORS.get(part.type)
      if (!combine || compound.length === 0) throw new SyntaxError(part.type)
      const isAround = part.type === SelectorType.Descendant || part.type === SelectorType.Child
      if (isAround && /^[.#]/.test(keyOf(compound))) outerKey = keyOf(compound)
      ;[before, compound] = [combine(compiled(compound, before)), []]
    }
  }
  return { matches: compiled(compound, before), specificity: specificityOf(selector), key: keyOf(compound), outerKey }
}
