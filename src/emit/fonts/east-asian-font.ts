import { EM, type Collection, type Font } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { byteString } from '../../core/objects.js'
import { descriptorOf, type FontEncoder } from './encoder.js'

/** The CMaps from UTF-16 that readers bring along, and the supplement that each needs (ISO 32000-1, table 119). */
const CMAPS = {
  Japan1: ['UniJIS-UTF16-H', 5],
  GB1: ['UniGB-UTF16-H', 4],
  CNS1: ['UniCNS-UTF16-H', 4],
  Korea1: ['UniKS-UTF16-H', 2],
} as const

/** The full-width characters of a font that is not embedded. A reader takes them from any font of that language. */
export const eastAsianEncoder = (file: PdfFile, font: Font, collection: Collection, name: string): FontEncoder => ({
  assign: ({ text }) => {
    const code = text.length > 1 ? text.charCodeAt(0) * 0x10000 + text.charCodeAt(1) : text.charCodeAt(0)
    return { font: name, code, length: 2 * Math.min(2, text.length), width: EM, text }
  },
  write: () => {
    const [Encoding, Supplement] = CMAPS[collection]
    const descendant = file.object({
      Type: 'Font',
      Subtype: 'CIDFontType0',
      BaseFont: font.name,
      CIDSystemInfo: { Registry: byteString('Adobe'), Ordering: byteString(collection), Supplement },
      FontDescriptor: file.object(descriptorOf(font, font.name, true)),
    })
    const dictionary = { Type: 'Font', Subtype: 'Type0', BaseFont: font.name, Encoding, DescendantFonts: [descendant] }
    return { [name]: file.object(dictionary) }
  },
})
