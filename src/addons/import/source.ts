import { digest } from '../../core/bytes.js'
import { once } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { deepFreeze } from '../../core/freeze.js'
import type { Labels } from '../../core/sheet.js'
import { refuse } from '../../kit.js'
import { readFile, type File } from './read/file.js'
import { readLabels } from './read/labels.js'
import { Destinations, readBookmarks, type Bookmark } from './read/navigation.js'
import { readPages, type Page } from './read/pages.js'
import { dateOf, textOf } from './read/text.js'
import type { SourceBookmark, SourceMetadata, SourcePdf } from './source-pdf.js'

/** What the operations see of a SourcePdf. */
export interface Source extends File {
  /** In bytes. */
  readonly size: number
  /** Equal for equal files. It is a hash of all their bytes, which a plain merge can do without. */
  readonly id: () => string
  readonly pages: readonly Page[]
  readonly destinations: Destinations
  readonly bookmarks: readonly Bookmark[]
  /** One for each page, or none. */
  readonly labels: readonly Labels[]
}

const sources = new WeakMap<object, Source>()

export const sourceFrom = (value: unknown): Source =>
  (typeof value === 'object' && value !== null ? sources.get(value) : undefined) ??
  refuse(value, 'The source', 'what openPdf gives: await it, and take the .right of its result')

export const pageAt = ({ pages }: Source, number: number): Page =>
  pages[number - 1] ?? fail('argument', `The imported file has no page ${show(number)}.`, `It has ${pages.length}.`)

const TEXTS = {
  title: 'Title',
  author: 'Author',
  subject: 'Subject',
  keywords: 'Keywords',
  creator: 'Creator',
  producer: 'Producer',
}
const DATES = { created: 'CreationDate', modified: 'ModDate' }

/** ISO 32000-1, 14.3.3. */
const metadataOf = ({ objects, trailer }: File): SourceMetadata => {
  const info = objects.dictionary(trailer.Info) ?? {}
  const entries = Object.entries({ ...TEXTS, ...DATES }).map(([key, name]) => {
    const text = textOf(objects.bytes(info[name]) ?? '')
    return [key, key in DATES ? dateOf(text) : text] as const
  })
  return Object.fromEntries(entries.filter(([, text]) => text))
}

const outlineOf = (bookmarks: readonly Bookmark[]): SourceBookmark[] => {
  const top: SourceBookmark[] = []
  const below = new Map<Bookmark | undefined, SourceBookmark[]>([[undefined, top]])
  for (const bookmark of bookmarks) {
    const children: SourceBookmark[] = []
    below
      .set(bookmark, children)
      .get(bookmark.parent)
      ?.push({ title: bookmark.title, page: bookmark.place?.page, children })
  }
  return top
}

export const readSource = async (given: Uint8Array, password: string | undefined): Promise<SourcePdf> => {
  const bytes = new Uint8Array(given)
  const repairs = new Set<string>()
  const report = (repair: string): void => void repairs.add(repair)
  const file = await readFile(bytes, password, report)
  for (const id of file.missing) report(`Object ${id} is referred to but missing, and counts as nothing.`)
  const pages = readPages(file, report)
  const destinations = new Destinations(file, pages)
  const bookmarks = readBookmarks(file, destinations, report)
  const pdf = deepFreeze<SourcePdf>({
    pageCount: pages.length,
    pages: pages.map(({ shown }) => shown),
    version: file.version,
    encrypted: Boolean(file.trailer.Encrypt),
    metadata: metadataOf(file),
    outline: outlineOf(bookmarks),
    repairs: [...repairs],
  })
  const labels = readLabels(file, pages.length)
  sources.set(pdf, {
    ...file,
    size: bytes.length,
    id: once(() => digest(bytes)),
    pages,
    destinations,
    bookmarks,
    labels,
  })
  return pdf
}
