import * as bidiJs from 'bidi-js'
import * as png from 'fast-png'
import * as fonts from 'fontkit'

// The libraries that most documents can do without. Node takes node/deferred.ts in place of this file, which loads each
// when it is first needed: see "imports" in package.json.

export const fontkit = (): typeof fonts => fonts

export const fastPng = (): typeof png => png

// The package is CommonJS and exports the function itself, but its types describe a module with a default export.
export const makeBidi = (): bidiJs.Bidi => (bidiJs.default as unknown as () => bidiJs.Bidi)()
