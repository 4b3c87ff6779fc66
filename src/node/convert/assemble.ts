import { isDoc, soundStateOf } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import {
  addPage,
  appendDoc,
  bookmark,
  createDoc,
  heading,
  seq,
  tableOfContents,
  withDoc,
  type Doc,
  type Op,
  type PageOptions,
} from '../../index.js'
import { updateSettings } from '../../core/settings.js'
import { operation } from '../../core/operation.js'
import { askedFurniture, usualFooter } from './furniture.js'
import { directionOf } from './language.js'
import { MARGIN, TEXT_SIZE } from './look.js'
import type { Part, Run } from './part.js'
import type { Settings } from './settings.js'
import { inFile } from './wording.js'

export interface NamedPart extends Part {
  /** What messages call its input, unless that is clear. */
  readonly name: string | undefined
  /** Its file's name, without the extension. */
  readonly stem: string | undefined
  /** Whether it gets an entry in the outline, since it may have no heading of its own. */
  readonly needsBookmark?: boolean
}

/** All that one PDF is made from. */
export interface Work {
  readonly parts: readonly NamedPart[]
  readonly settings: Settings
  /** In a batch, what the placeholders of the flags may name. */
  readonly record?: unknown
}

const LANGUAGE_TAG = /^[a-z]{2,8}(-[a-z\d]{1,8})*$/i

export const languageOf = ({ parts, settings }: Work): string | undefined =>
  settings.lang ?? parts.map(({ lang }) => lang).find((lang) => LANGUAGE_TAG.test(lang ?? ''))

const titleOf = ({ parts: [first], settings }: Work): string | undefined =>
  settings.title || first?.title || first?.stem

/** The flags win over what the inputs say, and that over what can be inferred. */
const described = (work: Work): Op =>
  operation(
    'setMetadata',
    () => (state) =>
      updateSettings(state, (own) => {
        const { title = (work.parts.length === 1 && own.metadata.title) || titleOf(work), author, lang } = work.settings
        own.metadata = { ...own.metadata, ...(title && { title }), ...(author && { author }) }
        own.lang = lang ?? own.lang
      }),
  )

/** In points. */
const OFFICE_WIDTH = 595

/** What the flags say, or else the content. On small paper, a margin that no flag gives is smaller too. */
const setupOf = (own: Run['page'], { page: given }: Settings): PageOptions => {
  const format = given.format ?? own?.format
  const { width, height } = soundStateOf(createDoc({ format, margin: 0 })).page
  return {
    format,
    // Paper whose sides a flag gives is not turned.
    orientation: given.orientation ?? (Array.isArray(given.format) ? undefined : own?.orientation),
    margin: given.margin ?? (own?.margin ?? MARGIN.text) * Math.min(1, Math.min(width, height) / OFFICE_WIDTH),
  }
}

const pagesOf = ({ page, isBare, draw }: Run, settings: Settings, start?: Op): Op => {
  const needsRoom = isBare && Boolean(settings.header || settings.footer)
  return seq(
    addPage(setupOf(needsRoom ? { ...page, margin: undefined } : page, settings)),
    withDoc((doc) => {
      const { width, height, margin } = soundStateOf(doc).page
      const body = { width: width - margin.left - margin.right, height: height - margin.top - margin.bottom }
      return seq(usualFooter(settings, isBare ? 0 : margin.bottom), start, draw(body))
    }),
  )
}

const contentsOf = (work: Work): Op => {
  const title = titleOf(work)
  const size = 2 * (work.settings.fontSize ?? TEXT_SIZE)
  // One direction for all entries keeps the page numbers on one side.
  const direction = directionOf(title ?? '') ?? directionOf(work.parts[0]?.text ?? '') ?? 'ltr'
  const contents = tableOfContents({ direction, lineHeight: 1.4 })
  return pagesOf(
    { draw: () => seq(title && heading(title, { size, outline: false, spaceAfter: 8 }), contents) },
    work.settings,
  )
}

/** A module's Doc is laid out already, so these can do nothing for it. */
const refuseLayout = ({ page, font, codeFont, fallbackFonts, fontSize }: Settings): void => {
  const flags = { ...page, font, 'code-font': codeFont, 'fallback-font': fallbackFonts[0], 'font-size': fontSize }
  const [flag] = Object.entries(flags).find(([, value]) => value !== undefined) ?? []
  if (flag)
    fail('argument', `--${flag} cannot change a finished Doc.`, 'Let the module give an Op, or set that in the module.')
}

/** The Doc that a lone module gives, as it is but for the metadata that the flags give or a standard needs. */
export const ownDocOf = (work: Work): Doc | undefined => {
  const { parts, settings } = work
  const own = parts.length === 1 && isDoc(parts[0]?.content) ? parts[0].content : undefined
  if (own) refuseLayout(settings)
  if (!own || settings.header || settings.footer || settings.contents) return undefined
  return settings.title || settings.author || settings.lang || settings.standards.length > 0
    ? described(work)(own)
    : own
}

/** Each input starts a page. Missing glyphs are only warnings here, so that all of them can be known at once. */
export const assemble = async (work: Work, typefaces: Op): Promise<Doc> => {
  const { parts, settings, record } = work
  let doc = seq(
    typefaces,
    askedFurniture(settings, [record, { title: titleOf(work) ?? '' }]),
    settings.contents && contentsOf(work),
  )(createDoc({ ...setupOf(undefined, settings), lang: languageOf(work), missingGlyph: 'replace' }))
  soundStateOf(doc)
  for (const { name, stem, content, needsBookmark } of parts) {
    const mark = needsBookmark && stem ? bookmark(stem) : undefined
    const op = isDoc(content)
      ? appendDoc(content)
      : seq(content.map((run, at) => pagesOf(run, settings, at === 0 ? mark : undefined)))
    doc = op(doc)
    if (name !== undefined) await inFile(name, () => soundStateOf(doc))
  }
  return described(work)(doc)
}
