import { webpCodec } from '#webp-codec'
import { once } from '../../core/cache.js'
import { describeThrown, fail } from '../../core/errors.js'
import type { Decode } from '../../core/image.js'

/** libwebp as WebAssembly. It is loaded for the first WebP, so that the other formats work without it. */
export const webpDecoder = once((): Promise<Decode> =>
  webpCodec((cause) =>
    fail(
      'image',
      `WebP needs the package @jsquash/webp (${describeThrown(cause).replace(/\n.*/s, '')}).`,
      'Install it with: npm install @jsquash/webp',
    ),
  ),
)
