import { moveMark, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { heightOf, widthOf, type Axis } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { bodyOf, type PageSetup } from '../../core/page.js'
import {
  copyOf,
  cursorAt,
  NO_EXTENT,
  note,
  type Cursor,
  type Extent,
  type Frame,
  type State,
} from '../../core/state.js'

/** A region without a right edge asks content for the widths that it would like. */
export const isMeasuring = (state: State): boolean => state.region.right === Infinity

/** What percentages are taken of. A table cell has no height yet, so heights always go by the page's body. */
export const wholeOf = (state: State, axis: Axis): number => {
  if (axis === 'y') return heightOf(bodyOf(state.page))
  return isMeasuring(state) ? 0 : widthOf(state.region)
}

/** The height below the cursor that content may take. */
export const roomLeft = ({ container, settings, region, cursor }: State): number =>
  container.kind === 'pages' && !settings.autoPageBreak ? Infinity : region.bottom - cursor.y

/** The height of the region that a break would open; 0 if there is none. */
export const nextRoom = ({ container, settings }: State): number =>
  container.kind === 'pages' ? heightOf(bodyOf(settings.nextPage)) : container.nextHeight

export const fits = (state: State, height: number): boolean => height <= roomLeft(state) + EPSILON

/** Content moves only to a region with more room, so a fresh one is never skipped and layout always ends. */
export const breakHelps = (state: State): boolean => nextRoom(state) > Math.max(0, roomLeft(state)) + EPSILON

export const reach = (right: number, bottom: number, leastRight = right, headroom = 0): Extent => ({
  right,
  bottom,
  leastRight,
  headroom,
})

const union = (a: Extent, b: Extent): Extent =>
  reach(
    Math.max(a.right, b.right),
    Math.max(a.bottom, b.bottom),
    Math.max(a.leastRight, b.leastRight),
    (a.bottom > 0 ? a : b).headroom,
  )

/** Adds marks to the current region. */
export const draw = (state: State, marks: readonly Mark[], extent: Extent, cursor: Cursor = state.cursor): State => {
  const drawn = copyOf(state)
  drawn.opened = true
  drawn.marks = append(state.marks, marks)
  drawn.extent = union(state.extent, extent)
  drawn.cursor = cursor
  drawn.keep = undefined
  return drawn
}

export const addNotes = (state: State, notes: readonly Mark[]): State =>
  notes.length === 0 ? state : { ...state, marks: append(state.marks, notes) }

export const currentFrame = ({ page, marks, extent }: State): Frame => ({ page, marks, extent })

/** Closes the current region, and opens a page of this setup or the next region of the container. */
export const openRegion = (state: State, page: PageSetup): State => {
  const region = state.container.kind === 'pages' ? bodyOf(page) : { ...state.region, bottom: nextRoom(state) }
  return {
    ...state,
    frames: append(state.frames, [currentFrame(state)]),
    opened: true,
    page,
    region,
    marks: emptyLog,
    extent: NO_EXTENT,
    cursor: cursorAt(region.left, region.top),
    keep: undefined,
  }
}

/**
 * An automatic break, made for content of the given height. The cursor keeps its x, as in the FPDF family.
 * A heading that waits for that content comes along, if there is room for both.
 */
export const breakRegion = (state: State, height: number): State => {
  const { keep, cursor, region, settings } = state
  const page = state.container.kind === 'pages' ? settings.nextPage : state.page
  const carries = keep && keep.top > region.top + EPSILON && cursor.y - keep.top + height <= nextRoom(state) + EPSILON
  if (!carries) {
    const next = openRegion(state, page)
    return { ...next, cursor: cursorAt(cursor.x, next.region.top) }
  }
  const next = openRegion({ ...state, marks: keep.marks, extent: keep.extent }, page)
  const dy = next.region.top - keep.top
  const marks = toArray(state.marks, keep.marks).map((mark) => moveMark(mark, 0, dy))
  const extent = { ...state.extent, bottom: cursor.y - cursor.gap + dy }
  const moved = draw(next, marks, extent, { ...cursorAt(cursor.x, cursor.y + dy), gap: cursor.gap })
  return { ...moved, keep: { marks: next.marks, extent: next.extent, top: next.region.top } }
}

export const nameOfRegion = ({ container }: State): string =>
  container.kind === 'pages' ? 'the page between its margins' : container.name

export const overflow = (state: State, what: string, hint: string): State =>
  addNotes(state, [note(state, 'overflow', what, hint)])

/** Breaks if `height` does not fit and that could help. What still does not fit overflows, with a warning. */
export const makeRoom = (state: State, height: number): State => {
  if (fits(state, height)) return state
  const moved = breakHelps(state) ? breakRegion(state, height) : state
  if (fits(moved, height)) return moved
  const what = `Content passes the bottom of ${nameOfRegion(moved)}, which is ${showPoints(heightOf(moved.region))} high.`
  return overflow(moved, what, 'Make the content smaller, or give it more room.')
}

/** The width from the cursor to the right edge. */
export const widthLeft = (state: State): number => {
  const width = state.region.right - state.cursor.x
  if (width > EPSILON) return width
  return fail(
    'layout',
    `There is no room between x = ${showPoints(state.cursor.x)} and the right edge of ${nameOfRegion(state)}.`,
    'Start further to the left.',
  )
}

/** Fails unless the content is flowing over pages. */
export const requirePages = (state: State): void => {
  if (state.container.kind !== 'pages')
    fail('layout', `This acts on pages, and cannot be used in ${state.container.name}.`, 'Apply it to the document.')
}
