import type { Sheet } from '../core/extension.js'
import { multiply, type Matrix, type Size } from '../core/geometry.js'
import type { Ref } from '../core/objects.js'
import type { PageSetup } from '../core/page.js'
import { sheetOf } from './sheets.js'

/** A page of the file. */
export interface FilePage extends Size {
  readonly ref: Ref
  readonly number: number
  readonly sheet: Sheet
  /** From the coordinates of content ops to PDF's. */
  readonly matrix: Matrix
}

export const filePage = (ref: Ref, number: number, setup: PageSetup): FilePage => {
  const [{ width, height }, sheet] = [setup, sheetOf(setup)]
  return { ref, number, width, height, sheet, matrix: multiply(sheet.matrix, [1, 0, 0, -1, 0, height]) }
}
