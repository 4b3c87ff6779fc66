import { codecs } from '#codecs'
import type { Either } from 'fp-ts/lib/Either.js'
import { type Color, type Ink } from '../core/color.js'
import { fillOp, type Mark } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { attempt, fail, type PdfError } from '../core/errors.js'
import type { Rect, Size } from '../core/geometry.js'
import { Image, naturalSize } from '../core/image.js'
import { operation } from '../core/operation.js'
import { note, type State } from '../core/state.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { checkFit, cutToFit, FIT, fitIn, sizeFor, type FitOptions } from './fit.js'
import { BLOCK_SPACE } from './placement.js'
import { IMAGE_PAGE, imageFrom, type LoadImageOptions, type RawPixels } from './read/image.js'
import { color } from './read/paint.js'
import { boolean, fields, hasTag, integerIn, numberIn, oneOf, refuse, string, type Reader } from './read/reader.js'

export const loadImageOptions = fields(IMAGE_PAGE)

/**
 * Checks and prepares an image once, for any number of documents.
 *
 * @example
 * const logo = loadImage(imageBytes) // Either<PdfError, Image>
 */
export const loadImage = (source: Uint8Array | RawPixels, options?: LoadImageOptions): Either<PdfError, Image> =>
  attempt('loadImage', () => imageFrom(source, loadImageOptions(options).page))

export const isImage = (value: unknown): value is Uint8Array | Image =>
  value instanceof Image || hasTag(value, 'Uint8Array')

export interface ImageOptions extends FigureOptions, FitOptions, LoadImageOptions {
  /** What the image shows, for those who cannot see it. */
  readonly alt?: string
  /** The most pixels to the inch that it should have at the size it is drawn. */
  readonly maxResolution?: number
  /** What happens to an image that has more. `'downscale'` by default. */
  readonly oversized?: 'downscale' | 'warn'
  /** Flattens its transparency onto this colour. */
  readonly background?: Color
  /** By default a JPEG stays one, and all else is lossless. */
  readonly compression?: 'lossless' | 'jpeg'
  /** Compresses it as a JPEG of this quality, from 1 to 100. */
  readonly quality?: number
  /** Asks readers to blend the pixels where they enlarge it. False by default. */
  readonly smooth?: boolean
}

const opaqueColor: Reader<Ink> = (value, name) => {
  const ink = color(value, name)
  return ink.alpha === 1 ? ink : refuse(value, name, 'a color without alpha')
}

const imageOptions = fields({
  ...FIT,
  alt: string,
  maxResolution: numberIn(1, 100_000),
  oversized: oneOf(['downscale', 'warn']),
  background: opaqueColor,
  compression: oneOf(['lossless', 'jpeg']),
  quality: integerIn(1, 100),
  smooth: boolean,
  ...IMAGE_PAGE,
  ...FIGURE,
})

type Given = ReturnType<typeof imageOptions>

const checkTogether = (given: Given): void => {
  checkFit(given)
  if (given.oversized && given.maxResolution === undefined)
    fail('argument', 'oversized is given without maxResolution.', 'Give the most pixels to the inch, such as 300.')
  if (given.quality !== undefined && given.compression === 'lossless')
    fail('argument', "quality has no effect with compression: 'lossless'.", 'Leave one of them out.')
}

/** The pixels that `resolution` allows at the size it is drawn, if the image has more. */
const allowedSize = (loaded: Image, drawn: Size, resolution = Infinity): Size | undefined => {
  const allowed = (side: keyof Size): number =>
    Math.min(loaded[side], Math.max(1, Math.round((drawn[side] * resolution) / 72)))
  const [width, height] = [allowed('width'), allowed('height')]
  return width < loaded.width || height < loaded.height ? { width, height } : undefined
}

const oversizedNote = (state: State, { width, height }: Image, allowed: Size): Mark =>
  note(
    state,
    'oversized',
    `The image has ${width} × ${height} pixels, where maxResolution allows ${allowed.width} × ${allowed.height}.`,
    "Use a smaller image, or give oversized: 'downscale'.",
  )

const drawImage = (state: State, loaded: Image, box: Rect, given: Given): Mark[] => {
  const rect = fitIn(box, naturalSize(loaded), given)
  const [allowed, warns] = [allowedSize(loaded, rect, given.maxResolution), given.oversized === 'warn']
  // What is drawn only to be measured is thrown away, and is seldom of the final size.
  const stored = isMeasuring(state) ? loaded : codecs().treat(loaded, { ...given, size: warns ? undefined : allowed })
  const { raster, losses = [] } = stored.picture
  const marks: Mark[] = [
    ...(raster.innerAlpha && given.background ? [fillOp(rect, given.background)] : []),
    { kind: 'image', ...rect, image: stored, alt: given.alt, role: 'figure' },
    ...losses.map(({ kind, what, hint }) => note(state, kind, what, hint)),
    ...(warns && allowed ? [oversizedNote(state, loaded, allowed)] : []),
  ]
  return cutToFit(marks, box, given)
}

/**
 * A PNG, JPEG, JPEG 2000, GIF, TIFF, BMP or PNM, or raw pixels, at a point or in the flow. With no size given it has
 * that of its own resolution (96 pixels to the inch if it states none), or less if that does not fit.
 *
 * @example
 * image(imageBytes, { width: 40, height: 40, fit: 'contain', alt: 'Company logo' })
 */
export const image = (source: Uint8Array | RawPixels | Image, options?: ImageOptions): Op =>
  operation('image', () => {
    const given = imageOptions(options)
    checkTogether(given)
    const loaded = imageFrom(source, given.page)
    const natural = naturalSize(loaded)
    return figureStep(given, BLOCK_SPACE, (state) => {
      return {
        ...sizeFor(state, given, natural),
        draw: (box) => drawImage(state, loaded, box, given),
      }
    })
  })
