import { createRequire } from 'node:module'
import type { libpdf as Libpdf } from '../addons/import/libpdf.js'
import { once } from '../core/cache.js'

const require = createRequire(import.meta.url)

// Loading it takes as long as merging a thousand plain pages, which do not need it. It has all that the other file takes.
export const libpdf: typeof Libpdf = once(() => require('@libpdf/core') as ReturnType<typeof Libpdf>)
