import { show } from '../../core/errors.js'
import type { Element } from '../css/element.js'
import type { Declaration } from '../css/sheets.js'
import { expandFont } from '../css/values.js'
import { NO_VARIABLES, substitute, variablesOf, type Variables } from '../css/variables.js'
import { GEOMETRY, PROPERTIES, type Property } from './properties.js'

type Name = keyof typeof PROPERTIES

export type SvgStyle = { readonly [Key in Name]: (typeof PROPERTIES)[Key]['initial'] } & {
  readonly variables: Variables
  /** The font size of the root. */
  readonly rem: number
}

const ALL: ReadonlyMap<string, Property<unknown>> = new Map(Object.entries(PROPERTIES))

const initialValues = (wanted: (property: Property<unknown>) => boolean): object =>
  Object.fromEntries([...ALL].filter(([, property]) => wanted(property)).map(([name, { initial }]) => [name, initial]))

const NOT_INHERITED = initialValues(({ inherits }) => !inherits)

// Each property has its own initial value.
export const INITIAL_STYLE = { ...initialValues(() => true), variables: NO_VARIABLES, rem: 16 } as SvgStyle

/** These mean nothing as attributes. */
const ONLY_IN_CSS = new Set([
  'mix-blend-mode',
  'isolation',
  'background-color',
  'transform-box',
  'font-kerning',
  ...GEOMETRY,
])

const UNSUPPORTED = /^(rotate|translate|scale|d|offset-path|text-shadow|mask-image|backdrop-filter)$/

const ALIASES = new Map(
  Object.entries({
    marker: ['marker-start', 'marker-mid', 'marker-end'],
    background: ['background-color'],
    'text-decoration-line': ['text-decoration'],
  }),
)

type Setting = readonly [name: string, value: string]

const longhands = (name: string, value: string): readonly Setting[] =>
  name === 'font' ? (expandFont(value) ?? []) : (ALIASES.get(name) ?? [name]).map((one) => [one, value])

const fromAttributes = ({ attributes }: Element): Setting[] => {
  const settings: Setting[] = []
  for (const [name, value] of attributes)
    if (name === 'xml:space') settings.unshift(['white-space', value === 'preserve' ? 'pre' : 'normal'])
    else if (ALL.has(name) && !ONLY_IN_CSS.has(name)) settings.push([name, value.trim()])
  return settings
}

/** The style of an element under `parent`. A value that is not valid counts as not given, and `ignore` hears of it. */
export const computeStyle = (
  element: Element,
  declarations: readonly Declaration[],
  parent: SvgStyle,
  ignore: (what: string) => void,
): SvgStyle => {
  const variables = variablesOf(parent.variables, declarations)
  const resolved = ([name, value]: Setting): readonly Setting[] =>
    longhands(name, substitute(value, variables) ?? 'unset')
  const settings = [
    ...fromAttributes(element),
    ...declarations.map(({ property, value }): Setting => [property, value]),
  ]
    .flatMap(resolved)
    .sort(([a], [b]) => Number(b === 'font-size') - Number(a === 'font-size'))
  const style = { ...parent, ...NOT_INHERITED, variables }
  const [values, above]: [Record<string, unknown>, Readonly<Record<string, unknown>>] = [style, parent]
  for (const [name, text] of settings) {
    const property = ALL.get(name)
    if (UNSUPPORTED.test(name) && text !== 'none') ignore(`${name}: ${show(text)}`)
    if (!property || text === '') continue
    const word = text.toLowerCase()
    const inherits =
      word === 'inherit' || (word === 'unset' && property.inherits) || (name === 'color' && word === 'currentcolor')
    const sizes = { em: (name === 'font-size' ? parent : style)['font-size'], rem: parent.rem }
    const value = inherits
      ? above[name]
      : word === 'initial' || word === 'unset'
        ? property.initial
        : property.read(text, sizes, above[name])
    if (value !== undefined) values[name] = value
    else if (!inherits && word !== 'none') ignore(`${name}: ${show(text)}`)
  }
  return element.parent ? style : { ...style, rem: style['font-size'] }
}
