import { down } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import type { Piece, Slice, Threaded } from '../bands/model.js'
import { layOutCell, layOutPlain } from './cell-content.js'
import { sum, verticalAlignOf, type CellContent, type TableCell, type TableRow } from './model.js'
import { leftOfCell, widthOfCell, type Plan } from './plan.js'
import { cellLeans, layOutLeaning } from './slant-cell.js'

const heightOfPiece = ({ cell, content }: Piece<TableCell>): number => (content?.height ?? 0) + down(cell.look.padding)

/** Where a tall script has lowered the first baseline of a cell at the top, the others come down with it. */
const shareBaseline = (pieces: readonly Piece<TableCell>[], headroom: number): Piece<TableCell>[] =>
  pieces.map((piece) => {
    const { cell, content } = piece
    if (!content || verticalAlignOf(cell) !== 'top') return piece
    const { height, notes, rest } = content
    const drop = headroom - content.headroom
    const draw: CellContent['draw'] = (x, y, into) => content.draw(x, y + drop, into)
    return { ...piece, content: { height: height + drop, headroom, notes, rest, draw } }
  })

/** The height of the slice is what the cells that end in it ask for. Those that span rows have no say yet. */
export const layOutRow = (start: State, plan: Plan, { setup, cells }: TableRow): Threaded<Slice<TableCell>> => {
  const { slant } = plan
  const starts = plan.startsOf(setup)
  let state = start
  let tallest = -1
  let headroom = 0
  const own: Piece<TableCell>[] = []
  for (const cell of cells) {
    const width = widthOfCell(plan, starts, cell)
    if (cell.column === setup.columns?.length && width < EPSILON) continue
    const limit = cell.rowSpan > 1 ? undefined : setup.height
    const x = leftOfCell(plan, starts, cell)
    let content: CellContent | undefined
    if (slant && cellLeans(slant, { cell, x, width }))
      [content, state] = layOutLeaning(state, plan, slant, cell, width, limit)
    content ??= layOutPlain(state, cell, width, limit)
    if (!content) [content, state] = layOutCell(state, cell, width, limit, plan.pointOf)
    own.push({ cell, x, width, rows: cell.rowSpan, content, whole: true, continued: false })
    if (verticalAlignOf(cell) === 'top') headroom = Math.max(headroom, content.headroom)
  }
  if (typeof setup.height === 'number') return [{ row: setup, pieces: own, height: setup.height }, state]
  const pieces = headroom > 0 ? shareBaseline(own, headroom) : own
  for (const piece of pieces) if (piece.rows === 1) tallest = Math.max(tallest, heightOfPiece(piece))
  return [{ row: setup, pieces, height: Math.max(setup.minHeight, tallest < 0 ? plan.table.leastRow : tallest) }, state]
}

/** What a span needs beyond its rows is shared equally among those that can grow. If none can, it is cut. */
export const fitSpans = (state: State, plan: Plan, slices: readonly Slice<TableCell>[]): Slice<TableCell>[] => {
  const heights = slices.map(({ height }) => height)
  const roomOf = (from: number, rows: number): number =>
    sum(heights.slice(from, from + rows)) + plan.table.rowGap * (rows - 1)
  const spans = slices.flatMap(({ pieces }, from) =>
    pieces.filter(({ rows }) => rows > 1).map((piece) => ({ piece, from })),
  )
  const cut = new Map<Piece<TableCell>, Piece<TableCell>>()
  for (const { piece, from } of spans.sort((a, b) => a.piece.rows - b.piece.rows)) {
    const room = roomOf(from, piece.rows)
    const lacking = heightOfPiece(piece) - room
    if (lacking < EPSILON) continue
    const growing = slices.slice(from, from + piece.rows).flatMap(({ row }, at) => (row.height ? [] : from + at))
    for (const at of growing) heights[at] = (heights[at] ?? 0) + lacking / growing.length
    if (growing.length === 0)
      cut.set(piece, { ...piece, content: layOutCell(state, piece.cell, piece.width, room, plan.pointOf)[0] })
  }
  return slices.map(({ row, pieces }, at) => ({
    row,
    pieces: pieces.map((piece) => cut.get(piece) ?? piece),
    height: heights[at] ?? 0,
  }))
}
