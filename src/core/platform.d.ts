// What every runtime has, but the language's own library does not declare, as far as it is used.

declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean },
) => { decode: (bytes?: Uint8Array, options?: { stream: boolean }) => string }

declare const TextEncoder: new () => { encode: (text: string) => Uint8Array }

declare const crypto: { getRandomValues: (bytes: Uint8Array) => Uint8Array }

declare function atob(base64: string): string

declare function setTimeout(callback: () => void): unknown

/** Not in browsers. */
declare const setImmediate: ((callback: () => void) => unknown) | undefined

declare class ReadableStream<Chunk> {
  constructor(
    source: {
      pull: (controller: { enqueue: (chunk: Chunk) => void; close: () => void }) => Promise<void>
      cancel: () => Promise<void>
    },
    strategy: { highWaterMark: number },
  )
  readonly locked: boolean
}

declare class URL {
  constructor(url: string, base?: string)
  static canParse(url: string, base?: string): boolean
  readonly href: string
}
