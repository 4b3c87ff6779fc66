import type { Either } from 'fp-ts/lib/Either.js'
import { parseAnyImage } from '../addons/images/any-image.js'
import { attemptAsync, type PdfError } from '../core/errors.js'
import type { Image } from '../core/image.js'
import { IMAGE_PAGE, type LoadImageOptions } from '../ops/read/image.js'
import { fields } from '../ops/read/reader.js'
import { LIMITS, readBytes, type PathOrUrl, type ReadLimits } from './read-bytes.js'

export interface ReadImageOptions extends LoadImageOptions, ReadLimits {}

const readImageOptions = fields({ ...IMAGE_PAGE, ...LIMITS })

/**
 * An image of any format, from a path or a URL object. A string is always a path, whatever it looks like.
 *
 * @example
 * const loading = readImage('logo.png', { maxBytes: 5_000_000 }) // Promise<Either<PdfError, Image>>
 */
export const readImage = (source: PathOrUrl, options?: ReadImageOptions): Promise<Either<PdfError, Image>> =>
  attemptAsync('readImage', async () => {
    const { page, ...limits } = readImageOptions(options)
    return parseAnyImage(await readBytes(source, limits), page)
  })
