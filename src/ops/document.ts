import { toDoc, type Doc } from '../core/doc.js'
import type { Shaper } from '../core/font.js'
import { failedDoc } from '../core/operation.js'
import { DEFAULT_PAGE } from '../core/page.js'
import { initialState } from '../core/state.js'
import { shaper } from './read/font.js'
import { PAGE, pageOf, type PageOptions } from './read/page.js'
import { fields, oneOf, type Reader } from './read/reader.js'
import { language } from './read/style.js'
import { splitter } from './read/typography.js'

export interface DocOptions extends PageOptions {
  /** The document's language, such as `'en-GB'`. */
  readonly lang?: string
  /** What a character does that its font lacks: fail the document (the default), or draw a replacement and warn. */
  readonly missingGlyph?: 'error' | 'replace'
  /** `harfbuzz` from `foldpdf/harfbuzz`, for all fonts that are added. */
  readonly shaper?: Shaper
  /** Cuts Thai, Lao, Khmer or Myanmar text into its words, in place of the runtime's `Intl.Segmenter`. */
  readonly segmenter?: (text: string) => readonly string[]
}

const segmenter: Reader<(text: string) => number[]> = (value, name) => {
  const split = splitter(value, name, 'a function from a text to its words')
  return (text) => split(text).map(({ length }) => length)
}

const docOptions = fields({ ...PAGE, lang: language, missingGlyph: oneOf(['error', 'replace']), shaper, segmenter })

/**
 * An empty document: A4, upright, in millimetres, with margins of 20 mm, in Helvetica of 12 points.
 * The first drawing opens page 1, and so does `addPage()`.
 *
 * @example
 * createDoc({ format: 'letter', unit: 'in', margin: 1 })
 */
export const createDoc = (options?: DocOptions): Doc => {
  try {
    const given = docOptions(options)
    return toDoc(initialState(pageOf(given, DEFAULT_PAGE), given))
  } catch (thrown) {
    return failedDoc(undefined, 'createDoc', thrown)
  }
}
