import { boundsOf, NO_BOUNDS } from '../../core/bounds.js'
import type { CellOp } from '../../core/cells.js'
import { isPainted, type Drawing, type Painted } from '../../core/content-op.js'
import { soundStateOf } from '../../core/doc.js'
import type { Finished } from '../../core/finished.js'
import { IDENTITY, multiply, type Matrix, type Rect } from '../../core/geometry.js'
import { withCells } from '../../core/marks.js'
import { finish } from '../../kit.js'
import { common, outlineOf, type Outline } from './outline.js'

/** An upright rectangle on a page, in points from its top left corner. */
export interface PageBox extends Rect {
  readonly page: number
}

/** What the groups around an op do to it. */
interface Surroundings {
  readonly matrix: Matrix
  /** On the page. A clip counts as the rectangle around it. */
  readonly clip: Outline | undefined
  readonly translucent: boolean
  /** The outermost chart, barcode or the like that it is a part of. */
  readonly figure: Placed | undefined
}

export interface Placed<Op = Painted | CellOp> extends Surroundings {
  readonly op: Op
}

const ON_PAGE: Surroundings = { matrix: IDENTITY, clip: undefined, translucent: false, figure: undefined }

/** What shows of a rectangle in an op's own coordinates. */
export const onPage = ({ matrix, clip }: Surroundings, rect: Rect): Outline =>
  clip ? common(outlineOf(rect, matrix), clip) : outlineOf(rect, matrix)

/** All that is painted, and the cells of tables, in their order. A group comes before what is in it. */
export const placedIn = (ops: readonly Drawing[], around = ON_PAGE, into: Placed[] = []): Placed[] => {
  for (const op of withCells(ops)) {
    if (op.kind !== 'cell' && !isPainted(op)) continue
    const placed = { ...around, op }
    into.push(placed)
    if (op.kind !== 'group') continue
    const matrix = multiply(around.matrix, op.matrix)
    const clip = op.clip ? onPage({ ...around, matrix }, boundsOf(op.clip) ?? NO_BOUNDS) : around.clip
    const translucent = around.translucent || (op.layer?.opacity ?? 1) < 1
    const figure = around.figure ?? (op.role === 'figure' ? placed : undefined)
    placedIn(op.ops, { matrix, clip, translucent, figure }, into)
  }
  return into
}

/** A failed document is a failure here too, so that no check passes for want of content. */
export const finished = (doc: unknown): Finished => finish(soundStateOf(doc))
