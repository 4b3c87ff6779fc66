// The libraries that most documents can do without. Node takes node/deferred.ts in place of this file, which loads each
// when it is first needed: see "imports" in package.json. Each has a file of its own, since a bundler keeps all that a
// file imports if it keeps any of the file.

export { pipe } from 'fp-ts/lib/function.js'
export { makeBidi } from './libraries/bidi-js.js'
export { colorString } from './libraries/color-string.js'
export { crc32 } from './libraries/crc-32.js'
export { fastPng } from './libraries/fast-png.js'
export { fontkit } from './libraries/fontkit.js'
export { immer } from './libraries/immer.js'
export { jpegJs } from './libraries/jpeg-js.js'
export { linebreak } from './libraries/linebreak.js'
export { saxes } from './libraries/saxes.js'
export { pathData } from './libraries/svg-pathdata.js'
