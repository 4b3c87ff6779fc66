export interface Sides<A> {
  readonly top: A
  readonly right: A
  readonly bottom: A
  readonly left: A
}

export type Axis = 'x' | 'y'

export const sides = <A>(value: A): Sides<A> => ({ top: value, right: value, bottom: value, left: value })

/** The given sides converted, and the others from `fallback`. */
export const mapSides = <A, B>(
  given: Partial<Sides<A>> | undefined,
  fallback: Sides<B>,
  convert: (value: A, axis: Axis) => B,
): Sides<B> =>
  given === undefined
    ? fallback
    : {
        top: given.top === undefined ? fallback.top : convert(given.top, 'y'),
        right: given.right === undefined ? fallback.right : convert(given.right, 'x'),
        bottom: given.bottom === undefined ? fallback.bottom : convert(given.bottom, 'y'),
        left: given.left === undefined ? fallback.left : convert(given.left, 'x'),
      }

export const across = ({ left, right }: Sides<number>): number => left + right
export const down = ({ top, bottom }: Sides<number>): number => top + bottom

export interface Size {
  readonly width: number
  readonly height: number
}

/** A rectangle by its top left corner. */
export interface Rect extends Size {
  readonly x: number
  readonly y: number
}

/** A rectangle that content flows into, by its edges. */
export type Region = Sides<number>

export const widthOf = (region: Region): number => region.right - region.left
export const heightOf = (region: Region): number => region.bottom - region.top

export type Position = readonly [x: number, y: number]

/** Move, line, cubic curve and close, named as in SVG. */
export type Segment =
  readonly ['M' | 'L', number, number] | readonly ['C', number, number, number, number, number, number] | readonly ['Z']

/** Takes (x, y) to (a x + c y + e, b x + d y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number]

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0]

/** `inner` first, and then `outer`. */
export const multiply = ([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix => [
  a * inner[0] + c * inner[1],
  b * inner[0] + d * inner[1],
  a * inner[2] + c * inner[3],
  b * inner[2] + d * inner[3],
  a * inner[4] + c * inner[5] + e,
  b * inner[4] + d * inner[5] + f,
]

export const applyMatrix = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Position => [
  a * x + c * y + e,
  b * x + d * y + f,
]

/** How much longer it makes the axis that it stretches more. */
export const zoomOf = ([a, b, c, d]: Matrix): number => Math.max(Math.hypot(a, b), Math.hypot(c, d))

export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0]

/** Shifts x by y, and y by x, so that the axes turn by these degrees. */
export const shearing = (x: number, y: number): Matrix => [
  1,
  Math.tan((y * Math.PI) / 180),
  Math.tan((x * Math.PI) / 180),
  1,
  0,
  0,
]

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y]

/** Turns the x axis towards the y axis. */
export const rotation = (degrees: number): Matrix => {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
  return [cos, sin, -sin, cos, 0, 0]
}

/** `matrix`, with a point in place of the origin. */
export const around = (x: number, y: number, matrix: Matrix): Matrix =>
  multiply(translation(x, y), multiply(matrix, translation(-x, -y)))

export const inverse = ([a, b, c, d, e, f]: Matrix): Matrix | undefined => {
  const det = a * d - b * c
  return det === 0 ? undefined : [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det]
}

/** The smallest upright rectangle around the image of `rect`. */
export const transformRect = ([a, b, c, d, e, f]: Matrix, { x, y, width, height }: Rect): Rect => ({
  x: a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height),
  y: b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height),
  width: Math.abs(a * width) + Math.abs(c * height),
  height: Math.abs(b * width) + Math.abs(d * height),
})

export const outset = ({ x, y, width, height }: Rect, by: Sides<number>): Rect => ({
  x: x - by.left,
  y: y - by.top,
  width: width + across(by),
  height: height + down(by),
})
