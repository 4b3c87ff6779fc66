const MAX_WIDTH = 12
const CODES = 1 << MAX_WIDTH

/**
 * Up to `length` bytes, and fewer if the data ends or is damaged. GIF packs codes from the low bit. TIFF packs them
 * from the high bit, and widens them one code sooner.
 */
export const expandLzw = (data: Uint8Array, length: number, rootBits: number, flavor: 'gif' | 'tiff'): Uint8Array => {
  const out = new Uint8Array(length)
  // Every string of the table has been written before, so it is a place in the output.
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)]
  const [clear, isTiff] = [1 << rootBits, flavor === 'tiff']
  let [size, last, next, width, bit] = [0, 0, clear + 2, rootBits + 1, 0]
  while (size < length && bit + width <= 8 * data.length) {
    const at = Math.floor(bit / 8)
    const [a, b, c] = [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0]
    const window = isTiff
      ? ((a << 16) | (b << 8) | c) >> (24 - width - (bit & 7))
      : (a | (b << 8) | (c << 16)) >> (bit & 7)
    const code = window & ((1 << width) - 1)
    bit += width
    if (code === clear) {
      ;[last, next, width] = [0, clear + 2, rootBits + 1]
      continue
    }
    if (last > 0 && next < CODES) {
      starts[next] = size - last
      lengths[next++] = last + 1
    }
    if (code === clear + 1 || code >= next) break
    last = code < clear ? 1 : Math.min(lengths[code] ?? 0, length - size)
    if (code < clear) out[size++] = code
    else for (let from = starts[code] ?? 0, end = size + last; size < end;) out[size++] = out[from++] ?? 0
    if (next + Number(isTiff) >= 1 << width && width < MAX_WIDTH) width++
  }
  return out.subarray(0, size)
}
