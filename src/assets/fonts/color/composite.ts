import type { Art } from '../../../core/glyph-art.js'

const layers = (...all: Art[]): Art => ({ kind: 'layers', layers: all })
const inside = (art: Art, mask: Art): Art => ({ kind: 'mask', art, mask, inverted: false })
const outside = (art: Art, mask: Art): Art => ({ kind: 'mask', art, mask, inverted: true })

/** Porter and Duff's operators, in the order of OpenType's CompositeMode. */
const OPERATORS: readonly ((source: Art, backdrop: Art) => Art)[] = [
  () => layers(),
  (source) => source,
  (_, backdrop) => backdrop,
  (source, backdrop) => layers(backdrop, source),
  (source, backdrop) => layers(source, backdrop),
  (source, backdrop) => inside(source, backdrop),
  (source, backdrop) => inside(backdrop, source),
  (source, backdrop) => outside(source, backdrop),
  (source, backdrop) => outside(backdrop, source),
  (source, backdrop) => layers(backdrop, inside(source, backdrop)),
  (source, backdrop) => layers(source, inside(backdrop, source)),
  (source, backdrop) => layers(outside(source, backdrop), outside(backdrop, source)),
]

/** The modes that follow. PDF has nothing for the first, "plus", and Screen comes nearest. */
const BLEND_MODES =
  'Screen Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference Exclusion Multiply Hue Saturation Color Luminosity'.split(
    ' ',
  )

/** An unknown mode clears, as the specification asks. */
export const composite = (code: number, source: Art, backdrop: Art): Art => {
  const mode = BLEND_MODES[code - OPERATORS.length]
  return OPERATORS[code]?.(source, backdrop) ?? (mode ? { kind: 'blend', mode, backdrop, art: source } : layers())
}
