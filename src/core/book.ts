import type { Op } from './doc.js'
import type { Log } from './log.js'
import type { Numbering } from './numbering.js'
import type { Page, State } from './state.js'

/** How the section that starts on a page differs from the one before. */
export interface SectionStart {
  readonly name?: string | undefined
  readonly numbering?: Numbering | undefined
  readonly prefix?: string | undefined
  readonly start?: number | undefined
}

/** Where a page comes from that was appended: which of its host's parts, and which page of that. */
export interface Origin {
  readonly part: number
  readonly page: number
  /** Whether the part may have lost pages, and with them what its links lead to. */
  readonly selected: boolean
  /** How often the selection has turned back before this page. */
  readonly turns: number
  readonly lang: string | undefined
}

/** Something that a reader can look up, and the parts that it is in, from the outermost. */
interface Fact {
  readonly parts: readonly number[]
  readonly label: string
}

export interface HeadingFact extends Fact {
  readonly title: string
  readonly level: number
  readonly listed: boolean
}

export interface AnchorFact extends Fact {
  readonly name: string
}

/** What only the finished document knows. */
export interface Facts {
  readonly headings: readonly HeadingFact[]
  /** Those of a part come before those around it. */
  readonly anchors: readonly AnchorFact[]
  /** For an appended document: those of its host, where it finds the anchors that it lacks. */
  readonly around?: Facts
}

/** What it takes to lay a document out again from the first operation that asked for its facts. */
export interface Replay {
  readonly start: State
  readonly ops: Log<Op>
}

/** The part of the state that only long documents need. */
export interface Book {
  /** Those of the pass before; undefined in the first. */
  readonly facts: Facts | undefined
  readonly replay: Replay | undefined
  /** In a pass that may end early, it is told of each page that is full. */
  readonly watch?: ((last: Page, all: Log<Page>) => void) | undefined
  /** Set if the current page starts a section. */
  readonly section: SectionStart | undefined
  /** The number of the last footnote, and how many documents have been appended. */
  readonly footnotes: number
  readonly parts: number
  /** The trials that this state is inside of. */
  readonly trials: readonly ('attempt' | 'keep' | 'search')[]
}

export const NEW_BOOK: Book = {
  facts: undefined,
  replay: undefined,
  section: undefined,
  footnotes: 0,
  parts: 0,
  trials: [],
}
