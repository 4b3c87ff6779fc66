import { soundStateOf } from '../../core/doc.js'
import { fail, failWith, show } from '../../core/errors.js'
import { render, warnings, type Doc, type Warning } from '../../index.js'
import { assemble, languageOf, ownDocOf, type Work } from './assemble.js'
import { readInput } from './input.js'
import type { Settings } from './settings.js'
import { typefacesFor } from './typefaces.js'
import { unwrapped } from './wording.js'

export interface Made {
  readonly pdf: Uint8Array
  readonly warnings: readonly string[]
}

/** The clusters that no font had, each with a page that it is on. A warning spells them as code points. */
const missingIn = (all: readonly Warning[]): Map<string, number | undefined> =>
  new Map(
    all
      .filter(({ kind }) => kind === 'glyph')
      .map(({ message, page }) => {
        const codes = message.match(/(?<=U\+)[\dA-F]{4,6}/g) ?? []
        return [String.fromCodePoint(...codes.map((code) => parseInt(code, 16))), page] as const
      })
      .toReversed(),
  )

const LISTED = 5

const describeMissing = (missing: ReadonlyMap<string, number | undefined>): string => {
  const listed = [...missing]
    .toReversed()
    .slice(0, LISTED)
    .map(([cluster, page]) => {
      const codes = Array.from(
        cluster,
        (one) => `U+${(one.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`,
      )
      return `${show(cluster)} (${codes.join(' ')}, page ${page ?? 1})`
    })
  return `No font has ${listed.join(', ')}${missing.size > LISTED ? ` or ${missing.size - LISTED} more` : ''}.`
}

const FONT_HINT = 'Install a font for it, such as Noto, or give one with --fallback-font'

/** The document, with fonts also for the characters that only layout shows: entities, markers, and what code computes. */
const layOut = async (work: Work): Promise<readonly [Doc, readonly Warning[]]> => {
  const { parts, settings, record } = work
  const withFontsFor = async (text: string): Promise<readonly [Doc, readonly Warning[]]> => {
    const doc = await assemble(work, await typefacesFor(text, languageOf(work), settings))
    return [doc, warnings(doc)]
  }
  const flags = [settings.header, settings.footer, settings.title, record && JSON.stringify(record)]
  const text = [...parts.map((part) => part.text), ...flags.filter((one) => typeof one === 'string')].join('\n')
  const first = await withFontsFor(text)
  const unforeseen = [...missingIn(first[1]).keys()].filter((cluster) => !text.includes(cluster))
  return unforeseen.length > 0 ? withFontsFor([text, ...unforeseen].join(' ')) : first
}

const worded = (warning: Warning): string[] => {
  // The command has said why it gave no image.
  if (warning.hint === 'Let resolveImage give its bytes.') return []
  const text = unwrapped(warning)
  return [
    warning.kind === 'shaping'
      ? text.replace(warning.hint ?? '', 'Install a better shaper with: npm install harfbuzzjs')
      : text,
  ]
}

/** `render` would say so too, but would send the user to functions. */
const checkDescription = (doc: Doc, { standards }: Settings): void => {
  const { lang, metadata } = soundStateOf(doc).settings
  const tagged = standards.find((standard) => /UA|a$/.test(standard))
  if (tagged && !lang)
    fail(
      'standard',
      `${tagged} needs the language of the text.`,
      'Give it as in --lang en, or in the front matter or the html tag.',
    )
  if (standards.includes('PDF/UA-1') && !metadata.title)
    fail('standard', 'PDF/UA-1 needs a title.', 'Give it with --title.')
}

/** `told` are the warnings of the readers, some of which come only while the document is laid out. */
export const typeset = async (work: Work, told: ReadonlySet<string>): Promise<Made> => {
  const { settings } = work
  const own = ownDocOf(work)
  const [doc, found] = own ? [own, warnings(own)] : await layOut(work)
  const missing = missingIn(found)
  if (missing.size > 0 && !own && settings.missingGlyph === 'error')
    fail('glyph', describeMissing(missing), `${FONT_HINT}, or pass --missing-glyph replace.`)
  checkDescription(doc, settings)
  const { standards, outputIntent } = settings
  const pdf = render(doc, { standards, ...(outputIntent && { outputIntent: readInput(outputIntent).bytes }) })
  if (pdf._tag === 'Left') failWith(pdf.left)
  const all = [
    ...told,
    ...(missing.size > 0 ? [`${describeMissing(missing)} A sign stands in. ${FONT_HINT}.`] : []),
    ...found.filter(({ kind }) => kind !== 'glyph').flatMap(worded),
  ]
  if (settings.strict && all[0])
    fail(
      'argument',
      all[0],
      `(--strict makes ${all.length > 1 ? `this and ${all.length - 1} more warnings` : 'this warning'} a failure.)`,
    )
  return { pdf: pdf.right, warnings: all }
}
