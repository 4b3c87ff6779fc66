import { gray } from '../core/color.js'
import { isDoc, type Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import { append } from '../core/log.js'
import { operation } from '../core/operation.js'
import type { PageInfo } from '../core/page.js'
import { pageNumber, unitOf, type State, type Step } from '../core/state.js'
import { isBlank } from '../layout/book/sections.js'
import { FURNITURE, type Furniture } from '../layout/book/state.js'
import { drawWatermark } from '../layout/inline/label.js'
import { stepOf, type Ops } from './compose.js'
import { onPages } from './pages.js'
import { spansOf, textContent, type TextContent } from './read/content.js'
import { callback, fields, integerIn, numberIn } from './read/reader.js'
import { restyle, STYLE, themed, type TextStyle } from './read/style.js'

export interface FurnitureOptions {
  /** The first page that has it. By default the current one if that is still empty, and else the next. */
  readonly from?: number
}

/** Gives what to draw on a page; `null` is nothing. */
export type FurnitureMaker = ((page: PageInfo) => Ops) | null

const furnitureOptions = fields({ from: integerIn(1) })

const contentFor = (make: (page: PageInfo) => unknown, page: PageInfo, place: string): unknown => {
  const content = callUser(() => make(page))
  // An Op that is given a page returns a Doc.
  return isDoc(content)
    ? fail('argument', `The ${place} is an Op.`, 'Give a function that returns it: () => op.')
    : content
}

const furnish = (state: State, place: Furniture['place'], from: number, draw: Furniture['draw']): State => {
  const furniture = { place, from, draw, style: restyle(state, themed(state, place, {})), unit: unitOf(state) }
  return FURNITURE.set(state, append(FURNITURE.get(state), [furniture]))
}

const setFurniture = (place: Furniture['place'], content: unknown, options: unknown): Step => {
  const given = furnitureOptions(options)
  const make =
    content === null ? undefined : callback(content, `The ${place}`, 'a function from a page to an Op, or null')
  const draw =
    make && ((page: PageInfo) => stepOf(contentFor(make, page, place), `The result of the ${place}'s function`))
  return onPages((state) => furnish(state, place, given.from ?? pageNumber(state) + (isBlank(state) ? 0 : 1), draw))
}

/**
 * Draws in the top margin of each page from here on, in the current style; `null` ends that. The function is
 * called when the document is finished, so it knows the page count.
 *
 * @example
 * setHeader(({ number }) => number > 1 && paragraph('Annual report', { align: 'right' }))
 */
export const setHeader = (header: FurnitureMaker, options?: FurnitureOptions): Op =>
  operation('setHeader', () => setFurniture('header', header, options))

/**
 * As `setHeader`, in the bottom margin.
 *
 * @example
 * setFooter(({ number, count }) => paragraph(`Page ${number} of ${count}`, { align: 'center' }))
 */
export const setFooter = (footer: FurnitureMaker, options?: FurnitureOptions): Op =>
  operation('setFooter', () => setFurniture('footer', footer, options))

/**
 * As `setHeader`, on the whole page and under all else.
 *
 * @example
 * setBackground(() => rect({ x: 0, y: 0, width: '100%', height: 6, fill: 'navy' }))
 */
export const setBackground = (background: FurnitureMaker, options?: FurnitureOptions): Op =>
  operation('setBackground', () => setFurniture('background', background, options))

/**
 * As `setHeader`, on the whole page and over all else.
 *
 * @example
 * setForeground(() => watermark('DRAFT'))
 */
export const setForeground = (foreground: FurnitureMaker, options?: FurnitureOptions): Op =>
  operation('setForeground', () => setFurniture('foreground', foreground, options))

/**
 * Draws over the page of this number, an earlier one or a later one, when the document is finished. The cursor stays.
 *
 * @example
 * seq(addPage(), addPage(), onPage(1, text('See overleaf', { x: 20, y: 280 })))
 */
export const onPage = (number: number, ...ops: readonly Ops[]): Op =>
  operation('onPage', () => {
    const [page, step] = [integerIn(1)(number, 'The page'), stepOf(ops)]
    return onPages((state) => furnish(state, 'overlay', page, () => step))
  })

export interface WatermarkOptions extends TextStyle {
  /** In degrees against the clock. By default it lies along the page's diagonal. */
  readonly rotate?: number
}

const watermarkOptions = fields({ rotate: numberIn(-360, 360), ...STYLE })

const FAINT = { ...gray(0), alpha: 0.12 }

/**
 * Faint text across the middle of the page, as large as fits unless a size is given.
 *
 * @example
 * setBackground(() => watermark('Confidential', { color: 'rgb(200 0 0 / 15%)' }))
 */
export const watermark = (content: TextContent, options?: WatermarkOptions): Op =>
  operation('watermark', () => {
    const [words, given] = [textContent(content), watermarkOptions(options)]
    return (state) => {
      const spans = spansOf(state, words, restyle(state, { color: FAINT, ...given }))
      return drawWatermark(state, spans, given.rotate, given.size === undefined)
    }
  })
