import { tagAt } from '../../../core/bytes.js'
import { EM } from '../../../core/font.js'
import type { Art } from '../../../core/glyph-art.js'
import { parseImage } from '../../images/load-image.js'
import { ByteReader } from '../files/byte-reader.js'

// Fonts whose glyphs are images: OpenType's "CBLC" with "CBDT", and "sbix". The strike with most pixels is used.

type ArtOf = (id: number) => Art | undefined

/** `left` and `bottom` are in pixels, of which the em has `ppem`. */
const bitmap = (data: Uint8Array, ppem: number, left: number, bottom: number): Art => {
  if (ppem === 0) throw new RangeError('its bitmaps have no size')
  const [image, scale] = [parseImage(data), EM / ppem]
  const box = { x: left * scale, y: bottom * scale, width: image.width * scale, height: image.height * scale }
  return { kind: 'bitmap', image, box }
}

const largest = <Strike extends { readonly ppem: number }>(count: number, read: () => Strike): Strike =>
  Array.from({ length: Math.min(count, 0xffff) }, read).reduce((best, strike) =>
    strike.ppem > best.ppem ? strike : best,
  )

const SIZE_RECORD = { length: 48, ppem: 45 }
const BIG_METRICS = 8

/** The image format that each glyph of a range has, where its data starts, and where any shared metrics are. */
const locate = (
  index: ByteReader,
  first: number,
  id: number,
): { format: number; at: number; metrics: number } | undefined => {
  const [kind, format, start] = [index.uint16(), index.uint16(), index.uint32()]
  if (kind === 1 || kind === 3) {
    const offset = (): number => (kind === 1 ? index.uint32() : index.uint16())
    index.skip((id - first) * (kind === 1 ? 4 : 2))
    const [from, to] = [offset(), offset()]
    return to > from ? { format, at: start + from, metrics: 0 } : undefined
  }
  const [size, metrics] = kind === 4 ? [0, 0] : [index.uint32(), index.skip(BIG_METRICS)]
  if (kind === 2) return { format, at: start + size * (id - first), metrics }
  for (let place = 0, count = index.uint32(); place < count; place++) {
    const [listed, offset] = [index.uint16(), kind === 4 ? index.uint16() : size * place]
    if (listed === id) return { format, at: start + offset, metrics }
  }
  return undefined
}

/** The length of the metrics that come before the PNG, by image format. */
const OWN_METRICS: Readonly<Record<number, number>> = { 17: 5, 18: BIG_METRICS, 19: 0 }

export const readCbdt = (cblc: Uint8Array, cbdt: Uint8Array): ArtOf => {
  const sizes = new ByteReader(cblc, 4)
  const { list, count, ppem } = largest(sizes.uint32(), () => {
    const record = sizes.take(SIZE_RECORD.length)
    const field = (at: number): number => new ByteReader(record, at).uint32()
    return { list: field(0), count: field(8), ppem: record[SIZE_RECORD.ppem] ?? 0 }
  })
  return (id) => {
    const ranges = new ByteReader(cblc, list)
    for (let left = count; left > 0; left--) {
      const [first, last, offset] = [ranges.uint16(), ranges.uint16(), ranges.uint32()]
      const place = id >= first && id <= last && locate(new ByteReader(cblc, list + offset), first, id)
      if (!place) continue
      const own = OWN_METRICS[place.format]
      if (own === undefined) throw new RangeError(`its bitmaps have format ${place.format}, which is not PNG`)
      const metrics = own > 0 ? new ByteReader(cbdt, place.at) : new ByteReader(cblc, place.metrics)
      const [height, , x, top] = [metrics.uint8(), metrics.uint8(), metrics.int8(), metrics.int8()]
      const data = new ByteReader(cbdt, place.at + own)
      return bitmap(data.take(data.uint32()), ppem, x, top - height)
    }
    return undefined
  }
}

const SBIX_GLYPH_HEADER = 8

export const readSbix = (sbix: Uint8Array): ArtOf => {
  const strikes = new ByteReader(sbix, 4)
  const { start, ppem } = largest(strikes.uint32(), () => {
    const start = strikes.uint32()
    return { start, ppem: new ByteReader(sbix, start).uint16() }
  })
  const artOf = (id: number, followed: boolean): Art | undefined => {
    const offsets = new ByteReader(sbix, start + 4 + 4 * id)
    const [from, to] = [offsets.uint32(), offsets.uint32()]
    if (to <= from) return undefined
    const glyph = new ByteReader(sbix, start + from)
    const [left, bottom, type] = [glyph.int16(), glyph.int16(), tagAt(glyph.take(4), 0)]
    if (type === 'dupe' && !followed) return artOf(glyph.uint16(), true)
    return bitmap(glyph.take(to - from - SBIX_GLYPH_HEADER), ppem, left, bottom)
  }
  return (id) => artOf(id, false)
}
