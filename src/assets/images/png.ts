import { deflate } from 'pako'
import { viewOf } from '../../core/bytes.js'
import type { Pages, Raster } from '../../core/image.js'
import { playPng } from './apng.js'
import { GRAY_ALPHA, INDEXED, readPng, RGB_ALPHA, type Png } from './png-chunks.js'
import { decodeSamples, readPasses, type Pass } from './png-pixels.js'
import { withProfile } from '../icc-profile.js'

const rasterOf = ({ width, height, palette }: Png, data: Uint8Array, channels: number, bits: number): Raster => ({
  encoding: 'png',
  width,
  height,
  data,
  channels,
  bits,
  palette,
})

const hasAlphaChannel = ({ colorType }: Png): boolean => colorType === GRAY_ALPHA || colorType === RGB_ALPHA

/**
 * PDF wants alpha apart from colour. PNG's filters predict each channel from that channel alone, so the rows
 * can be parted as they are, still filtered.
 */
const partAlpha = (png: Png, { rows }: Pass): Raster => {
  const alphaBytes = png.bits / 8
  const colorBytes = alphaBytes * (png.channels - 1)
  const color = new Uint8Array(png.height * (1 + png.width * colorBytes))
  const alpha = new Uint8Array(png.height * (1 + png.width * alphaBytes))
  for (let from = 0, toColor = 0, toAlpha = 0; from < rows.length;) {
    color[toColor++] = alpha[toAlpha++] = rows[from++] ?? 0
    for (let x = 0; x < png.width; x++) {
      for (let byte = 0; byte < colorBytes; byte++) color[toColor++] = rows[from++] ?? 0
      for (let byte = 0; byte < alphaBytes; byte++) alpha[toAlpha++] = rows[from++] ?? 0
    }
  }
  return {
    ...rasterOf(png, deflate(color), png.channels - 1, png.bits),
    alpha: rasterOf(png, deflate(alpha), 1, png.bits),
  }
}

/** Eight bits a sample, in rows of filter type 0. */
const plane = (png: Png, channels: number, sample: (pixel: number, channel: number) => number): Raster => {
  const rows = new Uint8Array(png.height * (1 + png.width * channels))
  for (let pixel = 0, at = 0; at < rows.length; pixel++) {
    if (pixel % png.width === 0) at++
    for (let channel = 0; channel < channels; channel++) rows[at++] = sample(pixel, channel)
  }
  return rasterOf(png, deflate(rows), channels, 8)
}

/** For what PDF has no words for: interlacing, and transparency by palette entry or by one colour. */
const recode = (png: Png, passes: readonly Pass[]): Raster => {
  const { channels, transparency, colorType } = png
  const samples = decodeSamples(png, passes)
  const sample = (pixel: number, channel: number): number => samples[pixel * channels + channel] ?? 0
  const scale = colorType === INDEXED ? 1 : 255 / (2 ** png.bits - 1)
  const level = (pixel: number, channel: number): number => Math.round(sample(pixel, channel) * scale)

  const opacity = (): ((pixel: number) => number) | undefined => {
    if (hasAlphaChannel(png)) return (pixel) => level(pixel, channels - 1)
    if (colorType === INDEXED) return transparency && ((pixel) => transparency[sample(pixel, 0)] ?? 255)
    if (transparency?.length !== 2 * channels) return undefined
    const key = Array.from({ length: channels }, (_, channel) => viewOf(transparency).getUint16(2 * channel))
    return (pixel) => (key.every((value, channel) => value === sample(pixel, channel)) ? 0 : 255)
  }

  const alphaAt = opacity()
  const color = plane(png, hasAlphaChannel(png) ? channels - 1 : channels, level)
  return { ...color, alpha: alphaAt && plane({ ...png, palette: undefined }, 1, alphaAt) }
}

const toRaster = (png: Png): Raster => {
  const passes = readPasses(png)
  const [whole] = passes
  if (png.interlaced || png.transparency || !whole) return recode(png, passes)
  return hasAlphaChannel(png) ? partAlpha(png, whole) : rasterOf(png, png.data, png.channels, png.bits)
}

/** The first page is the still image, which is all that a reader without animation shows. */
export const parsePng = (bytes: Uint8Array): Pages => {
  const png = readPng(bytes)
  const before = png.isFirstFrame ? 0 : 1
  return {
    count: Math.max(1, before + png.frames.length),
    read: (page) => {
      const raster = page === 1 ? toRaster(png) : playPng(png, page - before, toRaster)
      return withProfile({ raster, orientation: png.orientation, resolution: png.resolution }, png.profile)
    },
  }
}
