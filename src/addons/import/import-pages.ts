import { isPainted, type Mark } from '../../core/content-op.js'
import { across, down, type Sides } from '../../core/geometry.js'
import { toArray } from '../../core/log.js'
import type { PageSetup } from '../../core/page.js'
import { extend } from '../../core/settings.js'
import type { Sheet } from '../../core/sheet.js'
import { cursorAt, pageNumber, type State } from '../../core/state.js'
import { breakRegion, draw, reach, SECTION, startPage, WRAPPINGS } from '../../kit.js'
import { annotationMarks, type Carrying } from './annotations.js'
import { attachmentsOf } from './attachments.js'
import { anchorOps, bookmarkOps } from './bookmarks.js'
import { fieldMarks } from './fields.js'
import { lossNotes, lostAnnotation, lostAttachments } from './losses.js'
import type { Page } from './read/pages.js'
import type { Source } from './source.js'
import { sheetOf } from './write/page.js'

export interface Importing {
  readonly outline?: boolean
  readonly labels?: boolean
  readonly attachments?: boolean
  readonly startOn?: 'odd' | 'even'
}

/** It has the margins of the document, for headers and footers. On a page too small for them they shrink. */
const setupFor = ({ margin, unit, mirror }: PageSetup, sheet: Sheet, page: Page): PageSetup => {
  const { width, height } = page.shown
  const share = (room: number, taken: number): number => (taken > 0.8 * room ? (0.4 * room) / taken : 1)
  const [x, y] = [share(width, across(margin)), share(height, down(margin))]
  const fitted: Sides<number> = {
    top: y * margin.top,
    right: x * margin.right,
    bottom: y * margin.bottom,
    left: x * margin.left,
  }
  return { width, height, margin: fitted, unit, mirror, sheet }
}

/** Takes the anchors and bookmarks that wait for the next content off the page, to stand at the top of another. */
const takeWaiting = (state: State): [State, Mark[]] => {
  const { keep } = state
  const waiting = keep && !keep.open && WRAPPINGS.get(state).length === 0 ? toArray(state.marks, keep.marks) : []
  if (!keep || waiting.length === 0 || waiting.some(isPainted)) return [state, []]
  const atTop = waiting.map((mark) =>
    mark.kind === 'anchor' || mark.kind === 'bookmark' ? { ...mark, x: 0, y: 0 } : mark,
  )
  return [{ ...state, marks: keep.marks, keep: undefined }, atTop]
}

/** The last of the pages stays the current one, and is full. */
export const appendPages = (host: State, source: Source, pages: readonly Page[], given: Importing): State => {
  const [first] = pages
  if (!first) return host
  const isWhole = new Set(pages).size === source.pages.length
  const [before, waiting] = takeWaiting(extend(host, (given.attachments ?? isWhole) ? attachmentsOf(source) : []))
  // A blank page that makes the first an odd one is the document's own.
  const blank = startPage(before, host.settings.nextPage, given.startOn)
  const labels = (given.labels ?? !SECTION.get(blank)) ? source.labels : []
  const setupOf = (page: Page): PageSetup =>
    setupFor(host.settings.nextPage, sheetOf(source, page, labels[page.number - 1], isWhole), page)
  const start = startPage(blank, setupOf(first))
  const losses = lossNotes(start, source, pages, true)
  if (given.attachments === undefined && !isWhole && attachmentsOf(source).length > 0)
    losses.push(lostAttachments(start))

  // Of a page that comes twice, the first has the bookmarks and is what links lead to.
  const order = new Map<number, number>()
  pages.forEach(({ number }, at) => order.has(number) || order.set(number, at))
  const [bookmarks, anchors] = [given.outline === false ? undefined : bookmarkOps(source, order), anchorOps(source)]
  const moved: Carrying['moved'] = (place) => {
    const at = order.get(place.page)
    return at === undefined ? undefined : { ...place, page: pageNumber(start) + at }
  }

  return pages.reduce((last, page, at) => {
    const state = at === 0 ? start : breakRegion(last, { height: 0, to: setupOf(page) })
    const notes = at === 0 ? losses : []
    const annotations = annotationMarks(source, page, {
      moved,
      lose: (what) => notes.push(lostAnnotation(state, what)),
    })
    const places =
      order.get(page.number) === at ? [bookmarks?.get(page.number) ?? [], anchors.get(page.number) ?? []] : []
    const marks = [at === 0 ? waiting : [], ...places, fieldMarks(state, source, page), annotations, notes].flat()
    const { left, right, bottom } = state.region
    return draw(state, marks, reach(right, bottom), { ...cursorAt(left, bottom), parked: true })
  }, start)
}
