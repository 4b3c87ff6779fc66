// HarfBuzz, called directly, as the judge of glyphs and their places.
import * as hb from 'harfbuzzjs'

/** A function from a text to its glyphs from the left, as { id, x, y }, and its width, all in ems. */
export function shaperOf(bytes, variations = {}) {
  const face = new hb.Face(new hb.Blob(bytes))
  const font = new hb.Font(face)
  font.setVariations(Object.entries(variations).map(([tag, value]) => new hb.Variation(tag, value)))
  const shape = (text, { lang = 'und', features = {} } = {}) => {
    const buffer = new hb.Buffer()
    buffer.addText(text)
    buffer.setLanguage(lang)
    buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES)
    buffer.guessSegmentProperties()
    hb.shape(
      font,
      buffer,
      Object.entries(features).map(([tag, value]) => new hb.Feature(tag, Number(value))),
    )
    let pen = 0
    const glyphs = buffer.getGlyphInfosAndPositions().map(({ codepoint, xAdvance, xOffset, yOffset }) => {
      pen += xAdvance
      return { id: codepoint, x: (pen - xAdvance + xOffset) / face.upem, y: yOffset / face.upem }
    })
    return { glyphs, width: pen / face.upem }
  }
  return Object.assign(shape, { space: shape(' ').glyphs[0]?.id })
}

/** Half a percent of the size covers the rounding of a PDF file. */
const TOLERANCE = 0.005

/** Whether glyphs read from a PDF, where the text starts at `x` and `y`, are those expected. Blanks do not count. */
export function sameGlyphs(read, expected, { x, y, space }) {
  const left = expected.filter(({ id }) => id !== space)
  for (const glyph of read.filter(({ id }) => id !== space)) {
    const [along, up] = [(glyph.x - x) / glyph.size, (y - glyph.y) / glyph.size]
    const at = left.findIndex(
      (one) => one.id === glyph.id && Math.abs(one.x - along) < TOLERANCE && Math.abs(one.y - up) < TOLERANCE,
    )
    if (at < 0) return false
    left.splice(at, 1)
  }
  return left.length === 0
}
