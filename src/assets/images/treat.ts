import { digest, toLatin1 } from '../../core/bytes.js'
import { cachedWeakly } from '../../core/cache.js'
import type { Ink } from '../../core/color.js'
import type { Size } from '../../core/geometry.js'
import { type Image, upright, type Raster } from '../../core/image.js'
import { decodeRaster, undecodable } from './decode-raster.js'
import { downscale } from './downscale.js'
import { flatten } from './flatten.js'
import { jpegRaster } from './jpeg-encode.js'
import { losslessRaster } from './pixels.js'
import { makeImage } from './make-image.js'

/** How an image is to be stored. */
export interface Treatment {
  /** In pixels, upright, and no more than it has. */
  readonly size?: Size
  readonly background?: Ink
  readonly compression?: 'lossless' | 'jpeg'
  readonly quality?: number
  readonly smooth?: boolean
}

const DEFAULT_QUALITY = 85

/** What must be done to the pixels. With no `quality` they are stored without loss. */
type Work = Pick<Treatment, 'size' | 'background' | 'quality'>

/** Whatever would change nothing is left out, so that equal results have equal descriptions. */
const workFor = (raster: Raster, { size, background, compression, quality }: Treatment): Work | undefined => {
  const wasJpeg = raster.encoding === 'jpeg'
  const isJpeg = compression === undefined ? wasJpeg || quality !== undefined : compression === 'jpeg'
  const under = raster.alpha || raster.innerAlpha ? background : undefined
  if (!size && !under && quality === undefined && (wasJpeg || !isJpeg)) return undefined
  return { size, background: under, quality: isJpeg ? (quality ?? DEFAULT_QUALITY) : undefined }
}

const rework = ({ picture }: Image, { size, background, quality }: Work): Raster => {
  const decoded = decodeRaster(picture.raster)
  const scaled = size ? downscale(decoded, upright(picture, size.width, size.height)) : decoded
  const pixels = background ? flatten(scaled, background) : scaled
  const raster = quality === undefined ? losslessRaster(pixels) : jpegRaster(pixels, quality)
  return { ...raster, profile: pixels.channels === decoded.channels ? picture.raster.profile : undefined }
}

const MAX_VERSIONS = 16
const versionsOf = cachedWeakly<Image, Map<string, Image>>(() => new Map())

/** The image as it is to be stored, made once. One that cannot be decoded stays as it is, and notes that as a loss. */
export const treat = (image: Image, treatment: Treatment): Image => {
  const [{ picture }, { smooth = false }] = [image, treatment]
  const wanted = workFor(picture.raster, treatment)
  if (!wanted && !smooth) return image
  const [key, versions] = [JSON.stringify([wanted, smooth]), versionsOf(image)]
  const known = versions.get(key)
  if (known) return known

  const obstacle = wanted && undecodable(picture.raster)
  const work = obstacle ? undefined : wanted
  const raster = { ...(work ? rework(image, work) : picture.raster), smooth }
  const what = `A ${obstacle ?? ''} cannot be scaled down, flattened or compressed anew, so it is stored as it is.`
  const loss = { kind: 'unsupported', what, hint: 'Convert it to TIFF, PNG or an RGB JPEG first.' } as const
  const id = work || smooth ? digest(toLatin1(image.id + JSON.stringify([work, smooth]))) : image.id
  const version = makeImage(id, {
    ...picture,
    raster,
    losses: [...(picture.losses ?? []), ...(obstacle ? [loss] : [])],
  })
  if (versions.size >= MAX_VERSIONS) versions.clear()
  versions.set(key, version)
  return version
}
