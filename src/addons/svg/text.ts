import { boundsOf, inkBoundsOf, NO_BOUNDS, union } from '../../core/bounds.js'
import { isPattern, transformBrush } from '../../core/brush.js'
import { BLACK, type Ink } from '../../core/color.js'
import {
  fillOp,
  isPainted,
  type Brush,
  type Mark,
  type Paint,
  type Stroke,
  type TextOp,
} from '../../core/content-op.js'
import { IDENTITY, inverse, multiply, scaling, transformRect, type Matrix, type Rect } from '../../core/geometry.js'
import { group, moveMark } from '../../core/marks.js'
import { clipBy, maskBy } from '../../kit.js'
import type { Element } from '../css/element.js'
import { unsupported, type Context, type Drawn } from './context.js'
import { paintOf } from './shapes.js'
import { placePieces, type Placed } from './text-placing.js'
import { charactersOf, piecesOf, type Look } from './text-runs.js'

/** Glyphs take only plain colours, so a pattern is shown through them. */
const through = (op: TextOp, brush: Brush, limit: typeof clipBy): Mark[] => {
  const { clip, layer } = limit([op])
  return group([fillOp(inkBoundsOf([op]) ?? NO_BOUNDS, brush)], IDENTITY, clip, layer)
}

const paintGlyphs = (op: TextOp, { fill, stroke }: Paint, strokesFirst: boolean): Mark[] => {
  const plain = (brush: Brush): Ink => (isPattern(brush) ? BLACK : brush)
  const line: Stroke | undefined = stroke && { ...stroke, color: plain(stroke.color) }
  const as = (color: Brush | undefined, outline: Stroke | undefined): TextOp => ({
    ...op,
    color: color ? plain(color) : BLACK,
    effects: { ...op.effects, filled: color !== undefined, stroke: outline },
  })
  if (!isPattern(fill) && !isPattern(stroke?.color) && !(strokesFirst && fill && stroke)) return [as(fill, line)]
  const filled = !fill ? [] : isPattern(fill) ? through(as(BLACK, undefined), fill, clipBy) : [as(fill, undefined)]
  const stroked = !stroke
    ? []
    : isPattern(stroke.color)
      ? through(as(undefined, line), stroke.color, maskBy('alpha'))
      : [as(undefined, line)]
  return strokesFirst ? [...stroked, ...filled] : [...filled, ...stroked]
}

/** The paint of a look, in coordinates that `matrix` takes to those of the text. */
const paintIn = ({ context, opacity }: Look, bounds: Rect, matrix: Matrix, scale: number): Paint => {
  const { style } = context
  const faded = {
    ...style,
    'fill-opacity': style['fill-opacity'] * opacity,
    'stroke-opacity': style['stroke-opacity'] * opacity,
  }
  const [{ fill, stroke }, back] = [paintOf({ ...context, style: faded }, bounds), inverse(matrix) ?? IDENTITY]
  return {
    fill: fill && transformBrush(back, fill),
    stroke: stroke && {
      ...stroke,
      color: transformBrush(back, stroke.color),
      width: stroke.width * scale,
      dash: stroke.dash.map((one) => one * scale),
    },
  }
}

const matrixOf = ({ matrix, shaped }: Placed): Matrix => multiply(matrix, scaling(1 / shaped.scale))

const drawPiece = (placed: Placed, bounds: Rect): Mark[] => {
  const [matrix, { marks, looks, scale }] = [matrixOf(placed), placed.shaped]
  const painted = marks.flatMap((mark): Mark[] => {
    const color = mark.kind === 'text' ? mark.color : mark.kind === 'rect' ? mark.fill : undefined
    const look = color && !isPattern(color) && looks.get(color)
    if (!look) return [mark]
    const { visibility, 'paint-order': order } = look.context.style
    if (visibility !== 'visible') return []
    const paint = paintIn(look, bounds, matrix, scale)
    if (mark.kind === 'text') return paintGlyphs(mark, paint, order.indexOf('stroke') < order.indexOf('fill'))
    return mark.kind === 'rect' ? [{ ...mark, ...paint }] : []
  })
  const [a, b, c, d, x, y] = matrix
  return a === 1 && b === 0 && c === 0 && d === 1 ? painted.map((mark) => moveMark(mark, x, y)) : group(painted, matrix)
}

export const drawText = (element: Element, context: Context): Drawn => {
  if (/^(tb|vertical|sideways)/.test(context.style['writing-mode'])) unsupported(context, 'A vertical writing-mode')
  const characters = charactersOf(element, context)
  const placed = placePieces(piecesOf(characters, context))
  const bounds = placed.reduce<Rect | undefined>((all, one) => {
    const own = boundsOf(one.shaped.marks.filter(isPainted))
    return union(all, own && transformRect(matrixOf(one), own))
  }, undefined)
  return { marks: placed.flatMap((one) => drawPiece(one, bounds ?? NO_BOUNDS)), bounds }
}
