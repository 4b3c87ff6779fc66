import { createRequire } from 'node:module'
import type { libpdf as Libpdf } from '../addons/import/libpdf.js'
import type * as Codecs from '../assets/images/codecs.js'
import { once } from '../core/cache.js'
import type * as Deferred from '../core/deferred.js'
import * as errors from '../core/errors.js'
import * as image from '../core/image.js'

// Loading these takes as long as all the rest of a small document.

const require = createRequire(import.meta.url)

/**
 * Loads an ES module once. Jest resolves an `import` just as Node does, and so runs this file, but its `require` takes only
 * CommonJS. It gets the copy that scripts/build-for-jest.js made.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- `require` gives no type.
const moduleOrCopy = <A>(original: () => unknown, copy: () => unknown): (() => A) =>
  once(() => {
    try {
      return original() as A
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw thrown
      return copy() as A
    }
  })

// What is loaded is what core/deferred.ts imports. The names are written out for tools that trace them.
type Loaded<Name extends keyof typeof Deferred> = ReturnType<(typeof Deferred)[Name]>

const colors = moduleOrCopy<{ default: Loaded<'colorString'> }>(
  () => require('color-string'),
  () => require('../commonjs/libraries/color-string.cjs'),
)
export const colorString: typeof Deferred.colorString = () => colors().default
export const immer: typeof Deferred.immer = () => require('immer') as Loaded<'immer'>
export const fontkit: typeof Deferred.fontkit = moduleOrCopy(
  () => require('fontkit'),
  () => require('../commonjs/libraries/fontkit.cjs'),
)
export const crc32: typeof Deferred.crc32 = () => require('crc-32') as Loaded<'crc32'>
export const linebreak: typeof Deferred.linebreak = moduleOrCopy(
  () => require('linebreak'),
  () => require('../commonjs/libraries/linebreak.cjs'),
)
export const saxes: typeof Deferred.saxes = () => require('saxes') as Loaded<'saxes'>
export const pathData: typeof Deferred.pathData = moduleOrCopy(
  () => require('svg-pathdata'),
  () => require('../commonjs/libraries/svg-pathdata.cjs'),
)
export const fastPng: typeof Deferred.fastPng = moduleOrCopy(
  () => require('fast-png'),
  () => require('../commonjs/libraries/fast-png.cjs'),
)
export const jpegJs: typeof Deferred.jpegJs = () => require('jpeg-js') as Loaded<'jpegJs'>
export const makeBidi: typeof Deferred.makeBidi = () => (require('bidi-js') as typeof Deferred.makeBidi)()

// This file also stands for `#libpdf`, whose loading takes as long as merging a thousand plain pages, which do not need it.
export const libpdf: typeof Libpdf = moduleOrCopy(
  () => require('@libpdf/core'),
  () => require('../commonjs/libraries/@libpdf/core.cjs'),
)

// And for `#codecs`. Their copy is given the modules whose classes it must share with the rest.
const images = moduleOrCopy<typeof Codecs>(
  () => require('../assets/images/codecs.js'),
  () => (require('../commonjs/codecs-with.cjs') as (shared: object) => unknown)({ errors, image }),
)
export const codecs: typeof Codecs.codecs = () => images().codecs()

// To import from CommonJS, Node would first load a parser for it.
export const { pipe } = require('fp-ts/lib/function.js') as Pick<typeof Deferred, 'pipe'>
