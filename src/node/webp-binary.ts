import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'

/** The decoder would fetch its WebAssembly, which Node cannot do from a file. */
export const webpBinary = (): Promise<Uint8Array | undefined> =>
  readFile(createRequire(import.meta.url).resolve('@jsquash/webp/codec/dec/webp_dec.wasm'))
