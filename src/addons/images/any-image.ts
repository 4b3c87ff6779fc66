import type { Image } from '../../core/image.js'
import { codecs } from '../../kit.js'
import { webpDecoder } from './webp-decoder.js'

/** The bytes are copied before anything is awaited, so the caller is free to change them. */
export const parseAnyImage = async (bytes: Uint8Array, page: number | undefined): Promise<Image> => {
  const { decodeWebp, isWebp, parsePage } = codecs()
  return isWebp(bytes) ? decodeWebp(new Uint8Array(bytes), page, webpDecoder) : parsePage(bytes, page)
}
