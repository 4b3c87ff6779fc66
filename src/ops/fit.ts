import { BLACK } from '../core/color.js'
import { fillOp, type Mark } from '../core/content-op.js'
import { group } from '../core/marks.js'
import { fail } from '../core/errors.js'
import { IDENTITY, type Rect, type Size } from '../core/geometry.js'
import { isFraction, type Length } from '../core/length.js'
import type { State } from '../core/state.js'
import type { Figure } from '../layout/flow/figure.js'
import { isMeasuring } from '../layout/flow/regions.js'
import { pointsOr, size } from './read/lengths.js'
import { isArray, numberIn, oneOf, refuse, type Fields, type Reader } from './read/reader.js'

// How a picture that has a size of its own takes the one that it is given.

/** Row by row, as they stand in the box. */
const POSITIONS = [
  'topLeft',
  'top',
  'topRight',
  'left',
  'center',
  'right',
  'bottomLeft',
  'bottom',
  'bottomRight',
] as const

export interface FitOptions {
  /** With one side given, the other keeps the proportions. */
  readonly width?: Length
  readonly height?: Length
  /** How it takes a box of both sides: stretched (the default), whole, or cropped. */
  readonly fit?: 'fill' | 'contain' | 'cover'
  /** Where it stands in that box: by name, or as shares from 0 to 1 across and down. The center by default. */
  readonly position?: (typeof POSITIONS)[number] | readonly [x: number, y: number]
}

const share = numberIn(0, 1)

const position: Reader<readonly [number, number]> = (value, name) => {
  if (isArray(value))
    return value.length === 2
      ? [share(value[0], `${name}[0]`), share(value[1], `${name}[1]`)]
      : refuse(value, name, 'two shares as [x, y]')
  const index = POSITIONS.indexOf(oneOf(POSITIONS)(value, name))
  return [(index % 3) / 2, Math.floor(index / 3) / 2]
}

export const FIT = { width: size, height: size, fit: oneOf(['fill', 'contain', 'cover']), position }

type Given = Fields<typeof FIT>

export const checkFit = ({ fit = 'fill', ...given }: Given): void => {
  if (fit !== 'fill' && (given.width === undefined || given.height === undefined))
    fail('argument', `fit: '${fit}' has no box to fit the image in.`, 'Give both width and height.')
  if (given.position && fit === 'fill')
    fail('argument', 'position has no effect on an image that fills its box.', "Give fit: 'contain' or 'cover'.")
}

/** A side that is not given keeps the proportions. With neither, a figure has its natural size or less. */
export const sizeFor = (state: State, given: Given, natural: Size): Omit<Figure, 'draw'> => {
  const fitted = given.width !== undefined && isFraction(given.width) && isMeasuring(state)
  const width = fitted ? undefined : pointsOr(state, given.width, 'x', undefined)
  const height = pointsOr(state, given.height, 'y', undefined)
  const scale = width !== undefined ? width / natural.width : height !== undefined ? height / natural.height : 1
  return {
    width: width ?? natural.width * scale,
    height: height ?? natural.height * scale,
    shrinks: width === undefined && height === undefined,
  }
}

/** Where all of the image lies. With `cover` that is more than the box. */
export const fitIn = (
  box: Rect,
  natural: Size,
  { fit = 'fill', position: [across, down] = [0.5, 0.5] }: Given,
): Rect => {
  if (fit === 'fill') return box
  const scale = (fit === 'cover' ? Math.max : Math.min)(box.width / natural.width, box.height / natural.height)
  const [width, height] = [natural.width * scale, natural.height * scale]
  return { x: box.x + across * (box.width - width), y: box.y + down * (box.height - height), width, height }
}

export const cutToFit = (marks: Mark[], box: Rect, { fit }: Given): Mark[] =>
  fit === 'cover' ? group(marks, IDENTITY, [fillOp(box, BLACK)]) : marks
