/* eslint-disable no-restricted-imports -- These are only types. */
import type * as Crypto from 'node:crypto'
import type * as V8 from 'node:v8'
import type * as Zlib from 'node:zlib'
/* eslint-enable no-restricted-imports */

// What only Node can do. Its modules are asked for at run time, where no bundler sees it, and other runtimes do without.

interface Modules {
  'node:crypto': typeof Crypto
  'node:v8': typeof V8
  'node:zlib': typeof Zlib
}

interface Process {
  readonly versions: { readonly node?: string }
  readonly getBuiltinModule?: <Name extends keyof Modules>(name: Name) => Partial<Modules[Name]> | undefined
}

// eslint-disable-next-line no-restricted-globals -- None of these reads a file or the clock.
const node = (): Process | undefined => (globalThis as { process?: Process }).process

/** For the ciphers that none of our libraries has. It leaves the padding, and gives nothing if Node lacks the cipher too. */
export const platformCipher = (
  name: string,
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Uint8Array | undefined => {
  const { createDecipheriv, getCiphers } = node()?.getBuiltinModule?.('node:crypto') ?? {}
  const plain = getCiphers?.().includes(name) && createDecipheriv?.(name, key, iv).setAutoPadding(false).update(data)
  return plain ? new Uint8Array(plain) : undefined
}

const USUAL_HEAP = 2 ** 30

/** V8's limit includes its room for new objects, which has grown with Node 23. */
export const heapBytes = (): number => {
  try {
    const limit = node()?.getBuiltinModule?.('node:v8')?.getHeapStatistics?.().heap_size_limit
    const young = (parseInt(node()?.versions.node ?? '', 10) < 23 ? 48 : 192) * 2 ** 20
    return limit ? Math.max(limit / 4, limit - young) : USUAL_HEAP
  } catch {
    // A runtime that imitates Node may have only the name of the function.
    return USUAL_HEAP
  }
}

/** Whether Brotli data is known to unpack to more than so many bytes. */
export const unpacksPast = (data: Uint8Array, most: number): boolean => {
  try {
    const unpacked = node()
      ?.getBuiltinModule?.('node:zlib')
      ?.brotliDecompressSync?.(data, { maxOutputLength: most + 1 })
    return (unpacked?.length ?? 0) > most
  } catch (thrown) {
    return (thrown as { code?: unknown }).code === 'ERR_BUFFER_TOO_LARGE'
  }
}
