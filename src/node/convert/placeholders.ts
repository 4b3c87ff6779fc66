import Mustache, { type TemplateSpans } from 'mustache'
import { looseName } from '../../addons/data/cells.js'
import { describeThrown, explaining, fail, show } from '../../core/errors.js'
import { isArray, isRecord } from '../../ops/read/reader.js'

/** Makes a value harmless at this offset of its template. */
export type Escape = (value: string, offset: number) => string

const MISSING = Symbol('missing')

/** Its own keys only, as they are or else in any case and spacing. */
const valueIn = (scope: unknown, name: string): unknown => {
  if (!isRecord(scope) && !isArray(scope)) return MISSING
  const key = Object.hasOwn(scope, name) ? name : Object.keys(scope).find((one) => looseName(one) === looseName(name))
  if (key !== undefined) return Reflect.get(scope, key)
  const dot = name.indexOf('.')
  return dot > 0 ? valueIn(valueIn(scope, name.slice(0, dot)), name.slice(dot + 1)) : MISSING
}

const lookUp = (scopes: readonly unknown[], name: string): unknown =>
  name === '.' ? scopes[0] : scopes.map((scope) => valueIn(scope, name)).find((value) => value !== MISSING)

const textOf = (scopes: readonly unknown[], name: string): string => {
  const value = lookUp(scopes, name)
  if (value === undefined) {
    const known = scopes.filter(isRecord).flatMap((scope) => Object.keys(scope))
    fail('argument', `There is no value for {{${name}}}.`, `There are ${known.slice(0, 30).join(', ')}.`)
  }
  if (typeof value === 'object' && value !== null)
    fail('argument', `{{${name}}} is ${show(value)}.`, `Name a value in it, or go through it with {{#${name}}}.`)
  return typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value)
}

/** CSV and workbooks give text, in which this is how false and zero are written. */
const isTrue = (value: unknown): boolean => (typeof value === 'string' ? !/^(false|0)?$/i.test(value) : Boolean(value))

const filled = (spans: TemplateSpans, scopes: readonly unknown[], escape: Escape): string =>
  spans
    .map(([type, name, offset, , inner]) => {
      if (type === 'text') return name
      if (type === 'name') return escape(textOf(scopes, name), offset)
      if (type === '&') return textOf(scopes, name)
      if (type === '>') fail('argument', `{{>${name}}} cannot be filled.`, 'Put its text into the template.')
      if (!Array.isArray(inner)) return ''
      const value = lookUp(scopes, name)
      const items = isArray(value) ? value : isTrue(value) ? [value] : []
      if (type === '^') return items.length === 0 ? filled(inner, scopes, escape) : ''
      return items.map((item) => filled(inner, [item, ...scopes], escape)).join('')
    })
    .join('')

/**
 * A Mustache template as a function of its values, the innermost first. Mustache's own `render` would print nothing
 * for a misspelt name, and knows only one way to escape.
 */
export const compile = (
  template: string,
  escape: Escape = (value) => value,
): ((...scopes: readonly unknown[]) => string) => {
  const spans = explaining(
    () => Mustache.parse(template),
    (thrown) => ({
      kind: 'argument',
      what: `The placeholders cannot be read: ${describeThrown(thrown)}.`,
      hint: 'Close each {{ and each section.',
    }),
  )
  return (...scopes) => filled(spans, scopes, escape)
}
