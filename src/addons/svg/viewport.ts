import { BLACK } from '../../core/color.js'
import { fillOp } from '../../core/content-op.js'
import { IDENTITY, type Matrix, type Rect } from '../../core/geometry.js'
import type { Element } from '../css/element.js'
import { grouped, hasArea, NOTHING, zoomed, type Context, type Drawn } from './context.js'
import { numbersIn } from './syntax.js'

export const viewBoxOf = ({ attributes }: Element): Rect | undefined => {
  const [x = 0, y = 0, width = -1, height = -1, ...more] = numbersIn(attributes.get('viewBox') ?? '')
  return width >= 0 && height >= 0 && more.length === 0 ? { x, y, width, height } : undefined
}

const SHARES = new Map(Object.entries({ Min: 0, Mid: 0.5, Max: 1 }))

/** Takes `view` into `port`, as the element's `preserveAspectRatio` says (SVG 2, 8.2). */
export const fitting = ({ attributes }: Element, view: Rect, port: Rect): Matrix => {
  const given = attributes.get('preserveAspectRatio') ?? ''
  const [, across = 'Mid', down = 'Mid', slice] = /^\s*(?:defer\s+)?x(M..)Y(M..)(\s+slice)?/.exec(given) ?? []
  const each = [port.width / view.width, port.height / view.height]
  const [x = 1, y = x] = /^\s*none/.test(given) ? each : [(slice ? Math.max : Math.min)(...each)]
  const left = port.x - view.x * x + (SHARES.get(across) ?? 0.5) * (port.width - view.width * x)
  return [x, 0, 0, y, left, port.y - view.y * y + (SHARES.get(down) ?? 0.5) * (port.height - view.height * y)]
}

/** Cut to a rectangle, unless `overflow` says otherwise. */
export const cutTo = ({ style }: Context, port: Rect, drawn: Drawn): Drawn =>
  style.overflow === 'visible' || style.overflow === 'auto' ? drawn : grouped(drawn, IDENTITY, [fillOp(port, BLACK)])

/** Draws in the viewport that an element sets up at `port`. */
export const inViewport = (
  context: Context,
  element: Element,
  port: Rect,
  draw: (inner: Context) => Drawn,
  view = viewBoxOf(element) ?? { ...port, x: 0, y: 0 },
): Drawn => {
  if (!hasArea(port) || !hasArea(view)) return NOTHING
  const matrix = fitting(element, view, port)
  return cutTo(context, port, grouped(draw({ ...zoomed(context, matrix), viewport: view }), matrix))
}
