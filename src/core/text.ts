import type { Mark } from './content-op.js'
import type { FontChoice } from './font.js'
import type { Size } from './geometry.js'
import type { Link } from './link.js'
import type { Style } from './style.js'
import type { Tag } from './tag.js'

/** Something other than glyphs that stands in a line. */
export interface Inset extends Size {
  /** From its top left corner. */
  readonly marks: readonly Mark[]
  /** How far its bottom is below the baseline. */
  readonly depth: number
  /** The height of the footnotes among its marks. */
  readonly notes?: number
  /** What it reads as. */
  readonly text: string
}

/** Lines break around an inset as around an ideograph, or as around a letter. */
export const OBJECT = '\uFFFC'
export const INVISIBLE_LETTER = '\u2063'

/** Text in one style. With an `inset`, the text is one of those two characters. */
export interface Span {
  readonly text: string
  readonly style: Style
  readonly link: Link | undefined
  readonly inset?: Inset | undefined
  /** Whether it is the mark of a footnote. */
  readonly refers?: boolean
}

/** How a run's glyphs are set. Runs share one wherever they can. */
export interface Setting {
  /** The bidi level: odd where the text runs from right to left (UAX #9, BD2). */
  readonly level: number
  /** Whether its paragraph runs from right to left. */
  readonly rtl: boolean
  /** An ISO 15924 code. */
  readonly script: string
  /** Whether small capitals are imitated. */
  readonly capitals: boolean
  /** Whether its glyphs stand upright in a vertical line. */
  readonly upright: boolean
}

export const LATIN: Setting = { level: 0, rtl: false, script: 'Latn', capitals: false, upright: false }

/** Text in one style, one direction, one script and one font, which has all of its characters. */
export interface Run extends Span {
  readonly choice: FontChoice
  /** That of its style's own family, which rules its underline and stands in for a hyphen that it lacks. */
  readonly main: FontChoice
  /** If it has a tab: a run for each leader of its style, by the leader's text. */
  readonly leaders?: ReadonlyMap<string, Run | undefined>
  /** The language of its style, or else of its document. */
  readonly lang: string | undefined
  readonly setting: Setting
  readonly tag: Tag | undefined
}
