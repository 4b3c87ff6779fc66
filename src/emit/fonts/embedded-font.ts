import { digest } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import type { EmbeddedProgram, Font } from '../../core/font.js'
import { latin1 } from '../buffer.js'
import type { PdfFile } from '../file.js'
import { byteString, escapeBytes, type Dictionary, type Ref } from '../syntax.js'
import { descriptorOf, type Code, type FontEncoder } from './encoder.js'
import { writeToUnicode } from './to-unicode.js'

const MAX_GLYPHS = 0xfffe

/** Six capitals that tell this subset from others of the font (ISO 32000-1, 9.6.4). */
const subsetTag = (font: Font, ids: readonly number[]): string =>
  digest(latin1(`${font.id} ${ids.join()}`))
    .slice(0, 12)
    .replace(/../g, (byte) => String.fromCharCode(65 + (parseInt(byte, 16) % 26)))

/** Table 126. */
const writeProgram = (file: PdfFile, { kind, subset }: EmbeddedProgram, ids: readonly number[]): Dictionary => {
  const bytes = subset(ids)
  return kind === 'cff'
    ? { FontFile3: file.stream({ Subtype: 'CIDFontType0C' }, bytes) }
    : { FontFile2: file.stream({ Length1: bytes.length }, bytes) }
}

/** A composite font (9.7) in which a glyph's code, its CID and its place in the subset are one number. */
export const embeddedEncoder = (file: PdfFile, font: Font, program: EmbeddedProgram, name: string): FontEncoder => {
  const ids: number[] = []
  const codes: Code[] = []

  const writeDictionary = (): Ref => {
    const BaseFont = `${subsetTag(font, ids)}+${font.name}`
    const descendant = file.object({
      Type: 'Font',
      Subtype: program.kind === 'cff' ? 'CIDFontType0' : 'CIDFontType2',
      BaseFont,
      CIDSystemInfo: { Registry: byteString('Adobe'), Ordering: byteString('Identity'), Supplement: 0 },
      FontDescriptor: file.object({ ...descriptorOf(font, BaseFont, true), ...writeProgram(file, program, ids) }),
      W: [1, codes.map(({ width }) => width)],
      CIDToGIDMap: program.kind === 'cff' ? undefined : 'Identity',
    })
    const texts = codes.map(({ text }, index) => [index + 1, text] as const)
    return file.object({
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont,
      Encoding: 'Identity-H',
      DescendantFonts: [descendant],
      ToUnicode: writeToUnicode(file, 2, texts),
    })
  }

  return {
    assign: ({ id, text }) => {
      const cid = ids.push(id)
      if (cid > MAX_GLYPHS)
        fail('limit', `More than ${MAX_GLYPHS} glyphs of ${font.name} are used.`, 'Make it several documents.')
      const bytes = escapeBytes(String.fromCharCode(cid >> 8, cid & 0xff))
      const code = { font: name, bytes, width: Math.round(font.face.widthOf(id)), text }
      codes.push(code)
      return code
    },
    write: () => (ids.length > 0 ? { [name]: writeDictionary() } : {}),
  }
}
