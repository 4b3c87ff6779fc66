import { cachedWeakly } from '../core/cache.js'
import { multiply, type Matrix, type Size } from '../core/geometry.js'
import type { Ref } from '../core/objects.js'
import type { PageSetup } from '../core/page.js'
import type { Sheet } from '../core/sheet.js'
import { sheetOf } from './sheets.js'

/** A page of the file. */
export interface FilePage extends Size {
  readonly ref: Ref
  readonly number: number
  readonly sheet: Sheet
  /** From the coordinates of content ops to PDF's. */
  readonly matrix: Matrix
}

/** The pages of a long stream share these. */
const placeOf = cachedWeakly((setup: PageSetup): Pick<FilePage, 'sheet' | 'matrix'> => {
  const sheet = sheetOf(setup)
  return { sheet, matrix: multiply(sheet.matrix, [1, 0, 0, -1, 0, setup.height]) }
})

export const filePage = (ref: Ref, number: number, setup: PageSetup): FilePage => {
  const { sheet, matrix } = placeOf(setup)
  return { ref, number, width: setup.width, height: setup.height, sheet, matrix }
}
