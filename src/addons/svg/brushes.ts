import { NO_BOUNDS } from '../../core/bounds.js'
import { cachedWeakly } from '../../core/cache.js'
import { gray, rgbOf, type Ink } from '../../core/color.js'
import { isPainted, OPAQUE, type Brush } from '../../core/content-op.js'
import {
  IDENTITY,
  inverse,
  multiply,
  scaling,
  transformRect,
  translation,
  type Matrix,
  type Rect,
} from '../../core/geometry.js'
import type { ColorStop, Gradient } from '../../core/gradient.js'
import type { Element } from '../css/element.js'
import { share } from '../css/values.js'
import {
  drawChildren,
  grouped,
  hasArea,
  inside,
  inUnitBox,
  lengthOf,
  rectOf,
  referred,
  toBox,
  type Axis,
  type Context,
} from './context.js'
import { DEEPEST, PRICES } from './limits.js'
import type { SvgColor, SvgPaint } from './properties.js'
import type { SvgStyle } from './style.js'
import { parseTransform } from './syntax.js'
import { fitting, viewBoxOf } from './viewport.js'

/** What a mask takes from red, green and blue (CSS Masking 1, 7.10.1). PDF's own weights are others. */
const LUMINANCE = [0.2125, 0.7154, 0.0721]

export const inkOf = ({ purpose }: Context, color: SvgColor, style: SvgStyle, opacity: number): Ink => {
  const ink = color === 'currentColor' ? style.color : color
  const seen =
    purpose === 'luminance' ? gray(rgbOf(ink).reduce((sum, level, at) => sum + level * (LUMINANCE[at] ?? 0), 0)) : ink
  return seen === ink && opacity === 1 ? ink : { ...seen, alpha: ink.alpha * opacity }
}

const GRADIENTS = ['linearGradient', 'radialGradient']

/** A paint server with the attributes of its templates, and the first of them all that has content. */
const withTemplates = (context: Context, server: Element): readonly [Element, Element] => {
  const isPattern = server.name === 'pattern'
  const chain = new Set([server])
  for (const { attributes } of chain) {
    const template = referred(context, attributes.get('href') ?? '', isPattern ? ['pattern'] : GRADIENTS)
    if (template && chain.size < DEEPEST) chain.add(template)
  }
  const all = [...chain]
  const usable = ({ name, attributes }: Element): (readonly [string, string])[] =>
    [...attributes].filter(([key]) => name === server.name || /^(gradient|spread)/.test(key))
  const holder = all.find(({ children }) => children.some(({ name }) => isPattern || name === 'stop'))
  return [{ ...server, attributes: new Map(all.toReversed().flatMap(usable)) }, holder ?? server]
}

const transformOf = (context: Context, server: Element, name: string): Matrix =>
  parseTransform(server.attributes.get(name) ?? '', context.style['font-size'], 0, 0) ?? IDENTITY

/** They reach from 0 to 1, which is what repeats. */
const readStops = (context: Context, holder: Element, opacity: number): ColorStop[] => {
  let offset = 0
  const stops = holder.children
    .filter(({ name }) => name === 'stop')
    .map((stop) => {
      const style = context.styleInPlace(stop)
      offset = Math.max(offset, share(stop.attributes.get('offset') ?? '') ?? 0)
      return { offset, color: inkOf(context, style['stop-color'], style, style['stop-opacity'] * opacity) }
    })
  context.job.spend(stops.length)
  context.job.budget.spend(stops.length * PRICES.stop)
  const padding = (stop: ColorStop | undefined, end: number): ColorStop[] =>
    stop && stop.offset !== end ? [{ ...stop, offset: end }] : []
  return [...padding(stops[0], 0), ...stops, ...padding(stops.at(-1), 1)]
}

const knownStops = cachedWeakly<SvgStyle, Map<string, ColorStop[]>>(() => new Map())

/** One array for all the shapes that use them alike. */
const stopsOf = (context: Context, holder: Element, opacity: number): ColorStop[] => {
  const [known, key] = [knownStops(context.styleInPlace(holder)), `${context.purpose} ${opacity}`]
  const stops = known.get(key) ?? readStops(context, holder, opacity)
  known.set(key, stops)
  return stops
}

/** Undefined if it has no length or radius. */
const coordinatesOf = (context: Context, server: Element): number[] | undefined => {
  const { width, height } = context.viewport
  const at = (name: string, axis: Axis): number | undefined => lengthOf(context, server, name, axis)
  if (server.name === 'linearGradient') {
    const [x1 = 0, y1 = 0, x2 = width, y2 = 0] = [
      at('x1', 'width'),
      at('y1', 'height'),
      at('x2', 'width'),
      at('y2', 'height'),
    ]
    return x1 === x2 && y1 === y2 ? undefined : [x1, y1, x2, y2]
  }
  const [x = width / 2, y = height / 2, radius = Math.hypot(width, height) / Math.SQRT2 / 2] = [
    at('cx', 'width'),
    at('cy', 'height'),
    at('r', 'diagonal'),
  ]
  const focus = [at('fx', 'width') ?? x, at('fy', 'height') ?? y, Math.max(0, at('fr', 'diagonal') ?? 0)]
  return radius > 0 ? [...focus, x, y, radius] : undefined
}

const EXTENDS: readonly Gradient['extend'][] = ['pad', 'repeat', 'reflect']

/** `null` is a brush that paints nothing, and undefined one that cannot be used. */
type Server = (context: Context, target: Element, bounds: Rect, opacity: number) => Brush | null | undefined

const gradient: Server = (context, target, bounds, opacity) => {
  const [server, holder] = withTemplates(context, target)
  const inBox = server.attributes.get('gradientUnits') !== 'userSpaceOnUse'
  if (inBox && !hasArea(bounds)) return undefined
  const [stops, coordinates] = [
    stopsOf(context, holder, opacity),
    coordinatesOf(inBox ? inUnitBox(context) : context, server),
  ]
  if (!coordinates || stops.length === 0) return stops.at(-1)?.color ?? null
  return {
    kind: 'gradient',
    form: server.name === 'linearGradient' ? 'linear' : 'radial',
    coordinates,
    stops,
    extend: EXTENDS.find((name) => name === server.attributes.get('spreadMethod')) ?? 'pad',
    matrix: multiply(inBox ? toBox(bounds) : IDENTITY, transformOf(context, server, 'gradientTransform')),
  }
}

const pattern: Server = (context, target, bounds, opacity) => {
  const [server, holder] = withTemplates(context, target)
  const inBox = server.attributes.get('patternUnits') !== 'userSpaceOnUse'
  const tile = inBox
    ? transformRect(toBox(bounds), rectOf(inUnitBox(context), server, NO_BOUNDS))
    : rectOf(context, server, NO_BOUNDS)
  const [{ width, height }, view] = [tile, viewBoxOf(server)]
  if (inBox && !hasArea(bounds)) return undefined
  if (!hasArea(tile) || (view && !hasArea(view))) return null
  const contentInBox = server.attributes.get('patternContentUnits') === 'objectBoundingBox'
  const toTile = view
    ? fitting(server, view, { x: 0, y: 0, width, height })
    : contentInBox
      ? scaling(bounds.width, bounds.height)
      : IDENTITY
  const inner = inside(context, holder, { trail: [...context.trail, target, holder] })
  const { marks } = grouped(
    drawChildren(holder, inner),
    toTile,
    undefined,
    opacity < 1 ? { ...OPAQUE, opacity } : undefined,
  )
  const [ops, matrix] = [
    marks.filter(isPainted),
    multiply(transformOf(context, server, 'patternTransform'), translation(tile.x, tile.y)),
  ]
  return ops.length > 0 && inverse(matrix) ? { kind: 'tiling', ops, width, height, matrix } : null
}

/** What a paint comes to on a shape with these bounds. */
export const brushFor = (context: Context, paint: SvgPaint, bounds: Rect, opacity: number): Brush | undefined => {
  const { user, style } = context
  if (paint === 'none' || opacity === 0) return undefined
  if (paint === 'context-fill' || paint === 'context-stroke')
    return user && brushFor(user, user.style[paint === 'context-fill' ? 'fill' : 'stroke'], bounds, opacity)
  if (paint === 'currentColor' || !('url' in paint)) {
    const ink = inkOf(context, paint, style, opacity)
    return ink.alpha > 0 ? ink : undefined
  }
  const target = referred(context, paint.url, [...GRADIENTS, 'pattern'])
  const brush = target && (target.name === 'pattern' ? pattern : gradient)(context, target, bounds, opacity)
  return brush === undefined ? brushFor(context, paint.fallback ?? 'none', bounds, opacity) : (brush ?? undefined)
}
