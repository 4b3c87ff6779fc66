import type { Either } from 'fp-ts/lib/Either.js'
import { addMember, checkFamily } from '../assets/fonts/families.js'
import { parseFont, type FontOptions } from '../assets/fonts/load-font.js'
import type { Op } from '../core/doc.js'
import { attempt, fail, show, within, type PdfError } from '../core/errors.js'
import { Font } from '../core/font.js'
import { operation } from '../core/operation.js'
import { updateSettings } from '../core/settings.js'
import type { Step } from '../core/state.js'
import { FONT_FILE } from './read/font.js'
import { arrayOf, boolean, bytes, fields, noMore, refuse, string } from './read/reader.js'
import { fontSize, fontWeight, restyle, textStyle, type StylePatch, type TextStyle } from './read/style.js'

const fileOptions = fields(FONT_FILE)

/**
 * Checks and parses a font file once, for any number of documents.
 *
 * @example
 * const font = loadFont(fontBytes) // Either<PdfError, Font>
 */
export const loadFont = (file: Uint8Array, options?: FontOptions): Either<PdfError, Font> =>
  attempt('loadFont', () => parseFont(bytes(file, 'The font'), fileOptions(options)))

export interface AddFontOptions extends FontOptions {
  /** Which face of the family this is. The default is the regular one. */
  readonly bold?: boolean
  /** The weight that this face stands for, in place of `bold`. */
  readonly weight?: number
  readonly italic?: boolean
}

const addFontOptions = fields({ ...FONT_FILE, bold: boolean, weight: fontWeight, italic: boolean })

/**
 * Adds a font as one face of a family. A bold or italic that the family lacks is synthesised from what it has.
 * Only the glyphs that are used go into the file.
 *
 * @example
 * seq(addFont('Body', fontBytes), setFont('Body'))
 */
export const addFont = (family: string, font: Uint8Array | Font, options?: AddFontOptions): Op =>
  operation('addFont', () => {
    const name = string(family, 'The family') || refuse(family, 'The family', 'a name')
    const { bold = false, weight, italic = false, ...file } = addFontOptions(options)
    if (bold && weight !== undefined)
      fail(
        'argument',
        'Both bold and weight are given.',
        'Give one. Bold text takes the weight that is nearest to 700.',
      )
    if (font instanceof Font && Object.keys(file).length > 0)
      fail('argument', `${Object.keys(file).join(' and ')} cannot change a loaded font.`, 'Pass that to loadFont.')
    const load = (): Font => (font instanceof Font ? font : parseFont(bytes(font, 'The font'), file))
    const loaded = within(() => `Family ${show(name)}`, load)
    return (state) => {
      const { shaper } = state.settings
      const shaped = (shaper && loaded.face.withShaper?.(shaper)) ?? loaded
      return { ...state, families: addMember(state.families, name, shaped, { bold, weight, italic }) }
    }
  })

/**
 * The families in which to look, in order, for a character that the current font lacks.
 *
 * @example
 * seq(addFont('Unicode', fontBytes), setFallbackFonts(['Unicode']), paragraph('Journal, Журнал'))
 */
export const setFallbackFonts: (families: readonly string[]) => Op = (families, ...more: unknown[]) =>
  operation('setFallbackFonts', () => {
    noMore(more, 'Give all families in one array.')
    const names = arrayOf(string, 'an array of the names of families')(families, 'The families')
    return (state) => {
      for (const name of names) checkFamily(state.families, name)
      return updateSettings(state, (settings) => void (settings.fallbackFonts = names))
    }
  })

const restyling =
  (patch: StylePatch): Step =>
  (state) => ({ ...state, style: restyle(state, patch) })

const setFontOptions = fields({ size: fontSize, bold: boolean, weight: fontWeight, italic: boolean })

/**
 * Chooses a family from here on: an added one, or Helvetica, Times, Courier, Symbol or ZapfDingbats.
 * Arial, Times New Roman and Courier New stand for the first three, unless they are added.
 * The size stays unless it is given; the weight and the slant are regular unless they are given.
 *
 * @example
 * setFont('Times', { size: 11, italic: true })
 */
export const setFont = (family: string, options?: Pick<TextStyle, 'size' | 'bold' | 'weight' | 'italic'>): Op =>
  operation('setFont', () =>
    restyling({ bold: false, italic: false, ...setFontOptions(options), font: string(family, 'The family') }),
  )

/**
 * Sets the size of text from here on, in points.
 *
 * @example
 * setFontSize(9)
 */
export const setFontSize: (size: number) => Op = (size, ...more: unknown[]) =>
  operation('setFontSize', () => {
    noMore(more, 'Give the size in points, and other keys to setStyle.')
    return restyling({ size: fontSize(size, 'The size') })
  })

/**
 * Changes the given keys of the style from here on.
 *
 * @example
 * setStyle({ color: '#222', lineHeight: 1.4 })
 */
export const setStyle: (style: TextStyle) => Op = (style, ...more: unknown[]) =>
  operation('setStyle', () => {
    noMore(more, 'Give one style. To style an Op, use withStyle.')
    return restyling(textStyle(style))
  })
