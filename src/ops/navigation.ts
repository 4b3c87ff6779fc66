import { linkOp } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { NO_EXTENT, settleBlock, type Step } from '../core/state.js'
import { surround } from '../core/style.js'
import { flowContents, flowContentsLine } from '../layout/book/contents.js'
import { askFacts } from '../layout/book/facts.js'
import { markPlace } from '../layout/flow/keep.js'
import { draw } from '../layout/flow/regions.js'
import { placeSpan } from '../layout/inline/insets.js'
import { continueParagraph } from '../layout/inline/open-paragraph.js'
import { scoped, stepOf, type Ops } from './compose.js'
import { BLOCK, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { runsRightToLeft, startsRightToLeft } from './read/content.js'
import { coordinate, points, position, size } from './read/lengths.js'
import { anchorName, HeadingLink, link, type LinkTo } from './read/link.js'
import { boolean, callback, fields, integerIn, noMore, required, string, type Fields } from './read/reader.js'
import { restyle, STYLE, themed, type TextStyle } from './read/style.js'

/** Within written text a place is in its line, and otherwise it goes with the content that follows. */
const atCursor =
  (make: Parameters<typeof markPlace>[1]): Step =>
  (state) =>
    state.open?.isInline
      ? continueParagraph(state, [placeSpan([make(0, -state.style.size)], state.style)])
      : markPlace(settleBlock(state), make)

/**
 * Names the place of the content that follows, for links such as `'#name'` and for `{ pageOf: name }`.
 *
 * @example
 * seq(paragraph(['See page ', { pageOf: 'terms' }, '.']), addPage(), anchor('terms'), paragraph('The terms'))
 */
export const anchor: (name: string) => Op = (name, ...more: unknown[]) =>
  operation('anchor', () => {
    noMore(more, 'Put the content after the anchor.')
    const given = anchorName(name, 'The name')
    return atCursor((x, y) => ({ kind: 'anchor', name: given, x, y }))
  })

export interface BookmarkOptions {
  /** From 1, the default, to 6. */
  readonly level?: number
  /** `false` keeps it out of tables of contents. */
  readonly listed?: boolean
}

const LEVELS = 6

const bookmarkOptions = fields({ level: integerIn(1, LEVELS), listed: boolean })

/**
 * An entry of the outline and the contents, for the content that follows. It draws nothing.
 *
 * @example
 * seq(bookmark('Cover', { listed: false }), paragraph('Annual report', { size: 40 }))
 */
export const bookmark = (title: string, options?: BookmarkOptions): Op =>
  operation('bookmark', () => {
    const [text, { level = 1, listed = true }] = [string(title, 'The title'), bookmarkOptions(options)]
    return atCursor((x, y) => ({ kind: 'bookmark', title: text, level, listed, x, y }))
  })

const areaOptions = fields({ x: coordinate, y: coordinate, width: size, height: size })

/**
 * Makes a rectangle a link. It draws nothing, and the cursor stays.
 *
 * @example
 * linkArea('https://example.com', { x: 20, y: 10, width: 50, height: 15 })
 */
export const linkArea = (to: LinkTo, area: Readonly<Record<'x' | 'y' | 'width' | 'height', Length>>): Op =>
  operation('linkArea', () => {
    const [target, given] = [link(to, 'The link'), areaOptions(area)]
    const [x, y, width, height] = [
      required(given.x, 'x'),
      required(given.y, 'y'),
      required(given.width, 'width'),
      required(given.height, 'height'),
    ]
    return (start) => {
      const state = settleBlock(start)
      const rect = {
        x: position(state, x, 'x'),
        y: position(state, y, 'y'),
        width: points(state, width, 'x'),
        height: points(state, height, 'y'),
      }
      return { ...draw(state, [linkOp(rect, target, state.tag)], NO_EXTENT), keep: state.keep }
    }
  })

export interface ContentsEntry {
  readonly title: string
  readonly level: number
  /** Of its page, as it is printed. */
  readonly label: string
  /** For the `link` option of any operation. */
  readonly link: LinkTo
}

export interface ContentsOptions extends BlockOptions, TextStyle {
  /** The deepest level that is listed; 3 by default. */
  readonly levels?: number
  /** What fills the way to the page number: `'.'` with a space by default, and `''` for nothing. */
  readonly leader?: string
  /** Draws an entry, in place of the usual line. */
  readonly entry?: (entry: ContentsEntry) => Ops
}

const entryMaker = (value: unknown, name: string): ((entry: unknown) => unknown) =>
  callback(value, name, 'a function from an entry to an Op')

const CONTENTS = { levels: integerIn(1, LEVELS), leader: string, entry: entryMaker, ...BLOCK, ...STYLE }
const contentsOptions = fields(CONTENTS)

/** As shares of the size. */
const ENTRY_SPACE = { beforeFirstLevel: 0.6, after: 0.2 }

const entryStep =
  ({ title, level, label }: ContentsEntry, index: number, { leader = '. ' }: Fields<typeof CONTENTS>): Step =>
  (state) => {
    const own: Fields<typeof CONTENTS> = {}
    const given = themed(state, `contents${level}`, own, { bold: level === 1 })
    const style = restyle(state, given)
    const before = level === 1 ? ENTRY_SPACE.beforeFirstLevel * style.size : 0
    return flowContentsLine(state, {
      title,
      level,
      label,
      index,
      leader: leader || undefined,
      style,
      rtl: runsRightToLeft(style, startsRightToLeft(title)),
      spacing: spacing(state, given, before, ENTRY_SPACE.after * style.size),
    })
  }

/**
 * The headings of the whole document with their pages, each a link. It can stand anywhere and be of any length.
 *
 * @example
 * seq(heading('Contents', { outline: false }), tableOfContents({ levels: 2 }), addPage(), heading('Paper'))
 */
export const tableOfContents = (options?: ContentsOptions): Op =>
  operation('tableOfContents', () => {
    const given = contentsOptions(options)
    const { levels = 3, entry: make } = given
    if (make && given.leader !== undefined)
      fail('argument', 'leader has no effect with entry.', "Give it in the tabStops of the entry's paragraph.")
    const contentOf = (entry: ContentsEntry, index: number): Step =>
      make
        ? stepOf(
            callUser(() => make(Object.freeze(entry))),
            'The result of entry',
          )
        : entryStep(entry, index, given)
    return placedOrFlowing(given, (start) => {
      const entries = (askFacts(start)?.headings ?? []).flatMap(({ title, level, label, listed }, index) =>
        listed && level <= levels
          ? { level, content: contentOf({ title, level, label, link: new HeadingLink(index) }, index) }
          : [],
      )
      const contents = { entries, ...spacing(start, given, 0, start.style.size) }
      const style = surround(restyle(start, given), { role: 'contents' })
      return scoped((state) => flowContents(state, contents), start, { style })
    })
  })
