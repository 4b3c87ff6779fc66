import type { Whole } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import type { Anchors } from '../../core/extension.js'
import type { Rect } from '../../core/geometry.js'
import { viewOf, type Destination, type Target, type Zoom } from '../../core/link.js'
import { isList, type Value } from '../../core/objects.js'

/** What happens when the file is opened. */
export interface Opening {
  readonly firstPage?: number | string
  readonly zoom?: Zoom | Rect
  readonly openAction?: Exclude<Target, Destination>
}

export const checkPageNumber = (name: string, page: number, { pages }: Whole): void => {
  if (page > pages.length)
    fail('link', `${name} names page ${page}, which is not in the document.`, `It has ${pages.length}.`)
}

/** A page, and PDF's coordinates on it. `null` leaves one to the viewer. */
type Place = readonly [page: Value, left: Value, top: Value]

const placeIn = (destination: Value | undefined): Place => {
  const [page = null, , left = null, top = null] = isList(destination) ? destination : []
  return [page, left, top]
}

const startOf = (whole: Whole, anchors: Anchors, start: number | string): Place => {
  if (typeof start === 'number') {
    checkPageNumber('firstPage', start, whole)
    return [whole.pages[start - 1] ?? null, null, null]
  }
  const what = `firstPage names the anchor ${show(start.slice(1))}, which does not exist.`
  return placeIn(anchors(start.slice(1)) ?? fail('link', what, 'Add it with anchor(name).'))
}

/** ISO 32000-1, table 151. */
const openingView = (whole: Whole, [ref, left, top]: Place, zoom: Zoom | Rect | undefined): Value[] => {
  if (typeof zoom !== 'object') return viewOf(zoom, left, top)
  const page = whole.pages.findIndex((one) => one === ref) + 1
  const corner = (x: number, y: number): Value[] =>
    placeIn(whole.leadTo({ kind: 'page', page, x, y, zoom: undefined }).Dest).slice(1)
  return ['FitR', ...corner(zoom.x, zoom.y + zoom.height), ...corner(zoom.x + zoom.width, zoom.y)]
}

/** The catalog's `OpenAction`: a destination, an action, or the one and then the other (12.6.2). */
export const openActionOf = (whole: Whole, anchors: Anchors, opening: Opening): Value | undefined => {
  const { firstPage, zoom, openAction } = opening
  const action = openAction && whole.leadTo(openAction).A
  if (firstPage === undefined && zoom === undefined) return action
  const place = startOf(whole, anchors, firstPage ?? 1)
  const D = [place[0], ...openingView(whole, place, zoom)]
  return action === undefined ? D : { S: 'GoTo', D, Next: action }
}
