import { chooseFont } from '../../assets/fonts/families.js'
import type { Color } from '../../core/color.js'
import { toPoints, type Length } from '../../core/length.js'
import { unitOf, type State } from '../../core/state.js'
import type { Style } from '../../core/style.js'
import { size } from './lengths.js'
import { color } from './paint.js'
import { boolean, fields, numberIn, oneOf, refuse, string, type Fields, type Reader } from './reader.js'

/** How text looks. A key that is left out is inherited. */
export interface TextStyle {
  /** The name of a family. */
  readonly font?: string
  /** In points. */
  readonly size?: number
  readonly bold?: boolean
  readonly italic?: boolean
  readonly color?: Color
  readonly underline?: boolean
  /** A multiple of the size, 1.2 by default, or `'font'` for the font's own line spacing. */
  readonly lineHeight?: number | 'font'
  /** The height of a line as a length. It wins over `lineHeight`. */
  readonly leading?: Length
  /** On by default. */
  readonly kerning?: boolean
  /** A language tag such as `'de-CH'`, for screen readers and search. */
  readonly lang?: string
}

export const fontSize = numberIn(0.1, 10_000)

const multiple = numberIn(0.01, 100)

export const language: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(value)
    ? value
    : refuse(value, name, "a language tag such as 'en' or 'de-CH'")

export const STYLE = {
  font: string,
  size: fontSize,
  bold: boolean,
  italic: boolean,
  color,
  underline: boolean,
  lineHeight: (value: unknown, name: string): number | 'font' => (value === 'font' ? value : multiple(value, name)),
  leading: size,
  kerning: boolean,
  lang: language,
}

export type StylePatch = Fields<typeof STYLE>

export const textStyle = fields(STYLE)
export const align = oneOf(['start', 'left', 'center', 'right', 'justify'])
export const verticalAlign = oneOf(['top', 'middle', 'bottom'])

const hasStyle = (patch: StylePatch): boolean => {
  for (const key in patch) if (key in STYLE) return true
  return false
}

/** `base` with the style keys of `patch`, which may have other keys too. */
export const restyle = (state: State, patch: StylePatch, base: Style = state.style): Style => {
  if (!hasStyle(patch)) return base
  // Fails for an unknown family, here and not at the next text.
  if (patch.font !== undefined) chooseFont(state.families, patch.font, false, false)
  const size = patch.size ?? base.size
  const inherited = patch.lineHeight === undefined ? base.leading : undefined
  return {
    font: patch.font ?? base.font,
    size,
    bold: patch.bold ?? base.bold,
    italic: patch.italic ?? base.italic,
    color: patch.color ?? base.color,
    underline: patch.underline ?? base.underline,
    lineHeight: patch.lineHeight ?? base.lineHeight,
    leading: patch.leading === undefined ? inherited : toPoints(patch.leading, unitOf(state), size),
    kerning: patch.kerning ?? base.kerning,
    lang: patch.lang ?? base.lang,
  }
}
