import type { Placement } from '../../core/annotation.js'
import type { Color } from '../../core/color.js'
import type { Painted, Stroke, Whole } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { zoomOf, type Position, type Rect, type Segment } from '../../core/geometry.js'
import type { Length } from '../../core/length.js'
import type { Dictionary } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import { ellipseAt, ellipseSegments, polygonSegments, roundedRect, sameCorners } from '../../core/shapes.js'
import type { State, Step } from '../../core/state.js'
import {
  arrayOf,
  color,
  dash,
  fields,
  figureStep,
  isArray,
  oneOf,
  point,
  points,
  positionOf,
  refuse,
  size,
  type Fields,
  type GivenPoint,
  type Point,
} from '../../kit.js'
import { boundsAround, inset, onPage } from './appearance.js'
import { borderEntries, COMMENT, commentOp, pen, RED, type CommentOptions } from './comment.js'

// The annotations that are drawn through points: ink and shapes.

export interface InkAnnotationOptions extends CommentOptions {
  /** 1.5 pt by default. */
  readonly lineWidth?: Length
  readonly dash?: readonly Length[]
}

export interface ShapeAnnotationOptions extends InkAnnotationOptions {
  /** Of a closed shape. */
  readonly fill?: Color
  /** Which ends of a line or polyline have an arrowhead. */
  readonly arrow?: 'start' | 'end' | 'both'
}

const INK = { lineWidth: size, dash, ...COMMENT }
const SHAPE = { fill: color, arrow: oneOf(['start', 'end', 'both']), ...INK }

type Given = Fields<typeof SHAPE>

interface Shape {
  /** What it is called where it has no comment. */
  readonly name: string
  readonly segments: (points: Position[]) => Segment[]
  readonly entries: (paths: number[][], margin: number, whole: Whole) => Dictionary
}

const open = (points: Position[]): Segment[] => polygonSegments(points, false)

const ellipseIn = ({ x, y, width, height }: Rect): Segment[] =>
  ellipseSegments(ellipseAt([x + width / 2, y + height / 2], width / 2, height / 2))

const byRectangle =
  (Subtype: string): Shape['entries'] =>
  (_, margin) => ({ Subtype, RD: [margin, margin, margin, margin] })

const byVertices =
  (Subtype: string): Shape['entries'] =>
  ([Vertices], _, { file }) => {
    file.needs('1.5', 'A polygon or polyline annotation')
    return { Subtype, Vertices }
  }

/** ISO 32000-1, 12.5.6.7 to 12.5.6.9. */
const SHAPES = {
  line: { name: 'Line', segments: open, entries: ([L]) => ({ Subtype: 'Line', L }) },
  polyline: { name: 'Line', segments: open, entries: byVertices('PolyLine') },
  polygon: { name: 'Polygon', segments: (points) => polygonSegments(points, true), entries: byVertices('Polygon') },
  rect: {
    name: 'Rectangle',
    segments: (points) => roundedRect(boundsAround(points), sameCorners(0)),
    entries: byRectangle('Square'),
  },
  ellipse: { name: 'Ellipse', segments: (points) => ellipseIn(boundsAround(points)), entries: byRectangle('Circle') },
} satisfies Record<string, Shape>

export type ShapeAnnotationKind = 'line' | 'polyline' | 'polygon' | 'rect' | 'ellipse'

/** 12.5.6.13. One point is a dot. */
const FREEHAND: Shape = {
  name: 'Drawing',
  segments: (points) => open(points.length === 1 ? [...points, ...points] : points),
  entries: (InkList) => ({ Subtype: 'Ink', InkList }),
}

/** In line widths. */
const ARROW_LENGTH = 6

/** The barbs and the tip of an arrowhead at the first of the points. */
const arrowhead = ([tip = [0, 0], ...rest]: readonly Position[], length: number): Position[] => {
  const [x, y] = rest.find(([x, y]) => x !== tip[0] || y !== tip[1]) ?? tip
  const along = Math.atan2(y - tip[1], x - tip[0])
  const barb = (angle: number): Position => [tip[0] + length * Math.cos(angle), tip[1] + length * Math.sin(angle)]
  return [barb(along - Math.PI / 6), tip, barb(along + Math.PI / 6)]
}

const strokeIn = (state: State, { color = RED, lineWidth = { points: 1.5 }, dash = [] }: Given): Stroke => ({
  ...pen(color, points(state, lineWidth, 'x')),
  ...(dash.length > 0 && { dash: dash.map((one) => points(state, one, 'x')), cap: 'butt' }),
})

const shapeStep =
  (type: string, shape: Shape, givenPaths: readonly GivenPoint[][], given: Given): Step =>
  (state) => {
    const [stroke, { arrow, fill }] = [strokeIn(state, given), given]
    const placed = givenPaths.map((path) => path.map((one) => positionOf(state, one)))
    const ends = [arrow === 'start' || arrow === 'both', arrow === 'end' || arrow === 'both']
    const headsOf = ([path = []]: Position[][]): Position[][] =>
      [path, path.toReversed()].filter((_, at) => ends[at]).map((from) => arrowhead(from, ARROW_LENGTH * stroke.width))
    const bounds = inset(boundsAround([...placed, ...headsOf(placed)].flat()), -stroke.width)
    const paths = placed.map((path) => path.map(([x, y]): Position => [x - bounds.x, y - bounds.y]))
    const ops: Painted[] = [{ kind: 'path', segments: paths.flatMap(shape.segments), stroke, fill }]
    if (arrow)
      ops.push({ kind: 'path', segments: headsOf(paths).flatMap(open), stroke: pen(stroke.color, stroke.width), fill })
    const entries = (whole: Whole, place: Placement): Dictionary => ({
      ...shape.entries(
        paths.map((path) => onPage(place, path)),
        (zoomOf(place.matrix) * stroke.width) / 2,
        whole,
      ),
      BS: borderEntries(stroke, place),
      IC: fill?.components,
      LE: arrow && ends.map((has) => (has ? 'OpenArrow' : 'None')),
    })
    const comment = {
      type,
      given,
      text: given.text ?? shape.name,
      color: stroke.color,
      details: { shape: shape.name, arrow },
      ops,
      entries,
    }
    const { x, y, width, height } = bounds
    return figureStep({ x: { points: x }, y: { points: y } }, 0, () => ({
      width,
      height,
      shrinks: false,
      draw: (box) => [commentOp(box, comment)],
    }))(state)
  }

const pointsOf = (value: unknown, name: string, least: number, most = Infinity): GivenPoint[] => {
  const path = arrayOf(point, 'an array of points')(value, name)
  return path.length >= least && path.length <= most
    ? path
    : refuse(value, name, `${least} ${least === most ? '' : 'or more '}points`)
}

const inkOptions = fields(INK)

/**
 * Freehand strokes, each a list of points.
 *
 * @example
 * inkAnnotation([[[30, 50], [34, 55], [44, 42]]], { color: 'green', text: 'Checked' })
 */
export const inkAnnotation = (strokes: readonly (readonly Point[])[], options?: InkAnnotationOptions): Op =>
  operation('inkAnnotation', () => {
    const isOneStroke = isArray(strokes) && isArray(strokes[0]) && strokes[0].length > 0 && !isArray(strokes[0][0])
    const paths = isOneStroke ? [] : arrayOf((value, name) => pointsOf(value, name, 1))(strokes, 'The strokes')
    if (paths.length === 0)
      refuse(strokes, 'The strokes', 'an array of strokes, each an array of points: [[[x, y], [x, y]]]')
    return shapeStep('inkAnnotation', FREEHAND, paths, inkOptions(options))
  })

const kindOf = oneOf(['line', 'polyline', 'polygon', 'rect', 'ellipse'])
const shapeOptions = fields(SHAPE)

/**
 * A line between two points, a polyline or polygon through more, or a rectangle or ellipse between two opposite corners.
 *
 * @example
 * shapeAnnotation('line', [[150, 30], [120, 45]], { arrow: 'end', text: 'This total is wrong.' })
 */
export const shapeAnnotation = (
  kind: ShapeAnnotationKind,
  through: readonly Point[],
  options?: ShapeAnnotationOptions,
): Op =>
  operation('shapeAnnotation', () => {
    const [shape, given] = [SHAPES[kindOf(kind, 'The kind')], shapeOptions(options)]
    const misfit = shape.segments === open ? 'fill' : 'arrow'
    if (given[misfit]) fail('argument', `The option ${misfit} does not apply to the kind '${kind}'.`, 'Leave it out.')
    const path = pointsOf(through, 'The points', kind === 'polygon' ? 3 : 2, kind.startsWith('poly') ? Infinity : 2)
    return shapeStep('shapeAnnotation', shape, [path], given)
  })
