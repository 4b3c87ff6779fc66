import type { Raster } from '../../core/image.js'
import { checkDecodedSize } from './checks.js'
import { expandFax } from './fax.js'
import { decodeJpeg } from './jpeg-decode.js'
import { lookUp, rowLengthOf, sampleAt, type Pixels } from './pixels.js'
import { GRAY, RGB, RGB_ALPHA } from './png-chunks.js'
import { decodeSamples, readPasses } from './png-pixels.js'

/** What the raster is, if there is no decoder for it. */
export const undecodable = ({ encoding, channels }: Raster): string | undefined =>
  encoding === 'jpx' ? 'JPEG 2000' : encoding === 'jpeg' && channels === 4 ? 'CMYK JPEG' : undefined

const samplesOf = (raster: Raster): Uint8Array | Uint16Array => {
  const { encoding, data, width, height, channels } = raster
  if (encoding === 'jpeg' || encoding === 'jpx') return decodeJpeg(data)
  if (encoding === 'png') {
    // To PNG's filters, four inks are the same as RGB and alpha.
    const png = { ...raster, colorType: channels === 1 ? GRAY : channels === 3 ? RGB : RGB_ALPHA, interlaced: false }
    return decodeSamples(png, readPasses(png))
  }
  const [rows, length] = [expandFax(data, raster, encoding), rowLengthOf(width, 1)]
  return new Uint8Array(width * height).map(
    (_, at) => 1 - sampleAt(rows, Math.floor(at / width) * length, at % width, 1),
  )
}

/** For a raster that is not `undecodable`. */
export const decodeRaster = (raster: Raster): Pixels => {
  const { width, height, channels, bits, palette, inverted } = raster
  checkDecodedSize('image to be decoded', width, height)
  const [samples, alpha] = [samplesOf(raster), raster.alpha && decodeRaster(raster.alpha).data]
  if (palette) return { width, height, channels: 3, data: lookUp(samples, palette), alpha }
  const [data, scale] = [new Uint8Array(samples.length), 255 / (2 ** bits - 1)]
  for (let at = 0; at < data.length; at++) data[at] = Math.round((samples[at] ?? 0) * scale) ^ (inverted ? 0xff : 0)
  return { width, height, channels, data, alpha }
}
