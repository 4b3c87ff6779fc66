import {
  applyMatrix,
  multiply,
  rotation,
  type Matrix,
  type Position,
  type Rect,
  type Segment,
  type Size,
} from './geometry.js'

// The outlines of shapes. Here angles are in degrees, from the x axis towards the y axis.

export const transformSegments = (matrix: Matrix, segments: readonly Segment[]): Segment[] => {
  const at = (x: number, y: number): Position => applyMatrix(matrix, x, y)
  return segments.map((s) => {
    if (s[0] === 'Z') return s
    return s[0] === 'C' ? ['C', ...at(s[1], s[2]), ...at(s[3], s[4]), ...at(s[5], s[6])] : [s[0], ...at(s[1], s[2])]
  })
}

const closedIf = (closed: boolean, segments: Segment[]): Segment[] => (closed ? [...segments, ['Z']] : segments)

export const polygonSegments = (points: readonly Position[], closed: boolean): Segment[] =>
  closedIf(
    closed,
    points.map(([x, y], at) => [at === 0 ? 'M' : 'L', x, y]),
  )

/** PDF has cubic curves only. A quadratic one is the cubic with its controls two thirds of the way to its own. */
export const quadraticSegment = (start: Position, control: Position, end: Position): Segment => {
  const towards = ([x, y]: Position): Position => [x + (2 / 3) * (control[0] - x), y + (2 / 3) * (control[1] - y)]
  return ['C', ...towards(start), ...towards(end), ...end]
}

/** `points` are a start, and `degree` more for each curve. */
export const bezierSegments = (points: readonly Position[], degree: number, closed: boolean): Segment[] => {
  const at = (index: number): Position => points[index] ?? [0, 0]
  const segments: Segment[] = [['M', ...at(0)]]
  for (let from = 0; from + degree < points.length; from += degree)
    segments.push(
      degree === 2
        ? quadraticSegment(at(from), at(from + 1), at(from + 2))
        : ['C', ...at(from + 1), ...at(from + 2), ...at(from + 3)],
    )
  return closedIf(closed, segments)
}

/** A curve through the points. At each it runs as from the one before to the one after, for a third of the way to the next. */
export const splineSegments = (points: readonly Position[], closed: boolean): Segment[] => {
  const count = points.length
  const at = (index: number): Position =>
    points[closed ? (index + count) % count : Math.max(0, Math.min(count - 1, index))] ?? [0, 0]
  const apart = (a: number, b: number): number => Math.hypot(at(a)[0] - at(b)[0], at(a)[1] - at(b)[1])
  const control = (index: number, step: 1 | -1): Position => {
    const [[x, y], ahead, behind] = [at(index), at(index + step), at(index - step)]
    const share = apart(index, index + step) / 3 / (apart(index - 1, index + 1) || Infinity)
    return [x + share * (ahead[0] - behind[0]), y + share * (ahead[1] - behind[1])]
  }
  const curves = points
    .slice(closed ? 0 : 1)
    .map((_, from): Segment => ['C', ...control(from, 1), ...control(from + 1, -1), ...at(from + 1)])
  return closedIf(closed, [['M', ...at(0)], ...curves])
}

/** Takes the unit circle to an ellipse, whose first axis is turned by `tilt`. */
export const ellipseAt = ([x, y]: Position, radiusX: number, radiusY: number, tilt = 0): Matrix =>
  multiply([1, 0, 0, 1, x, y], multiply(rotation(tilt), [radiusX, 0, 0, radiusY, 0, 0]))

/** An arc of the unit circle, on an ellipse. Each curve takes a right angle at most, and is off by under 0.03%. */
export const arcSegments = (ellipse: Matrix, from: number, to: number, lead: 'M' | 'L' = 'M'): Segment[] => {
  const count = Math.max(1, Math.ceil(Math.abs(to - from) / 90 - 1e-9))
  const step = (to - from) / count
  const reach = (4 / 3) * Math.tan((step * Math.PI) / 720)
  const at = (turn: number, along: number): Position =>
    applyMatrix(ellipse, ...applyMatrix(rotation(from + turn * step), 1, along))
  const curves = Array.from({ length: count }, (_, turn): Segment => [
    'C',
    ...at(turn, reach),
    ...at(turn + 1, -reach),
    ...at(turn + 1, 0),
  ])
  return [[lead, ...at(0, 0)], ...curves]
}

export const ellipseSegments = (ellipse: Matrix): Segment[] => closedIf(true, arcSegments(ellipse, 0, 360))

/** The two radii of each corner, with the clock from the top left. */
export type Corners = readonly [Position, Position, Position, Position]

export const sameCorners = (radiusX: number, radiusY = radiusX): Corners => {
  const radii = [radiusX, radiusY] as const
  return [radii, radii, radii, radii]
}

/** Corners that would overlap all shrink by one factor, as in CSS. */
export const fitCorners = ({ width, height }: Size, corners: Corners): Corners => {
  const [a, b, c, d] = corners
  const share = (side: number, taken: number): number => (taken > side ? side / taken : 1)
  const fit = Math.min(
    share(width, Math.max(a[0] + b[0], c[0] + d[0])),
    share(height, Math.max(a[1] + d[1], b[1] + c[1])),
  )
  const scaled = ([x, y]: Position): Position => [x * fit, y * fit]
  return [scaled(a), scaled(b), scaled(c), scaled(d)]
}

/** How far from a corner the controls of its curve are, as a share of the radius. */
const CONTROL = 1 - (4 / 3) * (Math.SQRT2 - 1)

export const roundedRect = (rect: Rect, corners: Corners): Segment[] => {
  const { x: left, y: top } = rect
  const [right, bottom] = [left + rect.width, top + rect.height]
  const [a, b, c, d] = fitCorners(rect, corners)
  const segments: Segment[] = [['M', left + (a[0] * a[1] > 0 ? a[0] : 0), top]]
  // From one side of the corner at (x, y) to the other, which are this far from it.
  const turn = (x: number, y: number, fromX: number, fromY: number, toX: number, toY: number): void => {
    if ((fromX + fromY) * (toX + toY) === 0) return void segments.push(['L', x, y])
    segments.push(
      ['L', x + fromX, y + fromY],
      ['C', x + CONTROL * fromX, y + CONTROL * fromY, x + CONTROL * toX, y + CONTROL * toY, x + toX, y + toY],
    )
  }
  turn(right, top, -b[0], 0, 0, b[1])
  turn(right, bottom, 0, -c[1], -c[0], 0)
  turn(left, bottom, d[0], 0, 0, -d[1])
  if (a[0] * a[1] > 0) turn(left, top, 0, a[1], a[0], 0)
  segments.push(['Z'])
  return segments
}

/** A slice of a disc, or of a ring if `hole`, the share of the radius that is left out, is above 0. */
export const sliceSegments = (ellipse: Matrix, from: number, to: number, hole: number): Segment[] => {
  const isWhole = Math.abs(to - from) >= 360
  const outer = closedIf(isWhole, arcSegments(ellipse, from, to))
  if (hole === 0) return isWhole ? outer : [...outer, ['L', ellipse[4], ellipse[5]], ['Z']]
  return [...outer, ...arcSegments(multiply(ellipse, [hole, 0, 0, hole, 0, 0]), to, from, isWhole ? 'M' : 'L'), ['Z']]
}
