import { NEW_BOOK, type Book, type Origin, type SectionStart } from './book.js'
import type { Mark, Note } from './content-op.js'
import type { PdfError, WarningKind } from './errors.js'
import type { Extension } from './extension.js'
import type { Families, Shaper } from './font.js'
import type { Region, Size } from './geometry.js'
import { emptyLog, type Log } from './log.js'
import { bodyOf, DEFAULT_PAGE, type PageInfo, type PageSetup } from './page.js'
import { DEFAULT_STYLE, type Align, type Style } from './style.js'
import type { Tag } from './tag.js'
import type { Run } from './text.js'
import type { XmpProperty } from './xmp.js'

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
  /** The height of the footnotes that it refers to. */
  readonly notes: number
}

export const NO_EXTENT: Extent = { right: 0, bottom: 0, leastRight: 0, headroom: 0, notes: 0 }

/** What was laid out in one region. */
export interface Frame {
  readonly marks: Log<Mark>
  readonly extent: Extent
}

/** A header or the like, with the state of the document whose fonts it uses. */
export interface Fitting {
  readonly furniture: Furniture
  readonly owner: State
}

export interface Page extends Frame {
  readonly setup: PageSetup
  readonly section: SectionStart | undefined
  /** For a page of an appended document: the parts that it is in, from the outermost, and what it brought along. */
  readonly origins?: readonly Origin[]
  readonly fittings?: readonly Fitting[]
  /** Whether its own document had furniture, so that it takes none from its host. */
  readonly furnished?: boolean
  /** Whether it had painted marks, which a stream has written and let go of. */
  readonly wasPainted?: boolean
}

/** Why a region ends: for content of some height, or because the user asks for the next column or a page. */
export interface Break {
  readonly height: number
  readonly to?: 'column' | PageSetup | undefined
}

/** A container that is part of the flow around it: when its region ends, the outer one may end too. */
export interface Nesting {
  readonly outer: Flow
  /** Draws a full frame into the outer flow, and opens the next region. */
  readonly advance: (outer: State, frame: Frame, request: Break) => State
  /** Draws the last frame. */
  readonly close: (outer: State, frame: Frame) => State
}

/** The size of a region, and the height that a break can give from there. */
export interface Room extends Size {
  readonly nextHeight: number
}

export interface Scratch {
  readonly kind: 'scratch'
  /** For messages: "a table cell". */
  readonly name: string
  /** The page that the content is meant for. */
  readonly pageNumber: number
  /** Whether coordinates count from the corner of the page, as in a header, or from that of the region. */
  readonly origin: 'page' | 'region'
  /** The height that a break can give; 0 if there is no further region. */
  readonly nextHeight: number
  /** The regions by their numbers, if they differ. */
  readonly roomAt?: (regionNumber: number) => Room
  /** The least width of the regions to come, and that of the footnotes. */
  readonly leastWidth: number
  readonly noteWidth: number
  /** For content that sets no alignment of its own. */
  readonly align: Align
  /** Whether the user gave its height, so that one too small for a line is their error. */
  readonly sized?: boolean | undefined
  /** In a split, what a region holds must not depend on the regions after it, which differ from one run to the next. */
  readonly inSplit: boolean
  /** The line at this height is the last that shows, and ends in an ellipsis. */
  readonly cutoff?: number | undefined
  /** Without this, its full frames are kept here for whoever made it. */
  readonly nesting?: Nesting
  readonly full: Log<Frame>
}

/** What the regions belong to. */
export type Container = { readonly kind: 'pages' } | Scratch

/** A block at the side of a region, which text flows around. `edge` is how far the text keeps from that side. */
export interface Float {
  readonly side: 'left' | 'right'
  readonly edge: number
  readonly bottom: number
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
  /** Set on a page that takes no flowing content, until the cursor is put somewhere on it. */
  readonly parked?: boolean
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

/** A table that takes more rows. Whatever else is drawn ends it first. */
export interface OpenTable {
  readonly end: Step
  /** Set by a query, which needs to know only where it ends. */
  readonly isAsked?: boolean
}

/** Where the content began that must share a region with whatever comes next. */
export interface Keep {
  readonly marks: Log<Mark>
  readonly extent: Extent
  readonly top: number
  /** Whether that content is still being drawn. */
  readonly open?: boolean
}

/** What is done to the marks of a region from some number on, when the region or the wrapped operation ends. */
export interface Wrapping {
  readonly from: number
  readonly wrap: (marks: readonly Mark[]) => Mark[]
}

export interface Furniture {
  /** An `overlay` is on one page only. */
  readonly place: 'background' | 'header' | 'footer' | 'foreground' | 'overlay'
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
  readonly producer?: string
  /** In ISO 8601, UTC. */
  readonly created?: string
  readonly modified?: string
  /** Keys and their texts. */
  readonly custom?: readonly (readonly [string, string])[]
  readonly xmp?: readonly XmpProperty[]
}

/** The page that an automatic break opens, and what stands at its top. */
export interface PageStart {
  readonly setup: PageSetup
  readonly top?: Frame
}

/** The small, nested and seldom changed part of the state. */
export interface Settings {
  /** What `addPage` starts from. */
  readonly defaultPage: PageSetup
  /** What an automatic break opens. */
  readonly nextPage: PageSetup
  readonly autoPageBreak: boolean
  /** Decides the automatic break to the page of a number; `false` is none. */
  readonly onPageBreak: ((number: number, usual: PageSetup) => PageStart | false) | undefined
  readonly missingGlyph: 'error' | 'replace'
  /** The families in which to look for a character that a font lacks. */
  readonly fallbackFonts: readonly string[]
  /** For the fonts that are added without one. */
  readonly shaper: Shaper | undefined
  /** The lengths of the words of a text that has no spaces, if `Intl` is not to find them. */
  readonly segmenter: ((text: string) => readonly number[]) | undefined
  readonly lang: string | undefined
  readonly metadata: Metadata
  readonly extensions: Log<Extension>
}

/** The region that is being filled. */
export interface Flow {
  readonly container: Container
  readonly region: Region
  /** How many regions of the container came before it. */
  readonly regionNumber: number
  readonly marks: Log<Mark>
  readonly extent: Extent
  readonly cursor: Cursor
  readonly keep: Keep | undefined
  readonly floats: readonly Float[]
  /** From the outermost. */
  readonly wrappings: readonly Wrapping[]
}

export const NO_FLOATS: readonly Float[] = []

const NO_WRAPPINGS: readonly Wrapping[] = []

/** A region with nothing in it. */
export const emptyFlow = (container: Container, region: Region, regionNumber: number): Flow => ({
  container,
  region,
  regionNumber,
  marks: emptyLog,
  extent: NO_EXTENT,
  cursor: cursorAt(region.left, region.top),
  keep: undefined,
  floats: NO_FLOATS,
  wrappings: NO_WRAPPINGS,
})

export const flowOf = ({
  container,
  region,
  regionNumber,
  marks,
  extent,
  cursor,
  keep,
  floats,
  wrappings,
}: Flow): Flow => ({
  container,
  region,
  regionNumber,
  marks,
  extent,
  cursor,
  keep,
  floats,
  wrappings,
})

/** All that a Doc holds. Nothing in it is ever changed, so states share whatever they have in common. */
export interface State extends Flow {
  readonly settings: Settings
  readonly families: Families
  readonly furniture: Log<Furniture>
  readonly book: Book
  readonly style: Style
  /** Set by `withUnit`; otherwise the page's unit applies. */
  readonly unit: number | undefined
  /** What new content is a part of. */
  readonly tag: Tag | undefined

  /** The pages that are full. */
  readonly pages: Log<Page>
  /** False until something opens the current page. */
  readonly opened: boolean
  readonly page: PageSetup
  readonly paragraph: OpenParagraph | undefined
  readonly table: OpenTable | undefined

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
    onPageBreak: undefined,
    missingGlyph,
    fallbackFonts: [],
    shaper,
    segmenter,
    lang,
    metadata: {},
    extensions: emptyLog,
  },
  families: new Map(),
  furniture: emptyLog,
  book: NEW_BOOK,
  style: DEFAULT_STYLE,
  unit: undefined,
  tag: undefined,
  pages: emptyLog,
  opened: false,
  page,
  paragraph: undefined,
  table: undefined,
  ...emptyFlow({ kind: 'pages' }, bodyOf(page), 0),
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
  tag: state.tag,
  container: state.container,
  book: state.book,
  pages: state.pages,
  regionNumber: state.regionNumber,
  floats: state.floats,
  wrappings: state.wrappings,
  opened: state.opened,
  page: state.page,
  region: state.region,
  marks: state.marks,
  extent: state.extent,
  cursor: state.cursor,
  paragraph: state.paragraph,
  table: state.table,
  keep: state.keep,
  op: state.op,
  depth: state.depth,
  error: state.error,
})

export const pageNumber = ({ container, pages }: State): number =>
  container.kind === 'pages' ? pages.size + 1 : container.pageNumber

export const endOpenTable = (state: State): State => (state.table ? state.table.end(state) : state)

/** Runs a step whose content is a part of `tag`. */
export const inTag = (state: State, tag: Tag | undefined, step: Step): State => ({
  ...step({ ...state, tag }),
  tag: state.tag,
})

export const unitOf = (state: State): number => state.unit ?? state.page.unit

export const note = ({ op }: State, kind: WarningKind, what: string, hint: string): Note => ({
  kind: 'note',
  op,
  problem: { kind, what, hint },
})

export const updateBook = (state: State, change: Partial<Book>): State => ({
  ...state,
  book: { ...state.book, ...change },
})
