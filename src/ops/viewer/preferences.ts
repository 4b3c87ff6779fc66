import type { Op } from '../../core/doc.js'
import { attempt, fail, failWith } from '../../core/errors.js'
import type { Extension } from '../../core/extension.js'
import type { Rect } from '../../core/geometry.js'
import { decimal, toPoints, type Distance, type Length } from '../../core/length.js'
import { isOutside, type Zoom } from '../../core/link.js'
import { operation } from '../../core/operation.js'
import { quote } from '../../core/quote.js'
import { extend, extensionsOf } from '../../core/settings.js'
import { unitOf, type State } from '../../core/state.js'
import { link, zoom as linkZoom, type LinkTo } from '../read/link.js'
import { rectangle } from '../read/print.js'
import {
  arrayOf,
  boolean,
  fields,
  integerIn,
  isArray,
  isRecord,
  oneOf,
  refuse,
  required,
  type Reader,
} from '../read/reader.js'
import {
  catalogEntries,
  DIRECTIONS,
  DUPLEXES,
  LAYOUTS,
  MODES,
  PANELS,
  type PlainPreferences,
  type Preferences,
} from './catalog.js'
import type { Opening } from './opening.js'

type Area<A> = Readonly<Record<keyof Rect, A>>

export interface ViewerPreferences extends PlainPreferences {
  /** Where the file opens: the number of a page, or `'#name'` of an anchor. */
  readonly firstPage?: number | `#${string}`
  /** A scale, where 1 is 100%, or what to fit to the window: the page, what is drawn on it, or a rectangle. */
  readonly zoom?: Zoom | Area<Length>
  /** A link to a URL, a file or an action, which is followed when the file is opened. */
  readonly openAction?: LinkTo
  /** The pages to print, in rising order: numbers, and ranges as `[first, last]`. */
  readonly printPages?: readonly (number | readonly [first: number, last: number])[]
}

const keyOf = <Key extends string>(table: Readonly<Record<Key, string>>): Reader<Key> =>
  // The tables are literals, so they have no other keys.
  oneOf(Object.keys(table) as Key[])

const pageNumber = integerIn(1)

const firstPage: Reader<number | string> = (value, name) => {
  if (typeof value === 'number') return pageNumber(value, name)
  return typeof value === 'string' && /^#./s.test(value) ? value : refuse(value, name, "a page's number, or '#name'")
}

const zoom: Reader<Zoom | Area<Distance>> = (value, name) => {
  if (!isRecord(value)) return linkZoom(value, name)
  const { x = 0, y = 0, width, height } = rectangle(value, name)
  return { x, y, width: required(width, `${name}.width`), height: required(height, `${name}.height`) }
}

const openAction: Reader<NonNullable<Opening['openAction']>> = (value, name) => {
  const target = link(value, name)
  return isOutside(target) ? target : fail('argument', `${name} leads into this document.`, 'Give that as firstPage.')
}

const range: Reader<readonly [number, number]> = (value, name) => {
  if (isArray(value) && value.length !== 2) refuse(value, name, "a page's number, or [first, last]")
  const [first = 1, last = first] = isArray(value) ? arrayOf(pageNumber)(value, name) : [pageNumber(value, name)]
  return [first, last]
}

const printPages: Reader<(readonly [number, number])[]> = (value, name) => {
  const ranges = arrayOf(range, 'an array of pages and ranges, such as [1, [4, 6]]')(value, name)
  if (ranges.length === 0) refuse(value, name, 'at least one page')
  const at = ranges.findIndex(([first, last], index) => last < first || first <= (ranges[index - 1]?.[1] ?? 0))
  if (at >= 0) fail('argument', `${name}[${at}] goes back to an earlier page.`, 'Give each page once, in rising order.')
  return ranges
}

const preferenceKeys = fields({
  layout: keyOf(LAYOUTS),
  mode: keyOf(MODES),
  afterFullScreen: keyOf(PANELS),
  firstPage,
  zoom,
  openAction,
  hideToolbar: boolean,
  hideMenubar: boolean,
  hideWindowUI: boolean,
  fitWindow: boolean,
  centerWindow: boolean,
  displayTitle: boolean,
  direction: keyOf(DIRECTIONS),
  duplex: keyOf(DUPLEXES),
  printScaling: boolean,
  pickTrayBySize: boolean,
  copies: integerIn(1, 10_000),
  printPages,
})

/** Percentages are of the current page. */
const rectOf = (state: State, area: Area<Distance>): Rect => {
  const points = (key: keyof Rect, whole: number): number => toPoints(area[key], unitOf(state), whole)
  const { width, height } = state.page
  return {
    x: points('x', width),
    y: points('y', height),
    width: points('width', width),
    height: points('height', height),
  }
}

const textOf = (value: unknown): string => {
  if (isArray(value)) return `[${value.map(textOf).join()}]`
  if (isRecord(value)) return `(${pairsOf(value, ':').join()})`
  if (typeof value === 'number') return decimal(value)
  return typeof value === 'string' ? quote(value) : String(value)
}

const pairsOf = (record: object, sign: string): string[] =>
  Object.entries(record)
    .flatMap(([key, value]) => (value === undefined ? [] : key + sign + textOf(value)))
    .sort()

interface Viewer extends Extension {
  readonly preferences: Preferences
}

const isViewer = (extension: Extension): extension is Viewer => 'preferences' in extension

const viewerOf = (preferences: Preferences): Viewer => ({
  key: 'viewer',
  text: ['viewer', ...pairsOf(preferences, '=')].join(' '),
  preferences,
  write: (whole, anchors) => {
    const entries = attempt('setViewerPreferences', () => catalogEntries(whole, anchors, preferences))
    return entries._tag === 'Right' ? entries.right : failWith(entries.left)
  },
})

/**
 * Sets how a viewer opens, shows and prints the file. Preferences that are not given stay as they were.
 *
 * @example
 * setViewerPreferences({ layout: 'twoPageRight', mode: 'outline', zoom: 'page', duplex: 'longEdge' })
 */
export const setViewerPreferences = (preferences: ViewerPreferences): Op =>
  operation('setViewerPreferences', () => {
    const { zoom, ...given } = preferenceKeys(preferences)
    return (state) => {
      const earlier = extensionsOf(state).find(isViewer)?.preferences
      const zoomed = zoom !== undefined && { zoom: typeof zoom === 'object' ? rectOf(state, zoom) : zoom }
      return extend(state, [viewerOf({ ...earlier, ...given, ...zoomed })])
    }
  })
