import { viewOf } from '../../../core/bytes.js'
import { fail } from '../../../core/errors.js'
import type { Art, Outline } from '../../../core/glyph-art.js'
import { ByteReader } from '../files/byte-reader.js'
import type { Tables } from '../files/sfnt.js'
import { readCbdt, readSbix } from './bitmaps.js'
import { readColr } from './colr.js'

const COLOR_TABLES = ['COLR', 'CPAL', 'CBLC', 'CBDT', 'sbix', 'SVG ']

/**
 * The font as a shaper should see it: without its pictures, and with blank outlines if it has none. fontkit gives
 * no outline for a glyph of a colour font, and no glyph at all without outlines.
 */
export const withoutColor = (tables: Tables): Tables => {
  const plain = new Map([...tables].filter(([tag]) => !COLOR_TABLES.includes(tag)))
  const maxp = tables.get('maxp')
  if (!maxp || plain.size === tables.size || ['glyf', 'CFF ', 'CFF2'].some((tag) => tables.has(tag))) return plain
  const glyphCount = viewOf(maxp).getUint16(4)
  return plain.set('glyf', new Uint8Array(12)).set('loca', new Uint8Array(4 * glyphCount + 4))
}

/** Undefined for a font of plain outlines. */
export const colorGlyphs = (
  tables: Tables,
  scale: number,
  outlineOf: (id: number) => Outline,
): ((id: number) => Art | undefined) | undefined => {
  const [colr, cpal, cblc, cbdt, sbix, svg] = COLOR_TABLES.map((tag) => tables.get(tag))
  if (colr && cpal) return readColr(colr, cpal, scale, outlineOf)
  if (cblc && cbdt) return readCbdt(cblc, cbdt)
  if (sbix) return readSbix(sbix)
  const firstPicture = svg && new ByteReader(svg, viewOf(svg).getUint32(2) + 2).uint16()
  if (firstPicture !== undefined && outlineOf(firstPicture).length === 0)
    fail('font', 'The glyphs of the font are SVG pictures only.', 'Use its COLR or bitmap version.')
  return undefined
}
