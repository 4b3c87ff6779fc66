// As much of Node as is used. Its own types would let the pure folders see its globals too.

declare module 'node:module' {
  export function createRequire(url: string): (name: string) => unknown
}

interface ImportMeta {
  readonly url: string
}
