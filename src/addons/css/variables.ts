import type { Declaration } from './sheets.js'

/** Gives the value of a custom property, with no `var()` left in it. */
export type Variables = (name: string) => string | undefined

export const NO_VARIABLES: Variables = () => undefined

/** Variables that are made of each other can double at each step. */
const LONGEST_VALUE = 10_000
const MOST_STEPS = 100

/** A `var()` whose fallback has no other in it. */
const INNERMOST = /var\(\s*(--[^\s,()]+)\s*(?:,((?:(?!var\()[^()]|\([^()]*\))*))?\)/i

/** The value with each `var()` replaced, unless one has neither a value nor a fallback. */
export const substitute = (value: string, lookUp: Variables): string | undefined => {
  let text = value
  for (let step = 0; /var\(/i.test(text); step++) {
    const found = step < MOST_STEPS && text.length <= LONGEST_VALUE ? INNERMOST.exec(text) : null
    const own = found ? (lookUp(found[1] ?? '') ?? found[2]) : undefined
    if (!found || own === undefined) return undefined
    text = text.slice(0, found.index) + own.trim() + text.slice(found.index + found[0].length)
  }
  return text
}

/** The variables of an element with these declarations. */
export const variablesOf = (inherited: Variables, declarations: readonly Declaration[]): Variables => {
  const own = declarations.filter(({ property }) => property.startsWith('--'))
  if (own.length === 0) return inherited
  const given = new Map(own.map(({ property, value }) => [property, value]))
  const lookUp: Variables = (name) => given.get(name) ?? inherited(name)
  return (name) => (given.has(name) ? substitute(given.get(name) ?? '', lookUp) : inherited(name))
}
