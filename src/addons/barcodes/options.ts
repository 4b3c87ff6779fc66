import type { Color } from '../../core/color.js'
import type { Length } from '../../core/length.js'
import {
  boolean,
  color,
  FIGURE,
  numberIn,
  size,
  string,
  textStyle,
  type Fields,
  type FigureOptions,
  type Reader,
  type TextStyle,
} from '../../kit.js'

export interface CommonOptions extends FigureOptions {
  /** Of all that is drawn, with the quiet zones and the caption. A 2D code keeps its shape, in the middle of both. */
  readonly width?: Length
  readonly height?: Length
  /** The width of the narrowest bar or of one square, in place of `width`. */
  readonly moduleSize?: Length
  /** The clear margin, in modules. The default meets the kind's standard. */
  readonly quietZone?: number
  /** Text below the code: `true` for the value. Linear codes have that by default. */
  readonly caption?: boolean | string
  readonly captionStyle?: TextStyle
  readonly color?: Color
  /** White by default, so that the quiet zones are clear on any ground. */
  readonly background?: Color
  /** For those who cannot see it. By default its kind and value. */
  readonly alt?: string
}

interface Gs1Option {
  /** The value is GS1 data with its application identifiers in brackets: `'(01)09521234543213(10)A7'`. */
  readonly gs1?: boolean
}

interface EciOption {
  /** Whether text beyond ASCII is marked as UTF-8. On by default; without it a scanner has to guess. */
  readonly eci?: boolean
}

interface TwoWidthOptions {
  /** Adds the check character, which these codes leave optional. */
  readonly checkDigit?: boolean
  /** How many narrow bars a wide one is wide, from 2 to 3, the default. */
  readonly ratio?: number
}

interface OwnOptions {
  readonly qr: Gs1Option &
    EciOption & {
      /** `'M'` by default. */
      readonly errorCorrection?: 'L' | 'M' | 'Q' | 'H'
      /** From 1 to 40. By default the smallest that holds the value. */
      readonly version?: number
    }
  readonly datamatrix: Gs1Option & EciOption & { readonly shape?: 'square' | 'rectangle' }
  readonly pdf417: EciOption & {
    /** From 0 to 8. By default it grows with the value. */
    readonly errorCorrection?: number
    /** Of data, from 1 to 30. */
    readonly columns?: number
  }
  readonly code39: TwoWidthOptions & {
    /** Writes any ASCII character as a pair, for scanners that are set to read those. */
    readonly fullAscii?: boolean
  }
  readonly code128: Gs1Option
  readonly i2of5: TwoWidthOptions & {
    /** Bars above and below, which keep a slanting scan from reading a part of the code. */
    readonly bearerBars?: boolean
  }
  readonly ean13: unknown
}

export type BarcodeKind = keyof OwnOptions

export type BarcodeOptions<Kind extends BarcodeKind = BarcodeKind> = CommonOptions & OwnOptions[Kind]

const caption: Reader<boolean | string> = (value, name) => (typeof value === 'string' ? value : boolean(value, name))

export const COMMON = {
  width: size,
  height: size,
  moduleSize: size,
  quietZone: numberIn(0, 100),
  caption,
  captionStyle: textStyle,
  color,
  background: color,
  alt: string,
  ...FIGURE,
}

export type Given = Fields<typeof COMMON>
