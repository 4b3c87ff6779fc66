import { EM, type Font, type Glyph, type NamedProgram } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { byteString } from '../syntax.js'
import { descriptorOf, twoBytes, type FontEncoder } from './encoder.js'

/** The CMaps from UTF-16 that readers bring along, and the supplement that each needs (ISO 32000-1, table 119). */
const CMAPS = {
  Japan1: ['UniJIS-UTF16-H', 5],
  GB1: ['UniGB-UTF16-H', 4],
  CNS1: ['UniCNS-UTF16-H', 4],
  Korea1: ['UniKS-UTF16-H', 2],
} as const

const EAST_ASIAN = /^[\u2E80-\uD7AF\uF900-\uFAFF\uFE30-\uFE4F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFF}]$/u

/** The full-width characters of a font that is not embedded. A reader takes them from any font of that language. */
export const eastAsianEncoder = (
  file: PdfFile,
  font: Font,
  collection: NonNullable<NamedProgram['collection']>,
  name: string,
): FontEncoder & { readonly takes: (glyph: Glyph) => boolean } => {
  const [Encoding, Supplement] = CMAPS[collection]
  let used = false
  const descendant = (): ReturnType<PdfFile['object']> =>
    file.object({
      Type: 'Font',
      Subtype: 'CIDFontType0',
      BaseFont: font.name,
      CIDSystemInfo: { Registry: byteString('Adobe'), Ordering: byteString(collection), Supplement },
      FontDescriptor: file.object(descriptorOf(font, font.name, true)),
    })
  return {
    takes: ({ text }) => EAST_ASIAN.test(text),
    assign: ({ text }) => {
      used = true
      return { font: name, bytes: text.replace(/[^]/g, (unit) => twoBytes(unit.charCodeAt(0))), width: EM, text }
    },
    write: () =>
      used
        ? {
            [name]: file.object({
              Type: 'Font',
              Subtype: 'Type0',
              BaseFont: font.name,
              Encoding,
              DescendantFonts: [descendant()],
            }),
          }
        : {},
  }
}
