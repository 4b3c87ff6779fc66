import type { Either } from 'fp-ts/lib/Either.js'
import { Budget } from '../core/budget.js'
import { decodeText } from '../core/decode-text.js'
import { attempt, type PdfError } from '../core/errors.js'
import { deepFreeze } from '../core/freeze.js'
import { checkVersion, parseJson } from './read/json-file.js'
import { bytes, isRecord, refuse } from './read/reader.js'
import { readTheme, type Theme } from './theme.js'

// Users store these files. docs/layout.md describes them, and a change to what one means needs a new version.
const VERSION = 1

/** The memory that a value takes, once as JSON and once as a part of a style. */
const VALUE_BYTES = 250

/**
 * Reads and checks a theme in JSON, from the text or the bytes of its file.
 *
 * @example
 * loadTheme('{ "tableHeader": { "fill": "navy", "color": "white" } }') // Either<PdfError, Theme>
 */
export const loadTheme = (json: string | Uint8Array): Either<PdfError, Theme> =>
  attempt('loadTheme', () => {
    const text =
      typeof json === 'string' ? json.replace(/^\uFEFF/, '') : decodeText(bytes(json, 'The theme'), 'The theme')
    new Budget('The theme', 'Check that it is one').affordOn(text, /[[{,]/g, VALUE_BYTES)
    const file = parseJson(text, 'The theme')
    const { $version, ...theme } = isRecord(file)
      ? file
      : refuse(file, 'The theme', 'an object of styles by their names')
    checkVersion($version, VERSION, 'The theme')
    readTheme(theme)
    // It has just been checked.
    return deepFreeze(theme as Theme)
  })
