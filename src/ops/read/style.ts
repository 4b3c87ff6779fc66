import { checkFamily } from '../../assets/fonts/families.js'
import type { Color } from '../../core/color.js'
import { fail, show } from '../../core/errors.js'
import { HEAVIEST } from '../../core/font.js'
import { toPoints, type Distance, type Length } from '../../core/length.js'
import { unitOf, type State } from '../../core/state.js'
import type { Style, Surroundings } from '../../core/style.js'
import { size } from './lengths.js'
import { color } from './paint.js'
import { boolean, fields, integerIn, numberIn, oneOf, refuse, string, type Fields, type Reader } from './reader.js'
import { CHARACTER_STYLE, PARAGRAPH_STYLE, retype, type CharacterStyle, type ParagraphStyle } from './typography.js'

/** How text looks. A key that is left out is inherited. */
export interface TextStyle extends SpanStyle, ParagraphStyle {}

export interface SpanStyle extends CharacterStyle {
  /** The name of a style of the theme. The other keys win over it. */
  readonly style?: string
  /** The name of a family. */
  readonly font?: string
  /** In points. */
  readonly size?: number
  readonly bold?: boolean
  /** As in CSS: 100 is thin, 400 regular, 700 bold and 900 black. It wins over `bold`, until a later `bold` clears it. */
  readonly weight?: number
  readonly italic?: boolean
  readonly color?: Color
  readonly underline?: boolean | 'single' | 'double' | 'wavy'
  /** A multiple of the size, `'font'` for the font's own spacing, or `'auto'`: 1.2, and more for tall scripts. */
  readonly lineHeight?: number | 'font' | 'auto'
  /** The height of a line as a length. It wins over `lineHeight`. */
  readonly leading?: Length
  /** On by default. */
  readonly kerning?: boolean
  /** A language tag such as `'de-CH'`, for shaping, screen readers and search. */
  readonly lang?: string
}

export const fontSize = numberIn(0.1, 10_000)

export const fontWeight = integerIn(1, HEAVIEST)

const multiple = numberIn(0.01, 100)

export const language: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(value)
    ? value
    : refuse(value, name, "a language tag such as 'en' or 'de-CH'")

const underlineKind = oneOf(['single', 'double', 'wavy'])

const underline: Reader<Style['underline']> = (value, name) =>
  typeof value === 'boolean' ? value && 'single' : underlineKind(value, name)

const lineHeight: Reader<Style['lineHeight']> = (value, name) =>
  value === 'font' || value === 'auto' ? value : multiple(value, name)

export const SPAN_STYLE = {
  style: string,
  font: string,
  size: fontSize,
  bold: boolean,
  weight: fontWeight,
  italic: boolean,
  color,
  underline,
  lineHeight,
  leading: size,
  kerning: boolean,
  lang: language,
  ...CHARACTER_STYLE,
}

export const STYLE = { ...SPAN_STYLE, ...PARAGRAPH_STYLE }

export type StylePatch = Fields<typeof STYLE>

export const textStyle = fields(STYLE)
export const ALIGNS = ['start', 'end', 'left', 'center', 'right', 'justify', 'justifyAll'] as const
export const align = oneOf(ALIGNS)
export const sideAlign = oneOf(['start', 'end', 'left', 'center', 'right'])
export const verticalAlign = oneOf(['top', 'middle', 'bottom'])

/** A length in points, where a percentage is of the font size. */
export const stylePoints = (state: State, distance: Distance, { size }: Pick<Style, 'size'>): number =>
  toPoints(distance, unitOf(state), size)

const hasStyle = (patch: StylePatch): boolean => {
  for (const key in patch) if (key in STYLE) return true
  return false
}

/** The keys of a style of the theme, with those of the styles that it is based on. */
const namedStyle = ({ theme }: Surroundings, name: string): object =>
  theme.get(name) ??
  fail(
    'argument',
    `There is no style ${show(name)}.`,
    theme.size > 0 ? `The theme has ${[...theme.keys()].join(', ')}.` : 'Define it with setTheme.',
  )

type Weighted = Readonly<Partial<Record<'bold' | 'weight', unknown>>>

/** The keys of both styles, of which the upper wins. Its `bold` also wins over a `weight` below it. */
export const overlaid = <Lower extends object, Upper extends object>(lower: Lower, upper: Upper): Lower & Upper => {
  const [below, above]: [Weighted, Weighted] = [lower, upper]
  const clears = below.weight !== undefined && above.bold !== undefined
  return clears ? { ...lower, ...upper, weight: above.weight } : { ...lower, ...upper }
}

/** An operation's defaults, under the theme's style for its kind, under the style that it names, under its own options. */
export const themed = <Given extends { readonly style?: string }>(
  state: State,
  kind: string | undefined,
  given: Given,
  defaults?: StylePatch,
): Given & StylePatch => {
  const { around } = state.style
  if (around.theme.size === 0 && given.style === undefined) return defaults ? { ...defaults, ...given } : given
  const ofKind = { ...defaults, ...(kind !== undefined && around.theme.get(kind)) }
  const named = given.style === undefined ? ofKind : overlaid(ofKind, namedStyle(around, given.style))
  return { ...overlaid(named, given), style: undefined }
}

/** `base` with the style keys of `patch`, which may have other keys too. */
export const restyle = (state: State, patch: StylePatch, base: Style = state.style): Style => {
  if (!hasStyle(patch)) return base
  if (patch.style !== undefined)
    return restyle(state, { ...overlaid(namedStyle(base.around, patch.style), patch), style: undefined }, base)
  if (patch.font !== undefined) checkFamily(state.families, patch.font)
  const size = patch.size ?? base.size
  const inherited = patch.lineHeight === undefined ? base.leading : undefined
  return {
    font: patch.font ?? base.font,
    size,
    bold: patch.bold ?? base.bold,
    weight: patch.weight ?? (patch.bold === undefined ? base.weight : undefined),
    italic: patch.italic ?? base.italic,
    color: patch.color ?? base.color,
    underline: patch.underline ?? base.underline,
    lineHeight: patch.lineHeight ?? base.lineHeight,
    leading: patch.leading === undefined ? inherited : stylePoints(state, patch.leading, { size }),
    kerning: patch.kerning ?? base.kerning,
    lang: patch.lang ?? base.lang,
    typography: retype(base.typography, patch, unitOf(state)),
    around: base.around,
  }
}
