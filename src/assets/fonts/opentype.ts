import type * as fontkit from 'fontkit'
import { cached } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import { EM, type Face, type Glyph, type Metrics } from '../../core/font.js'
import type { Guard } from './guard.js'
import { damagedFont } from './sfnt.js'

const REQUIRED_TABLES = ['head', 'hhea', 'maxp', 'hmtx', 'cmap']
const UNITS_PER_EM = { least: 16, greatest: 16_384 }

const checkFont = (font: fontkit.Font, tables: ReadonlySet<string>): void => {
  if (!tables.has('glyf') && !tables.has('CFF ') && ['CFF2', 'CBDT', 'sbix'].some((tag) => tables.has(tag)))
    fail('font', 'The font has CFF2 outlines or bitmaps only.', 'Use a file with TrueType or CFF outlines.')
  for (const tag of [...REQUIRED_TABLES, ...(tables.has('CFF ') ? ['CFF '] : ['loca'])])
    if (!Reflect.get(font, tag)) damagedFont(`its "${tag}" table is missing or cannot be read`)
  if (!tables.has('CFF ') && !tables.has('glyf')) damagedFont('it has no outlines')
  if (font.unitsPerEm < UNITS_PER_EM.least || font.unitsPerEm > UNITS_PER_EM.greatest)
    damagedFont(`it claims ${font.unitsPerEm} units to the em`)
  if (font.numGlyphs === 0 || font.hhea.numberOfMetrics === 0) damagedFont('it has no glyphs')
}

const metricsOf = (font: fontkit.Font, scale: number): Metrics => {
  const { minX, minY, maxX, maxY } = font.bbox
  const thickness = font.underlineThickness * scale || EM / 20
  return {
    ascent: font.ascent * scale,
    descent: font.descent * scale,
    lineGap: font.lineGap * scale,
    capHeight: (font.capHeight || font.ascent) * scale,
    italicAngle: Reflect.get(font, 'post') ? font.italicAngle : 0,
    // OpenType gives the top of the underline.
    underlinePosition: (font.underlinePosition * scale || -EM / 10) - thickness / 2,
    underlineThickness: thickness,
    bbox: [minX, minY, maxX, maxY].map((edge) => edge * scale),
  }
}

/** Text in no script of its own, such as figures, is shaped as Latin: many fonts kern nothing under any other tag. */
const HAS_SCRIPT = /[^\p{Script=Common}\p{Script=Inherited}]/u

export const openTypeFace = (font: fontkit.Font, tables: ReadonlySet<string>, guard: Guard): Face => {
  checkFont(font, tables)
  const scale = EM / font.unitsPerEm

  const shape = (text: string, kerning: boolean): Glyph[] => {
    const { glyphs, positions } = font.layout(text, { kern: kerning }, HAS_SCRIPT.test(text) ? null : 'latn')
    return glyphs.map(({ id, codePoints }, index) => {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {}
      if (!(id < font.numGlyphs && Number.isFinite(xAdvance + xOffset + yOffset)))
        throw new RangeError(`it has no glyph number ${id}`)
      const text = String.fromCodePoint(...codePoints)
      return { id, text, advance: xAdvance * scale, dx: xOffset * scale, dy: yOffset * scale }
    })
  }

  const subset = (ids: readonly number[]): Uint8Array => {
    // includeGlyph merges repeats, but a glyph that stands for two texts needs two places, so repeats are added
    // to its list directly. The list is not in fontkit's types.
    const file = font.createSubset() as fontkit.Subset & { glyphs: number[] }
    for (const [index, id] of ids.entries()) if (file.includeGlyph(id) !== index + 1) file.glyphs.push(id)
    return file.encode()
  }

  return {
    metrics: metricsOf(font, scale),
    has: cached(50_000, (codePoint) => guard(() => font.hasGlyphForCodePoint(codePoint))),
    shape: (text, kerning) => guard(() => shape(text, kerning)),
    widthOf: (id) => guard(() => font.getGlyph(id).advanceWidth * scale),
    program: { kind: tables.has('CFF ') ? 'cff' : 'truetype', subset: (ids) => guard(() => subset(ids)) },
  }
}
