import type { Mark, Note } from './content-op.js'
import type { PdfError, WarningKind } from './errors.js'
import type { Families, Shaper } from './font.js'
import type { Region } from './geometry.js'
import { emptyLog, type Log } from './log.js'
import { bodyOf, DEFAULT_PAGE, type PageInfo, type PageSetup } from './page.js'
import { DEFAULT_STYLE, type Align, type Style } from './style.js'
import type { Run } from './text.js'

/** An operation as the library sees it. It may throw a failure. */
export type Step = (state: State) => State

/** The room that content takes, from the origin of its container. */
export interface Extent {
  readonly right: number
  readonly bottom: number
  /** Where `right` would be if every line were broken wherever it can be. */
  readonly leastRight: number
  /** How far the first line's baseline is lower than its size alone would put it. */
  readonly headroom: number
}

export const NO_EXTENT: Extent = { right: 0, bottom: 0, leastRight: 0, headroom: 0 }

/** What was laid out in one region. */
export interface Frame {
  readonly page: PageSetup
  readonly marks: Log<Mark>
  readonly extent: Extent
}

/** What the regions belong to. */
export type Container =
  | { readonly kind: 'pages' }
  | {
      readonly kind: 'scratch'
      /** For messages: "a table cell". */
      readonly name: string
      /** The page that the content is meant for. */
      readonly pageNumber: number
      /** Whether coordinates count from the corner of the page, as in a header, or from that of the region. */
      readonly origin: 'page' | 'region'
      /** The height of each region after the first; 0 if there are none. */
      readonly nextHeight: number
      /** For content that sets no alignment of its own. */
      readonly align: Align
    }

export interface Cursor {
  readonly x: number
  readonly y: number
  /** The lowest point of the open line, if a line is open. */
  readonly floor: number | undefined
  /** How far `ln()` moves, if the last operation has a say in it. */
  readonly lineStep: number | undefined
  /** The bottom of any written text on the open line, which the next line always clears. */
  readonly written?: number | undefined
  /** How much of the way down to `y` is space after a block, which the next block's space collapses with. */
  readonly gap: number
}

export const cursorAt = (x: number, y: number): Cursor => ({ x, y, floor: undefined, lineStep: undefined, gap: 0 })

/** Written text that starts at the cursor and is not drawn yet, because the next `write` may still move it. */
export interface OpenParagraph {
  readonly runs: Log<Run>
  readonly length: number
  /** The length at which its settled lines are next drawn. */
  readonly limit: number
  /** Whether its runs start after a line that has wrapped. */
  readonly continues: boolean
}

/** Where the content began that must share a region with whatever comes next. */
export interface Keep {
  readonly marks: Log<Mark>
  readonly extent: Extent
  readonly top: number
}

export interface Furniture {
  readonly place: 'header' | 'footer'
  /** The number of its first page. */
  readonly from: number
  readonly draw: ((page: PageInfo) => Step) | undefined
  readonly style: Style
  readonly unit: number
}

export interface Metadata {
  readonly title?: string
  readonly author?: string
  readonly subject?: string
  readonly keywords?: string
  readonly creator?: string
  /** In ISO 8601, UTC. */
  readonly created?: string
  readonly modified?: string
}

/** The small, nested and seldom changed part of the state. */
export interface Settings {
  /** What `addPage` starts from. */
  readonly defaultPage: PageSetup
  /** What an automatic break opens. */
  readonly nextPage: PageSetup
  readonly autoPageBreak: boolean
  readonly missingGlyph: 'error' | 'replace'
  /** The families in which to look for a character that a font lacks. */
  readonly fallbackFonts: readonly string[]
  /** For the fonts that are added without one. */
  readonly shaper: Shaper | undefined
  /** The lengths of the words of a text that has no spaces, if `Intl` is not to find them. */
  readonly segmenter: ((text: string) => readonly number[]) | undefined
  readonly lang: string | undefined
  readonly metadata: Metadata
}

/** All that a Doc holds. Nothing in it is ever changed, so states share whatever they have in common. */
export interface State {
  readonly settings: Settings
  readonly families: Families
  readonly furniture: Log<Furniture>
  readonly style: Style
  /** Set by `withUnit`; otherwise the page's unit applies. */
  readonly unit: number | undefined

  readonly container: Container
  /** The regions that are full. */
  readonly frames: Log<Frame>
  /** False until something opens the first page. */
  readonly opened: boolean
  readonly page: PageSetup
  readonly region: Region
  /** What is in the current region. */
  readonly marks: Log<Mark>
  readonly extent: Extent
  readonly cursor: Cursor
  readonly paragraph: OpenParagraph | undefined
  readonly keep: Keep | undefined

  /** The operation that is running, and how many others enclose it. */
  readonly op: string
  readonly depth: number
  readonly error: PdfError | undefined
}

export const initialState = (
  page: PageSetup = DEFAULT_PAGE,
  { missingGlyph = 'error', lang, shaper, segmenter }: Partial<Settings> = {},
): State => ({
  settings: {
    defaultPage: page,
    nextPage: page,
    autoPageBreak: true,
    missingGlyph,
    fallbackFonts: [],
    shaper,
    segmenter,
    lang,
    metadata: {},
  },
  families: new Map(),
  furniture: emptyLog,
  style: DEFAULT_STYLE,
  unit: undefined,
  container: { kind: 'pages' },
  frames: emptyLog,
  opened: false,
  page,
  region: bodyOf(page),
  marks: emptyLog,
  extent: NO_EXTENT,
  cursor: cursorAt(page.margin.left, page.margin.top),
  paragraph: undefined,
  keep: undefined,
  op: '',
  depth: 0,
  error: undefined,
})

/**
 * A copy for the caller to fill in before anyone else sees it. For the paths that every operation takes:
 * naming the fields is several times as fast as spreading an object of this size.
 */
export const copyOf = (state: State): { -readonly [Key in keyof State]: State[Key] } => ({
  settings: state.settings,
  families: state.families,
  furniture: state.furniture,
  style: state.style,
  unit: state.unit,
  container: state.container,
  frames: state.frames,
  opened: state.opened,
  page: state.page,
  region: state.region,
  marks: state.marks,
  extent: state.extent,
  cursor: state.cursor,
  paragraph: state.paragraph,
  keep: state.keep,
  op: state.op,
  depth: state.depth,
  error: state.error,
})

export const pageNumber = ({ container, frames }: State): number =>
  container.kind === 'pages' ? frames.size + 1 : container.pageNumber

export const unitOf = (state: State): number => state.unit ?? state.page.unit

export const note = ({ op }: State, kind: WarningKind, what: string, hint: string): Note => ({
  kind: 'note',
  op,
  problem: { kind, what, hint },
})
