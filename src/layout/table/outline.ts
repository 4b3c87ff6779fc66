import type { Position, Rect } from '../../core/geometry.js'
import { fitCorners, type Corners } from '../../core/shapes.js'
import type { Plan } from './plan.js'
import { shearOf, type Shear } from './shear.js'
import type { Strip } from './tiles.js'

/** The shape of a leg, without its notes. */
export interface Outline {
  readonly rect: Rect
  /** Made to fit the rectangle. */
  readonly corners: Corners | undefined
  readonly shear: Shear | undefined
}

const SQUARE: Position = [0, 0]

/** A header that leans has no round corners. */
export const outlineOfLeg = ({ table, width, slant }: Plan, strips: readonly Strip[], left: number): Outline => {
  const isRow = ({ row }: Strip): boolean => row.part !== 'aside'
  const [top = 0, bottom = 0] = [strips.find(isRow)?.top, strips.findLast(isRow)?.bottom]
  const [rect, shear] = [{ x: left, y: top, width, height: bottom - top }, shearOf(slant, strips, left)]
  if (!table.corners) return { rect, corners: undefined, shear }
  const [a, b, c, d] = table.corners
  const given: Corners = shear ? [SQUARE, SQUARE, c, d] : [a, b, c, d]
  return { rect, corners: fitCorners({ width, height: bottom - (shear?.bottom ?? top) }, given), shear }
}
