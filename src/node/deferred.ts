import type * as Crypto from 'node:crypto'
import { createRequire } from 'node:module'
import type * as V8 from 'node:v8'
import type * as Zlib from 'node:zlib'
import type * as Codecs from '../assets/images/codecs.js'
import type * as Deferred from '../core/deferred.js'

// Loading these takes as long as all the rest of a small document.

const require = createRequire(import.meta.url)

// What is loaded is what core/deferred.ts imports. The names are written out for tools that trace them.
type Loaded<Name extends keyof typeof Deferred> = ReturnType<(typeof Deferred)[Name]>

export const colorString: typeof Deferred.colorString = () =>
  (require('color-string') as { default: Loaded<'colorString'> }).default
export const immer: typeof Deferred.immer = () => require('immer') as Loaded<'immer'>
export const fontkit: typeof Deferred.fontkit = () => require('fontkit') as Loaded<'fontkit'>
export const crc32: typeof Deferred.crc32 = () => require('crc-32') as Loaded<'crc32'>
export const linebreak: typeof Deferred.linebreak = () => require('linebreak') as Loaded<'linebreak'>
export const saxes: typeof Deferred.saxes = () => require('saxes') as Loaded<'saxes'>
export const pathData: typeof Deferred.pathData = () => require('svg-pathdata') as Loaded<'pathData'>
export const fastPng: typeof Deferred.fastPng = () => require('fast-png') as Loaded<'fastPng'>
export const jpegJs: typeof Deferred.jpegJs = () => require('jpeg-js') as Loaded<'jpegJs'>
export const makeBidi: typeof Deferred.makeBidi = () => (require('bidi-js') as typeof Deferred.makeBidi)()

export const platformCipher: typeof Deferred.platformCipher = (name, key, iv, data) => {
  const { createDecipheriv, getCiphers } = require('node:crypto') as typeof Crypto
  return getCiphers().includes(name) ? createDecipheriv(name, key, iv).setAutoPadding(false).update(data) : undefined
}

/** V8's limit includes its room for new objects, which has grown with Node 23. */
export const heapBytes: typeof Deferred.heapBytes = () => {
  const limit = (require('node:v8') as typeof V8).getHeapStatistics().heap_size_limit
  return Math.max(limit / 4, limit - (parseInt(process.versions.node, 10) < 23 ? 48 : 192) * 2 ** 20)
}

export const unpacksPast: typeof Deferred.unpacksPast = (data, most) => {
  const { brotliDecompressSync } = require('node:zlib') as typeof Zlib
  try {
    return brotliDecompressSync(data, { maxOutputLength: most + 1 }).length > most
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
  }
}

// This file also stands for `#codecs`.
let loadedCodecs: typeof Codecs | undefined
export const codecs: typeof Codecs.codecs = () =>
  (loadedCodecs ??= require('../assets/images/codecs.js') as typeof Codecs).codecs()

// To import from CommonJS, Node would first load a parser for it.
export const { pipe } = require('fp-ts/lib/function.js') as Pick<typeof Deferred, 'pipe'>
