/** Outside Node the decoder finds its own WebAssembly. Node takes node/webp-binary.ts: see "imports" in package.json. */
export const webpBinary = (): Promise<Uint8Array | undefined> => Promise.resolve(undefined)
