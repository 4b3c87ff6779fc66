import type { FinishedPage } from '../core/finished.js'
import type { PdfFile } from './file.js'
import { byteString, textString, type Dictionary, type Ref } from './syntax.js'

/** ISO 32000-1, table 165. */
const PRINT_FLAG = 1 << 2

/** A page's link annotations (12.5.6.5). */
export const writeLinks = (file: PdfFile, { ops, height }: FinishedPage): Ref[] | undefined => {
  const links = ops
    .filter((op) => op.kind === 'link')
    .map((op) =>
      file.object({
        Type: 'Annot',
        Subtype: 'Link',
        Rect: [op.x, height - op.y - op.height, op.x + op.width, height - op.y],
        Border: [0, 0, 0],
        F: PRINT_FLAG,
        A: { S: 'URI', URI: byteString(op.url) },
      }),
    )
  return links.length > 0 ? links : undefined
}

export interface OutlineEntry {
  readonly level: number
  readonly fields: Dictionary
}

export const outlineEntries = ({ ops, height }: FinishedPage, page: Ref): OutlineEntry[] =>
  ops
    .filter((op) => op.kind === 'bookmark')
    .map(({ level, title, x, y }) => ({
      level,
      fields: { Title: textString(title), Dest: [page, 'XYZ', x, height - y, null] },
    }))

interface Item extends OutlineEntry {
  readonly ref: Ref
  readonly children: Item[]
}

/** Writes an item and all below it, open. Gives their number. */
const writeItem = (file: PdfFile, { ref, fields, children }: Item, relatives: Dictionary): number => {
  const below = children.reduce(
    (count, child, index) =>
      count + writeItem(file, child, { Parent: ref, Prev: children[index - 1]?.ref, Next: children[index + 1]?.ref }),
    0,
  )
  const own = { First: children[0]?.ref, Last: children.at(-1)?.ref, Count: below || undefined }
  file.object({ ...fields, ...relatives, ...own }, ref)
  return below + 1
}

/** The outline (12.3.3). An entry belongs to the last one before it that has a lower level. */
export const writeOutline = (file: PdfFile, entries: readonly OutlineEntry[]): Ref | undefined => {
  if (entries.length === 0) return undefined
  const root: Item = { level: 0, fields: { Type: 'Outlines' }, ref: file.reserve(), children: [] }
  let path = [root]
  for (const entry of entries) {
    const item = { ...entry, ref: file.reserve(), children: [] }
    path = path.filter(({ level }) => level < entry.level)
    path.at(-1)?.children.push(item)
    path.push(item)
  }
  writeItem(file, root, {})
  return root.ref
}
