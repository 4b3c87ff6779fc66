import { concat } from '../../core/bytes.js'
import type { Collection, Font, Glyph, NamedProgram } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import type { Dictionary, Ref } from '../../core/objects.js'
import { notEmbedded } from '../standards/findings.js'
import { judgeType1 } from '../standards/type1-rules.js'
import { eastAsianEncoder } from './east-asian-font.js'
import { descriptorOf, subsetName, type FontEncoder } from './encoder.js'
import { planesOf, type Plane } from './planes.js'

/** A Type 1 font, or any font that is not embedded (ISO 32000-1, 9.6.2). */
export const namedEncoder = (file: PdfFile, font: Font, program: NamedProgram, name: string): FontEncoder => {
  const planes = planesOf(file, font, name, program.code)
  const eastAsian = new Map<Collection, FontEncoder>()

  const embed = (glyphs: readonly Glyph[]): { BaseFont: string; entries: Dictionary } => {
    const ids = glyphs.map(({ id }) => id)
    const parts = program.file?.(ids.map(program.glyphName))
    if (!parts) {
      // No op shows the font of an empty field.
      file.judge?.report(notEmbedded(font.name))
      return { BaseFont: font.name, entries: {} }
    }
    const [Length1, Length2, Length3] = parts.map(({ length }) => length)
    const bytes = concat(parts)
    const more =
      file.judge && judgeType1(file.judge, font, bytes, new Map(ids.map((id) => [program.glyphName(id), id])))
    return {
      BaseFont: program.subsets ? subsetName(font, ids) : font.name,
      entries: { FontFile: file.stream({ Length1, Length2, Length3 }, bytes), ...more },
    }
  }

  const encodingOf = (plane: Plane): Dictionary | string | undefined => {
    if (plane.usual && !program.file) return program.symbolic ? undefined : 'WinAnsiEncoding'
    const BaseEncoding = program.format === 'TrueType' ? 'WinAnsiEncoding' : undefined
    return { Type: 'Encoding', BaseEncoding, Differences: plane.differences(({ id }) => program.glyphName(id)) }
  }

  const writePlanes = (): Record<string, Ref> => {
    const used = planes.used()
    if (used.length === 0) return {}
    const { BaseFont, entries } = embed(used.flatMap(({ glyphs }) => glyphs))
    const FontDescriptor = file.object({ ...descriptorOf(font, BaseFont, program.symbolic), ...entries })
    const common = { Type: 'Font', Subtype: program.format, BaseFont, FontDescriptor }
    return Object.fromEntries(
      used.map((plane) => [plane.name, plane.write({ ...common, Encoding: encodingOf(plane) })]),
    )
  }

  return {
    assign: (glyph) => {
      const collection = program.collectionOf?.(glyph.text)
      if (!collection) return planes.assign(glyph)
      const encoder = eastAsian.get(collection) ?? eastAsianEncoder(file, font, collection, name + collection)
      eastAsian.set(collection, encoder)
      return encoder.assign(glyph)
    },
    write: () => [...eastAsian.values()].reduce((all, { write }) => ({ ...all, ...write() }), writePlanes()),
  }
}
