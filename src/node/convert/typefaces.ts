import { createRequire } from 'node:module'
import { isComplex, scriptOf } from '../../assets/shaping/unicode.js'
import { once } from '../../core/cache.js'
import type { Op } from '../../core/doc.js'
import type { Shaper } from '../../core/font.js'
import { seq, setFallbackFonts, setFont } from '../../index.js'
import { dependOn } from '../dependencies.js'
import { catalogOf, type FamilyFiles } from '../fonts/catalog.js'
import { chooseFallbacks } from '../fonts/choose-fallbacks.js'
import { systemFolders } from '../fonts/folders.js'
import { fontOf, inAllWeights, loadFamily } from '../fonts/load-family.js'
import { familiesNamedIn } from '../fonts/named-families.js'
import { TEXT_SIZE } from './look.js'
import type { Settings } from './settings.js'

const require = createRequire(import.meta.url)

const OTHER_WEIGHTS = { ExtraLight: 200, Light: 300, Medium: 500, Semibold: 600, Black: 900 }

const bundled = (name: string, stem: string): FamilyFiles => ({
  name,
  files: ['Regular', 'Bold', 'It', 'BoldIt'].map((style) => ({
    path: require.resolve(`${stem}-${style}.ttf`),
    bold: style.startsWith('Bold'),
    italic: style.endsWith('It'),
  })),
  otherWeights: Object.entries(OTHER_WEIGHTS).flatMap(([style, standsFor]) =>
    [false, true].map((italic) => ({
      path: require.resolve(`${stem}-${style}${italic ? 'It' : ''}.ttf`),
      italic,
      standsFor,
    })),
  ),
})

const textFamily = once(() => bundled('Source Sans 3', 'source-sans/TTF/SourceSans3'))
const codeFamily = once(() => bundled('Source Code Pro', 'source-code-pro/TTF/SourceCodePro'))

/** HarfBuzz, if it is installed. */
const bestShaper = once((): Promise<Shaper | undefined> =>
  import('../../addons/harfbuzz/index.js').then(
    ({ harfbuzz }) => harfbuzz,
    () => undefined,
  ),
)

const isShaped = (text: string): boolean =>
  [...new Set(text)]
    .map((one) => scriptOf(one.codePointAt(0) ?? 0))
    .some((script) => script !== '' && isComplex(script))

/** The installed families that have the widths of the standard fonts, or else their kind. */
const LIKENESSES = {
  Helvetica: ['Liberation Sans', 'Arimo', 'Arial', 'Helvetica'],
  Times: ['Liberation Serif', 'Tinos', 'Times New Roman', 'Times', 'Noto Serif', 'DejaVu Serif'],
}

/** Standards want all fonts embedded, so the standard fonts that a text may name are hidden by real ones. */
const standIns = (text: string, folders: readonly string[]): FamilyFiles[] =>
  Object.entries(LIKENESSES).map(([name, likes]) => {
    const installed = /helvetica|arial|arimo|liberation|times|tinos|serif/i.test(text) ? catalogOf(folders) : []
    const [like] = likes.flatMap((wanted) => installed.filter((family) => family.name === wanted))
    return { name, files: (like ?? textFamily()).files }
  })

/** In CSS, its shorthand or an attribute of SVG: a weight that is neither regular nor bold. */
const OTHER_WEIGHT = /\bfont(-weight)?\s*[:=][\s"'a-z-]{0,40}?\b((?![47]00)\d{3}\b(?!%)|lighter|bolder|var\()/i

/** Adds and chooses the fonts for a text. */
export const typefacesFor = async (text: string, lang: string | undefined, settings: Settings): Promise<Op> => {
  const body = settings.font ?? textFamily()
  const own = [body, ...settings.fallbackFonts, textFamily()]
  const faces = own.flatMap(({ files: [regular] }) => (regular ? [fontOf(regular).face] : []))
  const folders = settings.systemFonts ? systemFolders() : []
  const found = chooseFallbacks(text, { folders, lang, has: (codePoint) => faces.some((face) => face.has(codePoint)) })
  const shaper = isShaped(text) ? (dependOn('installed', 'shaper'), await bestShaper()) : undefined
  // Markup and preformatted text ask for Courier, which an added family of that name hides.
  const code = { ...(settings.codeFont ?? codeFamily()), name: 'Courier' }
  const likes = settings.standards.length > 0 ? standIns(`${body.name} ${text}`, folders) : []
  const hasWeights = OTHER_WEIGHT.test(text)
  const weighted = (family: FamilyFiles): FamilyFiles => (hasWeights ? inAllWeights(family) : family)
  const given = [...likes, code, ...own.toReversed()]
  const named = familiesNamedIn(text, folders)
    .filter(({ name }) => !given.some((family) => family.name === name))
    .map(weighted)
  for (const { files } of [...found, ...named, ...likes])
    if (files !== textFamily().files) for (const { path } of files) dependOn('font', path)
  return seq(
    found.map((family) => loadFamily(family, family.kind === 'script' ? shaper : undefined)),
    [...named, ...given.map(weighted)].map((family) => loadFamily(family, shaper)),
    setFont(body.name, { size: settings.fontSize ?? TEXT_SIZE }),
    setFallbackFonts([...own, ...found].map(({ name }) => name)),
  )
}
