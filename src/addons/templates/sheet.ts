import { fail } from '../../core/errors.js'
import { heightOf, widthOf, type Axis, type Rect } from '../../core/geometry.js'
import { EPSILON, showPoints, type Length } from '../../core/length.js'
import { bodyOf } from '../../core/page.js'
import type { State } from '../../core/state.js'
import { integerIn, length, oneOf, PLACE, points, position, refuse, required, size, type Fields } from '../../kit.js'

export interface SheetOptions {
  /** Of one label. */
  readonly width: Length
  readonly height: Length
  /** By default as many as fit between the margins. */
  readonly columns?: number
  readonly rows?: number
  /** Between the columns; 0 by default. */
  readonly gap?: Length
  /** Between the rows; by default as `gap`. */
  readonly rowGap?: Length
  /** The corner of the first label. By default the labels are in the middle of the paper. */
  readonly x?: Length
  readonly y?: Length
  /** How many labels of the first sheet are used already. */
  readonly skip?: number
  /** `'rows'`, the default, fills a row before the next, and `'columns'` a column. */
  readonly order?: 'rows' | 'columns'
}

export const SHEET = {
  width: size,
  height: size,
  columns: integerIn(1, 1000),
  rows: integerIn(1, 1000),
  gap: length,
  rowGap: length,
  ...PLACE,
  skip: integerIn(0),
  order: oneOf(['rows', 'columns']),
}

type Given = Fields<typeof SHEET>

/** Makers round the measures of their sheets, so labels may pass the paper by this much, in points. */
const ROUNDING = 1.5

const trackOf = (
  state: State,
  given: Given,
  axis: Axis,
): { count: number; side: number; at: (index: number) => number } => {
  const [sideKey, countKey] = axis === 'x' ? (['width', 'columns'] as const) : (['height', 'rows'] as const)
  const [side, between] = [
    points(state, required(given[sideKey], sideKey), axis),
    points(state, (axis === 'y' ? given.rowGap : undefined) ?? given.gap ?? 0, axis),
  ]
  const [paper, body, corner] = [state.page[sideKey], bodyOf(state.page), given[axis]]
  const start = corner === undefined ? undefined : position(state, corner, axis)
  const [whole, end] = axis === 'x' ? [widthOf(body), body.right] : [heightOf(body), body.bottom]
  const room = start === undefined ? whole : end - start
  const count = given[countKey] ?? Math.max(1, Math.floor((room + between + EPSILON) / (side + between)))
  const span = count * (side + between) - between
  const first = start ?? (paper - span) / 2
  if (first < -ROUNDING || first + span > paper + ROUNDING)
    fail(
      'layout',
      `${count} ${countKey} of labels take ${showPoints(span)} from ${showPoints(first)} on, and the paper has ${showPoints(paper)}.`,
      `Check the format, the unit, ${sideKey} and ${countKey}.`,
    )
  return { count, side, at: (index) => first + index * (side + between) }
}

/** How many labels the current page holds, and where each is. */
export const sheetOf = (state: State, given: Given): { count: number; labelAt: (index: number) => Rect } => {
  const [across, down] = [trackOf(state, given, 'x'), trackOf(state, given, 'y')]
  const count = across.count * down.count
  if ((given.skip ?? 0) >= count) refuse(given.skip, 'skip', `fewer than the ${count} labels of a sheet`)
  const labelAt = (index: number): Rect => {
    const [column, row] =
      given.order === 'columns'
        ? [Math.floor(index / down.count), index % down.count]
        : [index % across.count, Math.floor(index / across.count)]
    return { x: across.at(column), y: down.at(row), width: across.side, height: down.side }
  }
  return { count, labelAt }
}
