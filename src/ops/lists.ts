import type { Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import type { Length } from '../core/length.js'
import { formatNumber, NUMBERINGS, type Numbering } from '../core/numbering.js'
import { operation } from '../core/operation.js'
import { surround } from '../core/style.js'
import { flowDefinitions, type Definitions } from '../layout/boxes/definitions.js'
import { flowList } from '../layout/boxes/list.js'
import { scoped } from './compose.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { flowContent, runsRightToLeft, type FlowContent, type GivenFlow } from './read/content.js'
import { length, points, pointsOr, size } from './read/lengths.js'
import { arrayOf, callback, fields, integerIn, isArray, oneOf, refuse, string, type Reader } from './read/reader.js'
import { restyle, STYLE, textStyle, themed, type TextStyle } from './read/style.js'

export interface ListOptions extends BlockOptions, Omit<TextStyle, 'indent'> {
  /** Numbers the items, as in "1.". Without it they have bullets. */
  readonly numbering?: Numbering
  /** The number of the first item. */
  readonly start?: number
  /** The bullet, or a function from an item's label, such as `'iv'`, and its number to its marker. */
  readonly marker?: string | ((label: string, number: number) => string)
  readonly markerStyle?: TextStyle
  /** Of the items. By default there is just room for the markers. */
  readonly indent?: Length
  /** Between the items. */
  readonly gap?: Length
}

const marker: Reader<(label: string, number: number) => string> = (value, name) => {
  if (typeof value === 'string') return () => value
  // It is a function, and what it returns is checked.
  const make = callback(value, name, 'a string or a function') as (label: string, number: number) => unknown
  return (label, number) =>
    string(
      callUser(() => make(label, number)),
      `The result of ${name}`,
    )
}

const listOptions = fields({
  ...STYLE,
  numbering: oneOf(NUMBERINGS),
  start: integerIn(0, 100_000),
  marker,
  markerStyle: textStyle,
  indent: length,
  gap: length,
  ...BLOCK,
})

/** By depth, in turn. Every text font has these. */
const BULLETS = ['•', '–', '·']
/** As a share of the size. */
const GAP = 0.25

/** An item that is only a list belongs to the item before it. */
const NESTS = Symbol('list')

const nest = (values: readonly unknown[]): unknown[] => {
  const items: unknown[] = []
  for (const value of values) {
    const nests = typeof value === 'function' && NESTS in value && items.length > 0
    items.push(nests ? [items.pop(), value].flat() : value)
  }
  return items
}

/**
 * A list with bullets or numbers, whose items hang clear of them. An item is text, any Op, or an array of both.
 * A list among the items belongs to the item before it.
 *
 * @example
 * list(['Paper', list(['Laid', 'Wove']), 'Thread'], { numbering: 'arabic' })
 */
export const list = (items: readonly FlowContent[], options?: ListOptions): Op => {
  const op = operation('list', () => {
    const present = isArray(items)
      ? nest(items.filter((item: unknown) => item !== false && item !== null && item !== undefined))
      : items
    const contents = arrayOf(flowContent, 'an array of items')(present, 'The items')
    const { numbering, start, marker, markerStyle, indent, ...own } = listOptions(options)
    if (start !== undefined && !numbering && !marker)
      fail('argument', 'start is given for a list of bullets.', "Give numbering too, such as 'arabic'.")
    return placedOrFlowing(own, (state) => {
      const given = themed(state, 'list', own)
      const { listDepth } = state.style.around
      const style = surround(restyle(state, { ...given, indent: 0 }), { role: 'listItem', listDepth: listDepth + 1 })
      const markerOf = (number: number): string => {
        const label = formatNumber(number, numbering ?? 'arabic')
        return (
          marker?.(label, number) ?? (numbering ? label && `${label}.` : (BULLETS[listDepth % BULLETS.length] ?? ''))
        )
      }
      const layout = {
        items: contents.map(({ step }, at) => ({ marker: markerOf((start ?? 1) + at), content: step })),
        markerStyle: restyle(state, markerStyle ?? {}, style),
        indent: pointsOr(state, indent, 'x', undefined),
        gap: pointsOr(state, given.gap, 'y', GAP * style.size),
        rtl: runsRightToLeft(style, contents[0]?.rtl ?? false),
        numbering: numbering ?? ('bullet' as const),
        ...spacing(state, given, 0, BLOCK_SPACE * style.size),
      }
      return contents.length === 0 ? state : scoped((inner) => flowList(inner, layout), state, { style })
    })
  })
  return Object.assign(op, { [NESTS]: true })
}

export interface DefinitionListOptions extends BlockOptions, Omit<TextStyle, 'indent'> {
  /** Sets the terms in a column of this width. By default each stands above its definition. */
  readonly termWidth?: Length
  /** Bold by default. */
  readonly termStyle?: TextStyle
  /** Of a definition that is below its term. */
  readonly indent?: Length
  /** Between the entries. */
  readonly gap?: Length
}

const definitionOptions = fields({
  ...STYLE,
  termWidth: size,
  termStyle: textStyle,
  indent: length,
  gap: length,
  ...BLOCK,
})

const entry: Reader<readonly [GivenFlow, GivenFlow]> = (value, name) =>
  isArray(value) && value.length === 2
    ? [flowContent(value[0], `${name}[0]`), flowContent(value[1], `${name}[1]`)]
    : refuse(value, name, 'a pair of a term and its definition')

/** As shares of the size. */
const DEFINITIONS = { indent: 1.5, gap: 0.5 }

/**
 * Terms and their definitions. A term is never left at the foot of a page without the start of its definition.
 *
 * @example
 * definitionList([['Quire', '25 sheets'], ['Ream', '500 sheets']], { termWidth: 30 })
 */
export const definitionList = (
  entries: readonly (readonly [FlowContent, FlowContent])[],
  options?: DefinitionListOptions,
): Op =>
  operation('definitionList', () => {
    const pairs = arrayOf(entry, 'an array of pairs')(entries, 'The entries')
    const { termWidth, termStyle, indent, ...own } = definitionOptions(options)
    return placedOrFlowing(own, (start) => {
      const given = themed(start, 'definitionList', own)
      const style = surround(restyle(start, { ...given, indent: 0 }), { role: 'listItem' })
      const terms = restyle(start, themed(start, 'term', termStyle ?? {}, { bold: true }), style)
      const definitions: Definitions = {
        entries: pairs.map(([term, definition]) => ({
          term: (state) => scoped(term.step, state, { style: terms }),
          definition: definition.step,
          rtl: runsRightToLeft(style, term.rtl),
        })),
        termWidth: termWidth === undefined ? undefined : (state) => points(state, termWidth, 'x'),
        indent: (state) => pointsOr(state, indent, 'x', DEFINITIONS.indent * style.size),
        gap: pointsOr(start, given.gap, 'y', DEFINITIONS.gap * style.size),
        ...spacing(start, given, 0, BLOCK_SPACE * style.size),
      }
      return scoped((state) => flowDefinitions(state, definitions), start, { style })
    })
  })
