import type { Rect } from '../../core/geometry.js'
import type { Piece, Slice } from '../bands/model.js'
import type { RowSetup, Table, TableCell } from './model.js'

/** A piece in its final place. It covers the strips from `from` up to `to`. */
export interface Tile extends Rect {
  readonly piece: Piece<TableCell>
  readonly from: number
  readonly to: number
}

/** A slice in its final place, with all the tiles that cover it, from the left. */
export interface Strip {
  readonly row: RowSetup
  readonly top: number
  readonly bottom: number
  readonly tiles: readonly Tile[]
}

/** The slices from `footFrom` on are the foot, which no span of the others reaches into. */
export const tile = (
  slices: readonly Slice<TableCell>[],
  footFrom: number,
  left: number,
  top: number,
  { rowGap, rtl }: Table,
): { readonly tiles: readonly Tile[]; readonly strips: readonly Strip[] } => {
  let next = top
  const tops = [top, ...slices.map(({ height }) => (next += height + rowGap))]
  const all: Tile[] = []
  let reaching: readonly Tile[] = []
  const strips = slices.map(({ row, pieces, height }, from): Strip => {
    const y = tops[from] ?? 0
    const end = from < footFrom ? footFrom : slices.length
    const own = pieces.map((piece) => {
      const to = Math.min(from + piece.rows, end)
      const one = { piece, from, to, x: left + piece.x, y, width: piece.width, height: (tops[to] ?? 0) - rowGap - y }
      all.push(one)
      return one
    })
    const tiles = reaching.length > 0 || rtl ? own.concat(reaching).sort((a, b) => a.x - b.x) : own
    reaching = tiles.filter(({ to }) => to > from + 1)
    return { row, top: y, bottom: y + height, tiles }
  })
  return { tiles: all, strips }
}
