import { createRequire } from 'node:module'

// The package refers to itself by its name, wherever the bundler puts this code.
export const version = (): string =>
  (createRequire(import.meta.url)('foldpdf/package.json') as { version: string }).version
