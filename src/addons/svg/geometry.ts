import { NO_BOUNDS } from '../../core/bounds.js'
import type { Position, Segment } from '../../core/geometry.js'
import { cachedWeakly } from '../../core/cache.js'
import { compactSegment, NO_JOINTS, parsePathData, type PathData } from '../../core/path-data.js'
import { ellipseAt, ellipseSegments, polygonSegments, roundedRect, sameCorners } from '../../core/shapes.js'
import type { Element } from '../css/element.js'
import { hasArea, ignored, lengthOf, rectOf, type Context, type Job } from './context.js'
import { MOST_ELEMENTS, PRICES, SEGMENTS_PER_ELEMENT, tooMany } from './limits.js'
import { numbersIn } from './syntax.js'

type Outline = (element: Element, context: Context) => readonly Segment[]

const pointOf = (context: Context, element: Element, x: string, y: string): Position => [
  lengthOf(context, element, x, 'width') ?? 0,
  lengthOf(context, element, y, 'height') ?? 0,
]

/** A radius that is missing or below 0 is the other one. */
const radiiOf = (context: Context, element: Element): Position => {
  const [x, y] = [lengthOf(context, element, 'rx', 'width'), lengthOf(context, element, 'ry', 'height')].map(
    (radius) => (radius !== undefined && radius >= 0 ? radius : undefined),
  )
  return [x ?? y ?? 0, y ?? x ?? 0]
}

const oval = (element: Element, context: Context, [x, y]: Position): Segment[] =>
  x > 0 && y > 0 ? ellipseSegments(ellipseAt(pointOf(context, element, 'cx', 'cy'), x, y)) : []

const throughPoints =
  (closed: boolean): Outline =>
  ({ attributes }, { job }) => {
    const numbers = numbersIn(attributes.get('points') ?? '')
    const count = numbers.length >> 1
    if (count > MOST_SEGMENTS) tooMany()
    job.budget.afford(count * priceOf(['L', 0, 0]) + numbers.length * PRICES.coordinate)
    // No array of the points comes between, since there can be millions.
    const segments = Array.from({ length: count }, (_, at): Segment => [
      at > 0 ? 'L' : 'M',
      numbers[2 * at] ?? 0,
      numbers[2 * at + 1] ?? 0,
    ])
    if (closed && count > 0) segments.push(['Z'])
    return segments
  }

const priceOf = ({ length }: Segment): number => PRICES.segment + (length - 1) * PRICES.coordinate

const MOST_SEGMENTS = MOST_ELEMENTS * SEGMENTS_PER_ELEMENT

/** It stops at the first segment that is too many. Its letters may tell sooner. */
export const readPath = (data: string, { job }: Context): PathData => {
  let [letters, count] = [0, 0]
  for (const command = /[achlmqstvz]/gi; data.length > MOST_SEGMENTS && command.test(data);)
    if (++letters > MOST_SEGMENTS) tooMany()
  return parsePathData(data, (segment) => {
    if (++count > MOST_SEGMENTS) tooMany()
    job.budget.spend(priceOf(segment))
  })
}

/** A drawing reads each path once, however often it is used. */
const pathsOf = cachedWeakly<Job, Map<Element, PathData>>(() => new Map())

const pathDataOf = (element: Element, context: Context): PathData => {
  const known = pathsOf(context.job)
  const data = known.get(element) ?? readPath(element.attributes.get('d') ?? '', context)
  known.set(element, data)
  return data
}

/** The path of each shape (SVG 2, 10). */
const OUTLINES: Readonly<Record<string, Outline>> = {
  path: (element, context) => {
    const { segments, error } = pathDataOf(element, context)
    if (error) ignored(context, element, `the end of d: "${error}"`)
    return segments
  },
  rect: (element, context) => {
    const [rect, [x, y]] = [rectOf(context, element, NO_BOUNDS), radiiOf(context, element)]
    return hasArea(rect)
      ? roundedRect(rect, sameCorners(Math.min(x, rect.width / 2), Math.min(y, rect.height / 2)))
      : []
  },
  circle: (element, context) => {
    const radius = lengthOf(context, element, 'r', 'diagonal') ?? 0
    return oval(element, context, [radius, radius])
  },
  ellipse: (element, context) => oval(element, context, radiiOf(context, element)),
  line: (element, context) =>
    polygonSegments([pointOf(context, element, 'x1', 'y1'), pointOf(context, element, 'x2', 'y2')], false),
  polyline: throughPoints(false),
  polygon: throughPoints(true),
}

export const SHAPES = Object.keys(OUTLINES)

export const outlineOf: Outline = (element, context) => {
  const segments = OUTLINES[element.name]?.(element, context) ?? []
  if (element.name === 'path') return segments
  context.job.budget.spend(segments.reduce((sum, segment) => sum + priceOf(segment), 0))
  return element.name.startsWith('poly') ? segments : segments.map(compactSegment)
}

export const jointsOf = (element: Element, context: Context): PathData['joints'] =>
  element.name === 'path' ? pathDataOf(element, context).joints : NO_JOINTS
