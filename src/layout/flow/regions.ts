import { WAITS_FOR, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { heightOf, widthOf, type Axis, type Region } from '../../core/geometry.js'
import { EPSILON, showLength, showPoints } from '../../core/length.js'
import { append, emptyLog, someIn, splitLog, toArray, type Log } from '../../core/log.js'
import { moveMark } from '../../core/marks.js'
import { bodyOf, forPage, type PageSetup } from '../../core/page.js'
import { boxesOf, SHORTEST_SIDE } from '../../core/page-boxes.js'
import { documentPart, regionPart } from '../../core/part.js'
import {
  copyOf,
  cursorAt,
  emptyFlow,
  inFlow,
  NO_EXTENT,
  NO_PARTS,
  note,
  unitOf,
  type Break,
  type Container,
  type Cursor,
  type Extent,
  type Flow,
  type Frame,
  type Keep,
  type Page,
  type PageStart,
  type Room,
  type State,
} from '../../core/state.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FOOTNOTES } from '../inserts/state.js'
import { ANY_HEIGHT, between, type Heights } from '../sizing/sizing.js'
import { bleeds, endFrame, HAS_SPACE, isSpace, still, wrapAround, type Ending, type Wrap } from './pending.js'
import { rewrapped } from './sole.js'

/** A region without a right edge asks content for the widths that it would like. */
export const isMeasuring = (state: State): boolean => state.region.right === Infinity

/** How far content may reach without a warning. At a point of the page, or in a region that ends with it, that is the paper's edge. */
export const rightLimit = ({ container, region, page }: State): number => {
  const isOnPage = container.kind === 'pages' || container.origin === 'page'
  if (!isOnPage || (region.right !== page.width && region.bottom < Infinity)) return region.right
  const { x, width } = boxesOf(page).crop
  return x + width
}

/** How tall the content of a region is asked to be. */
export const HEIGHTS = regionPart('heights', ANY_HEIGHT)

/** A run that has not asked for them is the same for any. */
export const askHeights = (state: State): Heights => {
  state.reads?.note(HEIGHTS.name)
  return HEIGHTS.get(state)
}

/** What percentages are taken of. In a region that grows with its content, heights go by the page's body. */
export const wholeOf = (state: State, axis: Axis): number => {
  if (axis === 'y') return askHeights(state).whole ?? heightOf(bodyOf(state.page))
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

/** What footnotes of this height would take of that. */
export const roomAddedFor = ({ extent }: State, notes: number): number =>
  roomForNotes(extent.notes + notes) - roomForNotes(extent.notes)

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

export const insertWidthOf = (state: State): number =>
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
  overflow: 0,
  baseline: undefined,
})

/** Adds marks to the current region. Those that flow come with the cursor that they leave. */
export const draw = (state: State, marks: readonly Mark[], extent: Extent, cursor?: Cursor): State => {
  const drawn = copyOf(state)
  const before = state.extent
  let { notes } = before
  for (const mark of marks) {
    if (isSpace(mark)) drawn.regionParts = HAS_SPACE.set(drawn, true).regionParts
    if (mark.kind !== 'footnote') continue
    notes += mark.height
    drawn.parts = FOOTNOTES.set(drawn, Math.max(FOOTNOTES.get(drawn), mark.number)).parts
  }
  drawn.opened = true
  drawn.marks = append(state.marks, cursor || !HAS_SPACE.get(state) ? marks : [still(true), ...marks, still(false)])
  drawn.extent = {
    right: Math.max(before.right, extent.right),
    bottom: Math.max(before.bottom, extent.bottom),
    leastRight: Math.max(before.leastRight, extent.leastRight),
    headroom: (before.bottom > 0 ? before : extent).headroom,
    notes,
    flowBottom: cursor ? Math.max(before.flowBottom, extent.flowBottom) : before.flowBottom,
    overflow: Math.max(before.overflow, extent.overflow),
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
export const currentFrame = ({ marks, extent, cursor, region, regionParts, keep }: State): Frame => ({
  marks,
  regionParts,
  keep,
  extent: { ...extent, bottom: Math.max(extent.bottom, Math.min(cursor.y - cursor.gap, region.bottom)) },
})

/** How a page ends. Its furniture has regions of its own, which take the same paper. */
export const onPaper = (setup: PageSetup, region: Region, spare: number): Ending => ({
  spare,
  container: { x: region.left, y: region.top, width: widthOf(region), height: heightOf(region) },
  takes: WAITS_FOR.paper,
  paper: boxesOf(setup),
})

export const currentPage = (state: State): Page => {
  const { marks, extent, page, pageParts, region } = state
  const notes = roomForNotes(extent.notes)
  const needed = (): number => Math.max(region.top, currentFrame(state).extent.bottom) + notes + page.margin.bottom
  const setup = page.fitsContent ? { ...page, height: between(needed(), SHORTEST_SIDE, page.height) } : page
  const spare = page.fitsContent ? 0 : region.bottom - notes - extent.flowBottom
  const ending = (): Ending => onPaper(setup, { ...bodyOf(setup), bottom: bodyOf(setup).bottom - notes }, spare)
  return endFrame({ ...pageParts, marks, extent, setup, coversMargins: someIn(marks, bleeds) }, ending)
}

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
  const frame = { marks: state.marks, extent: state.extent, regionParts: state.regionParts }
  if (nesting)
    return { ...nesting.advance(inFlow(state, nesting.outer), frame, request), regionNumber: regionNumber + 1 }
  if (request.to && !container.takesBreaks)
    fail('layout', `No page or column can start in ${name}.`, 'Put the break before it, or after it.')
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
  readonly wrap: Wrap
}

/** From the outermost. */
export const WRAPPINGS = regionPart<readonly Wrapping[]>('wrappings', [])

/** Applies a wrapping to the marks of the region. */
export const wrapMarks = (state: State, { from, wrap }: Wrapping): State => {
  const [before, own] = splitLog(state.marks, from)
  const apply = (marks: readonly Mark[]): Mark[] => wrapAround(marks, wrap)
  return rewrapped(state, { ...state, marks: append(before, apply(own)) }, from, apply)
}

/** Set while a keep is tried, which fails at any break. The keeps inside it then need no trials of their own. */
export const IS_HELD = regionPart('isHeld', false)

/** The wrappings end with the region, and start again in the next. One that starts in kept marks goes along with those. */
const openRegion = (state: State, request: Break): State => {
  const wrappings = WRAPPINGS.get(state)
  const opened = nextRegion(wrappings.reduceRight(wrapMarks, state), request)
  const next = IS_HELD.get(state) ? IS_HELD.set(opened, true) : opened
  if (wrappings.length === 0) return next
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

/** A length for a warning, in the document's unit. */
export const showIn = (state: State, points: number): string => showLength(points, unitOf(state))

export const overflow = (state: State, what: string, hint: string): State =>
  addNotes(state, [note(state, 'overflow', what, hint)])

/** Breaks if `height` does not fit and that could help. What still does not fit overflows, with a warning. */
export const makeRoom = (state: State, height: number): State => {
  if (fits(state, height)) return state
  const moved = breakHelps(state) ? breakRegion(state, { height }) : state
  if (fits(moved, height)) return moved
  const what = `Content passes the bottom of ${nameOfRegion(moved)}, which is ${showIn(moved, Math.max(0, heightOf(moved.region)))} high.`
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

/** Whether the user can ask for another page or column here. */
export const takesBreaks = ({ container }: Flow): boolean =>
  container.kind === 'pages' ||
  (container.nesting ? takesBreaks(container.nesting.outer) : container.takesBreaks === true)
