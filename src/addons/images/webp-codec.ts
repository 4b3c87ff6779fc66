import type { Decode } from '../../core/image.js'

// Node takes node/webp-codec.ts in place of this file: see "imports" in package.json.

/** Outside Node the package finds its own WebAssembly. */
export const webpCodec = async (missing: (cause: unknown) => never): Promise<Decode> => {
  // Bundlers let a package be absent if its import stands in a `try`.
  try {
    // eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
    const loaded: unknown = await import('@jsquash/webp/decode.js')
    // The package's own types need those of a browser.
    return (loaded as { readonly default: Decode }).default
  } catch (cause) {
    return missing(cause)
  }
}
