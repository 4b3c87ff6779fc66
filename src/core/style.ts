import { BLACK, type Ink } from './color.js'
import type { FontChoice } from './font.js'

/** How text looks, with every key settled and every length in points. */
export interface Style {
  readonly font: string
  readonly size: number
  readonly bold: boolean
  readonly italic: boolean
  readonly color: Ink
  readonly underline: boolean
  readonly lineHeight: number | 'font'
  readonly leading: number | undefined
  readonly kerning: boolean
  readonly lang: string | undefined
}

export const DEFAULT_STYLE: Style = {
  font: 'Helvetica',
  size: 12,
  bold: false,
  italic: false,
  color: BLACK,
  underline: false,
  lineHeight: 1.2,
  leading: undefined,
  kerning: true,
  lang: undefined,
}

export type Align = 'start' | 'left' | 'center' | 'right' | 'justify'
export type VerticalAlign = 'top' | 'middle' | 'bottom'

/** The share of the spare room that goes before the content. */
export const SHARE_BEFORE: Readonly<Record<Align | VerticalAlign, number>> = {
  start: 0,
  left: 0,
  justify: 0,
  center: 0.5,
  right: 1,
  top: 0,
  middle: 0.5,
  bottom: 1,
}

/** Text in one style. */
export interface Span {
  readonly text: string
  readonly style: Style
  readonly link: string | undefined
}

/** Text in one style and one font, which has all of its characters. */
export interface Run extends Span {
  readonly choice: FontChoice
}
