import { BLACK, type Ink } from './color.js'
import type { AnnotationOp, Role } from './content-op.js'
import type { Features } from './font.js'
import type { Rect } from './geometry.js'
import type { Distance } from './length.js'

export type SideAlign = 'start' | 'end' | 'left' | 'center' | 'right'
export type Align = SideAlign | 'justify' | 'justifyAll'
export type VerticalAlign = 'top' | 'middle' | 'bottom'

export interface TabStop {
  /** From the edge at which lines start. A fraction is of their width. */
  readonly at: Distance
  readonly align: SideAlign | 'decimal'
  readonly leader: string | undefined
  /** The character that a `decimal` stop aligns. */
  readonly decimal: string
}

/** The offsets at which a word may be hyphenated, in order. */
export type Hyphenate = (word: string) => readonly number[]

/** Gives the part of an annotation that covers some text on one line. */
export type Marker = (box: Rect, text: string) => AnnotationOp

/** An annotation that follows text, as `textMarkup` of `foldpdf/annotations` gives it. */
export class TextMarkup {
  /**
   * Each style that names it starts an annotation of its own.
   * @internal
   */
  readonly start: () => Marker

  /** @internal */
  constructor(start: () => Marker) {
    this.start = start
    Object.freeze(this)
  }
}

/**
 * The keys of a style that most text leaves alone. A number is in points, and a fraction is of the font size.
 * They are apart so that a change of size or colour copies none of them, and plain text is known by one comparison.
 */
export interface Typography {
  readonly features: Features
  readonly smallCaps: boolean
  readonly letterSpacing: Distance
  readonly wordSpacing: Distance
  readonly stretch: number
  readonly slant: number
  readonly textPosition: 'normal' | 'superscript' | 'subscript' | 'numerator' | 'denominator'
  readonly rise: Distance
  readonly strike: boolean
  readonly underlineThickness: Distance | 'auto'
  readonly underlineOffset: Distance | 'auto'
  readonly decorationColor: Ink | false
  readonly highlight: Ink | false
  readonly annotation: readonly Marker[]
  readonly textMode: 'fill' | 'stroke' | 'fillStroke' | 'invisible'
  readonly strokeColor: Ink | false
  readonly strokeWidth: Distance
  readonly wordBreak: 'normal' | 'anywhere' | 'keepAll'
  readonly hyphenation: Hyphenate | false

  // These hold for a whole paragraph. A fraction is of its width.
  readonly direction: 'auto' | 'ltr' | 'rtl'
  readonly lineBreaking: 'greedy' | 'optimal'
  readonly indent: Distance
  readonly hangingIndent: Distance
  readonly endIndent: Distance
  readonly tabStops: readonly TabStop[]
  readonly orphans: number
  readonly widows: number
  readonly maxLines: number | false
}

export const PLAIN: Typography = {
  features: {},
  smallCaps: false,
  letterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  slant: 0,
  textPosition: 'normal',
  rise: 0,
  strike: false,
  underlineThickness: 'auto',
  underlineOffset: 'auto',
  decorationColor: false,
  highlight: false,
  annotation: [],
  textMode: 'fill',
  strokeColor: false,
  strokeWidth: { fraction: 0.03 },
  wordBreak: 'normal',
  hyphenation: false,
  direction: 'auto',
  lineBreaking: 'greedy',
  indent: 0,
  hangingIndent: 0,
  endIndent: 0,
  tabStops: [],
  orphans: 2,
  widows: 2,
  maxLines: false,
}

/** What is not a look, but has the same scope as one. */
export interface Surroundings {
  readonly role: Role
  /** The checked styles of the theme, by name. */
  readonly theme: ReadonlyMap<string, object>
  /** How many lists enclose the text. */
  readonly listDepth: number
}

/** How text looks, with every key settled and every length in points. */
export interface Style {
  readonly font: string
  readonly size: number
  readonly bold: boolean
  /** Undefined asks for the family's regular or bold face, whatever its weight. A number wins over `bold`. */
  readonly weight: number | undefined
  readonly italic: boolean
  readonly color: Ink
  readonly underline: false | 'single' | 'double' | 'wavy'
  readonly lineHeight: number | 'font' | 'auto'
  readonly leading: number | undefined
  readonly kerning: boolean
  readonly lang: string | undefined
  readonly typography: Typography
  readonly around: Surroundings
}

export const DEFAULT_STYLE: Style = {
  font: 'Helvetica',
  size: 12,
  bold: false,
  weight: undefined,
  italic: false,
  color: BLACK,
  underline: false,
  lineHeight: 'auto',
  leading: undefined,
  kerning: true,
  lang: undefined,
  typography: PLAIN,
  around: { role: 'paragraph', theme: new Map(), listDepth: 0 },
}

/** The keys of a style that choose a face of its family. */
export type FaceStyle = Pick<Style, 'bold' | 'weight' | 'italic'>

export const surround = (style: Style, change: Partial<Surroundings>): Style => ({
  ...style,
  around: { ...style.around, ...change },
})

/** The share of the spare room that goes above the content. */
export const SHARE_ABOVE: Readonly<Record<VerticalAlign, number>> = { top: 0, middle: 0.5, bottom: 1 }

/** The share of the spare room that goes to the left of the content. */
export const shareLeft = (align: Align, rtl: boolean): number => {
  if (align === 'left') return 0
  if (align === 'right') return 1
  return align === 'center' ? 0.5 : Number(rtl !== (align === 'end'))
}
