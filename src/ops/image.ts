import type { Either } from 'fp-ts/lib/Either.js'
import { parseImage } from '../assets/images/load-image.js'
import type { Op } from '../core/doc.js'
import { attempt, type PdfError } from '../core/errors.js'
import { Image, naturalSize } from '../core/image.js'
import { isFraction, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { BLOCK_SPACE } from './placement.js'
import { pointsOr, size } from './read/lengths.js'
import { bytes, fields, hasTag, string } from './read/reader.js'

/**
 * Checks and prepares a PNG or JPEG once, for any number of documents.
 *
 * @example
 * const logo = loadImage(imageBytes) // Either<PdfError, Image>
 */
export const loadImage = (file: Uint8Array): Either<PdfError, Image> =>
  attempt('loadImage', () => parseImage(bytes(file, 'The image')))

export const isImage = (value: unknown): value is Uint8Array | Image =>
  value instanceof Image || hasTag(value, 'Uint8Array')

export interface ImageOptions extends FigureOptions {
  /** With one side given, the other keeps the proportions. */
  readonly width?: Length
  readonly height?: Length
  /** What the image shows, for those who cannot see it. */
  readonly alt?: string
}

const imageOptions = fields({ width: size, height: size, alt: string, ...FIGURE })

/**
 * A PNG or JPEG, at a point or in the flow. With no size given it has that of its own resolution (96 pixels to
 * the inch if it states none), or less if that does not fit.
 *
 * @example
 * image(imageBytes, { width: 40, alt: 'Company logo' })
 */
export const image = (source: Uint8Array | Image, options?: ImageOptions): Op =>
  operation('image', () => {
    const loaded = source instanceof Image ? source : parseImage(bytes(source, 'The image'))
    const given = imageOptions(options)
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
        draw: (box) => [{ kind: 'image', ...box, image: loaded, alt: given.alt, role: 'figure' }],
      }
    })
  })
