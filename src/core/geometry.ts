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
