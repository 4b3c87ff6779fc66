import { PDF, PdfDict, PdfName, PdfNumber, PdfRef, PdfStream, PdfString } from '@libpdf/core'

// Node takes node/deferred.ts in place of this file: see "imports" in package.json.

const used = { PDF, PdfDict, PdfName, PdfNumber, PdfRef, PdfStream, PdfString }

export const libpdf = (): typeof used => used
