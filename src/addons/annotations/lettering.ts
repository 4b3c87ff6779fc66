import type { Ink } from '../../core/color.js'
import { isPainted, type Mark, type Note, type Painted } from '../../core/content-op.js'
import type { Size } from '../../core/geometry.js'
import { decimal } from '../../core/length.js'
import { byteString, type Text } from '../../core/objects.js'
import type { State } from '../../core/state.js'
import { PLAIN, shareLeft, type SideAlign, type Style } from '../../core/style.js'
import {
  drawLines,
  layOutLines,
  measureFor,
  restyle,
  shapeText,
  SPAN_STYLE,
  totalHeight,
  widest,
  withLineFeeds,
  type SpanStyle,
  type StylePatch,
} from '../../kit.js'

// The text inside an annotation or a field. A reader that edits it knows one font, size and colour.

const { style, font, size, bold, weight, italic, color, lang, direction } = SPAN_STYLE

export const LETTERING = { style, font, size, bold, weight, italic, color, lang, direction }

export type LetteringStyle = Pick<
  SpanStyle,
  'style' | 'font' | 'size' | 'bold' | 'weight' | 'italic' | 'color' | 'lang' | 'direction'
>

/** The current style with `patch`, and without the rules, indents and spacing that a reader would not keep. */
export const letteringStyle = (state: State, patch: StylePatch): Style => {
  const full = restyle(state, patch)
  const { direction, features, hyphenation } = full.typography
  const typography = { ...PLAIN, direction, features, hyphenation }
  return { ...full, underline: false, lineHeight: 'auto', leading: undefined, typography }
}

export interface Lettering extends Size {
  readonly notes: readonly Note[]
  readonly rtl: boolean
  /** `width` is what its lines are aligned in. */
  readonly draw: (x: number, y: number, width: number, align: SideAlign) => Painted[]
}

export const letter = (state: State, text: string, style: Style, measure = Infinity): Lettering => {
  const shaped = shapeText(state, [{ text: withLineFeeds(text), style, link: undefined }])
  const lines = layOutLines(shaped, measureFor(measure, 'start'))
  return {
    width: widest(lines),
    height: totalHeight(lines),
    notes: shaped.notes,
    rtl: shaped.base.setting.rtl,
    draw: (x, y, width, align) => {
      const marks: Mark[] = []
      drawLines(lines, x, y, width, align, marks)
      return marks.filter(isPainted)
    },
  }
}

const COLOR_OPERATORS = { gray: 'g', rgb: 'rg', cmyk: 'k' }

/** The entry DA (ISO 32000-1, 12.7.3.3). */
export const defaultAppearance = (font: string, size: number, { space, components }: Ink): Text =>
  byteString(
    `/${font} ${decimal(size)} Tf ${components.map((level) => decimal(level, 1000)).join(' ')} ${COLOR_OPERATORS[space]}`,
  )

/** The entry Q: 0 is left, 1 the middle and 2 right. */
export const quadding = (align: SideAlign, rtl: boolean): number => 2 * shareLeft(align, rtl)
