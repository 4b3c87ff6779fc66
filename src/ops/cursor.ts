import { chooseFont } from '../assets/fonts/families.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import type { Axis } from '../core/geometry.js'
import { EPSILON, isFraction, type Distance, type Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { cursorAt, settle, type State } from '../core/state.js'
import { HEIGHTS, nameOfRegion } from '../layout/flow/regions.js'
import { lineHeightOf } from '../layout/inline/line.js'
import { length, PLACE, points, pointsOr, position } from './read/lengths.js'
import { fields, noMore } from './read/reader.js'

/** The right or bottom edge of what coordinates count in; for a percentage, that of the region. */
const farEdge = (state: State, distance: Distance, axis: Axis): number => {
  const { container, page, region } = state
  const ofPage = (container.kind === 'pages' || container.origin === 'page') && !isFraction(distance)
  if (axis === 'x') return ofPage ? page.width : region.right
  if (container.kind === 'scratch' && container.origin === 'region')
    fail('layout', `y cannot count from the bottom of ${nameOfRegion(state)}, which grows.`, 'Count from the top.')
  return ofPage || HEIGHTS.get(state).whole !== undefined ? page.height : page.height - page.margin.bottom
}

const target = (state: State, distance: Distance, axis: Axis): number => {
  const offset = points(state, distance, axis)
  if (offset >= 0) return position(state, distance, axis)
  const edge = farEdge(state, distance, axis)
  // While a cell is measured it has no right edge, and content that counts from there takes its own width.
  return edge < Infinity ? edge + offset : 0
}

const cursorOptions = fields(PLACE)

/**
 * Moves the cursor. A coordinate that is left out stays, and a negative one counts from the right or bottom edge.
 *
 * @example
 * setCursor({ x: -70, y: 40 })
 */
export const setCursor = (to: { readonly x?: Length; readonly y?: Length }): Op =>
  operation('setCursor', () => {
    const given = cursorOptions(to)
    return (start) => {
      const state = settle(start)
      const x = given.x === undefined ? state.cursor.x : target(state, given.x, 'x')
      if (given.y === undefined) return { ...state, cursor: { ...state.cursor, x } }
      return { ...state, cursor: cursorAt(x, target(state, given.y, 'y')), keep: undefined }
    }
  })

const emptyLine = ({ families, style }: State): number =>
  lineHeightOf({ style, choice: chooseFont(families, style.font, style) })

/**
 * Goes to the left edge and down: by `height`, or else by the height of the last cell or written line.
 *
 * @example
 * seq(cell('Name', { width: 40 }), cell('Date'), ln())
 */
export const ln: (height?: Length) => Op = (height, ...more: unknown[]) =>
  operation('ln', () => {
    noMore(more, 'Give only the height.')
    const given = height === undefined ? undefined : length(height, 'The height')
    return (start) => {
      const state = settle(start)
      const { floor = 0, lineStep, written = 0 } = state.cursor
      const step = Math.max(lineStep ?? emptyLine(state), written - state.cursor.y)
      const y = state.cursor.y + pointsOr(state, given, 'y', step)
      const cursor = { x: state.region.left, y, floor: floor > y + EPSILON ? floor : undefined, lineStep, gap: 0 }
      return { ...state, cursor }
    }
  })
