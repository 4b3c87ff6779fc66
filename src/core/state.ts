import type { Mark, Note } from './content-op.js'
import type { PdfError, WarningKind } from './errors.js'
import type { Extension } from './extension.js'
import type { Families, Shaper } from './font.js'
import type { Region, Size } from './geometry.js'
import { emptyLog, type Log } from './log.js'
import type { Metadata } from './metadata.js'
import { bodyOf, DEFAULT_PAGE, type PageSetup } from './page.js'
import { Reads } from './reads.js'
import { DEFAULT_STYLE, type Align, type Style } from './style.js'
import type { Tag } from './tag.js'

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
  /** The height of the inserts that it brings along, such as the footnotes that it refers to. */
  readonly notes: number
  /** The bottom of what flows, leaving out what was placed at a point. */
  readonly flowBottom: number
  /** How far down content reaches that stands out of a box which is too low for it. */
  readonly overflow: number
  /** Its first baseline, where a container has one that its text does not tell. */
  readonly baseline: number | undefined
}

export const NO_EXTENT: Extent = {
  right: 0,
  bottom: 0,
  leastRight: 0,
  headroom: 0,
  notes: 0,
  flowBottom: 0,
  overflow: 0,
  baseline: undefined,
}

/** What was laid out in one region. */
export interface Frame {
  readonly marks: Log<Mark>
  readonly extent: Extent
  /** What the region had when it ended. */
  readonly regionParts?: Parts
  readonly keep?: Keep | undefined
}

export interface Page extends Frame {
  readonly setup: PageSetup
  /** Whether its body paints in the margins too. */
  readonly coversMargins?: boolean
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
  /** The least width of the regions to come, and the width that inserts get. */
  readonly leastWidth: number
  readonly insertWidth: number
  /** For content that sets no alignment of its own. */
  readonly align: Align
  /** Whether the user gave its height, so that one too small for a line is their error. */
  readonly sized?: boolean | undefined
  /** Whether the user can end a region of it, though it is not nested in the flow. */
  readonly takesBreaks?: boolean
  /** Without this, its full frames are kept here for whoever made it. */
  readonly nesting?: Nesting
  readonly full: Log<Frame>
}

/** What the regions belong to. */
export type Container = { readonly kind: 'pages' } | Scratch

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

/** Content that takes more of its kind, as written text and a table in steps do. Whatever else is drawn ends it first. */
export interface Open {
  readonly end: Step
  /** Whether it stands in a line, so that an anchor or a link goes on without ending it. */
  readonly isInline?: boolean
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

/** The values of the parts that features own, by name. See part.ts. */
export type Parts = Readonly<Record<string, unknown>>

export const NO_PARTS: Parts = {}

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
  readonly regionParts: Parts
}

/** A region with nothing in it. */
export const emptyFlow = (container: Container, region: Region, regionNumber: number): Flow => ({
  container,
  region,
  regionNumber,
  marks: emptyLog,
  extent: NO_EXTENT,
  cursor: cursorAt(region.left, region.top),
  keep: undefined,
  regionParts: NO_PARTS,
})

export const flowOf = ({ container, region, regionNumber, marks, extent, cursor, keep, regionParts }: Flow): Flow => ({
  container,
  region,
  regionNumber,
  marks,
  extent,
  cursor,
  keep,
  regionParts,
})

/** All that a Doc holds. Nothing in it is ever changed, so states share whatever they have in common. */
export interface State extends Flow {
  readonly settings: Settings
  readonly families: Families
  readonly parts: Parts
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
  readonly pageParts: Parts
  readonly open: Open | undefined

  /** The operation that is running, and how many others enclose it. */
  readonly op: string
  readonly depth: number
  readonly reads: Reads | undefined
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
  parts: NO_PARTS,
  style: DEFAULT_STYLE,
  unit: undefined,
  tag: undefined,
  pages: emptyLog,
  opened: false,
  page,
  pageParts: NO_PARTS,
  open: undefined,
  ...emptyFlow({ kind: 'pages' }, bodyOf(page), 0),
  op: '',
  depth: 0,
  reads: undefined,
  error: undefined,
})

/**
 * A copy for the caller to fill in before anyone else sees it. For the paths that every operation takes:
 * naming the fields is several times as fast as spreading an object of this size.
 */
export const copyOf = (state: State): { -readonly [Key in keyof State]: State[Key] } => ({
  settings: state.settings,
  families: state.families,
  parts: state.parts,
  style: state.style,
  unit: state.unit,
  tag: state.tag,
  container: state.container,
  pages: state.pages,
  regionNumber: state.regionNumber,
  regionParts: state.regionParts,
  opened: state.opened,
  page: state.page,
  region: state.region,
  marks: state.marks,
  extent: state.extent,
  cursor: state.cursor,
  pageParts: state.pageParts,
  open: state.open,
  keep: state.keep,
  op: state.op,
  depth: state.depth,
  reads: state.reads,
  error: state.error,
})

/** A copy with another cursor. */
export const withCursor = (state: State, cursor: Cursor): State => {
  const moved = copyOf(state)
  moved.cursor = cursor
  return moved
}

/** A copy in another region. */
export const inFlow = (state: State, flow: Flow): ReturnType<typeof copyOf> => {
  const moved = copyOf(state)
  moved.container = flow.container
  moved.region = flow.region
  moved.regionNumber = flow.regionNumber
  moved.marks = flow.marks
  moved.extent = flow.extent
  moved.cursor = flow.cursor
  moved.keep = flow.keep
  moved.regionParts = flow.regionParts
  return moved
}

export const pageNumber = ({ container, pages }: State): number =>
  container.kind === 'pages' ? pages.size + 1 : container.pageNumber

/** The name under which a run has read the number of its page, or the pages before it. */
export const PAGES = 'pages'

/** The state, for a caller whose result depends on the page that it is on. */
export const readPages = (state: State): State => {
  state.reads?.note(PAGES)
  return state
}

/** Draws the table or the text that waits. */
export const settle = (state: State): State => (state.open ? state.open.end(state) : state)

/** The same, but a line stays open. */
export const settleBlock = (state: State): State => (state.open?.isInline ? state : settle(state))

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
