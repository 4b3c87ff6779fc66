import type { Pages, Picture, Raster } from '../../core/image.js'
import { damagedImage, resolutionOf, unsupportedImage } from './checks.js'
import { asOrientation } from './exif.js'
import { deflateRows, lookUp, losslessRaster, rowLengthOf, sampleAt, type Pixels } from './pixels.js'
import { withProfile } from '../icc-profile.js'
import { expandBlocks, faxCodingOf } from './tiff-blocks.js'
import { readDirectories, type Directory } from './tiff-directories.js'
import { joinJpegs } from './tiff-jpeg.js'
import { JPEG_COMPRESSION, PALETTE, readLayout, WHITE_IS_ZERO, type Layout } from './tiff-layout.js'

/** The map has all reds, then all greens, then all blues, in 16 bits. Some programs wrote 8. */
const readPalette = ({ directory, bits }: Layout): Uint8Array => {
  const count = 2 ** bits
  const levels = Array.from(
    { length: 3 * count },
    (_, at) =>
      directory.number('colorMap', (at % 3) * count + Math.floor(at / 3)) ??
      damagedImage('TIFF', 'has no valid palette'),
  )
  const scale = levels.some((level) => level > 0xff) ? 257 : 1
  return Uint8Array.from(levels, (level) => Math.round(level / scale))
}

// ExtraSamples
const PREMULTIPLIED = 1
const ALPHA = 2

/** For what PDF cannot take as it is: planes, alpha and other extra samples, and unusual depths. */
const toPixels = (layout: Layout, rows: Uint8Array, palette: Uint8Array | undefined): Pixels => {
  const { directory, width, height, bits, channels, samples, planes } = layout
  const extras = Array.from(
    { length: samples - channels },
    (_, index) => directory.number('extraSamples', index) ?? ALPHA,
  )
  const extra = extras.findIndex((kind) => kind === PREMULTIPLIED || kind === ALPHA)
  const [length, white] = [rowLengthOf((width * samples) / planes, bits), 2 ** bits - 1]
  const sample = (x: number, y: number, channel: number): number =>
    planes === 1
      ? sampleAt(rows, y * length, x * samples + channel, bits)
      : sampleAt(rows, (channel * height + y) * length, x, bits)

  const data = new Uint8Array(palette ? 0 : width * height * channels)
  const indexes = new Uint16Array(palette ? width * height : 0)
  const alpha = extra < 0 ? undefined : new Uint8Array(width * height)
  for (let y = 0, pixel = 0; y < height; y++)
    for (let x = 0; x < width; x++, pixel++) {
      const opacity = alpha ? sample(x, y, channels + extra) : white
      if (alpha) alpha[pixel] = Math.round((255 * opacity) / white)
      const full = (extras[extra] === PREMULTIPLIED && opacity) || white
      if (palette) indexes[pixel] = sample(x, y, 0)
      else
        for (let channel = 0; channel < channels; channel++) {
          const level = Math.min(255, Math.round((255 * sample(x, y, channel)) / full))
          data[pixel * channels + channel] = layout.photometric === WHITE_IS_ZERO ? 255 - level : level
        }
    }
  return palette
    ? { width, height, channels: 3, data: lookUp(indexes, palette), alpha }
    : { width, height, channels, data, alpha }
}

const toRaster = (layout: Layout): Raster => {
  const { width, height, bits, channels, photometric, blocks } = layout
  const palette = photometric === PALETTE ? readPalette(layout) : undefined
  const shape = { width, height, bits, channels, palette, inverted: photometric === WHITE_IS_ZERO }
  if (layout.compression === JPEG_COMPRESSION) {
    if (bits !== 8) unsupportedImage('TIFF', `JPEG compression of ${bits} bits`)
    const data = joinJpegs(layout)
    if (data) return { ...shape, encoding: 'jpeg', data }
    if (channels === 4 && layout.planes === 1) unsupportedImage('TIFF', 'CMYK in JPEG tiles or unlike strips')
  }
  // Fax data is expanded even where it is passed on, since only that shows whether it is whole.
  const [rows, fax, [block]] = [expandBlocks(layout), faxCodingOf(layout), blocks]
  if (fax && !palette && blocks.length === 1 && block?.width === width && block.height === height)
    return { ...shape, encoding: fax, data: block.data.slice(), inverted: !shape.inverted }
  const fits = layout.samples === channels && layout.planes === 1 && [1, 2, 4, 8, palette ? 8 : 16].includes(bits)
  return fits ? deflateRows({ ...shape, data: rows }) : losslessRaster(toPixels(layout, rows, palette))
}

/** The unit is none (1), the inch (2) or the centimetre (3). */
const readResolution = ({ number }: Directory): Picture['resolution'] => {
  const factor = [0, 0, 1, 2.54][number('resolutionUnit') ?? 2] ?? 0
  const across = number('xResolution') ?? 0
  return resolutionOf(across * factor, (number('yResolution') ?? across) * factor)
}

export const parseTiff = (bytes: Uint8Array): Pages => {
  const directories = readDirectories(bytes)
  const first = directories[0] ?? damagedImage('TIFF', 'has no image')
  return {
    count: directories.length,
    read: (page) => {
      const directory = directories[page - 1] ?? first
      const orientation = asOrientation(directory.number('orientation')) ?? 1
      const picture = { raster: toRaster(readLayout(directory)), orientation, resolution: readResolution(directory) }
      return withProfile(picture, directory.bytes('profile'))
    },
  }
}
