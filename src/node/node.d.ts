// As much of Node as is used. Its own types would let the pure folders see its globals too.

declare module 'node:module' {
  export function createRequire(url: string): { (name: string): unknown; resolve: (name: string) => string }
}

declare module 'node:url' {
  export class URL {
    constructor(text: string, base?: URL)
    readonly href: string
    readonly protocol: string
    readonly username: string
    readonly password: string
    readonly host: string
    readonly pathname: string
  }
}

declare module 'node:fs/promises' {
  import type { URL } from 'node:url'

  interface FileHandle {
    stat: () => Promise<{ size: number; isFile: () => boolean }>
    createReadStream: (options: { signal: AbortSignal; autoClose: boolean }) => AsyncIterable<Uint8Array>
    close: () => Promise<void>
  }
  export const constants: { O_RDONLY: number; O_NONBLOCK: number }
  export function open(path: string | URL, flags: number): Promise<FileHandle>
  export function readFile(path: string): Promise<Uint8Array>
}

declare class AbortSignal {
  static timeout(milliseconds: number): AbortSignal
  readonly aborted: boolean
  addEventListener(type: 'abort', listener: () => void): void
}

declare class AbortController {
  readonly signal: AbortSignal
  abort(): void
}

declare function fetch(
  url: { readonly href: string },
  options: { signal: AbortSignal; redirect: 'manual' },
): Promise<{
  ok: boolean
  status: number
  headers: { get: (name: string) => string | null }
  body: AsyncIterable<Uint8Array> | null
}>

interface ImportMeta {
  readonly url: string
}
