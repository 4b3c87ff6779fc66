import { cached, once } from '../../core/cache.js'
import { Font, type Face, type Glyph } from '../../core/font.js'
import { pairKey, shapeByPairs } from '../shaping/by-pairs.js'
import { STANDARD_METRICS } from './standard-metrics.generated.js'

export type StandardName = keyof typeof STANDARD_METRICS

const rows = (table: string): number[][] =>
  table === '' ? [] : table.split(' ').map((entry) => entry.split(',').map(Number))

const codesOf = cached(Infinity, (characters: string) => {
  const codes = new Map(rows(characters).map(([codePoint, , code]) => [codePoint, code]))
  return (text: string): number | undefined => codes.get(text.codePointAt(0))
})

export const winAnsiCode = (text: string): number | undefined => codesOf(STANDARD_METRICS.Helvetica.characters)(text)

const standardFace = (name: StandardName): Face => {
  const data = STANDARD_METRICS[name]
  const names = data.names.split(' ')
  const widths = data.widths.split(' ').map(Number)
  const widthOf = (id: number): number => widths[id] ?? 0
  const glyphs = new Map(
    rows(data.characters).map(([codePoint = 0, id = 0]): [number, Glyph] => [
      codePoint,
      { id, text: String.fromCodePoint(codePoint), advance: widthOf(id), dx: 0, dy: 0 },
    ]),
  )
  const pairs = once(() => {
    const amounts = new Map<number, number>()
    for (const [left = 0, amount = 0, ...rights] of rows(data.kerning))
      for (const right of rights) amounts.set(pairKey(left, right), amount)
    return amounts
  })
  return {
    metrics: data.metrics,
    has: (codePoint) => glyphs.has(codePoint),
    shape: shapeByPairs(
      (codePoint) => glyphs.get(codePoint),
      (left, right) => pairs().get(pairKey(left.id, right.id)),
    ),
    widthOf,
    program: {
      kind: 'named',
      format: 'Type1',
      symbolic: data.symbolic,
      glyphName: (id) => names[id] ?? '.notdef',
      code: codesOf(data.characters),
    },
  }
}

export const standardFont = cached(Infinity, (name: StandardName): Font => new Font(name, name, standardFace(name)))
