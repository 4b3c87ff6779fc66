import { boundsOf } from '../../core/bounds.js'
import type { Drawing, Role } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import type { Rect } from '../../core/geometry.js'
import { inkOfText, type Band } from './letters.js'
import { rectAround, type Outline } from './outline.js'
import { onPage, placedIn, type Placed } from './placed.js'

/** Something on a page, with the upright rectangle around it in points. */
export interface PageContent extends Rect {
  /** A figure is an image, a chart, a barcode, an SVG or an imported page. */
  readonly kind: 'text' | 'figure' | 'shape'
  readonly role: Role | undefined
  /** The text itself, or the `alt` of a figure. */
  readonly text: string | undefined
}

export interface Thing {
  readonly content: PageContent
  readonly outline: Outline
  readonly placed: Placed
}

/** The file rounds positions, and readers let the pen drift, by less than this many points. */
export const SLACK = 0.1

/** The width of a line does not count, so nor does that of a border which is drawn as a shape. */
const within = (rect: Rect | undefined, overhang = 0): Rect | undefined => {
  if (!rect) return undefined
  const [x, y] = [Math.min(overhang, rect.width / 2), Math.min(overhang, rect.height / 2)]
  return { x: rect.x + x, y: rect.y + y, width: rect.width - 2 * x, height: rect.height - 2 * y }
}

const describe = ({ op, figure }: Placed, band: Band): [PageContent['kind'], Rect | undefined, string?] | undefined => {
  switch (op.kind) {
    case 'text':
      return op.effects.filled || op.effects.stroke ? ['text', inkOfText(op, band), op.text] : undefined
    case 'image':
    case 'imported':
      return figure ? undefined : ['figure', op, op.alt]
    case 'group':
      return figure || op.role !== 'figure' ? undefined : ['figure', boundsOf([op]), op.alt]
    case 'path':
      return figure ? undefined : ['shape', within(boundsOf([op]), op.overhang)]
    case 'rect':
      return figure ? undefined : ['shape', boundsOf([op])]
    case 'cell':
      return undefined
  }
}

/** What shows of these ops, in the order of painting. Of the parts of a figure, only its text counts by itself. */
export const thingsIn = (ops: readonly Drawing[], band: Band): Thing[] =>
  placedIn(ops).flatMap((placed) => {
    const [kind, rect, text] = describe(placed, band) ?? []
    const outline = rect ? onPage(placed, rect) : []
    if (!kind || outline.length === 0) return []
    return { content: { kind, role: placed.op.role, text, ...rectAround(outline) }, outline, placed }
  })

export const nameOf = ({ kind, text }: PageContent): string =>
  text === undefined ? `a ${kind}` : `the ${kind} ${show(text)}`
