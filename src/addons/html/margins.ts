import { UNITS } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { addSpace, draw, pullUp, reach, spaceIn, startText, type BoxLength } from '../../kit.js'
import { roomOf } from './box-values.js'

// Margins that meet are one (CSS 2, 8.3.1). A percentage among them has to wait for a width.

/** In points. One that is not below 0 is a number, as nearly all are. */
export type Margin = number | readonly BoxLength[]

export const marginOf = (length: BoxLength | 'auto'): Margin => {
  if (length === 'auto') return 0
  return typeof length === 'number' && length >= 0 ? length : [length]
}

/** Those of empty elements could pile up, so only the extremes are kept. */
export const joined = (one: Margin, other: Margin): Margin => {
  if (typeof one === 'number' && typeof other === 'number') return Math.max(one, other)
  const all = [one, other].flat()
  const extremes = (some: BoxLength[]): BoxLength[] =>
    some
      .sort((a, b) => spaceIn(a, USUAL_WIDTH) - spaceIn(b, USUAL_WIDTH))
      .filter((_, at) => at === 0 || at === some.length - 1)
  return [
    ...extremes(all.filter((length) => typeof length === 'number')),
    ...extremes(all.filter((length) => typeof length !== 'number')),
  ]
}

/** A margin that passes out of a box whose content is so wide, with its percentages taken of the room around that box. */
export const rebased = (margin: Margin, width: BoxLength): Margin => {
  if (typeof margin === 'number') return margin
  const { points, share } = typeof width === 'number' ? { points: width, share: 0 } : width
  return margin.map((one) =>
    typeof one === 'number' ? one : { points: one.points + one.share * points, share: one.share * share },
  )
}

/** What percentages are taken of where no region is known yet. */
export const USUAL_WIDTH = 170 * UNITS.mm

export const marginIn = (margin: Margin, width: number): number => {
  if (typeof margin === 'number') return margin
  const all = margin.map((length) => spaceIn(length, width || 0))
  return Math.max(0, ...all) + Math.min(0, ...all)
}

/** Moves the cursor by a margin. It vanishes at the top of a page, but not at that of a box. */
export const passMargin = (start: State, margin: Margin): State => {
  const [state, space] = [startText(start, 0), marginIn(margin, roomOf(start))]
  if (space < 0) return pullUp(state, -space)
  return addSpace(state, space, state.container.kind === 'scratch' && state.regionNumber === 0)
}

/** The same at the end of a box, which then reaches down to the cursor. */
export const endWithMargin = (start: State, margin: Margin): State => {
  const state = passMargin(start, margin)
  const { x, y } = state.cursor
  return margin === 0
    ? state
    : { ...draw(state, [], reach(0, Math.min(y, state.region.bottom)), cursorAt(x, y)), keep: state.keep }
}
