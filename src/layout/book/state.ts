import { emptyLog, type Log } from '../../core/log.js'
import type { Numbering } from '../../core/numbering.js'
import type { PageInfo } from '../../core/page.js'
import { documentPart, pagePart } from '../../core/part.js'
import type { Page, State, Step } from '../../core/state.js'
import type { Style } from '../../core/style.js'

/** How the section that starts on a page differs from the one before. */
export interface SectionStart {
  readonly name?: string | undefined
  readonly numbering?: Numbering | undefined
  readonly prefix?: string | undefined
  readonly start?: number | undefined
}

/** Set if the current page starts a section. */
export const SECTION = pagePart<SectionStart | undefined>('section', undefined)

export interface Furniture {
  /** An `overlay` is on one page only. */
  readonly place: 'background' | 'header' | 'footer' | 'foreground' | 'overlay'
  /** The number of its first page. */
  readonly from: number
  readonly draw: ((page: PageInfo) => Step) | undefined
  readonly style: Style
  readonly unit: number
}

export const FURNITURE = documentPart<Log<Furniture>>('furniture', emptyLog)

/** A header or the like, with the state of the document whose fonts it uses. */
export interface Fitting {
  readonly furniture: Furniture
  readonly owner: State
}

/** How many documents have been appended. */
export const APPENDED = documentPart('appended', 0)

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

export interface BookPage extends Page {
  readonly section?: SectionStart | undefined
  /** For a page of an appended document: the parts that it is in, from the outermost, and what it brought along. */
  readonly origins?: readonly Origin[]
  readonly fittings?: readonly Fitting[]
  /** Whether its own document had furniture, so that it takes none from its host. */
  readonly furnished?: boolean
  /** Whether it had painted marks, which a stream has written and let go of. */
  readonly wasPainted?: boolean
}
