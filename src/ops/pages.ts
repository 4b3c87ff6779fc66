import { cached, cachedWeakly } from '../core/cache.js'
import type { Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import { heightOf, widthOf } from '../core/geometry.js'
import { EPSILON, type Length } from '../core/length.js'
import { NUMBERINGS, type Numbering } from '../core/numbering.js'
import { operation } from '../core/operation.js'
import { bodyOf, forPage, type PageSetup } from '../core/page.js'
import { updateSettings } from '../core/settings.js'
import { cursorAt, pageNumber, settle, unitOf, type PageStart, type State, type Step } from '../core/state.js'
import { isBlank, resetPage, startPage, type Side } from '../layout/book/sections.js'
import { SECTION } from '../layout/book/state.js'
import { closeLine } from '../layout/flow/blocks.js'
import { breakRegion, requirePages } from '../layout/flow/regions.js'
import { lastFrame, layOutIn, regionOf } from '../layout/flow/scratch.js'
import { FOOTNOTES } from '../layout/inserts/state.js'
import { stepOf, type Ops } from './compose.js'
import { lengthPerSide, type PerSide } from './read/lengths.js'
import { PAGE, pageOf, withMargin, type PageOptions } from './read/page.js'
import { boolean, callback, fields, integerIn, noMore, oneOf, string } from './read/reader.js'

/** A step that makes sense only directly on pages. It sees what was written on its true page. */
export const onPages =
  (step: Step): Step =>
  (state) => {
    requirePages(state)
    return step(settle(state))
  }

const withNextPage = (state: State, page: PageSetup): State =>
  updateSettings(state, (settings) => void (settings.nextPage = page))

const pageOptions = fields(PAGE)

/**
 * Starts a page. The options change the document's format for this page and for those that its content flows onto.
 * Columns and boxes go on there.
 *
 * @example
 * addPage({ format: 'a5', orientation: 'landscape', margin: 10 })
 */
export const addPage = (options?: PageOptions): Op =>
  operation('addPage', () => {
    const given = pageOptions(options)
    return (start) => {
      const page = pageOf(given, start.settings.defaultPage, start.unit)
      const state = withNextPage(settle(start), page)
      const isFirst = !state.opened && state.container.kind === 'pages'
      return isFirst ? { ...resetPage(state, page), opened: true } : breakRegion(state, { height: 0, to: page })
    }
  })

export interface SectionOptions extends PageOptions {
  /** For headers and footers. */
  readonly name?: string
  /** How its pages are labelled, in footers and in the viewer. By default as those before it. */
  readonly numbering?: Numbering
  readonly prefix?: string
  /** The number of its first page. By default the numbers run on, or start at 1 if their kind or prefix changes. */
  readonly start?: number
  /** Puts a blank page before it if need be. */
  readonly startOn?: Side
  /** Numbers its footnotes from 1. */
  readonly restartFootnotes?: boolean
}

export const side = oneOf(['odd', 'even'])

const sectionOptions = fields({
  name: string,
  numbering: oneOf(NUMBERINGS),
  prefix: string,
  start: integerIn(1, 100_000),
  startOn: side,
  restartFootnotes: boolean,
  ...PAGE,
})

/**
 * Starts a section on a new page, or on the current one if that is blank.
 *
 * @example
 * seq(addSection({ numbering: 'lowerRoman' }), heading('Preface'), addSection({ numbering: 'arabic', startOn: 'odd' }))
 */
export const addSection = (options?: SectionOptions): Op =>
  operation('addSection', () => {
    const { name, numbering, prefix, start, startOn, restartFootnotes, ...given } = sectionOptions(options)
    return onPages((before) => {
      const page = pageOf(given, before.settings.defaultPage, before.unit)
      const state = startPage(withNextPage(before, page), page, startOn)
      const section = {
        name,
        numbering: numbering ?? SECTION.get(state)?.numbering,
        prefix,
        start: start ?? SECTION.get(state)?.start,
      }
      return { ...SECTION.set(restartFootnotes ? FOOTNOTES.set(state, 0) : state, section), opened: true }
    })
  })

/**
 * Changes the given margins from here on. On a page that has content, left and right change at once,
 * and top and bottom with the next page.
 *
 * @example
 * setMargin({ left: 40 })
 */
export const setMargin: (margin: PerSide<Length>) => Op = (margin, ...more: unknown[]) =>
  operation('setMargin', () => {
    noMore(more, 'Give the sides as { top, right, bottom, left }, or in one array.')
    const given = lengthPerSide(margin, 'The margin')
    return onPages((start) => {
      const { defaultPage, nextPage } = start.settings
      const page = withMargin(nextPage, given, unitOf(start))
      const state = updateSettings(closeLine(start), (settings) => {
        settings.nextPage = page
        settings.defaultPage = withMargin(defaultPage, given, unitOf(start))
      })
      const { left, right } = bodyOf(forPage(page, pageNumber(state)))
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
export const setAutoPageBreak: (enabled: boolean) => Op = (enabled, ...more: unknown[]) =>
  operation('setAutoPageBreak', () => {
    noMore(more, 'Pages break at the bottom margin: use setMargin({ bottom }).')
    const given = boolean(enabled, 'The argument')
    return onPages((state) => updateSettings(state, (settings) => void (settings.autoPageBreak = given)))
  })

export interface PageBreak extends PageOptions {
  /** Stands at the top of the new page, above the content that goes on. */
  readonly top?: Ops
}

const pageBreak = fields({ top: stepOf, ...PAGE })

const startOf = (state: State, result: unknown, number: number, usual: PageSetup): PageStart | false => {
  if (result === false) return false
  const { top, ...given } = pageBreak(result ?? undefined, 'The result of the function')
  const setup = pageOf(given, usual, state.unit)
  if (!top) return { setup }
  const body = bodyOf(setup)
  const regions = { name: 'the top of a page', first: regionOf(widthOf(body), Infinity), pageNumber: number }
  const trial = layOutIn({ ...state, page: setup }, regions, top)
  const { end } = trial
  const bottom = Math.max(end.extent.bottom, end.cursor.y)
  if (bottom > heightOf(body) / 2 + EPSILON)
    fail('layout', 'The top of a page takes more than half of it.', 'Make it lower.')
  return { setup, top: { marks: lastFrame(trial).marks, extent: { ...end.extent, bottom } } }
}

/**
 * Decides each automatic page break from here on; `null` ends that. The function gets the number of the page to come.
 * It gives that page's format and what stands at its top, nothing for the usual page, or `false` for no break.
 * It may be asked ahead of a break that does not happen.
 *
 * @example
 * onPageBreak(({ number }) => ({ margin: { top: 15 }, top: paragraph(`Continued from page ${number - 1}`) }))
 */
export const onPageBreak = (
  decide: ((page: { readonly number: number }) => PageBreak | false | undefined) | null,
): Op =>
  operation('onPageBreak', () => {
    const given =
      decide === null ? undefined : callback(decide, 'The argument', 'a function of the page to come, or null')
    return onPages((state) => {
      const hook =
        given &&
        cachedWeakly((usual: PageSetup) =>
          cached(2, (number: number) =>
            startOf(
              state,
              callUser(() => given({ number })),
              number,
              usual,
            ),
          ),
        )
      return updateSettings(
        state,
        (settings) => void (settings.onPageBreak = hook && ((number, usual) => hook(usual)(number))),
      )
    })
  })
