import type { Either } from 'fp-ts/lib/Either.js'
import { attemptAsync, type PdfError } from '../../core/errors.js'
import type { Image } from '../../core/image.js'
import { bytes, loadImageOptions, type LoadImageOptions } from '../../kit.js'
import { parseAnyImage } from './any-image.js'

/**
 * As `loadImage` for the bytes of a file, and also for WebP, which needs the package `@jsquash/webp`.
 *
 * @example
 * const loading = decodeImage(imageBytes) // Promise<Either<PdfError, Image>>
 */
export const decodeImage = (file: Uint8Array, options?: LoadImageOptions): Promise<Either<PdfError, Image>> =>
  attemptAsync('decodeImage', () => parseAnyImage(bytes(file, 'The image'), loadImageOptions(options).page))
