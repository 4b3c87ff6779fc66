import { codecs } from '#codecs'
import { fail } from '../../core/errors.js'
import { Image, PIXEL_FORMATS, type PixelFormat } from '../../core/image.js'
import { isPlainObject } from '../../core/realms.js'
import { bytes, fields, hasTag, integerIn, oneOf, refuse, required, string, type Reader } from './reader.js'

/** Samples of eight bits, row by row from the top. A canvas's ImageData is one. */
export interface RawPixels {
  readonly width: number
  readonly height: number
  readonly data: Uint8Array | Uint8ClampedArray
  /** By default it follows from the number of samples for each pixel, and four are `'rgba'`. */
  readonly format?: PixelFormat
}

export interface LoadImageOptions {
  /** Which page of a TIFF or frame of an animation, from 1. */
  readonly page?: number
}

export const IMAGE_PAGE = { page: integerIn(1) }

const samples: Reader<Uint8Array> = (value, name) => {
  if (!ArrayBuffer.isView(value) || !(hasTag(value, 'Uint8Array') || hasTag(value, 'Uint8ClampedArray')))
    refuse(value, name, 'a Uint8Array or a Uint8ClampedArray')
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
}

const PIXELS = {
  width: integerIn(1),
  height: integerIn(1),
  data: samples,
  format: oneOf(PIXEL_FORMATS),
  colorSpace: string,
}
const rawPixels = fields(PIXELS)

const fromPixels = (source: object): Image => {
  // An ImageData has its fields on its prototype, among others.
  const own = isPlainObject(source)
    ? source
    : Object.fromEntries(Object.keys(PIXELS).map((key) => [key, Reflect.get(source, key) as unknown]))
  const given = rawPixels(own, 'pixels')
  const [width, height] = [required(given.width, 'pixels.width'), required(given.height, 'pixels.height')]
  return codecs().imageOfPixels({ ...given, width, height, data: required(given.data, 'pixels.data') })
}

/** The bytes of a file, raw pixels, or an Image. */
export const imageFrom = (source: unknown, page: number | undefined): Image => {
  const isPixels = typeof source === 'object' && source !== null && 'data' in source
  if (!isPixels && !(source instanceof Image)) return codecs().parsePage(bytes(source, 'The image'), page)
  const image = source instanceof Image ? source : fromPixels(source)
  if (page === undefined) return image
  codecs().checkPage('image', image.pageCount, page)
  if (image.pageCount === 1) return image
  return (
    image.picture.turnTo?.(page) ??
    fail('argument', 'The frame of a WebP cannot be chosen once it is loaded.', 'Give page where you load it.')
  )
}
