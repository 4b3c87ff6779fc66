import * as bidiJs from 'bidi-js'
import colors from 'color-string'
import crc from 'crc-32'
import * as png from 'fast-png'
import * as fonts from 'fontkit'
import * as drafts from 'immer'
import jpeg from 'jpeg-js'
import * as lines from 'linebreak'
import * as xml from 'saxes'
import * as paths from 'svg-pathdata'

// The libraries that most documents can do without. Node takes node/deferred.ts in place of this file, which loads each
// when it is first needed: see "imports" in package.json.

export { pipe } from 'fp-ts/lib/function.js'

export const colorString = (): typeof colors => colors

export const immer = (): typeof drafts => drafts

export const fontkit = (): typeof fonts => fonts

export const crc32 = (): typeof crc => crc

export const linebreak = (): typeof lines => lines

export const saxes = (): typeof xml => xml

export const pathData = (): typeof paths => paths

export const fastPng = (): typeof png => png

export const jpegJs = (): typeof jpeg => jpeg

// The package is CommonJS and exports the function itself, but its types describe a module with a default export.
export const makeBidi = (): bidiJs.Bidi => (bidiJs.default as unknown as () => bidiJs.Bidi)()
