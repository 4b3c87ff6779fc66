import type { Op } from '../core/doc.js'
import { fail, show } from '../core/errors.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { surround, type VerticalAlign } from '../core/style.js'
import { BOX_STYLE, type BoxStyle } from './boxes.js'
import { brush, type Fill } from './read/brush.js'
import type { PerCorner } from './read/corners.js'
import { length } from './read/lengths.js'
import type { Border, BorderStyle } from './read/paint.js'
import { fields, isRecord, noMore, refuse, string } from './read/reader.js'
import { overlaid, restyle, STYLE, verticalAlign, type StylePatch, type TextStyle } from './read/style.js'
import { partBorder, TABLE_STYLE, type BorderPreset, type Stripes } from './read/table-style.js'

/** Each operation takes the keys that it knows. */
export interface NamedStyle extends Omit<TextStyle, 'style'>, Omit<BoxStyle, 'border' | 'fill' | 'radius'> {
  /** The name of a style whose keys this one adds to. */
  readonly basedOn?: string
  readonly spaceBefore?: Length
  readonly spaceAfter?: Length
  /** Between the items of a list, or the columns of a table. */
  readonly gap?: Length
  /** Only a table takes a preset. */
  readonly border?: Border | BorderPreset
  readonly fill?: Fill
  readonly radius?: PerCorner<Length>
  readonly verticalAlign?: VerticalAlign
  /** For a table and its rows. */
  readonly rowGap?: Length
  readonly minHeight?: Length
  readonly borderStyle?: BorderStyle
  readonly stripes?: Stripes
}

/** Styles by their names. Some names are those of operations, which then use them: see docs/layout.md. */
export type Theme = Readonly<Record<string, NamedStyle>>

const OWN_STYLE = Object.fromEntries(Object.entries(STYLE).filter(([key]) => key !== 'style'))
const styleFields = fields({
  basedOn: string,
  spaceBefore: length,
  spaceAfter: length,
  gap: length,
  rowGap: length,
  minHeight: length,
  verticalAlign,
  ...BOX_STYLE,
  fill: brush,
  ...TABLE_STYLE,
  ...OWN_STYLE,
})

const namedStyle = (value: unknown, name: string): StylePatch & { readonly basedOn?: string } =>
  partBorder(styleFields(value, name))

type Given = ReadonlyMap<string, ReturnType<typeof namedStyle>>

export const readTheme = (theme: unknown): Given => {
  const styles = isRecord(theme) ? theme : refuse(theme, 'The theme', 'an object of styles by their names')
  return new Map(Object.entries(styles).map(([name, style]) => [name, namedStyle(style, name)]))
}

/** A style with the keys of those that it is based on. One that is based on its own name adds to the earlier theme's. */
const flatten = (given: Given, earlier: ReadonlyMap<string, object>, name: string): object => {
  let keys: object = {}
  const seen = new Set<string>()
  for (let next: string | undefined = name; next !== undefined;) {
    const own: ReturnType<typeof namedStyle> | undefined = seen.has(next) ? undefined : given.get(next)
    if (!own) {
      const what = seen.has(next)
        ? `The style ${show(next)} is based on itself.`
        : `${show(name)} is based on ${show(next)}, which is no style.`
      return overlaid(earlier.get(next) ?? fail('argument', what, 'Check basedOn.'), keys)
    }
    seen.add(next)
    const { basedOn, ...rest }: ReturnType<typeof namedStyle> = own
    ;[keys, next] = [overlaid(rest, keys), basedOn]
  }
  return keys
}

/**
 * Adds named styles from here on. `body` becomes the current style, and operations use those that have their names.
 *
 * @example
 * seq(setTheme({ heading1: { color: 'navy' }, aside: { size: 9, italic: true } }), paragraph('A remark', { style: 'aside' }))
 */
export const setTheme: (theme: Theme) => Op = (theme, ...more: unknown[]) =>
  operation('setTheme', () => {
    noMore(more, 'Call setTheme for each theme, and put the content after it.')
    const given = readTheme(theme)
    return (state) => {
      const earlier = state.style.around.theme
      const styles = new Map([
        ...earlier,
        ...Array.from(given.keys(), (name) => [name, flatten(given, earlier, name)] as const),
      ])
      const style = surround(state.style, { theme: styles })
      return { ...state, style: given.has('body') ? restyle(state, { style: 'body' }, style) : style }
    }
  })
