import { checkPage, isWebp, parsePage } from './formats.js'
import { imageOfPixels } from './raw-pixels.js'
import { treat } from './treat.js'
import { decodeWebp } from './webp.js'

// The way into this folder, by the name `#codecs`. Node takes node/deferred.ts for it, which loads this file for the
// first image. Code that imported the other files directly would bring them back into the entry.

const CODECS = { checkPage, decodeWebp, imageOfPixels, isWebp, parsePage, treat }

export const codecs = (): typeof CODECS => CODECS
