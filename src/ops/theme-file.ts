import type { Either } from 'fp-ts/lib/Either.js'
import { decodeText } from '../core/decode-text.js'
import { attempt, describeThrown, explaining, fail, show, type PdfError } from '../core/errors.js'
import { bytes, isRecord, refuse } from './read/reader.js'
import { readTheme, type Theme } from './theme.js'

// Users store these files. docs/layout.md describes them, and a change to what one means needs a new version.
const VERSION = 1

const parse = (text: string): unknown =>
  explaining(
    (): unknown => JSON.parse(text),
    (thrown) => ({
      kind: 'argument',
      what: `The theme is not JSON: ${describeThrown(thrown)}.`,
      hint: "Give the file's contents, with names in double quotes, and no comments or commas at the ends of lists.",
    }),
  )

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
    const file = parse(text)
    const { $version = VERSION, ...theme } = isRecord(file)
      ? file
      : refuse(file, 'The theme', 'an object of styles by their names')
    if ($version !== VERSION)
      fail(
        'argument',
        `The theme has $version ${show($version)}, and this release reads ${VERSION}.`,
        'Give the number 1, or update foldpdf.',
      )
    readTheme(theme)
    // It has just been checked.
    return theme as Theme
  })
