import { cachedWeakly } from '../../core/cache.js'
import { fillOp, OPAQUE, type Mark, type Painted } from '../../core/content-op.js'
import { IDENTITY, type Size } from '../../core/geometry.js'
import { note } from '../../core/state.js'
import { UNITS } from '../../core/length.js'
import type { State } from '../../kit.js'
import type { Element } from '../css/element.js'
import { inkOf } from './brushes.js'
import { drawChildren, grouped, NOTHING, styleOf, unsupported, type Context, type Drawn, type Job } from './context.js'
import type { SvgDocument } from './document.js'
import { withEffects } from './effects.js'
import { drawElement } from './elements.js'
import { MOST_ELEMENTS, tooMany } from './limits.js'
import { sizeOf } from './size.js'
import { INITIAL_STYLE, type SvgStyle } from './style.js'
import { cutTo, inViewport, viewBoxOf } from './viewport.js'

/** What percentages are taken of in an SVG that has no size (CSS 2, 10.3.2). */
const DEFAULT_VIEWPORT = { width: 300, height: 150 }

const blends = (op: Mark | Painted): boolean =>
  op.kind === 'group' && (op.layer ? op.layer.blend !== OPAQUE.blend : op.ops.some(blends))

type Outside = Pick<Context, 'job' | 'purpose' | 'depth'>

/** Fills a viewport of `size` at the origin, or else is drawn as it is. */
const drawDocument = (
  document: SvgDocument,
  size: Size | undefined,
  { job, purpose, depth }: Outside,
  inherited = INITIAL_STYLE,
): Drawn => {
  const { root } = document
  const styleInPlace = cachedWeakly((element: Element): SvgStyle =>
    styleOf({ job, document }, element, element.parent ? styleInPlace(element.parent) : inherited),
  )
  const style = styleInPlace(root)
  const context = {
    job,
    document,
    styleInPlace,
    style,
    user: undefined,
    viewport: size ?? DEFAULT_VIEWPORT,
    zoom: 1,
    purpose,
    trail: [],
    depth,
  }
  for (const what of document.unsupported) unsupported(context, what)
  if (style.display === 'none') return NOTHING
  const port = { ...context.viewport, x: 0, y: 0 }
  const view = viewBoxOf(root) ?? { ...(sizeOf(root, inherited['font-size']) ?? port), x: 0, y: 0 }
  const content = size
    ? inViewport(context, root, port, (inner) => drawChildren(root, inner), view)
    : drawChildren(root, context)
  const ground = style['background-color'] && inkOf(context, style['background-color'], style, 1)
  const whole = withEffects(context, {
    ...content,
    marks: [...(ground?.alpha ? [fillOp(port, ground)] : []), ...content.marks],
  })
  const drawn = size && style.transform ? cutTo(context, port, whole) : whole
  // Its parts blend with each other, and not with the page.
  return drawn.marks.some(blends) ? grouped(drawn, IDENTITY, undefined, OPAQUE) : drawn
}

/** The marks of an SVG in pixels, and its warnings. It takes the colour and the size of the text around it. */
export const drawSvg = (document: SvgDocument, size: Size | undefined, state: State, fonts: Job['fonts']): Drawn => {
  const notes = new Map<string, Mark>()
  let spent = 0
  const job: Job = {
    state,
    fonts,
    warn: (kind, what, hint) => {
      if (!notes.has(kind)) notes.set(kind, note(state, 'unsupported', what, hint))
    },
    spend: (elements) => {
      if ((spent += elements) > MOST_ELEMENTS) tooMany()
    },
    budget: document.budget.fork(),
    draw: drawElement,
    drawDocument,
  }
  const inherited = { ...INITIAL_STYLE, color: state.style.color, 'font-size': state.style.size / UNITS.px }
  const drawn = drawDocument(document, size, { job, purpose: 'paint', depth: 0 }, inherited)
  return { ...drawn, marks: [...drawn.marks, ...notes.values()] }
}
