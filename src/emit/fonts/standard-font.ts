import type { Font, Glyph, StandardProgram } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { escapeBytes, type Ref, type Value } from '../syntax.js'
import { descriptorOf, type FontEncoder } from './encoder.js'
import { writeToUnicode } from './to-unicode.js'

/** The glyphs of one font dictionary, by their codes. */
type Encoding = Map<number, Glyph>

/** Clear of the control codes and of 32, which readers take for a space. */
const FIRST_EXTRA_CODE = 33

/**
 * A standard font has more glyphs than its usual encoding has codes. Those beyond it, fewer than 150, go into
 * a second dictionary of the same font that names them one by one.
 */
export const standardEncoder = (file: PdfFile, font: Font, program: StandardProgram, name: string): FontEncoder => {
  const usual: Encoding = new Map()
  const extra: Encoding = new Map()
  const extraName = `${name}x`

  const writeDictionary = (glyphs: Encoding, encoding: Value | undefined): Ref => {
    const [first, last] = [Math.min(...glyphs.keys()), Math.max(...glyphs.keys())]
    const widths = Array.from({ length: last - first + 1 }, (_, index) => {
      const glyph = glyphs.get(first + index)
      return glyph ? font.face.widthOf(glyph.id) : 0
    })
    return file.object({
      Type: 'Font',
      Subtype: 'Type1',
      BaseFont: font.name,
      Encoding: encoding,
      FirstChar: first,
      LastChar: last,
      Widths: widths,
      FontDescriptor: file.object(descriptorOf(font, font.name, program.symbolic)),
      ToUnicode: writeToUnicode(
        file,
        1,
        Array.from(glyphs, ([code, { text }]) => [code, text]),
      ),
    })
  }

  return {
    assign: (glyph) => {
      const own = program.code(glyph.text)
      const code = own ?? FIRST_EXTRA_CODE + extra.size
      const encoding = own === undefined ? extra : usual
      encoding.set(code, glyph)
      return {
        font: own === undefined ? extraName : name,
        bytes: escapeBytes(String.fromCharCode(code)),
        width: font.face.widthOf(glyph.id),
        text: glyph.text,
      }
    },
    write: () => {
      const Differences = [FIRST_EXTRA_CODE, ...Array.from(extra.values(), ({ id }) => program.glyphName(id))]
      return {
        ...(usual.size > 0 && { [name]: writeDictionary(usual, program.symbolic ? undefined : 'WinAnsiEncoding') }),
        ...(extra.size > 0 && { [extraName]: writeDictionary(extra, { Type: 'Encoding', Differences }) }),
      }
    },
  }
}
