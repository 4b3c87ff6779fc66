import { Inflate } from 'pako'
import { concat } from '../../core/bytes.js'
import { damagedImage } from './checks.js'

const ZLIB_WINDOW_BITS = 15

/** A zlib stream that holds from `least` to `most` bytes. It stops there, however far the stream would go. */
export const inflateWithin = (format: string, data: Uint8Array, least: number, most: number): Uint8Array => {
  const parts: Uint8Array[] = []
  let size = 0
  const inflater = new Inflate({ windowBits: ZLIB_WINDOW_BITS })
  inflater.onData = (part) => {
    size += part.length
    if (size > most) damagedImage(format, 'is damaged: it has more image data than its size allows')
    parts.push(part)
  }
  inflater.push(data, true)
  if (size < least) damagedImage(format, 'is truncated or damaged: its image data ends early')
  if (inflater.err) damagedImage(format, `is damaged: its image data cannot be inflated (${inflater.msg})`)
  return concat(parts)
}
