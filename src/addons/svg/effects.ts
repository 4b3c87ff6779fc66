import { isPattern } from '../../core/brush.js'
import { BLACK, type Ink } from '../../core/color.js'
import { fillOp, isPainted, OPAQUE, type Mark, type Mask, type Painted } from '../../core/content-op.js'
import {
  around,
  IDENTITY,
  inverse,
  multiply,
  transformRect,
  type Matrix,
  type Position,
  type Rect,
} from '../../core/geometry.js'
import { transformSegments } from '../../core/shapes.js'
import { clipBy } from '../../kit.js'
import type { Element } from '../css/element.js'
import {
  drawChildren,
  grouped,
  hasArea,
  inside,
  inUnitBox,
  lengthIn,
  rectOf,
  referred,
  toBox,
  unsupported,
  type Context,
  type Drawn,
} from './context.js'
import { PRICES } from './limits.js'
import { INITIAL_STYLE } from './style.js'
import { parseTransform, PLACES, wordsIn } from './syntax.js'

/** From the corner of a box. */
const originIn = (context: Context, box: Rect): Position => {
  const [first = '0', second = first === '0' && !context.style['transform-origin'] ? '0' : 'center'] = wordsIn(
    context.style['transform-origin'].toLowerCase(),
  )
  const [x, y] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second]
  const inBox = { ...context, viewport: box }
  return [lengthIn(inBox, PLACES.get(x) ?? x, 'width') ?? 0, lengthIn(inBox, PLACES.get(y) ?? y, 'height') ?? 0]
}

/** The element's own transform (CSS Transforms 1, 3). */
export const transformOf = (context: Context, bounds: Rect | undefined): Matrix => {
  const { style, viewport } = context
  if (style.transform === '') return IDENTITY
  const box = (style['transform-box'] !== 'view-box' && bounds) || { ...viewport, x: 0, y: 0 }
  const [x, y] = originIn(context, box)
  return around(
    box.x + x,
    box.y + y,
    parseTransform(style.transform, style['font-size'], box.width, box.height) ?? IDENTITY,
  )
}

/** A lone path comes out of its plain groups, so that it can be a true clip. */
const ungrouped = (ops: readonly Painted[]): readonly Painted[] => {
  const [only] = ops
  if (ops.length !== 1 || only?.kind !== 'group' || (only.clip ?? only.layer)) return ops
  const [path, ...more] = ungrouped(only.ops)
  return path?.kind === 'path' && more.length === 0
    ? [{ ...path, segments: transformSegments(only.matrix, path.segments) }]
    : ops
}

const blank = ({ bounds }: Drawn): Drawn => ({ marks: [], bounds })

const clipped = (context: Context, drawn: Drawn): Drawn => {
  const clipPath = referred(context, context.style['clip-path'], ['clipPath'])
  if (!clipPath) return drawn
  const [inner, { bounds }] = [inside(context, clipPath, { purpose: 'clip' }), drawn]
  const inBox = clipPath.attributes.get('clipPathUnits') === 'objectBoundingBox'
  const matrix = multiply(transformOf(inner, bounds), inBox && bounds ? toBox(bounds) : IDENTITY)
  const outlines = grouped(drawChildren(clipPath, inner), matrix).marks.filter(isPainted)
  if (outlines.length === 0 || !inverse(matrix)) return blank(drawn)
  const { clip, layer } = clipBy(ungrouped(outlines))
  // A clip can have a clip of its own.
  return clipped({ ...inner, purpose: context.purpose }, grouped(drawn, IDENTITY, clip, layer))
}

/** How far a mask reaches beyond the bounds or the viewport, unless it says otherwise. */
const margined = (width: number, height: number): Rect => ({
  x: -0.1 * width,
  y: -0.1 * height,
  width: 1.2 * width,
  height: 1.2 * height,
})

const maskOf = (context: Context, element: Element, bounds: Rect | undefined): Mask | undefined => {
  const by = context.styleInPlace(element)['mask-type'] === 'alpha' ? 'alpha' : 'luminosity'
  const inner = inside(context, element, { purpose: by === 'alpha' ? 'paint' : 'luminance' })
  const [{ width, height }, box] = [context.viewport, bounds ? toBox(bounds) : IDENTITY]
  const region =
    element.attributes.get('maskUnits') === 'userSpaceOnUse'
      ? rectOf(inner, element, margined(width, height))
      : transformRect(box, rectOf(inUnitBox(inner), element, margined(1, 1)))
  const content = grouped(
    drawChildren(element, inner),
    element.attributes.get('maskContentUnits') === 'objectBoundingBox' ? box : IDENTITY,
  )
  const ops = hasArea(region) ? grouped(content, IDENTITY, [fillOp(region, BLACK)]).marks.filter(isPainted) : []
  return ops.length > 0 ? { by, ops } : undefined
}

/** A shape that is only filled or only stroked needs no layer to be faded, which spares one for each dot of a chart. */
const fadedAlone = ([mark, other]: readonly Mark[], opacity: number): Mark[] | undefined => {
  if (other || mark?.kind !== 'path' || (mark.fill && mark.stroke)) return undefined
  const brush = mark.fill ?? mark.stroke?.color
  if (!brush || isPattern(brush)) return undefined
  const color: Ink = { ...brush, alpha: brush.alpha * opacity }
  return [mark.stroke ? { ...mark, stroke: { ...mark.stroke, color } } : { ...mark, fill: color }]
}

const layered = (context: Context, drawn: Drawn): Drawn => {
  const { opacity, 'mix-blend-mode': blend, isolation, mask: url } = context.style
  const element = referred(context, url, ['mask'])
  const mask = element && maskOf(context, element, drawn.bounds)
  if (element && !mask) return blank(drawn)
  const isPlain = !mask && blend === OPAQUE.blend && isolation === 'auto'
  const marks = !isPlain ? undefined : opacity === 1 ? drawn.marks : fadedAlone(drawn.marks, opacity)
  if (marks) return { ...drawn, marks }
  context.job.budget.spend(PRICES.layer)
  // A mask can have a mask of its own.
  const own = element && inside(context, element, {})
  const masked = own ? layered({ ...own, style: { ...INITIAL_STYLE, mask: own.style.mask } }, drawn) : drawn
  return grouped(masked, IDENTITY, undefined, { opacity, blend, mask })
}

/** Applies what any element can have: a clip, a mask, opacity, blending and a transform. */
export const withEffects = (context: Context, drawn: Drawn): Drawn => {
  if (context.style.filter !== 'none') unsupported(context, 'A filter')
  const cut = clipped(context, drawn)
  const matrix = transformOf(context, drawn.bounds)
  if (matrix !== IDENTITY || cut !== drawn) context.job.budget.spend(PRICES.group)
  const whole = context.purpose === 'clip' ? cut : layered(context, cut)
  return grouped(inverse(matrix) ? whole : blank(whole), matrix)
}
