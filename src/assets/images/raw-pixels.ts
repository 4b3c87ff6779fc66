import { digest, toLatin1 } from '../../core/bytes.js'
import { fail, show } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { type Image, PIXEL_FORMATS, type Picture, type PixelFormat } from '../../core/image.js'
import { checkDecodedSize } from './checks.js'
import { losslessRaster, splitAlpha } from './pixels.js'
import { makeImage } from './make-image.js'

const SAMPLES = { gray: 1, 'gray-alpha': 2, rgb: 3, rgba: 4, cmyk: 4 }

export interface GivenPixels extends Size {
  readonly data: Uint8Array
  readonly format?: PixelFormat
  readonly colorSpace?: string
}

export const imageOfPixels = ({ width, height, data, colorSpace = 'srgb', ...given }: GivenPixels): Image => {
  checkDecodedSize('image', width, height)
  const format = (given.format ? [given.format] : PIXEL_FORMATS).find(
    (one) => SAMPLES[one] * width * height === data.length,
  )
  if (!format)
    fail(
      'argument',
      `pixels.data cannot have ${data.length} bytes for ${width} × ${height} pixels.`,
      `Give ${given.format ? SAMPLES[given.format] : '1, 2, 3 or 4'} for each pixel, with nothing between the rows.`,
    )
  const [size, channels] = [{ width, height }, SAMPLES[format]]
  const pixels =
    format === 'rgba' || format === 'gray-alpha' ? splitAlpha(size, channels - 1, data) : { ...size, channels, data }
  const what = `Pixels in the color space ${show(colorSpace)} are shown as if they were sRGB.`
  const losses: Picture['losses'] =
    colorSpace === 'srgb' ? [] : [{ kind: 'unsupported', what, hint: "Ask getImageData for colorSpace: 'srgb'." }]
  const id = digest(toLatin1(`${format} ${width} ${digest(data)}`))
  return makeImage(id, { raster: losslessRaster(pixels), orientation: 1, resolution: undefined, losses })
}
