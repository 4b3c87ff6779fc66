import { webpBinary } from '#webp-binary'
import { once } from '../../core/cache.js'
import { describeThrown, fail } from '../../core/errors.js'
import type { Decode } from '../../core/image.js'

/** The package's own types need those of a browser. */
interface Codec {
  readonly init: (options: { readonly wasmBinary: Uint8Array }) => Promise<void>
  readonly default: Decode
}

/** libwebp as WebAssembly. It is loaded for the first WebP, so that the other formats work without it. */
export const webpDecoder = once(async (): Promise<Decode> => {
  // eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
  const loaded: unknown = await import('@jsquash/webp/decode.js').catch((cause: unknown) =>
    fail(
      'image',
      `WebP needs the package @jsquash/webp (${describeThrown(cause)}).`,
      'Install it with: npm install @jsquash/webp',
    ),
  )
  const [codec, wasmBinary] = [loaded as Codec, await webpBinary()]
  if (wasmBinary) await codec.init({ wasmBinary })
  return codec.default
})
