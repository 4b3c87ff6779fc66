import { concat, viewOf } from '../../../core/bytes.js'
import { readSfnt, writeSfnt, type Tables } from './sfnt.js'

// fontkit decodes each glyph and encodes each table anew for every subset, which is a third of the time of a short
// document. Here it reads a glyph once, and subsets are made by copying.

/** A glyph as its font has it. A component names another glyph, at a place in `data`. */
export interface StoredGlyph {
  readonly data: Uint8Array
  readonly components: readonly { readonly glyphID: number; readonly pos: number }[]
  readonly advance: number
  readonly bearing: number
}

/** With the outlines, these are all that a TrueType font in a PDF needs (ISO 32000-1, 9.9). */
const HINTS = ['cvt ', 'fpgm', 'prep']

// OpenType, "head", "hhea" and "maxp" tables.
const INDEX_TO_LOC_FORMAT = 50
const NUMBER_OF_H_METRICS = 34
const NUM_GLYPHS = 4
const LONG_OFFSETS = 1

export const glyphCount = (font: Uint8Array): number =>
  viewOf(readSfnt(font, 0, false).get('maxp') ?? font).getUint16(NUM_GLYPHS)

/** A font whose glyph 0 is .notdef, whose next glyphs are `ids`, and whose last are the parts that those are made of. */
export const subsetTrueType = (
  tables: Tables,
  stored: (id: number) => StoredGlyph,
  ids: readonly number[],
): Uint8Array => {
  const order = [0, ...ids]
  const places = new Map(order.map((id, place) => [id, place]))
  const glyphs: StoredGlyph[] = []
  // The loop also reaches the parts that it adds.
  for (const id of order) {
    const glyph = stored(id)
    const data = glyph.components.length > 0 ? glyph.data.slice() : glyph.data
    for (const { glyphID, pos } of glyph.components) {
      if (!places.has(glyphID)) places.set(glyphID, order.push(glyphID) - 1)
      viewOf(data).setUint16(pos, places.get(glyphID) ?? 0)
    }
    glyphs.push({ ...glyph, data })
  }
  const [loca, hmtx] = [new Uint8Array(4 * glyphs.length + 4), new Uint8Array(4 * glyphs.length)]
  const [offsets, metrics] = [viewOf(loca), viewOf(hmtx)]
  glyphs.forEach(({ data, advance, bearing }, at) => {
    offsets.setUint32(4 * at + 4, offsets.getUint32(4 * at) + data.length)
    metrics.setUint16(4 * at, advance)
    metrics.setInt16(4 * at + 2, bearing)
  })
  const patched = (tag: string, offset: number, value: number): [string, Uint8Array] => {
    const table = new Uint8Array(tables.get(tag) ?? [])
    viewOf(table).setUint16(offset, value)
    return [tag, table]
  }
  return writeSfnt(
    new Map([
      ...[...tables].filter(([tag]) => HINTS.includes(tag)),
      patched('head', INDEX_TO_LOC_FORMAT, LONG_OFFSETS),
      patched('hhea', NUMBER_OF_H_METRICS, glyphs.length),
      patched('maxp', NUM_GLYPHS, glyphs.length),
      ['glyf', concat(glyphs.map(({ data }) => data))],
      ['loca', loca],
      ['hmtx', hmtx],
    ]),
  )
}
