import { nameOfCodePoint } from '../../assets/fonts/glyph-names.js'
import { winAnsiCode } from '../../assets/fonts/standard.js'
import { fail } from '../../core/errors.js'
import { AS_IT_IS, Font, type Glyph, type SubsetProgram, type WholeProgram } from '../../core/font.js'
import { byteString, type Ref } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import { PdfFile } from '../file.js'
import { embeddedEncoder } from './embedded-font.js'
import { descriptorOf, subsetName, type FontEncoder } from './encoder.js'
import { namedEncoder } from './named-font.js'
import { planesOf } from './planes.js'

// A reader that fills a field does not shape: it looks each character up in the font. So this font is apart from that
// of the pages, and has exactly one code for each character.

const NAME = 'F'

/** Undefined for a character that the font shows only with several glyphs, or with none. */
const glyphOf = ({ face }: Font, codePoint: number): Glyph | undefined => {
  const text = String.fromCodePoint(codePoint)
  const [glyph, second] = face.has(codePoint) ? face.shape(text, AS_IT_IS) : []
  return glyph && !second ? { ...glyph, text, dx: 0, dy: 0, textWidth: undefined } : undefined
}

const codePointOf = ({ text }: Glyph): number => text.codePointAt(0) ?? 0

const written = ({ assign, write }: FontEncoder, glyphs: readonly Glyph[]): Ref | undefined => {
  for (const glyph of glyphs) assign(glyph)
  return write()[NAME]
}

/** A simple font in WinAnsi (ISO 32000-1, 9.6), which is the kind that all readers can type in. */
const simpleEncoder = (file: PdfFile, font: Font, program: SubsetProgram): FontEncoder => {
  const planes = planesOf(file, font, NAME, winAnsiCode)
  const write = (): Record<string, Ref> => {
    const [plane] = planes.used()
    if (!plane) return {}
    const [ids, codePoints] = [plane.glyphs.map(({ id }) => id), plane.glyphs.map(codePointOf)]
    const [bytes, BaseFont] = [
      program.byCharacters(ids, codePoints, file.judge && ids.map(font.face.widthOf)),
      subsetName(font, ids),
    ]
    const isTrueType = program.format === 'truetype'
    const embedded = isTrueType
      ? { FontFile2: file.stream({ Length1: bytes.length }, bytes) }
      : {
          FontFile3: file.stream({ Subtype: 'Type1C' }, bytes),
          CharSet: byteString(codePoints.map((point) => `/${nameOfCodePoint(point)}`).join('')),
        }
    const FontDescriptor = file.object({ ...descriptorOf(font, BaseFont, false), ...embedded })
    const Subtype = isTrueType ? 'TrueType' : 'Type1'
    return { [NAME]: plane.write({ Type: 'Font', Subtype, BaseFont, FontDescriptor, Encoding: 'WinAnsiEncoding' }) }
  }
  return { assign: planes.assign, write }
}

/**
 * A whole font, whose codes are its own CIDs. Readers go by its cmap table, and PDFium cannot type through a CMap.
 * So the encoder, which counts its codes from 1, gets every CID up to the last that is wanted.
 */
const writeWhole = (file: PdfFile, font: Font, program: WholeProgram, glyphs: readonly Glyph[]): Ref | undefined => {
  const upTo = (numbers: readonly number[]): number[] =>
    Array.from({ length: numbers.reduce((last, one) => Math.max(last, one), 0) }, (_, at) => at + 1)
  const ids = new Map(upTo(glyphs.map(({ id }) => id)).map((id) => [program.cidOf(id), id]))
  // Of the characters that share a glyph, the first has it.
  const texts = new Map(glyphs.toReversed().map(({ id, text }) => [program.cidOf(id), text]))
  const byCid = new Font(font.name, font.id, { ...font.face, widthOf: (cid) => font.face.widthOf(ids.get(cid) ?? 0) })
  const all = upTo([...texts.keys()]).map((id) => ({ id, text: texts.get(id) ?? '', advance: 0, dx: 0, dy: 0 }))
  return written(embeddedEncoder(file, byCid, { ...program, cidOf: (cid) => cid }, NAME), all)
}

const write = (file: PdfFile, font: Font, glyphs: readonly Glyph[]): Ref | undefined => {
  const { program } = font.face
  switch (program.kind) {
    case 'named': {
      const coded = glyphs.filter(({ text }) => program.code(text) !== undefined)
      return written(namedEncoder(file, font, program, NAME), coded)
    }
    case 'whole':
      return writeWhole(file, font, program, glyphs)
    case 'subset': {
      if (glyphs.every(({ text }) => winAnsiCode(text) !== undefined))
        return written(simpleEncoder(file, font, program), glyphs)
      const subset: SubsetProgram['subset'] = (ids, widths) =>
        program.byCharacters(ids, glyphs.map(codePointOf), widths)
      return written(
        embeddedEncoder(file, font, program.format === 'cff' ? program : { ...program, subset }, NAME),
        glyphs,
      )
    }
    case 'drawn':
      return undefined
  }
}

/**
 * The font for a field's DA (12.7.3.3). It has those of the code points, which must ascend, that `font` has. The fold
 * does not offer this itself, so that it stays out of bundles without forms.
 */
export const writeFieldFont = (file: Writer, font: Font, codePoints: readonly number[]): Ref =>
  write(
    file instanceof PdfFile
      ? file
      : fail('internal', 'A font needs a file of the fold.', 'Please report it to foldpdf.'),
    font,
    codePoints.flatMap((point) => glyphOf(font, point) ?? []),
  ) ?? fail('font', `A reader could not type in ${font.name}.`, 'Give the field a font of plain letters.')
