import { isDoc, type Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import type { Length } from '../core/length.js'
import { append } from '../core/log.js'
import { operation } from '../core/operation.js'
import { bodyOf, type PageInfo, type PageSetup } from '../core/page.js'
import { updateSettings } from '../core/settings.js'
import { cursorAt, pageNumber, unitOf, type Furniture, type State, type Step } from '../core/state.js'
import { closeLine } from '../layout/flow/blocks.js'
import { settle } from '../layout/flow/open-paragraph.js'
import { openRegion, requirePages } from '../layout/flow/regions.js'
import { stepOf, type Ops } from './compose.js'
import { lengthPerSide, type PerSide } from './read/lengths.js'
import { PAGE, pageOf, withMargin, type PageOptions } from './read/page.js'
import { boolean, callback, fields, integerIn } from './read/reader.js'

/** A step that makes sense only outside cells, headers and footers. It sees what was written on its true page. */
const onPages =
  (step: Step): Step =>
  (state) => {
    requirePages(state)
    return step(settle(state))
  }

const isBlank = (state: State): boolean => state.marks.size === 0

/** The current page, which has nothing on it, with another setup. */
const resetPage = (state: State, page: PageSetup): State => ({
  ...state,
  page,
  region: bodyOf(page),
  cursor: cursorAt(page.margin.left, page.margin.top),
})

const pageOptions = fields(PAGE)

/**
 * Starts a page. The options change the document's format for this page and for those that its content flows onto.
 *
 * @example
 * addPage({ format: 'a5', orientation: 'landscape', margin: 10 })
 */
export const addPage = (options?: PageOptions): Op =>
  operation('addPage', () => {
    const given = pageOptions(options)
    return onPages((start) => {
      const page = pageOf(given, start.settings.defaultPage, start.unit)
      const state = updateSettings(start, (settings) => void (settings.nextPage = page))
      return state.opened ? openRegion(state, page) : { ...resetPage(state, page), opened: true }
    })
  })

/**
 * Changes the given margins from here on. On a page that has content, left and right change at once,
 * and top and bottom with the next page.
 *
 * @example
 * setMargin({ left: 40 })
 */
export const setMargin = (margin: PerSide<Length>): Op =>
  operation('setMargin', () => {
    const given = lengthPerSide(margin, 'The margin')
    return onPages((start) => {
      const { defaultPage, nextPage } = start.settings
      const page = withMargin(nextPage, given, unitOf(start))
      const state = updateSettings(closeLine(start), (settings) => {
        settings.nextPage = page
        settings.defaultPage = withMargin(defaultPage, given, unitOf(start))
      })
      const { left, right } = bodyOf(page)
      const atTop = state.cursor.y === state.region.top
      if (!isBlank(state))
        return { ...state, region: { ...state.region, left, right }, cursor: { ...state.cursor, x: left } }
      return { ...resetPage(state, page), cursor: cursorAt(left, atTop ? page.margin.top : state.cursor.y) }
    })
  })

/**
 * Turns automatic page breaks off or on. While they are off, content runs on past the bottom margin.
 *
 * @example
 * setAutoPageBreak(false)
 */
export const setAutoPageBreak = (enabled: boolean): Op =>
  operation('setAutoPageBreak', () => {
    const given = boolean(enabled, 'The argument')
    return onPages((state) => updateSettings(state, (settings) => void (settings.autoPageBreak = given)))
  })

export interface FurnitureOptions {
  /** The first page that has it. By default the current one if that is still empty, and else the next. */
  readonly from?: number
}

const furnitureOptions = fields({ from: integerIn(1) })

const contentFor = (make: (page: PageInfo) => unknown, page: PageInfo, place: string): unknown => {
  const content = callUser(() => make(page))
  // An Op that is given a page returns a Doc.
  return isDoc(content)
    ? fail('argument', `The ${place} is an Op.`, 'Give a function that returns it: () => op.')
    : content
}

const setFurniture = (place: Furniture['place'], content: unknown, options: unknown): Step => {
  const given = furnitureOptions(options)
  const make =
    content === null ? undefined : callback(content, `The ${place}`, 'a function from a page to an Op, or null')
  const draw =
    make && ((page: PageInfo) => stepOf(contentFor(make, page, place), `The result of the ${place}'s function`))
  return onPages((state) => {
    const from = given.from ?? pageNumber(state) + (isBlank(state) ? 0 : 1)
    const furniture = { place, from, draw, style: state.style, unit: unitOf(state) }
    return { ...state, furniture: append(state.furniture, [furniture]) }
  })
}

/**
 * Draws in the top margin of each page from here on, in the current style; `null` ends that. The function is
 * called when the document is finished, so it knows the page count.
 *
 * @example
 * setHeader(({ number }) => number > 1 && paragraph('Annual report', { align: 'right' }))
 */
export const setHeader = (header: ((page: PageInfo) => Ops) | null, options?: FurnitureOptions): Op =>
  operation('setHeader', () => setFurniture('header', header, options))

/**
 * As `setHeader`, in the bottom margin.
 *
 * @example
 * setFooter(({ number, count }) => paragraph(`Page ${number} of ${count}`, { align: 'center' }))
 */
export const setFooter = (footer: ((page: PageInfo) => Ops) | null, options?: FurnitureOptions): Op =>
  operation('setFooter', () => setFurniture('footer', footer, options))
