import type { Mark } from '../../core/content-op.js'
import { rotation } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { note, type State } from '../../core/state.js'
import type { Piece, Threaded } from '../bands/model.js'
import { isEmptyText, layOutCell, measureCell, thicknessOf, type Limit } from './cell-content.js'
import { redrawn, type CellContent, type RowSetup, type Slant, type TableCell } from './model.js'
import type { Plan } from './plan.js'

// A cell whose sides lean is a parallelogram. Its content is a block that stands midway between those sides.

/** Whether a side leans that is so far from the left of the table. */
export const sideLeans = ({ lean, pivot }: Slant, x: number): boolean => Math.sign(lean) * (x - pivot) > -EPSILON

export const rowLeans = ({ rows }: Slant, { part, index }: RowSetup): boolean => part === 'header' && index < rows

export const cellLeans = (slant: Slant, { cell, x, width }: Pick<Piece<TableCell>, 'cell' | 'x' | 'width'>): boolean =>
  rowLeans(slant, cell.row) && sideLeans(slant, x) && sideLeans(slant, x + width)

/** The width that a cell needs for its lines to pass between sides that lean as they do. */
export const widthAlong = (state: State, cell: TableCell): number =>
  thicknessOf(state, cell) / Math.abs(rotation(cell.look.rotate)[1])

/** Whether its text runs along the sides, in either direction. */
export const runsAlong = ({ rotate }: Pick<Slant, 'rotate'>, { look }: TableCell): boolean =>
  (look.rotate - rotate) % 180 === 0

const tooNarrow = (state: State, { origin, column }: TableCell, needed: number): Mark =>
  note(
    state,
    'overflow',
    `Column ${origin?.column ?? column} is too narrow for its rotated header, which needs ${showPoints(needed)}.`,
    'Give it a greater width, or the header a steeper angle.',
  )

/** The content of a cell that leans, for a place that is level with its middle. */
export const layOutLeaning = (
  state: State,
  plan: Plan,
  slant: Slant,
  cell: TableCell,
  width: number,
  limit: Limit,
): Threaded<CellContent> => {
  const { least, greatest } = measureCell(state, cell)[0]
  const centered = (own: number, [content, after]: Threaded<CellContent>, warning?: Mark): Threaded<CellContent> => [
    redrawn(content, (x, y, into) => {
      if (warning) into.push(warning)
      content.draw(x + (width - own) / 2, y, into)
    }),
    after,
  ]
  const at = (own: number): Threaded<CellContent> => layOutCell(state, cell, own, limit, plan.pointOf)
  if (isEmptyText(cell)) return at(width)
  if (runsAlong(slant, cell)) {
    const needed = widthAlong(state, cell)
    return centered(greatest, at(greatest), needed > width + EPSILON ? tooNarrow(state, cell, needed) : undefined)
  }
  // The taller a block is, the less room the sides leave it. If they leave too little, it turns as its neighbours do.
  for (let own = width; own > least - EPSILON;) {
    const laid = at(own)
    const free = width - Math.abs(slant.lean) * laid[0].height
    if (own < free + EPSILON) return centered(own, laid)
    own = free
  }
  return layOutLeaning(state, plan, slant, { ...cell, look: { ...cell.look, rotate: slant.rotate } }, width, limit)
}
