import { fail } from './errors.js'
import { across, down, sides, type Region, type Sides, type Size } from './geometry.js'
import { EPSILON, showPoints, UNITS } from './length.js'
import { checkBoxes, showSize, type PrintedPage } from './page-boxes.js'
import type { Slide } from './slide.js'

type Rank = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10

export type FormatName = `${'a' | 'b' | 'c'}${Rank}` | 'dl' | 'letter' | 'legal' | 'tabloid' | 'executive' | 'statement'

/** ISO 216 and 269: each size is the one before it halved, and rounded down to a millimetre. */
const isoSeries = (letter: string, short: number, long: number, rank = 0): [string, Size][] =>
  rank > 10
    ? []
    : [
        [`${letter}${rank}`, { width: short * UNITS.mm, height: long * UNITS.mm }],
        ...isoSeries(letter, Math.floor(long / 2), short, rank + 1),
      ]

export const A4: Size = { width: 210 * UNITS.mm, height: 297 * UNITS.mm }

/** The named formats, upright. */
export const FORMATS: ReadonlyMap<string, Size> = new Map([
  ...isoSeries('a', 841, 1189),
  ...isoSeries('b', 1000, 1414),
  ...isoSeries('c', 917, 1297),
  ['dl', { width: 110 * UNITS.mm, height: 220 * UNITS.mm }],
  ['letter', { width: 8.5 * UNITS.in, height: 11 * UNITS.in }],
  ['legal', { width: 8.5 * UNITS.in, height: 14 * UNITS.in }],
  ['tabloid', { width: 11 * UNITS.in, height: 17 * UNITS.in }],
  ['executive', { width: 7.25 * UNITS.in, height: 10.5 * UNITS.in }],
  ['statement', { width: 5.5 * UNITS.in, height: 8.5 * UNITS.in }],
])

/** A page before anything is on it. All in points, `unit` too. */
export interface PageSetup extends PrintedPage {
  readonly margin: Sides<number>
  readonly unit: number
  /** Whether even pages swap left and right: their margins, bleed and boxes. */
  readonly mirror: boolean
  /** Whether it ends with its content. Until it is full, its height is the most that it can have. */
  readonly fitsContent?: boolean
  readonly slide?: Slide | undefined
}

export const DEFAULT_PAGE: PageSetup = { ...A4, margin: sides(20 * UNITS.mm), unit: UNITS.mm, mirror: false }

/** The setup as the page of this number has it. Applied twice, it gives the setup back. */
export const forPage = (page: PageSetup, number: number): PageSetup =>
  page.mirror && number % 2 === 0
    ? {
        ...page,
        margin: { ...page.margin, left: page.margin.right, right: page.margin.left },
        ...(page.print && { print: { ...page.print, isMirrored: !page.print.isMirrored } }),
      }
    : page

export const bodyOf = ({ width, height, margin }: PageSetup): Region => ({
  top: margin.top,
  right: width - margin.right,
  bottom: height - margin.bottom,
  left: margin.left,
})

export const checkPage = (page: PageSetup): PageSetup => {
  const { width, height, margin } = page
  checkBoxes(page)
  if (across(margin) > width - EPSILON || down(margin) > height - EPSILON) {
    const shown = (['top', 'right', 'bottom', 'left'] as const).map((side) => `${side} ${showPoints(margin[side])}`)
    fail(
      'layout',
      `The margins (${shown.join(', ')}) leave no room on a page of ${showSize(page)}.`,
      'Give a smaller margin or a larger format.',
    )
  }
  return page
}

/** What a header or footer is told about its page. */
export interface PageInfo {
  /** From 1. */
  readonly number: number
  /** Of the whole document. */
  readonly count: number
  /** The number as it is printed, such as `'iv'` or `'A-3'`. */
  readonly label: string
  /** `number` and `count` are of the pages in the section. */
  readonly section: { readonly name: string | undefined; readonly number: number; readonly count: number }
  /** For running titles, from level 1 down: the first heading on the page, or else the one that the page is under. */
  readonly headings: readonly (string | undefined)[]
  /** Whether the body has nothing on it, as on a page that only makes the next an odd one. */
  readonly blank: boolean
}
