import { linkOp } from '../../core/content-op.js'
import { translation } from '../../core/geometry.js'
import type { Element } from '../css/element.js'
import {
  deeper,
  drawChildren,
  grouped,
  lengthOf,
  NOTHING,
  rectOf,
  referred,
  styleOf,
  unsupported,
  zoomed,
  type Context,
  type Drawn,
} from './context.js'
import { isChosen, linkOf } from './conditions.js'
import { transformOf, withEffects } from './effects.js'
import { SHAPES } from './geometry.js'
import { drawImage } from './images.js'
import { FOREIGN } from './parse.js'
import { drawShape } from './shapes.js'
import { drawText } from './text.js'
import { inViewport } from './viewport.js'

type Draw = (element: Element, context: Context) => Drawn

/** An inner `svg`, or a `symbol`. The `use` that shows it can give it another size. */
const drawViewport = (element: Element, context: Context, use?: Element): Drawn => {
  const own = rectOf(context, element, { ...context.viewport, x: 0, y: 0 })
  const { width, height } = use ? rectOf(context, use, own) : own
  return inViewport(context, element, { ...own, width, height }, (inner) => drawChildren(element, inner))
}

const isWithin = (element: Element | undefined, outer: Element): boolean =>
  element !== undefined && (element === outer || isWithin(element.parent, outer))

const drawUse: Draw = (use, context) => {
  const url = use.attributes.get('href') ?? ''
  const found = context.document.find(url)
  const target = referred(found && isWithin(use, found) ? { ...context, trail: [found] } : context, url)
  if (!target || (context.purpose === 'clip' && target.name === 'use')) return NOTHING
  const around = { ...context, user: context, trail: [...context.trail, target] }
  const isViewport = target.name === 'symbol' || target.name === 'svg'
  return isViewport
    ? drawWith(target, around, (element, inner) => drawViewport(element, inner, use))
    : drawElement(target, around)
}

const drawLink: Draw = (element, context) => {
  const [drawn, link] = [drawChildren(element, context), linkOf(element, context)]
  return link && drawn.bounds ? { ...drawn, marks: [...drawn.marks, linkOp(drawn.bounds, link)] } : drawn
}

/** Its first child that can be drawn. Editors put plain text after a `foreignObject` for that. */
const drawSwitch: Draw = ({ children }, context) => {
  const fit = children.filter((child) => isChosen(child, context))
  const child = fit.find(({ name }) => DRAWERS.has(name)) ?? fit.find(({ name }) => name === 'foreignObject')
  return child ? drawElement(child, context) : NOTHING
}

const DRAWERS = new Map<string, Draw>([
  ...SHAPES.map((name) => [name, drawShape] as const),
  ['g', drawChildren],
  ['a', drawLink],
  ['switch', drawSwitch],
  ['svg', drawViewport],
  ['use', drawUse],
  ['image', drawImage],
  ['text', drawText],
])

/** These draw nothing where they stand, or have had their warning. */
const SILENT =
  /^(defs|symbol|title|desc|metadata|style|view|cursor|(linear|radial)Gradient|stop|pattern|marker|clipPath|mask|filter|color-profile|tspan|textPath|animate\w*|set|script|font)$/

/** CSS Masking 1, 6.1. */
const CLIPPING = new Set([...SHAPES, 'text', 'use'])

const drawWith = (element: Element, around: Context, draw: Draw): Drawn => {
  if (!isChosen(element, around) || (around.purpose === 'clip' && !CLIPPING.has(element.name))) return NOTHING
  const context = deeper(around, element, styleOf(around, element, around.style))
  if (context.style.display === 'none' && element.name !== 'symbol') return NOTHING
  const drawn = draw(element, context.style.transform ? zoomed(context, transformOf(context, undefined)) : context)
  if (element.name !== 'use') return withEffects(context, drawn)
  // The place of a `use` comes after its transform, so its clip and mask move with it.
  const [x = 0, y = 0] = [lengthOf(context, element, 'x', 'width'), lengthOf(context, element, 'y', 'height')]
  const inPlace = withEffects({ ...context, style: { ...context.style, transform: '' } }, drawn)
  return grouped(grouped(inPlace, translation(x, y)), transformOf(context, drawn.bounds))
}

export const drawElement: Draw = (element, around) => {
  const draw = DRAWERS.get(element.name)
  if (draw) return drawWith(element, around, draw)
  if (element.name !== FOREIGN && !SILENT.test(element.name)) unsupported(around, `<${element.name}>`)
  return NOTHING
}
