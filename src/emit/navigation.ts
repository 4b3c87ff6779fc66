import type { BookmarkOp } from '../core/content-op.js'
import type { Anchors } from '../core/extension.js'
import { allOps, type FinishedPage } from '../core/finished-page.js'
import { LABEL_STYLES } from '../core/numbering.js'
import { byteString, optionalText, textString, toUtf8, type Dictionary, type Ref, type Value } from '../core/objects.js'
import type { PdfFile } from './file.js'
import type { FilePage } from './pages.js'
import { destination } from './targets.js'

interface OutlineEntry {
  readonly level: number
  readonly fields: Dictionary
  readonly rank?: BookmarkOp['rank']
  readonly closed?: boolean | undefined
}

interface Item extends OutlineEntry {
  readonly ref: Ref
  readonly children: Item[]
}

/** Writes an item and all below it. Gives the number of those that show. */
const writeItem = (file: PdfFile, { ref, fields, children, closed }: Item, relatives: Dictionary): number => {
  const below = children.reduce(
    (count, child, index) =>
      count + writeItem(file, child, { Parent: ref, Prev: children[index - 1]?.ref, Next: children[index + 1]?.ref }),
    0,
  )
  const own = { First: children[0]?.ref, Last: children.at(-1)?.ref, Count: (closed ? -below : below) || undefined }
  file.object({ ...fields, ...relatives, ...own }, ref)
  return closed ? 1 : below + 1
}

/** Entries from one use of another file's outline get its order back. */
const byRank = (entries: readonly OutlineEntry[]): OutlineEntry[] => {
  const runs: Map<number, OutlineEntry>[] = []
  entries.forEach((entry, at) => {
    const { outline, index = 0 } = entry.rank ?? {}
    const run = outline !== undefined && outline === entries[at - 1]?.rank?.outline ? runs.at(-1) : undefined
    if (run && !run.has(index)) run.set(index, entry)
    else runs.push(new Map([[index, entry]]))
  })
  return runs.flatMap((run) => [...run].sort(([a], [b]) => a - b).map(([, entry]) => entry))
}

/** The outline (12.3.3). An entry belongs to the last one before it that has a lower level. */
const writeOutline = (file: PdfFile, entries: readonly OutlineEntry[]): Ref | undefined => {
  if (entries.length === 0) return undefined
  const root: Item = { level: 0, fields: { Type: 'Outlines' }, ref: file.reserve(), children: [] }
  let path = [root]
  for (const entry of byRank(entries)) {
    const item = { ...entry, ref: file.reserve(), children: [] }
    path = path.filter(({ level }) => level < entry.level)
    path.at(-1)?.children.push(item)
    path.push(item)
  }
  writeItem(file, root, {})
  return root.ref
}

/** Collects the outline, the anchors and the labels of pages, for the catalog. */
export class Navigation {
  readonly #file: PdfFile
  readonly #pages: readonly FilePage[]
  readonly #outline: OutlineEntry[] = []
  /** For links from other files (12.3.2.3). Of those that share a name, the first counts. */
  readonly #anchors = new Map<string, Value>()
  /** 12.4.2 */
  readonly #labels: Value[] = []

  constructor(file: PdfFile, pages: readonly FilePage[]) {
    this.#file = file
    this.#pages = pages
  }

  add(page: FinishedPage, index: number): void {
    for (const op of allOps(page)) {
      if (op.kind !== 'anchor' && op.kind !== 'bookmark') continue
      const { zoom, closed, entries } = (op.kind === 'bookmark' && op.look) || {}
      const Dest = destination(this.#pages, { kind: 'page', page: index + 1, x: op.x, y: op.y, zoom })
      if (op.kind === 'bookmark')
        this.#outline.push({
          level: op.level,
          rank: op.rank,
          closed,
          fields: { Title: textString(op.title), Dest, ...entries },
        })
      else if (!this.#anchors.has(toUtf8(op.name))) this.#anchors.set(toUtf8(op.name), Dest)
    }
    const { labels } = page
    if (!labels) return
    if (index > 0 && this.#labels.length === 0) this.#labels.push(0, { S: 'D' })
    this.#labels.push(index, {
      S: LABEL_STYLES[labels.numbering],
      P: optionalText(labels.prefix || undefined),
      St: labels.start,
    })
  }

  readonly placeOf: Anchors = (name) => this.#anchors.get(toUtf8(name))

  write(): Dictionary {
    const Names = [...this.#anchors]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, place]) => [byteString(name), place])
    return {
      Outlines: writeOutline(this.#file, this.#outline),
      Names: Names.length > 0 ? { Dests: { Names } } : undefined,
      PageLabels: this.#labels.length > 0 ? { Nums: this.#labels } : undefined,
    }
  }
}
