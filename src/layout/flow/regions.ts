import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { heightOf, widthOf, type Axis } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { append, emptyLog, splitLog, toArray, type Log } from '../../core/log.js'
import { moveMark } from '../../core/marks.js'
import { bodyOf, forPage } from '../../core/page.js'
import { boxesOf } from '../../core/page-boxes.js'
import { documentPart, regionPart } from '../../core/part.js'
import {
  copyOf,
  cursorAt,
  emptyFlow,
  NO_EXTENT,
  NO_PARTS,
  note,
  type Break,
  type Container,
  type Cursor,
  type Extent,
  type Frame,
  type Keep,
  type Page,
  type PageStart,
  type Room,
  type State,
} from '../../core/state.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FOOTNOTES } from '../inserts/state.js'

/** A region without a right edge asks content for the widths that it would like. */
export const isMeasuring = (state: State): boolean => state.region.right === Infinity

/** How far content may reach without a warning. A region that ends with the page, as a background does, can bleed. */
export const rightLimit = ({ container, region, page }: State): number => {
  const isOnPage = container.kind === 'pages' || container.origin === 'page'
  if (!page.print || !isOnPage || region.right !== page.width) return region.right
  const { x, width } = boxesOf(page).crop
  return x + width
}

/** What percentages are taken of. A table cell has no height yet, so heights always go by the page's body. */
export const wholeOf = (state: State, axis: Axis): number => {
  if (axis === 'y') return heightOf(bodyOf(state.page))
  return isMeasuring(state) ? 0 : widthOf(state.region)
}

/** What an automatic break of the page would do. */
const nextPageOf = ({ settings: { onPageBreak, nextPage }, pages }: State): PageStart | false =>
  onPageBreak ? onPageBreak(pages.size + 2, nextPage) : { setup: nextPage }

const runsOn = (state: State): boolean =>
  state.container.kind === 'pages' &&
  (!state.settings.autoPageBreak || (state.settings.onPageBreak !== undefined && !nextPageOf(state)))

/** The height below the cursor that content may take. */
export const roomLeft = (state: State): number =>
  runsOn(state) ? Infinity : state.region.bottom - roomForNotes(state.extent.notes) - state.cursor.y

/** The height that a break can give; 0 if there is no further region. */
export const nextRoom = (state: State): number => {
  if (state.container.kind === 'scratch') return state.container.nextHeight
  const next = nextPageOf(state)
  return next ? heightOf(bodyOf(next.setup)) - (next.top?.extent.bottom ?? 0) : 0
}

/** The least width of this region and those that follow, for content that cannot change its width on the way. */
const leastRegionWidth = (state: State): number => {
  if (state.container.kind === 'scratch') return state.container.leastWidth
  const next = nextPageOf(state)
  return Math.min(widthOf(state.region), next ? widthOf(bodyOf(next.setup)) : Infinity)
}

export const noteWidthOf = (state: State): number =>
  state.container.kind === 'scratch'
    ? state.container.insertWidth
    : Math.min(leastRegionWidth(state), widthOf(bodyOf(state.page)))

export const fits = (state: State, height: number): boolean => height <= roomLeft(state) + EPSILON

/** Content moves only to a region with more room, so a fresh one is never skipped and layout always ends. */
export const breakHelps = (state: State): boolean => nextRoom(state) > Math.max(0, roomLeft(state)) + EPSILON

/** Footnotes are counted as they are drawn, and so are not given here. */
export const reach = (right: number, bottom: number, leastRight = right, headroom = 0): Extent => ({
  right,
  bottom,
  leastRight,
  headroom,
  notes: 0,
  flowBottom: bottom,
  baseline: undefined,
})

/** Adds marks to the current region. Those that flow come with the cursor that they leave. */
export const draw = (state: State, marks: readonly Mark[], extent: Extent, cursor?: Cursor): State => {
  const drawn = copyOf(state)
  const before = state.extent
  let { notes } = before
  for (const mark of marks) {
    if (mark.kind !== 'footnote') continue
    notes += mark.height
    drawn.parts = FOOTNOTES.set(drawn, Math.max(FOOTNOTES.get(drawn), mark.number)).parts
  }
  drawn.opened = true
  drawn.marks = append(state.marks, marks)
  drawn.extent = {
    right: Math.max(before.right, extent.right),
    bottom: Math.max(before.bottom, extent.bottom),
    leastRight: Math.max(before.leastRight, extent.leastRight),
    headroom: (before.bottom > 0 ? before : extent).headroom,
    notes,
    flowBottom: cursor ? Math.max(before.flowBottom, extent.flowBottom) : before.flowBottom,
    baseline: before.baseline ?? extent.baseline,
  }
  drawn.cursor = cursor ?? state.cursor
  drawn.keep = state.keep?.open ? state.keep : undefined
  return drawn
}

export const addNotes = (state: State, notes: readonly Mark[]): State =>
  notes.length === 0 ? state : { ...state, marks: append(state.marks, notes) }

/** The keep that what is drawn next belongs to: one that is there already, or else one that starts at the cursor. */
export const keepFrom = ({ keep, marks, extent, cursor }: State): Keep => keep ?? { marks, extent, top: cursor.y }

/** The height of the content that waits for what follows. */
export const keptHeight = ({ keep, cursor }: State): number => (keep ? cursor.y - keep.top : 0)

/** What is in the current region. A move of the cursor takes room; the space after the last block does not. */
export const currentFrame = ({ marks, extent, cursor, region }: State): Frame => ({
  marks,
  extent: { ...extent, bottom: Math.max(extent.bottom, Math.min(cursor.y - cursor.gap, region.bottom)) },
})

export const currentPage = ({ marks, extent, page, pageParts }: State): Page => ({
  ...pageParts,
  marks,
  extent,
  setup: page,
})

/** The marks of a frame, with its corner at a point. */
export const marksAt = ({ marks }: Frame, x: number, y: number): Mark[] =>
  toArray(marks).map((mark) => moveMark(mark, x, y))

export type Watch = (last: Page, all: Log<Page>) => void

/** In a pass that may end early, it is told of each page that is full. */
export const WATCH = documentPart<Watch | undefined>('watch', undefined)

/** A page with nothing on it follows those that are full. It counts once something opens it. */
export const freshPage = (state: State, pages: readonly Page[], { setup, top }: PageStart): State => {
  const full = append(state.pages, pages)
  const last = pages.at(-1)
  if (last) WATCH.get(state)?.(last, full)
  const page = forPage(setup, full.size + 1)
  const body = bodyOf(page)
  const flow = emptyFlow(
    state.container,
    { ...body, top: body.top + (top?.extent.bottom ?? 0) },
    state.regionNumber + 1,
  )
  const marks = top ? append(emptyLog, marksAt(top, body.left, body.top)) : emptyLog
  return { ...state, ...flow, marks, pages: full, page, pageParts: NO_PARTS, opened: false }
}

/** A region that is too low for the content stays empty, if one that can hold it will come. */
const isSkipped = ({ height, nextHeight }: Room, request: Break): boolean =>
  request.height > height + EPSILON && request.height <= nextHeight + EPSILON

/** As many as a page can have columns. */
const MOST_SKIPPED = 100

const nextRegion = (state: State, request: Break): State => {
  const { container, region, regionNumber } = state
  if (container.kind === 'pages') {
    const start =
      typeof request.to === 'object' ? { setup: request.to } : nextPageOf(state) || { setup: state.settings.nextPage }
    return { ...freshPage(state, [currentPage(state)], start), opened: true }
  }
  const { nesting, nextHeight, roomAt, full, name } = container
  const frame = { marks: state.marks, extent: state.extent }
  if (nesting)
    return { ...nesting.advance({ ...state, ...nesting.outer }, frame, request), regionNumber: regionNumber + 1 }
  if (request.to) fail('layout', `No page or column can start in ${name}.`, 'Put the break before it, or after it.')
  const frames: Frame[] = [frame]
  const following = (): Room =>
    roomAt?.(regionNumber + frames.length) ?? { width: region.right, height: nextHeight, nextHeight }
  let room = following()
  while (isSkipped(room, request) && frames.length <= MOST_SKIPPED) {
    frames.push({ marks: emptyLog, extent: NO_EXTENT })
    room = following()
  }
  const next: Container = { ...container, nextHeight: room.nextHeight, full: append(full, frames) }
  return {
    ...state,
    ...emptyFlow(next, { ...region, right: room.width, bottom: room.height }, regionNumber + frames.length),
  }
}

/** What is done to the marks of a region from some number on, when the region or the wrapped operation ends. */
export interface Wrapping {
  readonly from: number
  readonly wrap: (marks: readonly Mark[]) => Mark[]
}

/** From the outermost. */
export const WRAPPINGS = regionPart<readonly Wrapping[]>('wrappings', [])

/** The wrappings end with the region, and start again in the next. One that starts in kept marks goes along with those. */
const openRegion = (state: State, request: Break): State => {
  const wrappings = WRAPPINGS.get(state)
  if (wrappings.length === 0) return nextRegion(state, request)
  const marks = wrappings.reduceRight((log, { from, wrap }) => {
    const [before, own] = splitLog(log, from)
    return append(before, wrap(own))
  }, state.marks)
  const next = nextRegion({ ...state, marks }, request)
  const startOf = (from: number): number => next.marks.size + Math.max(0, from - state.marks.size)
  return WRAPPINGS.set(
    next,
    wrappings.map(({ from, wrap }) => ({ from: startOf(from), wrap })),
  )
}

/** Whether kept marks can stand in the next region, which may be narrower. */
const fitsAcross = (state: State, marks: readonly Mark[]): boolean => {
  const edge = state.region.left + leastRegionWidth(state) + EPSILON
  return edge > state.region.right || marks.every((mark) => !('width' in mark) || mark.x + mark.width <= edge)
}

/**
 * Ends the region. In an automatic break the cursor keeps its distance from the left edge, as in the FPDF family,
 * and a heading that waits for the content comes along, if there is room for both.
 */
export const breakRegion = (state: State, request: Break): State => {
  const { keep, cursor, region } = state
  if (request.to) return openRegion(state, request)
  const inset = cursor.x - region.left
  const kept = keep ? toArray(state.marks, keep.marks) : []
  const carried = keep ? keptHeight(state) + roomForNotes(state.extent.notes - keep.extent.notes) : 0
  const height = carried + request.height
  const carries =
    keep &&
    nextRoom(state) > roomLeft(state) + carried + EPSILON &&
    height <= nextRoom(state) + EPSILON &&
    fitsAcross(state, kept)
  if (!carries) {
    const next = openRegion(state, request)
    return { ...next, cursor: cursorAt(next.region.left + inset, next.region.top) }
  }
  const next = openRegion({ ...state, marks: keep.marks, extent: keep.extent }, { height })
  const [dx, dy] = [next.region.left - region.left, next.region.top - keep.top]
  const extent = reach(Math.min(state.extent.right + dx, next.region.right), Math.max(0, cursor.y - cursor.gap + dy))
  const marks = kept.map((mark) => moveMark(mark, dx, dy))
  const moved = draw(next, marks, extent, { ...cursorAt(cursor.x + dx, cursor.y + dy), gap: cursor.gap })
  return { ...moved, keep: { ...keep, ...keepFrom(next) } }
}

/** Where flowing content starts: on the next page, if the cursor is parked. */
export const unpark = (state: State): State => (state.cursor.parked ? breakRegion(state, { height: 0 }) : state)

export const nameOfRegion = ({ container }: State): string =>
  container.kind === 'pages' ? 'the page between its margins' : container.name

export const overflow = (state: State, what: string, hint: string): State =>
  addNotes(state, [note(state, 'overflow', what, hint)])

/** Breaks if `height` does not fit and that could help. What still does not fit overflows, with a warning. */
export const makeRoom = (state: State, height: number): State => {
  if (fits(state, height)) return state
  const moved = breakHelps(state) ? breakRegion(state, { height }) : state
  if (fits(moved, height)) return moved
  const what = `Content passes the bottom of ${nameOfRegion(moved)}, which is ${showPoints(Math.max(0, heightOf(moved.region)))} high.`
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

/** The width from the cursor on that every region to come has. */
export const leastWidthLeft = (state: State): number =>
  isMeasuring(state) ? Infinity : widthLeft(state) - Math.max(0, widthOf(state.region) - leastRegionWidth(state))

/** Fails unless the content is flowing directly over pages. */
export const requirePages = (state: State): void => {
  if (state.container.kind !== 'pages')
    fail('layout', `This acts on pages, and cannot be used in ${state.container.name}.`, 'Apply it to the document.')
}
