import * as bidiJs from 'bidi-js'

// The package is CommonJS and exports the function itself, but its types describe a module with a default export.
export const makeBidi = (): bidiJs.Bidi => (bidiJs.default as unknown as () => bidiJs.Bidi)()
