import { glyphCount } from '../../assets/fonts/files/subset-truetype.js'
import { fail } from '../../core/errors.js'
import type { Font, Glyph, SubsetProgram, WholeProgram } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { byteString, type Dictionary, type Ref, type Value } from '../../core/objects.js'
import { inParts } from '../page-tree.js'
import { writeCidMap, writeToUnicode } from './cmaps.js'
import { descriptorOf, subsetName, type Code, type FontEncoder } from './encoder.js'

const MAX_GLYPHS = 0xfffe

const IDENTITY_INFO = { Registry: byteString('Adobe'), Ordering: byteString('Identity'), Supplement: 0 }

/** How the codes, which count from 1, lead to the glyphs in a file. */
interface Embedded {
  readonly BaseFont: string
  /** For the descriptor (ISO 32000-1, table 126). */
  readonly program: Dictionary
  /** For the CIDFont. */
  readonly glyphs: Dictionary
  readonly encoding: (vertical: boolean) => Value
}

const identity = (vertical: boolean): string => (vertical ? 'Identity-V' : 'Identity-H')

/**
 * A code can be wider or narrower than its glyph, so that readers copy its text well. A standard wants the font to
 * agree, which a subset is made to, since it has a glyph for each code.
 */
const declaredWidth = (file: PdfFile, { face }: Font, program: SubsetProgram | WholeProgram, glyph: Glyph): number => {
  const own = face.widthOf(glyph.id)
  const wanted = glyph.textWidth ?? own
  if (program.kind === 'subset') return Math.round(file.judge ? program.nearestWidth(wanted) : wanted)
  // The codes of a whole CFF font share its CIDs, and so their widths.
  return Math.round(file.judge || program.format === 'cff' ? own : wanted)
}

/** The CIDs that a subset has, as bits (table 124). PDF/A-1 asks for it, and later standards only that it be right. */
const writeCidSet = (file: PdfFile, count: number): Ref =>
  file.stream(
    {},
    new Uint8Array(Math.ceil(count / 8)).map((_, at) => 0xff00 >> Math.min(8, count - 8 * at)),
  )

const embed = (
  file: PdfFile,
  font: Font,
  program: SubsetProgram | WholeProgram,
  ids: readonly number[],
  widths: number[],
): Embedded => {
  const whole = program.kind === 'whole'
  const bytes = whole ? program.file : program.subset(ids, file.judge && widths)
  const BaseFont = whole ? font.name : subsetName(font, ids)
  let first = 1
  const W = inParts(widths).flatMap((part) => [(first += part.length) - part.length, part])
  const CIDSet =
    !whole && file.judge?.claim.archive?.part === 1
      ? writeCidSet(file, program.format === 'truetype' ? glyphCount(bytes) : ids.length + 1)
      : undefined
  // The pages and the fields of a form have a dictionary each, but need only one copy of a whole font.
  const stream = (dictionary: Dictionary): Ref =>
    file.once(whole ? bytes : {}, () => file.stream(dictionary, file.pack(bytes, true)))
  if (program.format === 'truetype') {
    const toGlyphs = (): Ref => file.stream({}, Uint8Array.from([0, ...ids].flatMap((id) => [id >> 8, id & 0xff])))
    const glyphs = { Subtype: 'CIDFontType2', W, CIDToGIDMap: whole ? toGlyphs() : 'Identity' }
    return {
      BaseFont,
      program: { FontFile2: stream({ Length1: bytes.length }), CIDSet },
      glyphs,
      encoding: identity,
    }
  }
  const FontFile3 = stream({ Subtype: whole ? 'OpenType' : 'CIDFontType0C' })
  if (!whole)
    return { BaseFont, program: { FontFile3, CIDSet }, glyphs: { Subtype: 'CIDFontType0', W }, encoding: identity }
  file.needs('1.6', `${font.name}, which is embedded whole,`)
  // A CFF font has no map from CIDs to glyphs outside itself, so the codes are mapped to its CIDs.
  const cids = ids.map(program.cidOf)
  const byCid = [...new Map(ids.map((id) => [program.cidOf(id), [Math.round(font.face.widthOf(id))]]))].flat()
  return {
    BaseFont,
    program: { FontFile3 },
    glyphs: { Subtype: 'CIDFontType0', W: byCid },
    encoding: cids.every((cid, at) => cid === at + 1)
      ? identity
      : (vertical) => writeCidMap(file, IDENTITY_INFO, cids, vertical),
  }
}

/** A composite font (9.7), whose codes are given out in order. In a subset they are also its CIDs and its glyphs' places. */
export const embeddedEncoder = (
  file: PdfFile,
  font: Font,
  program: SubsetProgram | WholeProgram,
  name: string,
): FontEncoder => {
  const ids: number[] = []
  const codes: Code[] = []
  const names = new Set([name])

  const writeDictionaries = (): Record<string, Ref> => {
    const widths = codes.map(({ width }) => width)
    const { BaseFont, glyphs, encoding, ...embedded } = embed(file, font, program, ids, widths)
    const FontDescriptor = file.object({ ...descriptorOf(font, BaseFont, true), ...embedded.program })
    const DescendantFonts = [
      file.object({ Type: 'Font', ...glyphs, BaseFont, CIDSystemInfo: IDENTITY_INFO, FontDescriptor }),
    ]
    const ToUnicode = writeToUnicode(
      file,
      2,
      codes.map(({ text }, index) => [index + 1, text]),
    )
    const common = { Type: 'Font', Subtype: 'Type0', BaseFont, DescendantFonts, ToUnicode }
    return Object.fromEntries(
      Array.from(names, (one) => [one, file.object({ ...common, Encoding: encoding(one !== name) })]),
    )
  }

  return {
    assign: (glyph) => {
      const number = ids.push(glyph.id)
      if (number > MAX_GLYPHS)
        fail('limit', `More than ${MAX_GLYPHS} glyphs of ${font.name} are used.`, 'Make it several documents.')
      const width = declaredWidth(file, font, program, glyph)
      const code = { font: name, code: number, length: 2, width, text: glyph.text }
      codes.push(code)
      return code
    },
    vertical: () => {
      names.add(`${name}v`)
      return `${name}v`
    },
    write: () => (ids.length > 0 ? writeDictionaries() : {}),
  }
}
