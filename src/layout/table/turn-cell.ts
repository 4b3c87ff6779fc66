import type { Mark } from '../../core/content-op.js'
import { down, multiply, rotation, transformRect, translation, type Rect } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import { group } from '../../core/marks.js'
import type { Frame, State, Step } from '../../core/state.js'
import { flowFigure } from '../flow/figure.js'
import { wholeOf } from '../flow/regions.js'
import { adopt, type Trial } from '../flow/scratch.js'
import { pieceAt, widthsOf } from '../flow/sizes.js'
import { lineOf } from '../inline/line-estimate.js'
import type { TableCell } from './model.js'

const NAME = 'a rotated cell'

/** In a row without a height, the lines wrap where they would take this share of the page's body. */
const TALLEST = 0.5

/** The content before it is turned, and the length of its lines. */
export const unturned = (
  state: State,
  { look, row, rowSpan }: TableCell,
  step: Step,
): readonly [Frame, Trial, number] => {
  const turn = rotation(look.rotate)
  const [cos, sin, line] = [Math.abs(turn[0]), Math.abs(turn[1]), lineOf(look.style)]
  const height =
    typeof row.height === 'number' ? rowSpan * row.height - down(look.padding) : TALLEST * wholeOf(state, 'y')
  const longest = Math.max(line, (height - cos * line) / sin)
  const length = Math.min(longest, Math.max(1, widthsOf(state, NAME, step).greatest))
  const at = (width: number): readonly [Frame, Trial, number] => [...pieceAt(state, NAME, width, step), width]
  const whole = at(length)
  // At an oblique angle each further line takes some of the row's height, which leaves less for their length.
  const { bottom, leastRight } = whole[0].extent
  const shorter = (height - cos * bottom) / sin
  const shortens = typeof row.height === 'number' && shorter < length - EPSILON && shorter >= leastRight
  return shortens ? at(shorter) : whole
}

/** The content of a cell as a block of one piece, turned against the clock. */
export const turned =
  (cell: TableCell, step: Step): Step =>
  (state) => {
    const [turn, [{ marks, extent }, trial, length]] = [rotation(-cell.look.rotate), unturned(state, cell, step)]
    const bounds = transformRect(turn, { x: 0, y: 0, width: length, height: extent.bottom })
    const draw = ({ x, y }: Rect): Mark[] =>
      group(toArray(marks), multiply(translation(x - bounds.x, y - bounds.y), turn))
    const figure = { width: bounds.width, height: bounds.height, shrinks: false, draw }
    return flowFigure(adopt(state, trial), figure, { align: undefined, spaceBefore: 0, spaceAfter: 0 })
  }
