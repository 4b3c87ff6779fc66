import type { Either } from 'fp-ts/lib/Either.js'
import { soundStateOf, type Op } from '../../core/doc.js'
import { attempt, type PdfError } from '../../core/errors.js'
import { seq, withDoc } from '../../ops/compose.js'
import { setFallbackFonts } from '../../ops/fonts.js'
import { arrayOf, fields, string } from '../../ops/read/reader.js'
import { language } from '../../ops/read/style.js'
import { familyNamed } from './catalog.js'
import { chooseFallbacks } from './choose-fallbacks.js'
import { systemFolders } from './folders.js'
import { inAllWeights, loadFamily } from './load-family.js'

export interface FindFontOptions {
  /** Where to look, in place of the system's folders. */
  readonly folders?: readonly string[]
}

export interface FindFallbackFontsOptions extends FindFontOptions {
  /** Decides between the Chinese, Japanese and Korean shapes of a character. By default the text does. */
  readonly lang?: string
}

const FIND = { folders: arrayOf(string, 'an array of paths') }
const [fontOptions, fallbackOptions] = [fields(FIND), fields({ ...FIND, lang: language })]

/**
 * Loads an installed family, with all its weights and italics, and gives the Op that adds it.
 *
 * @example
 * const added = findFont('Noto Serif') // Either<PdfError, Op>, to be followed by setFont('Noto Serif')
 */
export const findFont = (family: string, options?: FindFontOptions): Either<PdfError, Op> =>
  attempt('findFont', () =>
    loadFamily(
      inAllWeights(familyNamed(string(family, 'The family'), fontOptions(options).folders ?? systemFolders())),
    ),
  )

/**
 * Loads installed fonts that have the characters of a text, and gives the Op that adds them after the document's
 * own fallbacks.
 *
 * @example
 * const added = findFallbackFonts('Journal, Журнал, יומן') // Either<PdfError, Op>
 */
export const findFallbackFonts = (text: string, options?: FindFallbackFontsOptions): Either<PdfError, Op> =>
  attempt('findFallbackFonts', () => {
    const { folders = systemFolders(), lang } = fallbackOptions(options)
    const found = chooseFallbacks(string(text, 'The text'), { folders, lang, has: () => false })
    const adding = found.map((family) => ({ name: family.name, op: loadFamily(family) }))
    return withDoc((doc) => {
      const { families, settings } = soundStateOf(doc)
      return seq(
        // A family that the document has under the same name stays as it is.
        adding.map(({ name, op }) => !families.has(name.toLowerCase()) && op),
        setFallbackFonts([...new Set([...settings.fallbackFonts, ...found.map(({ name }) => name)])]),
      )
    })
  })
