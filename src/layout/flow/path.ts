import { boundsOf, NO_BOUNDS } from '../../core/bounds.js'
import { isPainted, type Mark } from '../../core/content-op.js'
import { settle, type Extent, type State } from '../../core/state.js'
import { draw, reach } from './regions.js'

export const extentOf = (marks: readonly Mark[]): Extent => {
  const { x, y, width, height } = boundsOf(marks.filter(isPainted)) ?? NO_BOUNDS
  return reach(x + width, y + height)
}

/** Draws marks where they are. The cursor stays. */
export const drawInPlace = (state: State, marks: readonly Mark[]): State => draw(settle(state), marks, extentOf(marks))
