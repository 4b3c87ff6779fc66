import { multiply, translation, type Matrix, type Rect, type Size } from '../../core/geometry.js'
import type { Value } from '../../core/objects.js'
import { damaged } from './open-file.js'
import { numberOf } from './parsed-values.js'
import type { Update } from './update.js'
import { inherited, nodesOf, type TreeNode } from './trees.js'

export const pagesOf = (update: Update): TreeNode[] => {
  const nodes = nodesOf(update, [update.dictionary(update.trailer.Root).Pages], 'page tree')
  const pages = nodes.filter(({ own }) => own.Type === 'Page' || own.Contents !== undefined)
  return pages.length > 0 ? pages : damaged('it has no pages')
}

/** Any two opposite corners can be given (ISO 32000-1, 7.9.5). */
export const rectOf = (update: Update, value: Value | undefined): Rect | undefined => {
  const [a, b, c, d] = update.list(value).map((one) => numberOf(update.get(one)))
  if (a === undefined || b === undefined || c === undefined || d === undefined) return undefined
  return { x: Math.min(a, c), y: Math.min(b, d), width: Math.abs(c - a), height: Math.abs(d - b) }
}

const overlap = (a: Rect, b: Rect): Rect => {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  }
}

/** A rectangle of a page as a reader shows it: turned, and in points. */
export interface View extends Size {
  /** From its top left corner and downwards, to PDF's coordinates. */
  readonly matrix: Matrix
  /** Clockwise, in degrees. */
  readonly rotation: number
}

/** By default of all that is shown of the page. */
export const viewOf = (update: Update, page: TreeNode | undefined, part?: Rect): View => {
  const entry = (key: string): Value => inherited(update, page, key)
  const media = (): Rect => rectOf(update, entry('MediaBox')) ?? damaged('a page has no size')
  const { x, y, width, height } = part ?? overlap(media(), rectOf(update, entry('CropBox')) ?? media())
  const quarters = Math.round((numberOf(entry('Rotate')) ?? 0) / 90) & 3
  const zoom = numberOf(entry('UserUnit')) ?? 1
  const step = 1 / zoom
  const turns: Matrix[] = [
    [step, 0, 0, -step, 0, height],
    [0, step, step, 0, 0, 0],
    [-step, 0, 0, step, width, 0],
    [0, -step, -step, 0, width, height],
  ]
  return {
    width: zoom * (quarters % 2 ? height : width),
    height: zoom * (quarters % 2 ? width : height),
    matrix: multiply(translation(x, y), turns[quarters] ?? translation(0, 0)),
    rotation: 90 * quarters,
  }
}
