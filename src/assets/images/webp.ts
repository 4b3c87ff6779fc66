import { digest } from '../../core/bytes.js'
import { describeThrown, fail } from '../../core/errors.js'
import type { Decode, Image } from '../../core/image.js'
import { screenFor } from './animation.js'
import { readingImage } from './checks.js'
import { exifOrientation } from './exif.js'
import { checkPage, imageOfPage } from './formats.js'
import { losslessRaster, splitAlpha } from './pixels.js'
import { withProfile } from '../icc-profile.js'
import { fileOf, readWebp } from './webp-chunks.js'

/** `webpDecoder` comes from the subpath, and is not asked for a file that is over the limits. */
export const decodeWebp = async (
  bytes: Uint8Array,
  page: number | undefined,
  webpDecoder: () => Promise<Decode>,
): Promise<Image> => {
  const webp = readingImage('WebP', () => readWebp(bytes))
  const played = webp.frames.slice(0, checkPage('WebP', webp.frames.length, page))
  const screen = screenFor('WebP', webp, played)
  const decode = await webpDecoder()
  for (const frame of played) {
    const { data } = await decode(fileOf(frame)).catch((thrown: unknown) =>
      fail(
        'image',
        `The WebP is damaged, or its decoder cannot run (${describeThrown(thrown)}).`,
        'Get a fresh copy of the file. In a browser, also see that webp_dec.wasm is served.',
      ),
    )
    screen.show(frame, splitAlpha(frame, 3, data))
  }
  const picture = {
    raster: losslessRaster(screen.pixels),
    orientation: exifOrientation(webp.exif) ?? 1,
    resolution: undefined,
  }
  return imageOfPage(digest(bytes), withProfile(picture, webp.profile), webp.frames.length, page)
}
