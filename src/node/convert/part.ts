import type { Doc, Op } from '../../core/doc.js'
import type { PageOptions } from '../../ops/read/page.js'
import type { Input } from './input.js'
import type { ReadLocal } from './local-files.js'
import type { Settings } from './settings.js'

/** What a reader has, to make a part of an input. */
export interface Reading {
  readonly input: Input
  readonly settings: Settings
  /** Whether the document has no other input. */
  readonly isAlone: boolean
  /** The input as text. `declared` is the encoding that it names itself. */
  readonly text: (declared?: string) => string
  readonly readLocal: ReadLocal
  /** Tells of an image or style sheet that cannot be had. */
  readonly leaveOut: (reason: string) => void
}

/** The room between the margins of a page, in points. */
export interface Body {
  readonly width: number
  readonly height: number
}

/** Pages of one setup. */
export interface Run {
  /** The flags win over it. */
  readonly page?: Pick<PageOptions, 'format' | 'orientation'> & {
    /** In millimetres, as it would be on A4. */
    readonly margin?: number
  }
  /** Whether it does without the page numbers that no flag has asked for. */
  readonly isBare?: boolean
  readonly draw: (body: Body) => Op
}

/** One input, ready to be set. */
export interface Part {
  /** Has the characters that it shows, as far as they can be known, and its styles, so that its fonts can be found. */
  readonly text: string
  readonly title?: string | undefined
  readonly lang?: string | undefined
  /** Its pages, or a document of its own. */
  readonly content: readonly Run[] | Doc
}
