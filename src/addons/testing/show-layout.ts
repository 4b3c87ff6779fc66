import { boundsOf } from '../../core/bounds.js'
import { lineOp, rectOp, type Painted, type Stroke } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { allOps, type FinishedPage } from '../../core/finished-page.js'
import { applyMatrix, heightOf, widthOf } from '../../core/geometry.js'
import { operation } from '../../core/operation.js'
import { bodyOf } from '../../core/page.js'
import { extend } from '../../core/settings.js'
import { boolean, fields } from '../../kit.js'
import { boxOfText, EM_BAND } from './letters.js'
import type { Outline } from './outline.js'
import { onPage, placedIn, type Placed } from './placed.js'

/** Each is on unless it is `false`. */
export interface ShowLayoutOptions {
  /** Dashed, in magenta. */
  readonly margins?: boolean
  /** Those of text in blue, of the cells of tables and grids in orange, and of figures in green. */
  readonly boxes?: boolean
  /** In red. */
  readonly baselines?: boolean
}

const showLayoutOptions = fields({ margins: boolean, boxes: boolean, baselines: boolean })

const pen = (components: readonly number[], width: number, dash: readonly number[] = []): Stroke => ({
  color: { space: 'rgb', components, alpha: 1 },
  width,
  dash,
  cap: 'butt',
  join: 'miter',
})

const PENS = {
  margin: pen([0.85, 0, 0.85], 0.5, [3, 2]),
  text: pen([0.2, 0.55, 1], 0.25),
  cell: pen([1, 0.55, 0], 0.4),
  figure: pen([0, 0.65, 0.3], 0.5),
  baseline: pen([1, 0.1, 0.1], 0.25),
}

const traced = (outline: Outline, stroke: Stroke): Painted[] => {
  const sides = outline.map(([x, y], at) => [at === 0 ? 'M' : 'L', x, y] as const)
  return sides.length > 0 ? [{ kind: 'path', segments: [...sides, ['Z']], stroke, fill: undefined }] : []
}

const boxOf = (placed: Placed): Painted[] => {
  const { op, figure } = placed
  if (op.kind === 'text') return traced(onPage(placed, boxOfText(op, op.x, op.x + op.width, EM_BAND)), PENS.text)
  if (op.kind === 'cell') return traced(onPage(placed, op), PENS.cell)
  const bounds = !figure && (op.kind === 'image' || op.kind === 'imported' || op.role === 'figure') && boundsOf([op])
  return bounds ? traced(onPage(placed, bounds), PENS.figure) : []
}

const baselineOf = ({ op, matrix }: Placed): Painted[] =>
  op.kind === 'text'
    ? [lineOp(...applyMatrix(matrix, op.x, op.y), ...applyMatrix(matrix, op.x + op.width, op.y), PENS.baseline)]
    : []

const marginsOf = ({ setup }: FinishedPage): Painted => {
  const body = bodyOf(setup)
  const rect = { x: body.left, y: body.top, width: widthOf(body), height: heightOf(body) }
  return rectOp(rect, { stroke: PENS.margin, fill: undefined })
}

/**
 * Outlines the margins, boxes and baselines of every page, wherever in the document it is applied. It moves nothing.
 *
 * @example
 * pipe(createDoc(), heading('Invoice'), paragraph('Thank you.'), showLayout())
 */
export const showLayout = (options?: ShowLayoutOptions): Op =>
  operation('showLayout', () => {
    const { margins = true, boxes = true, baselines = true } = showLayoutOptions(options)
    const overlay = (page: FinishedPage): Painted[] => {
      const all = placedIn(allOps(page))
      return [
        ...(margins ? [marginsOf(page)] : []),
        ...(boxes ? all.flatMap(boxOf) : []),
        ...(baselines ? all.flatMap(baselineOf) : []),
      ].map((op) => ({ ...op, role: 'furniture' }))
    }
    return (state) => extend(state, [{ key: 'showLayout', text: 'showLayout', overlay }])
  })
