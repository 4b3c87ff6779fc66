import {
  applyMatrix,
  multiply,
  rotation,
  scaling,
  translation,
  type Position,
  type Segment,
} from '../../core/geometry.js'
import type { Element } from '../css/element.js'
import { angle } from '../css/values.js'
import {
  drawChildren,
  grouped,
  hasArea,
  inside,
  lengthIn,
  lengthOf,
  NOTHING,
  referred,
  wholeOf,
  type Context,
  type Drawn,
} from './context.js'
import { jointsOf } from './geometry.js'
import { PRICES } from './limits.js'
import { PLACES } from './syntax.js'
import { heading, isAt, stretchesOf, type Stretch } from './trace.js'
import { fitting, inViewport, viewBoxOf } from './viewport.js'

interface Vertex {
  readonly point: Position
  /** The headings with which the path comes and goes. */
  coming: number | undefined
  going: number | undefined
}

/** At its start and its end, unless it has no length. */
const headingsOf = ({ points, end }: Stretch): readonly [number, number] | undefined => {
  const [start = end] = points
  const [next, last] = [points.find((point) => !isAt(point, start)), points.findLast((point) => !isAt(point, end))]
  return next && last && [heading(start, next), heading(last, end)]
}

/** SVG 2, 13.7.4 and 9.5.1. */
const verticesOf = (segments: readonly Segment[], joints: ReadonlySet<number>): Vertex[] => {
  const vertices: Vertex[] = []
  let first: Vertex | undefined
  stretchesOf(segments).forEach((stretch, at) => {
    const before = stretch.kind === 'M' ? undefined : vertices.at(-1)
    const [going, coming] = headingsOf(stretch) ?? [before?.coming, before?.coming]
    const vertex: Vertex = { point: stretch.end, coming, going: undefined }
    if (before) before.going = going
    if (!before) first = vertex
    if (stretch.kind === 'Z' && first) [vertex.going, first.coming] = [first.going, coming]
    if (joints.has(at)) vertices.pop()
    vertices.push(vertex)
  })
  return vertices
}

const bisector = ({ coming, going }: Vertex): number => {
  const [a, b] = [coming ?? going ?? 0, going ?? coming ?? 0]
  return (a + b) / 2 + (Math.abs(a - b) > 180 ? 180 : 0)
}

const drawMarker = (marker: Element, vertex: Vertex, isStart: boolean, user: Context): Drawn => {
  const context = inside(user, marker, { user })
  context.job.budget.spend(2 * PRICES.group)
  const [width = 3, height = 3] = [
    lengthOf(context, marker, 'markerWidth', 'width'),
    lengthOf(context, marker, 'markerHeight', 'height'),
  ]
  const port = { x: 0, y: 0, width, height }
  const view = viewBoxOf(marker) ?? port
  if (!hasArea(port) || !hasArea(view)) return NOTHING
  const at = (name: string, axis: 'width' | 'height'): number => {
    const given = marker.attributes.get(name) ?? ''
    return lengthIn({ ...context, viewport: view }, PLACES.get(given) ?? given, axis) ?? 0
  }
  const [x, y] = [at('refX', 'width'), at('refY', 'height')]
  const [left, top] = applyMatrix(fitting(marker, view, port), x, y)
  const orient = marker.attributes.get('orient')?.trim() ?? ''
  const reverses = orient === 'auto-start-reverse'
  const turn = orient === 'auto' || reverses ? bisector(vertex) + (reverses && isStart ? 180 : 0) : (angle(orient) ?? 0)
  const inStrokes = marker.attributes.get('markerUnits') !== 'userSpaceOnUse'
  const scale = inStrokes ? user.style['stroke-width'](wholeOf(user.viewport, 'diagonal')) : 1
  const matrix = [translation(...vertex.point), rotation(turn), scaling(scale), translation(-left, -top)].reduce(
    multiply,
  )
  // Without a viewBox, percentages stay those of the shape's viewport.
  const viewport = viewBoxOf(marker) ?? user.viewport
  return grouped(
    inViewport(context, marker, port, (inner) => drawChildren(marker, { ...inner, viewport })),
    matrix,
  )
}

const MARKABLE = new Set(['path', 'line', 'polyline', 'polygon'])

export const drawMarkers = (element: Element, segments: readonly Segment[], context: Context): Drawn['marks'] => {
  const urls = MARKABLE.has(element.name)
    ? [context.style['marker-start'], context.style['marker-mid'], context.style['marker-end']]
    : []
  const [start, mid, end] = urls.map((url) => referred(context, url, ['marker']))
  if (!(start ?? mid ?? end)) return []
  context.job.budget.afford(segments.length * PRICES.vertex)
  return verticesOf(segments, jointsOf(element, context)).flatMap((vertex, at, { length }) =>
    [at === 0 && start, at > 0 && at < length - 1 && mid, at === length - 1 && end].flatMap((marker, place) =>
      marker ? drawMarker(marker, vertex, place === 0, context).marks : [],
    ),
  )
}
