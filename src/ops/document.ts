import { toDoc, type Doc, type Op } from '../core/doc.js'
import type { Shaper } from '../core/font.js'
import { failedDoc, operation } from '../core/operation.js'
import { DEFAULT_PAGE } from '../core/page.js'
import { updateSettings } from '../core/settings.js'
import { initialState } from '../core/state.js'
import { shaper } from './read/font.js'
import { PAGE, pageOf, type PageOptions } from './read/page.js'
import { arrayOf, fields, hasTag, isArray, oneOf, refuse, string, type Reader } from './read/reader.js'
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

export interface MetadataOptions {
  readonly title?: string
  readonly author?: string
  readonly subject?: string
  readonly keywords?: string | readonly string[]
  /** The program that the document comes from. */
  readonly creator?: string
  readonly created?: Date
  readonly modified?: Date
}

export const date: Reader<string> = (value, name) => {
  // The tag says that it is one.
  const given = hasTag(value, 'Date') ? (value as Date) : new Date(NaN)
  const year = given.getUTCFullYear()
  return year >= 0 && year <= 9999 ? given.toISOString() : refuse(value, name, 'a Date in the years 0 to 9999')
}

const keywords: Reader<string> = (value, name) =>
  isArray(value) ? arrayOf(string)(value, name).join(', ') : string(value, name)

const metadata = fields({
  title: string,
  author: string,
  subject: string,
  keywords,
  creator: string,
  created: date,
  modified: date,
})

/**
 * Sets the given properties of the file, and keeps the others. A file has no date unless it is given one.
 *
 * @example
 * setMetadata({ title: 'Invoice 1042', created: new Date('2026-03-01T09:00:00Z') })
 */
export const setMetadata = (options: MetadataOptions): Op =>
  operation('setMetadata', () => {
    const given = metadata(options)
    return (state) => updateSettings(state, (settings) => void Object.assign(settings.metadata, given))
  })
