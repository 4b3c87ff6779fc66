// Colour fonts made here, in which "A" is painted on DejaVu's full block. The palette is red and blue.
import { FONTS } from './fixtures.js'
import { join, u16, u24, u32, withTables } from './font-files.js'
import { shaperOf } from './harfbuzz.js'

export const [LETTER, BLOCK] = ['A', '█'].map((one) => shaperOf(FONTS.serif)(one).glyphs[0].id)

export function colorFont(paint) {
  const CPAL = join(u16(0, 2, 1, 2), u32(14), u16(0), [0, 0, 255, 255, 255, 0, 0, 255])
  const header = join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0))
  return withTables(FONTS.serif, { CPAL, COLR: join(header, u32(1), u16(LETTER), u32(10), paint) })
}

export const ONE = 0x4000
export const solid = (index, alpha = 1) => join(2, u16(index, alpha * ONE))
export const nested = (format, fields, child) => join(format, u24(4 + fields.length), fields, child)
export const inBlock = (paint) => nested(10, u16(BLOCK), paint)
export const gradient = (format, numbers, extend = 0, endAlpha = 1) =>
  nested(format, u16(...numbers), join(extend, u16(2, 0, 0, ONE, ONE, 1, endAlpha * ONE)))
export const composite = (mode, source, backdrop) => join(32, u24(8), mode, u24(8 + source.length), source, backdrop)
export const moved = (x, paint) => nested(14, u16(x, 0), paint)
export const RICH_PAINT = composite(
  5,
  inBlock(gradient(6, [0, 0, 0, 0, 0, 500], 2, 0.5)),
  moved(300, inBlock(gradient(8, [0, 0, -ONE, ONE]))),
)
