import { isPattern } from '../../core/brush.js'
import { sameInk } from '../../core/color.js'
import { fillOp, type Brush, type Mark } from '../../core/content-op.js'
import { IDENTITY, type Rect } from '../../core/geometry.js'
import { EPSILON, toSteps } from '../../core/length.js'
import { group } from '../../core/marks.js'
import { roundedRect } from '../../core/shapes.js'
import type { FillArea } from './model.js'
import type { Outline } from './outline.js'
import { outlineOf } from './shear.js'
import type { Strip, Tile } from './tiles.js'

interface Patch {
  x: number
  readonly y: number
  width: number
  height: number
  readonly fill: Brush
}

const isAt = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON

const isSame = (a: Brush, b: Brush): boolean => a === b || (!isPattern(a) && !isPattern(b) && sameInk(a, b))

/** Neighbours of one fill are one rectangle, since a viewer shows a seam between two. */
const patchesOf = (tiles: readonly Tile[], brushOf: (tile: Tile) => Brush | undefined): Patch[] => {
  const runs: Patch[] = []
  for (const one of tiles) {
    const fill = brushOf(one)
    if (!fill) continue
    const [{ x, y, width, height }, last] = [one, runs.at(-1)]
    const isBeside = last && (isAt(last.x + last.width, x) || isAt(x + width, last.x))
    if (isBeside && last.y === y && last.height === height && isSame(last.fill, fill))
      [last.x, last.width] = [Math.min(last.x, x), last.width + width]
    else runs.push({ x, y, width, height, fill })
  }
  const lowest = new Map<number, Patch>()
  return runs.filter((run) => {
    const above = lowest.get(toSteps(run.x, 1000))
    const joins =
      above && isAt(above.y + above.height, run.y) && isAt(above.width, run.width) && isSame(above.fill, run.fill)
    if (joins) above.height += run.height
    else lowest.set(toSteps(run.x, 1000), run)
    return !joins
  })
}

/** The area of a leg that a tile's gradient runs over. In a row or a column it is as large as the tile's span. */
const areaOf = (tile: Tile, over: FillArea, strips: readonly Strip[], whole: Rect): Rect => {
  const { x, y, width, height } = tile
  if (over === 'cell') return { x, y, width, height }
  if (over === 'row') return { ...whole, y, height }
  if (over === 'column') return { ...whole, x, width }
  if (over === 'table') return whole
  const own = strips.filter(({ row }) => row.part === tile.piece.cell.row.part)
  const [top = y, bottom = y + height] = [own[0]?.top, own.at(-1)?.bottom]
  return { ...whole, y: top, height: bottom - top }
}

/** Gives the brushes of a leg's tiles. Tiles that share a gradient and its area get the same one. */
const brushesOf = (strips: readonly Strip[], { rect }: Outline, notes: Mark[]): ((tile: Tile) => Brush | undefined) => {
  const known = new Map<object, Map<string, Brush>>()
  return (tile) => {
    const { fill } = tile.piece.cell.look
    if (!fill || !('over' in fill)) return fill?.alpha === 0 ? undefined : fill
    if (!known.has(fill.source)) notes.push(...fill.notes)
    const brushes = known.get(fill.source) ?? new Map<string, Brush>()
    const area = areaOf(tile, fill.over, strips, rect)
    const key = [area.x, area.y, area.width, area.height].join()
    const brush = brushes.get(key) ?? fill.brushIn(area)
    known.set(fill.source, brushes.set(key, brush))
    return brush
  }
}

export const drawFills = (tiles: readonly Tile[], strips: readonly Strip[], outline: Outline): Mark[] => {
  const { rect, corners, shear } = outline
  const notes: Mark[] = []
  const brushOf = brushesOf(strips, outline, notes)
  const draw = (some: readonly Tile[]): Mark[] =>
    patchesOf(some, brushOf).map((patch) =>
      shear && patch.y < shear.bottom - EPSILON
        ? { kind: 'path', segments: outlineOf(shear, patch), stroke: undefined, fill: patch.fill }
        : fillOp(patch, patch.fill),
    )
  if (!corners) return draw(tiles).concat(notes)
  // Notes and a leaning header lie outside the corners.
  const isInside = ({ piece, y }: Tile): boolean =>
    piece.cell.row.part !== 'aside' && (!shear || y > shear.bottom - EPSILON)
  const inside = draw(tiles.filter(isInside))
  const clip = { kind: 'path', segments: roundedRect(rect, corners), stroke: undefined, fill: undefined } as const
  return [
    ...draw(tiles.filter((tile) => !isInside(tile))),
    ...(inside.length > 0 ? group(inside, IDENTITY, [clip]) : []),
    ...notes,
  ]
}
