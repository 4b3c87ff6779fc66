import { cachedWeakly } from '../../core/cache.js'
import type { Mark } from '../../core/content-op.js'
import { down } from '../../core/geometry.js'
import type { State } from '../../core/state.js'
import { layOutBands } from '../bands/lay-out-bands.js'
import type { Laid, Layout, Piece } from '../bands/model.js'
import { lineOf } from '../inline/line-estimate.js'
import { fitSpans, layOutRow } from './bands.js'
import { isEmptyText, layOutCell, splitCell } from './cell-content.js'
import { drawSlices } from './draw-slices.js'
import type { Band, Table, TableCell } from './model.js'
import { leftOfCell, widthOfCell, type Plan } from './plan.js'

/** A copy has no footnotes: its marks refer to those of the first. */
const copyOfPiece = ({ cell, x, width, rows, content, whole, continued }: Piece<TableCell>): Piece<TableCell> => ({
  cell: { ...cell, repeats: true, origin: cell.origin && { ...cell.origin, repeats: true } },
  x,
  width,
  rows,
  content: content && {
    height: content.height,
    headroom: content.headroom,
    notes: 0,
    rest: content.rest,
    draw: (x, y, into) => {
      const marks: Mark[] = []
      content.draw(x, y, marks)
      for (const mark of marks) if (mark.kind !== 'footnote' && mark.kind !== 'note') into.push(mark)
    },
  },
  whole,
  continued,
})

/** A table as the bands need it, for a room of any width. */
export const layoutsOf = (
  start: State,
  table: Table,
  planFor: (room: number) => Plan,
): ((room: number) => Layout<TableCell>) => {
  const layoutOf = cachedWeakly((plan: Plan): Layout<TableCell> => {
    const again = cachedWeakly((band: Band): Laid<TableCell> => {
      const { slices, ...laid } = layOutBands(start, layout, [band])
      return { ...laid, notes: 0, slices: slices.map((slice) => ({ ...slice, pieces: slice.pieces.map(copyOfPiece) })) }
    })
    const layout: Layout<TableCell> = {
      name: 'Rows',
      offset: plan.offset,
      width: plan.width + (plan.slant?.overhang ?? 0),
      rowGap: table.rowGap,
      leastRow: table.leastRow,
      placeOf: (cell) => {
        const starts = plan.startsOf(cell.row)
        return { x: leftOfCell(plan, starts, cell), width: widthOfCell(plan, starts, cell) }
      },
      paddingOf: ({ look }) => down(look.padding),
      lineOf: ({ look }) => lineOf(look.style),
      isEmpty: isEmptyText,
      layOutRow: (state, row) => layOutRow(state, plan, row),
      fitSpans: (state, slices) => fitSpans(state, plan, slices),
      layOutWhole: (state, { cell, width, rows }) =>
        layOutCell(state, cell, width, rows > 1 ? undefined : cell.row.height, plan.pointOf),
      split: splitCell,
      again: (state, piece) => {
        if (!piece.cell.look.repeatsContent) return undefined
        const { width } = layout.placeOf(piece.cell)
        const content = width === piece.width ? piece.content : layout.layOutWhole(state, { ...piece, width })[0]
        return copyOfPiece({ ...piece, content })
      },
      top: (state, stretch, isEnding) =>
        table
          .note(state, 'above')
          .concat(table.top(state, stretch))
          .flatMap((band) => {
            if (band[0]?.setup.part === 'header') return again(band)
            return isEnding ? [] : layOutBands(state, layout, [band])
          }),
      foot: (state, stretch, isLast) =>
        table.foot(state, stretch, isLast).concat(isLast ? [] : table.note(state, 'below')),
      draw: (state, slices, footFrom, left, top) => drawSlices(state, plan, slices, footFrom, left, top),
    }
    return layout
  })
  return (room) => layoutOf(planFor(room))
}
