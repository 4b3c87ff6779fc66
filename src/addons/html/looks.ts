import type { Budget } from '../../core/budget.js'
import { show } from '../../core/errors.js'
import type { Distance } from '../../core/length.js'
import { surround, type Style } from '../../core/style.js'
import { restyle, stylePoints, themed, type State, type StylePatch } from '../../kit.js'
import type { Element } from '../css/element.js'
import { familyFor } from '../css/families.js'
import type { Declaration } from '../css/sheets.js'
import { NO_VARIABLES, substitute, variablesOf, type Variables } from '../css/variables.js'
import type { HtmlDocument } from './document.js'
import { hintsOf } from './hints.js'
import { PRICES } from './limits.js'
import { DEEPEST_LAYOUT, nestingOf, withoutLayout } from './nesting.js'
import { longhands } from './shorthands.js'
import { INITIAL, lengthOf, TEXT_PROPERTIES, type Inherited, type Surroundings } from './text-properties.js'
import type { Setting } from './value-parts.js'

/** The computed style of an element. Elements that are styled alike share one. */
export interface Look extends Inherited {
  readonly text: Style
  readonly rootSize: number
  readonly variables: Variables
  /** The properties that are not inherited, as text in small letters. */
  readonly box: ReadonlyMap<string, string>
  readonly display: string
  /** How many elements around it are indented, and the points that their padding and margins take at the sides. */
  readonly indents: number
  readonly inset: number
  /** Whether its width is not just that of its room, or that of an element around it is not. */
  readonly isSized: boolean
  /** Whether it is sized by a container, or positioned absolutely. */
  readonly isItem: boolean
  /** The levels that it and the elements around it count for, of `DEEPEST_LAYOUT`. */
  readonly nesting: number
}

/** Gives one warning for each `kind`. */
export type Warn = (kind: string, what: string, hint: string) => void

/** The properties of boxes that are honoured. */
const BOX =
  /^((margin|padding)-(top|right|bottom|left)|border-(top|right|bottom|left)-(width|style|color)|border-(top|bottom)-(left|right)-radius|background-color|(min-|max-)?(width|height)|aspect-ratio|box-sizing|opacity|overflow-[xy]|display|float|clear|position|top|right|bottom|left|z-index|break-(before|after|inside)|vertical-align|caption-side|table-layout|column-count|(row|column)-gap|order|flex-(direction|wrap|line-count|grow|shrink|basis)|(justify|align)-(content|items|self)|grid-(template-areas|(template|auto)-(columns|rows)|auto-flow|(row|column)-(start|end)))$/

/** These change nothing on paper, or ask for what happens anyway. */
const HARMLESS =
  /^(-|mso-|(transition|outline|text-decoration-skip|font-(synthesis|feature|optical|variation|variant-|language))|(cursor|user-select|pointer-events|resize|caret-color|color-scheme|print-color-adjust|text-rendering|text-size-adjust|overflow-wrap|word-wrap|page|tab-stops|tab-interval|text-autospace|text-justify|unicode-bidi|text-wrap(-mode)?)$)/
const USUAL = /^(none|normal|auto|initial|inherit|unset|static|relative|visible|nowrap|outside|0(px)?)$/i

/** The styles of a theme that stand for tags. */
const themeNameOf = (tag: string): string | undefined =>
  tag === 'p'
    ? 'paragraph'
    : tag === 'pre'
      ? 'preformatted'
      : /^h[1-6]$/.test(tag)
        ? `heading${tag.charAt(1)}`
        : undefined

const settingsOf = (declarations: readonly Declaration[]): Setting[] =>
  declarations.map(({ property, value }) => [property, value])

const INSETS = ['margin-left', 'margin-right', 'padding-left', 'padding-right']

const nested = (
  { box, text, rootSize }: Look,
  parent: Look,
): Pick<Look, 'display' | 'indents' | 'inset' | 'isSized' | 'isItem' | 'nesting'> => {
  // E-mails hide their previews so.
  const isGone =
    box.get('opacity') === '0' || (box.get('overflow-y') === 'hidden' && /^0(px)?$/.test(box.get('max-height') ?? ''))
  const display = isGone ? 'none' : box.get('display') || 'inline'
  const isIndented = [...box].some(
    ([name, value]) => /^(margin|padding|border)-(left|right)/.test(name) && /[1-9]|medium|thi/.test(value),
  )
  const indents = /^(table-cell|inline-)/.test(display) ? 0 : parent.indents + Number(isIndented)
  const isItem = /flex|grid/.test(parent.display) || box.get('position') === 'absolute'
  const hasWidth = ['width', 'max-width', 'aspect-ratio'].some(
    (name) => !/^(|auto|none|100%)$/.test(box.get(name) ?? ''),
  )
  const inset = INSETS.reduce(
    (sum, name) => sum + (box.has(name) ? Math.max(0, lengthOf(box.get(name) ?? '', text.size, rootSize, 0) ?? 0) : 0),
    parent.inset,
  )
  return {
    display,
    indents,
    inset,
    isItem,
    nesting: parent.nesting + nestingOf(box),
    isSized: !display.includes('table') && (parent.isSized || isItem || hasWidth),
  }
}

/** Of the functions that CSS has for lengths, only a plain `calc()` is worked out. */
const isWorkedOut = (name: string, value: string): boolean =>
  name === 'opacity'
    ? /^[01]$/.test(value)
    : name === 'position'
      ? value !== 'fixed'
      : /color|grid/.test(name) || /^([^(]*|calc\([^()]*\))$/.test(value)

export interface Looks {
  readonly root: Look
  readonly of: (element: Element, parent: Look) => Look
}

export const looksOf = (
  document: HtmlDocument,
  state: State,
  fonts: ReadonlyMap<string, string>,
  warn: Warn,
  budget: Budget,
): Looks => {
  const family = (names: readonly string[]): string | undefined => {
    const found = familyFor(state, names, fonts)
    if (!found)
      warn(
        `font ${names[0] ?? ''}`,
        `The font ${show(names[0])} is not in the document, so the one around it stands in.`,
        'Add it with addFont, or name another in the option fonts.',
      )
    return found
  }

  /** Applies settings over `own`. The size comes first and the direction next, since lengths and sides go by them. */
  const applied = (element: Element, own: Look, parent: Look, given: readonly Setting[]): Look => {
    const direction =
      given.findLast(([name]) => name === 'direction')?.[1].toLowerCase() ?? own.text.typography.direction
    const settings = given
      .flatMap(([name, value]) => longhands([name, substitute(value, own.variables) ?? 'unset'], direction === 'rtl'))
      .sort(([a], [b]) => Number(b === 'font-size') - Number(a === 'font-size'))
    const box = new Map(own.box)
    let look = { ...own, box }
    for (const [name, value] of settings) {
      const [set, word] = [TEXT_PROPERTIES.get(name), value.toLowerCase()]
      const inherits = word === 'inherit' || word === 'unset' || word === 'initial'
      const around: Surroundings = {
        parent: parent.text,
        parentRest: parent,
        size: look.text.size,
        rootSize: look.rootSize,
        declared: (property) => settings.findLast(([other]) => other === property)?.[1],
        familyFor: family,
      }
      const change = inherits ? set && inheritance(name, parent) : set?.(value, around)
      if (change) look = { ...look, ...change.rest, text: restyle(state, change.text ?? {}, look.text) }
      else if (BOX.test(name) && isWorkedOut(name, word))
        box.set(name, inherits ? ((word === 'inherit' ? parent.box.get(name) : undefined) ?? '') : word)
      else if (set ?? !(HARMLESS.test(name) || USUAL.test(value)))
        warn(
          name,
          `The CSS ${show(`${name}: ${value}`)} of <${element.name}> at line ${element.line} is not supported, and is ignored.`,
          'The manual lists what is.',
        )
    }
    return look
  }

  const withTheme = (tag: string, look: Look): Look => {
    const theme: StylePatch & Partial<Record<'spaceBefore' | 'spaceAfter', Distance>> & Partial<Pick<Look, 'align'>> =
      themed(state, themeNameOf(tag), {})
    const [text, box] = [restyle(state, theme, look.text), new Map(look.box)]
    if (theme.spaceBefore !== undefined) box.set('margin-top', `${stylePoints(state, theme.spaceBefore, text)}pt`)
    if (theme.spaceAfter !== undefined) box.set('margin-bottom', `${stylePoints(state, theme.spaceAfter, text)}pt`)
    return { ...look, text, box, align: theme.align ?? look.align }
  }

  const compute = (
    element: Element,
    parent: Look,
    usual: readonly Declaration[],
    hints: readonly Setting[],
    authored: readonly Declaration[],
  ): Look => {
    const fresh = { ...parent, box: new Map(), variables: variablesOf(parent.variables, authored) }
    const direction = [...hints, ...settingsOf(authored)].filter(([name]) => name === 'direction')
    const plain = withTheme(element.name, applied(element, fresh, parent, [...settingsOf(usual), ...direction]))
    const styled = applied(element, plain, parent, [...hints, ...settingsOf(authored)])
    const isTooDeep = parent.nesting + nestingOf(styled.box) > DEEPEST_LAYOUT
    if (isTooDeep)
      warn(
        'nesting',
        `The <${element.name}> at line ${element.line} is inside too many flex containers, grids, floats or the like, so its content is set as plain blocks and text.`,
        'Nest them less deeply.',
      )
    const look = isTooDeep ? { ...styled, box: withoutLayout(styled.box) } : styled
    const role = /^h[1-6]$/.test(element.name)
      ? 'heading'
      : element.name === 'pre'
        ? 'preformatted'
        : element.name === 'li'
          ? 'listItem'
          : /^t[dh]$/.test(element.name)
            ? element.name === 'th'
              ? 'tableHeader'
              : 'tableCell'
            : undefined
    return {
      ...look,
      text: role ? surround(look.text, { role }) : look.text,
      rootSize: element.parent ? look.rootSize : look.text.size,
      ...nested(look, parent),
    }
  }

  const known = new Map<Look, Map<string, Look>>()
  return {
    root: {
      ...INITIAL,
      text: state.style,
      rootSize: state.style.size,
      variables: NO_VARIABLES,
      box: new Map(),
      display: 'block',
      indents: 0,
      inset: 0,
      isSized: false,
      isItem: false,
      nesting: 0,
    },
    of: (element, parent) => {
      const [usual, authored, hints] = [document.usual(element), document.authored(element), hintsOf(element)]
      const [key, siblings] = [
        `${element.name}|${usual.key}|${hints.join()}|${authored.key}`,
        known.get(parent) ?? new Map<string, Look>(),
      ]
      if (!siblings.has(key)) budget.spend(PRICES.look + key.length)
      const look = siblings.get(key) ?? compute(element, parent, usual.declarations(), hints, authored.declarations())
      known.set(parent, siblings.set(key, look))
      return look
    },
  }
}

/** `inherit` undoes what the sheet of the browser has set. */
const inheritance = (
  name: string,
  { text, align, whiteSpace, listStyle }: Look,
): ReturnType<NonNullable<ReturnType<typeof TEXT_PROPERTIES.get>>> => ({
  text: {
    'font-size': { size: text.size },
    'font-family': { font: text.font },
    'font-weight': { bold: text.bold, weight: text.weight },
    'font-style': { italic: text.italic },
    color: { color: text.color },
    'text-decoration': { underline: text.underline },
  }[name],
  rest: { 'text-align': { align }, 'white-space': { whiteSpace }, 'list-style-type': { listStyle } }[name],
})
