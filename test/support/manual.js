import * as pdf from 'foldpdf'
import { FONTS, PNG } from './fixtures.js'

const pdfBytes = pdf.renderOrThrow(
  pdf.seq([1, 2, 3, 4].map((n) => [pdf.addPage(), pdf.heading(`Page ${n}`)]))(pdf.createDoc()),
)

/** The names that the code of the manual and of the doc comments uses without defining them. */
export const GIVEN_TO_THE_MANUAL = { fontBytes: FONTS.sans, imageBytes: PNG, pdfBytes, items: ['a'], note: '' }
