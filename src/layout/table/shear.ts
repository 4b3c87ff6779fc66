import type { Position, Rect, Segment } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { polygonSegments } from '../../core/shapes.js'
import { redrawn, type CellContent, type Slant } from './model.js'
import { cellLeans, rowLeans, sideLeans } from './slant-cell.js'
import type { Strip, Tile } from './tiles.js'

/** Takes the upright places of a leg to those in which its header leans. */
export interface Shear {
  /** Where the leaning rows end. Nothing below moves. */
  readonly bottom: number
  readonly move: (x: number, y: number) => Position
  /** The tile, with its content between its leaning sides. */
  readonly tile: (tile: Tile) => Tile
}

/** Undefined if these strips have no row that leans. */
export const shearOf = (slant: Slant | undefined, strips: readonly Strip[], left: number): Shear | undefined => {
  const bottom = slant && strips.findLast(({ row }) => rowLeans(slant, row))?.bottom
  if (!slant || bottom === undefined) return undefined
  const shiftAt = (y: number): number => slant.lean * Math.max(0, bottom - y)
  return {
    bottom,
    move: (x, y) => [sideLeans(slant, x - left) ? x + shiftAt(y) : x, y],
    tile: (tile) => {
      const { piece } = tile
      const { content } = piece
      if (!content || !cellLeans(slant, piece)) return tile
      const draw: CellContent['draw'] = (x, y, into) => content.draw(x + shiftAt(y + content.height / 2), y, into)
      return { ...tile, piece: { ...piece, content: redrawn(content, draw) } }
    },
  }
}

/** The points of a side from its top to its bottom, with one more where it stops leaning. */
export const sideOf = ({ bottom, move }: Shear, x: number, from: number, to: number): Position[] =>
  (from < bottom - EPSILON && to > bottom + EPSILON ? [from, bottom, to] : [from, to]).map((y) => move(x, y))

export const outlineOf = (shear: Shear, { x, y, width, height }: Rect): Segment[] =>
  polygonSegments([...sideOf(shear, x, y, y + height), ...sideOf(shear, x + width, y, y + height).reverse()], true)
