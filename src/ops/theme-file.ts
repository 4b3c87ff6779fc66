import type { Either } from 'fp-ts/lib/Either.js'
import { Budget } from '../core/budget.js'
import { decodeText } from '../core/decode-text.js'
import { attempt, type PdfError } from '../core/errors.js'
import { deepFreeze } from '../core/freeze.js'
import type { Length } from '../core/length.js'
import { checkVersion, parseJson } from './read/json-file.js'
import type { WithNamedSides } from './read/lengths.js'
import { bytes, isRecord, refuse } from './read/reader.js'
import { readTheme, type NamedStyle } from './theme.js'

// Users store these files. docs/layout.md describes them, and a change to what one means needs a new version.
const VERSION = 1

/** The memory that a value takes, once as JSON and once as a part of a style. */
const VALUE_BYTES = 250

/** Programs that read a style count on one length as its `radius`, so one for each corner is passed on without a type of its own. */
export type LoadedTheme = Readonly<
  Record<string, WithNamedSides<Omit<NamedStyle, 'radius'> & { readonly radius?: Length }>>
>

const withNamedSides = (value: unknown, key?: string): unknown => {
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, withNamedSides(one, name)]))
  if (!Array.isArray(value)) return value
  const all: readonly unknown[] = value
  if (key !== 'padding' && key !== 'border') return all.map((one) => withNamedSides(one))
  const [top, right = top, bottom = top, left = right] = all
  return { top, right, bottom, left }
}

/**
 * Reads and checks a theme in JSON, from the text or the bytes of its file. Sides that it gives as an array come back by name.
 *
 * @example
 * loadTheme('{ "tableHeader": { "fill": "navy", "color": "white" } }') // Either<PdfError, Theme>
 */
export const loadTheme = (json: string | Uint8Array): Either<PdfError, LoadedTheme> =>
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
    return deepFreeze(withNamedSides(theme) as LoadedTheme)
  })
