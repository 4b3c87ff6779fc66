import { Buffer } from 'node:buffer'
import { readFile } from 'node:fs/promises'
import type * as Portable from '../addons/images/webp-codec.js'
import type { Decode } from '../core/image.js'
import { loadPeer, resolvePeer } from './peers.js'

/** The package's own types need those of a browser. */
interface Codec {
  readonly init: (options: { readonly wasmBinary: Uint8Array }) => Promise<void>
  readonly default: Decode
}

export const webpCodec: typeof Portable.webpCodec = async (missing) => {
  const codec = (await loadPeer('@jsquash/webp/decode.js').catch(missing)) as Codec
  // The decoder would fetch its WebAssembly, which Node cannot do from a file.
  await codec.init({ wasmBinary: await readFile(resolvePeer('@jsquash/webp/codec/dec/webp_dec.wasm')) })
  return (file) => codec.default(Buffer.from(file))
}
