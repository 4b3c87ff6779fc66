import { cached, once } from '../../core/cache.js'
import { Font, type Face, type Glyph } from '../../core/font.js'
import { STANDARD_METRICS } from './standard-metrics.generated.js'

export type StandardName = keyof typeof STANDARD_METRICS

const rows = (table: string): number[][] =>
  table === '' ? [] : table.split(' ').map((entry) => entry.split(',').map(Number))

const pairKey = (left: number, right: number): number => (left << 16) | right

const standardFace = (name: StandardName): Face => {
  const data = STANDARD_METRICS[name]
  const names = data.names.split(' ')
  const widths = data.widths.split(' ').map(Number)
  const widthOf = (id: number): number => widths[id] ?? 0
  const characters = new Map(
    rows(data.characters).map(([codePoint = 0, id = 0, code]) => {
      const glyph: Glyph = { id, text: String.fromCodePoint(codePoint), advance: widthOf(id), dx: 0, dy: 0 }
      return [codePoint, { glyph, code }]
    }),
  )
  const pairs = once(() => {
    const amounts = new Map<number, number>()
    for (const [left = 0, amount = 0, ...rights] of rows(data.kerning))
      for (const right of rights) amounts.set(pairKey(left, right), amount)
    return amounts
  })

  // All characters are in the basic plane. Words share their glyphs, but for those that are kerned.
  const shape = (text: string, kerning: boolean): Glyph[] => {
    const glyphs: Glyph[] = []
    let before: Glyph | undefined
    for (let at = 0; at < text.length; at++) {
      const glyph = characters.get(text.charCodeAt(at))?.glyph
      if (!glyph) continue
      const kern = before && kerning && pairs().get(pairKey(before.id, glyph.id))
      if (before && kern) glyphs[glyphs.length - 1] = { ...before, advance: before.advance + kern }
      glyphs.push((before = glyph))
    }
    return glyphs.slice()
  }

  return {
    metrics: data.metrics,
    has: (codePoint) => characters.has(codePoint),
    shape,
    widthOf,
    program: {
      kind: 'standard',
      symbolic: data.symbolic,
      glyphName: (id) => names[id] ?? '.notdef',
      code: (text) => characters.get(text.charCodeAt(0))?.code,
    },
  }
}

export const standardFont = cached(Infinity, (name: StandardName): Font => new Font(name, name, standardFace(name)))
