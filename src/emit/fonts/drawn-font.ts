import { toLatin1 } from '../../core/bytes.js'
import { EM, type DrawnProgram, type Font, type Glyph } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { type Ref } from '../../core/objects.js'
import { pathSyntax } from '../syntax.js'
import { descriptorOf, type FontEncoder } from './encoder.js'
import { ArtWriter } from './glyph-art.js'
import { planesOf } from './planes.js'

/**
 * Poppler guesses the size of Type 3 text. It takes a glyph named "m" to be 0.6 em wide, or else the first to be 0.5 em,
 * by which an emoji is too large to belong to its line. So each font has an empty "m" of that width.
 */
const GAUGE = { name: 'm', code: 31, width: 0.6 * EM }

/** A colour font, as Type 3 (ISO 32000-1, 9.6.5): its glyphs are drawings, and yet they are text. */
export const drawnEncoder = (file: PdfFile, font: Font, program: DrawnProgram, name: string): FontEncoder => {
  // The blank that carries a variation selector is the font's space, which is an emoji wide and would cover the next word.
  const takesNoRoom = ({ id, advance }: Glyph): boolean =>
    advance === 0 && !program.artOf(id) && program.outlineOf(id).length === 0
  const widthOf = (glyph: Glyph): number => (takesNoRoom(glyph) ? 0 : Math.round(font.face.widthOf(glyph.id)))
  const planes = planesOf(file, font, name, (text) => (text === ' ' ? 0x20 : undefined), { unshown: GAUGE, widthOf })
  const nameOf = (glyph: Glyph): string => (takesNoRoom(glyph) ? 'blank' : `g${glyph.id}`)

  const write = (): Record<string, Ref> => {
    const used = planes.used()
    // Readers clip to this box, and colour fonts often state that of their plain outlines only.
    const [left = 0, bottom = 0, right = 0, top = 0] = font.face.metrics.bbox
    const widest = used
      .flatMap(({ glyphs }) => glyphs)
      .reduce((most, { id }) => Math.max(most, font.face.widthOf(id)), EM)
    const FontBBox = [
      Math.min(left, -EM / 4),
      Math.min(bottom, -EM / 2),
      Math.max(right, widest + EM / 4),
      Math.max(top, 1.25 * EM),
    ].map(Math.round)
    const art = new ArtWriter(file, FontBBox)
    const procedureOf = (glyph: Glyph): Ref => {
      const [width, picture] = [widthOf(glyph), program.artOf(glyph.id)]
      const outline = picture ? [] : program.outlineOf(glyph.id)
      const plain = outline.length > 0 ? `${pathSyntax(outline)} f` : ''
      const procedure = toLatin1(
        picture ? `${width} 0 d0\n${art.draw(picture)}` : `${width} 0 ${FontBBox.join(' ')} d1\n${plain}`,
      )
      file.judge?.operators(procedure)
      return file.stream({}, procedure)
    }
    const gauge = toLatin1(`${GAUGE.width} 0 0 0 0 0 d1\n`)
    const entries = used.map((plane) => {
      const dictionary = plane.write({
        Type: 'Font',
        Subtype: 'Type3',
        Name: font.name,
        FontBBox,
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        FontDescriptor: file.object(descriptorOf(font, font.name, true)),
        Encoding: { Type: 'Encoding', Differences: [GAUGE.code, GAUGE.name, ...plane.differences(nameOf)] },
        CharProcs: {
          [GAUGE.name]: file.stream({}, gauge),
          ...Object.fromEntries(plane.glyphs.map((glyph) => [nameOf(glyph), procedureOf(glyph)])),
        },
        Resources: art.resources,
      })
      return [plane.name, dictionary] as const
    })
    art.end()
    return Object.fromEntries(entries)
  }
  return { assign: planes.assign, write }
}
