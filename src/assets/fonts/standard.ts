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
  const characters = new Map(rows(data.characters).map(([codePoint, id = 0, code]) => [codePoint, { id, code }]))
  const pairs = once(() => {
    const amounts = new Map<number, number>()
    for (const [left = 0, amount = 0, ...rights] of rows(data.kerning))
      for (const right of rights) amounts.set(pairKey(left, right), amount)
    return amounts
  })
  const widthOf = (id: number): number => widths[id] ?? 0

  const shape = (text: string, kerning: boolean): Glyph[] => {
    const glyphs: { -readonly [Key in keyof Glyph]: Glyph[Key] }[] = []
    for (const character of text) {
      const id = characters.get(character.codePointAt(0))?.id
      if (id === undefined) continue
      const before = glyphs[glyphs.length - 1]
      if (before && kerning) before.advance += pairs().get(pairKey(before.id, id)) ?? 0
      glyphs.push({ id, text: character, advance: widthOf(id), dx: 0, dy: 0 })
    }
    return glyphs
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
      code: (text) => characters.get(text.codePointAt(0))?.code,
    },
  }
}

export const standardFont = cached(Infinity, (name: StandardName): Font => new Font(name, name, standardFace(name)))
