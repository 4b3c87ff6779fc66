import { pathBounds } from '../../core/bounds.js'
import { BLACK } from '../../core/color.js'
import type { Brush, Mark, Paint, PathOp, Stroke } from '../../core/content-op.js'
import type { Rect, Segment } from '../../core/geometry.js'
import type { Element } from '../css/element.js'
import { number } from '../css/values.js'
import { brushFor } from './brushes.js'
import { NOTHING, wholeOf, type Context, type Drawn } from './context.js'
import { outlineOf } from './geometry.js'
import { PRICES, SEGMENTS_PER_ELEMENT } from './limits.js'
import { drawMarkers } from './markers.js'
import { GEOMETRY } from './properties.js'
import { isAt, stretchesOf, traceOf } from './trace.js'

/** `dashScale` is the true length of what the dashes call 1. */
const strokeOf = (context: Context, bounds: Rect, dashScale: number): Stroke<Brush> | undefined => {
  const { style, viewport, zoom } = context
  const [whole, scale] = [wholeOf(viewport, 'diagonal'), style['vector-effect'] === 'none' ? 1 : 1 / zoom]
  const width = style['stroke-width'](whole) * scale
  const color = width > 0 ? brushFor(context, style.stroke, bounds, style['stroke-opacity']) : undefined
  return (
    color && {
      color,
      width,
      dash: style['stroke-dasharray'].map((length) => length(whole) * scale * dashScale),
      dashOffset: style['stroke-dashoffset'](whole) * scale * dashScale,
      cap: style['stroke-linecap'],
      join: style['stroke-linejoin'],
      miterLimit: style['stroke-miterlimit'],
    }
  )
}

export const paintOf = (context: Context, bounds: Rect, dashScale = 1): Paint =>
  context.purpose === 'clip'
    ? { fill: BLACK, stroke: undefined }
    : {
        fill: brushFor(context, context.style.fill, bounds, context.style['fill-opacity']),
        stroke: strokeOf(context, bounds, dashScale),
      }

/** A hair, as a share of the width of a line. */
const HAIR = 0.01

/** PDF gives no square cap to a subpath that has no length, and not all its readers a round one. */
const withDots = (segments: readonly Segment[], { cap, width }: Stroke<Brush>): readonly Segment[] => {
  if (cap === 'butt') return segments
  return segments.map((segment, at) => {
    const before = segments[at - 1]
    if (segment[0] === 'M' || before?.[0] !== 'M' || (segments[at + 1]?.[0] ?? 'M') !== 'M') return segment
    const { points = [], end = [0, 0] } = stretchesOf([before, segment])[1] ?? {}
    return points.every((point) => isAt(point, end)) ? ['L', end[0] + HAIR * width, end[1]] : segment
  })
}

const asStyled = (element: Element, { style }: Context): Element => {
  const given = GEOMETRY.flatMap((name) =>
    style[name] && element.name !== 'path' ? [[name, style[name]] as const] : [],
  )
  return given.length > 0 ? { ...element, attributes: new Map([...element.attributes, ...given]) } : element
}

export const drawShape = (element: Element, context: Context): Drawn => {
  const [segments, { style, purpose }] = [outlineOf(asStyled(element, context), context), context]
  context.job.spend((segments.length + style['stroke-dasharray'].length) / SEGMENTS_PER_ELEMENT)
  const bounds = pathBounds(segments)
  if (!bounds) return NOTHING
  if (style.visibility !== 'visible') return { marks: [], bounds }
  const declared = number(element.attributes.get('pathLength') ?? '') ?? 0
  const { fill, stroke } = paintOf(context, bounds, declared > 0 ? traceOf(context, segments).length / declared : 1)
  const dashes = style['stroke-dasharray'].length
  context.job.budget.spend(PRICES.shape + (stroke ? PRICES.stroke + dashes * PRICES.coordinate : 0))
  const fillRule = style[purpose === 'clip' ? 'clip-rule' : 'fill-rule']
  const op = (paint: Paint): PathOp[] =>
    (paint.fill ?? paint.stroke)
      ? [{ kind: 'path', segments: paint.stroke ? withDots(segments, paint.stroke) : segments, fillRule, ...paint }]
      : []
  // A reader would fill a straight line as a hairline.
  const inner = segments.length > 2 || segments[1]?.[0] === 'C' ? bounds.width * bounds.height > 0 && fill : false
  const order = style['paint-order']
  const isJoined = order.indexOf('stroke') === order.indexOf('fill') + 1
  const parts: Record<(typeof order)[number], readonly Mark[]> = {
    fill: op({ fill: inner || undefined, stroke: isJoined ? stroke : undefined }),
    stroke: isJoined ? [] : op({ fill: undefined, stroke }),
    markers: purpose === 'clip' ? [] : drawMarkers(element, segments, context),
  }
  return { marks: order.flatMap((part) => parts[part]), bounds }
}
