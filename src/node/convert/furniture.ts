import { lineParts, seq, setFooter, setHeader, type Op, type PageInfo } from '../../index.js'
import { fail, within } from '../../core/errors.js'
import { INK } from './look.js'
import { compile } from './placeholders.js'
import type { Settings } from './settings.js'

const STYLE = { size: 8.5, color: INK.faint }

/** In points: a margin that is lower has no room for a page number. */
const LEAST_MARGIN = 20

const PLACES = [['center'], ['left', 'right'], ['left', 'center', 'right']]

/** The line that a flag describes. `values` are those of its placeholders, beside the page's own. */
const lineOf = (flag: string, text: string, values: readonly unknown[]): ((page: PageInfo) => Op) => {
  const parts = text.split('|').map((part) => compile(part.trim()))
  const places =
    PLACES[parts.length - 1] ?? fail('argument', `${flag} has more than three parts.`, "Give 'left|center|right'.")
  const textsOn = (own: object): Record<string, string | undefined> =>
    Object.fromEntries(places.map((place, at) => [place, parts[at]?.(own, ...values)]))
  // A misspelt name should be said at once, and not as the failure of a page.
  within(
    () => flag,
    () => textsOn({ page: 1, pages: 1, heading: '' }),
  )
  return ({ number, count, headings }) =>
    lineParts(textsOn({ page: number, pages: count, heading: headings.find(Boolean) ?? '' }), STYLE)
}

/** The header and footer that the flags ask for. */
export const askedFurniture = ({ header, footer }: Settings, values: readonly unknown[]): Op =>
  seq(header && setHeader(lineOf('--header', header, values)), footer && setFooter(lineOf('--footer', footer, values)))

/** Unless a flag says otherwise, the pages of a document that has several are numbered, where their margin has room. */
export const usualFooter = ({ footer }: Settings, margin: number): Op =>
  seq(
    footer === undefined &&
      setFooter(
        ({ number, count }) =>
          count > 1 &&
          margin >= LEAST_MARGIN &&
          lineParts({ center: `${number} / ${count}` }, { ...STYLE, direction: 'ltr' }),
      ),
  )
