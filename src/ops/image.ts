import { codecs } from '#codecs'
import type { Either } from 'fp-ts/lib/Either.js'
import { BLACK, type Color, type Ink } from '../core/color.js'
import { fillOp, group, type Mark } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { attempt, fail, type PdfError } from '../core/errors.js'
import { IDENTITY, type Rect, type Size } from '../core/geometry.js'
import { Image, naturalSize } from '../core/image.js'
import { isFraction, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { note, type State } from '../core/state.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { BLOCK_SPACE } from './placement.js'
import { IMAGE_PAGE, imageFrom, type LoadImageOptions, type RawPixels } from './read/image.js'
import { pointsOr, size } from './read/lengths.js'
import { color } from './read/paint.js'
import {
  boolean,
  fields,
  hasTag,
  integerIn,
  isArray,
  numberIn,
  oneOf,
  refuse,
  string,
  type Reader,
} from './read/reader.js'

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

/** Row by row, as they stand in the box. */
const POSITIONS = [
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
] as const

export interface ImageOptions extends FigureOptions, LoadImageOptions {
  /** With one side given, the other keeps the proportions. */
  readonly width?: Length
  readonly height?: Length
  /** How it takes a box of both sides: stretched (the default), whole, or cropped. */
  readonly fit?: 'fill' | 'contain' | 'cover'
  /** Where it stands in that box: by name, or as shares from 0 to 1 across and down. The center by default. */
  readonly position?: (typeof POSITIONS)[number] | readonly [x: number, y: number]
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

const share = numberIn(0, 1)

const position: Reader<readonly [number, number]> = (value, name) => {
  if (isArray(value))
    return value.length === 2
      ? [share(value[0], `${name}[0]`), share(value[1], `${name}[1]`)]
      : refuse(value, name, 'two shares as [x, y]')
  const index = POSITIONS.indexOf(oneOf(POSITIONS)(value, name))
  return [(index % 3) / 2, Math.floor(index / 3) / 2]
}

const opaqueColor: Reader<Ink> = (value, name) => {
  const ink = color(value, name)
  return ink.alpha === 1 ? ink : refuse(value, name, 'a color without alpha')
}

const imageOptions = fields({
  width: size,
  height: size,
  fit: oneOf(['fill', 'contain', 'cover']),
  position,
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

const checkTogether = ({ fit = 'fill', ...given }: Given): void => {
  if (fit !== 'fill' && (given.width === undefined || given.height === undefined))
    fail('argument', `fit: '${fit}' has no box to fit the image in.`, 'Give both width and height.')
  if (given.position && fit === 'fill')
    fail('argument', 'position has no effect on an image that fills its box.', "Give fit: 'contain' or 'cover'.")
  if (given.oversized && given.maxResolution === undefined)
    fail('argument', 'oversized is given without maxResolution.', 'Give the most pixels to the inch, such as 300.')
  if (given.quality !== undefined && given.compression === 'lossless')
    fail('argument', "quality has no effect with compression: 'lossless'.", 'Leave one of them out.')
}

/** Where all of the image lies. With `cover` that is more than the box. */
const fitIn = (box: Rect, natural: Size, { fit = 'fill', position: [across, down] = [0.5, 0.5] }: Given): Rect => {
  if (fit === 'fill') return box
  const scale = (fit === 'cover' ? Math.max : Math.min)(box.width / natural.width, box.height / natural.height)
  const [width, height] = [natural.width * scale, natural.height * scale]
  return { x: box.x + across * (box.width - width), y: box.y + down * (box.height - height), width, height }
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
  return given.fit === 'cover' ? group(marks, IDENTITY, [fillOp(box, BLACK)]) : marks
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
      const fitted = given.width !== undefined && isFraction(given.width) && isMeasuring(state)
      const width = fitted ? undefined : pointsOr(state, given.width, 'x', undefined)
      const height = pointsOr(state, given.height, 'y', undefined)
      const scale = width !== undefined ? width / natural.width : height !== undefined ? height / natural.height : 1
      return {
        width: width ?? natural.width * scale,
        height: height ?? natural.height * scale,
        shrinks: width === undefined && height === undefined,
        draw: (box) => drawImage(state, loaded, box, given),
      }
    })
  })
