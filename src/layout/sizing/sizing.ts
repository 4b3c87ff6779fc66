import { sides, type Rect, type Sides } from '../../core/geometry.js'

// What a box asks for, and what it is asked. This folder knows no State: it takes numbers and questions, and gives
// rectangles. Lengths are in points, and the clauses are those of CSS Box Sizing 3 and 4.

/** A length that may have a share of its container in it. */
export type BoxLength = number | { readonly points: number; readonly share: number }

/** A share of a container whose size is not known yet has no length. */
export const lengthIn = (amount: BoxLength, whole: number | undefined): number | undefined => {
  if (typeof amount === 'number') return amount
  return whole === undefined ? undefined : amount.points + amount.share * whole
}

/** For margins, padding and gaps, in which such a share counts as 0 (5.2.1). */
export const spaceIn = (amount: BoxLength | 'auto', whole: number | undefined): number =>
  amount === 'auto' ? 0 : (lengthIn(amount, whole ?? 0) ?? 0)

export type Wish = BoxLength | 'auto' | 'min-content' | 'max-content' | 'fit-content' | 'stretch'

/** A `max` of `'auto'` is no limit. */
export interface Wishes {
  readonly size: Wish
  readonly min: Wish
  readonly max: Wish
}

export const AUTO: Wishes = { size: 'auto', min: 'auto', max: 'auto' }

export interface Sizing {
  readonly width: Wishes
  readonly height: Wishes
  readonly margin: Sides<BoxLength | 'auto'>
  /** The padding and the border. */
  readonly inset: Sides<BoxLength>
  /** The width over the height. */
  readonly ratio?: number | undefined
  /** Whether its sizes are those inside the insets. */
  readonly isContentBox?: boolean
  /** Whether content that is too large is cut off, and so has no say in the least size. */
  readonly clips?: boolean
  /**
   * Whether it is content with no box of its own. A box that is all of that content then speaks for it, and its percentages
   * are of a height that its container has given beforehand.
   */
  readonly isBare?: boolean
  /** Whether it is a picture, which takes any size. */
  readonly isReplaced?: boolean
}

export const NO_SIDES: Sides<number> = sides(0)

export const PLAIN_SIZING: Sizing = { width: AUTO, height: AUTO, margin: NO_SIDES, inset: NO_SIDES }

export const BARE: Sizing = { ...PLAIN_SIZING, isBare: true }

/** The widths at which content breaks no word, and no line. */
export interface Widths {
  readonly least: number
  readonly greatest: number
}

/** How tall content is to be. With equal limits that means "fill me". */
export interface Heights {
  readonly least: number
  readonly most: number
  /** What percentages are taken of, if that is known beforehand. */
  readonly whole: number | undefined
}

export const ANY_HEIGHT: Heights = { least: 0, most: Infinity, whole: undefined }

export const exactly = (height: number, isDefinite = true): Heights => ({
  least: height,
  most: height,
  whole: isDefinite ? height : undefined,
})

/** A box, with the questions that its content answers. Those are about the room inside its insets. */
export interface Sizable {
  readonly sizing: Sizing
  readonly widths: (heights: Heights) => Widths
  readonly heightAt: (width: number, heights: Heights) => number
  readonly baselineAt: (width: number, heights: Heights) => number | undefined
}

/** The rectangle of a box with its insets, and the heights that its content is told. */
export interface Area extends Rect {
  readonly inset: Sides<number>
  readonly margin: Sides<number>
  readonly heights: Heights
  /** In a grid: the width and the height of its tracks, of which a shift takes its percentages. */
  readonly tracks?: readonly [number, number]
}

/** A box in a container, and the rows that it is in: the lines of a flex container, or the rows of a grid. */
export interface Seat extends Area {
  readonly row: number
  readonly rowSpan: number
  /** Of a flex container. */
  readonly line: number
  /** If it is stretched to its rows: the height that it would have by itself. */
  readonly ownHeight: number | undefined
}

export const seatOf = (
  { x, y, width, height, inset, margin, heights }: Area,
  row: number,
  rowSpan: number,
  ownHeight: number | undefined,
  line = 0,
): Seat => ({ x, y, width, height, inset, margin, heights, row, rowSpan, ownHeight, line })

export interface Stripe {
  readonly start: number
  readonly size: number
}

/** What a container makes of its items, from left to right. */
export interface Arrangement {
  readonly height: number
  /** In the order of the items. */
  readonly placed: readonly Seat[]
  readonly rows: readonly Stripe[]
  readonly rowGap: number
  /** The item whose baseline is that of the container. */
  readonly first: number | undefined
}

/** The least wins over the most. */
export const between = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))

export const sumOf = <A>(all: readonly A[], valueOf: (one: A) => number): number =>
  all.reduce((sum, one) => sum + valueOf(one), 0)

export const mostOf = <A>(all: readonly A[], valueOf: (one: A) => number, least = 0): number =>
  all.reduce((most, one) => Math.max(most, valueOf(one)), least)

export interface TrackSpan {
  readonly from: number
  readonly to: number
}

/** The stripe that some tracks cover together. */
export const stripeOf = (stripes: readonly Stripe[], { from, to }: TrackSpan): Stripe => {
  const [{ start = 0 } = {}, { start: last = 0, size = 0 } = {}] = [stripes[from], stripes[to - 1]]
  return { start, size: last + size - start }
}
