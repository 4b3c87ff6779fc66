import { NO_BOUNDS } from '../../core/bounds.js'
import type { Position, Segment } from '../../core/geometry.js'
import type { PathData } from '../../core/path-data.js'
import { ellipseAt, ellipseSegments, polygonSegments, roundedRect, sameCorners } from '../../core/shapes.js'
import type { Element } from '../css/element.js'
import { hasArea, ignored, lengthOf, rectOf, type Context } from './context.js'
import { pathDataOf } from './document.js'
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
  ({ attributes }) => {
    const numbers = numbersIn(attributes.get('points') ?? '')
    const points = Array.from({ length: numbers.length >> 1 }, (_, at): Position => [
      numbers[2 * at] ?? 0,
      numbers[2 * at + 1] ?? 0,
    ])
    return points.length > 0 ? polygonSegments(points, closed) : []
  }

/** The path of each shape (SVG 2, 10). */
const OUTLINES: Readonly<Record<string, Outline>> = {
  path: (element, context) => {
    const { segments, error } = pathDataOf(element)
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

export const outlineOf: Outline = (element, context) => OUTLINES[element.name]?.(element, context) ?? []

const NO_JOINTS: PathData['joints'] = new Set()

export const jointsOf = (element: Element): PathData['joints'] =>
  element.name === 'path' ? pathDataOf(element).joints : NO_JOINTS
