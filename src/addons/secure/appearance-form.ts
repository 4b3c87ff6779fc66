import { concat, fromLatin1 } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import { rotation } from '../../core/geometry.js'
import { Ref, type Value } from '../../core/objects.js'
import type { Standard } from '../../core/standards.js'
import { precise } from '../../kit.js'
import { Decoder } from '../import/read/filters.js'
import type { Objects } from '../import/read/objects.js'
import { streamsOf } from '../import/read/pages.js'
import type { Widget } from './fields.js'
import { openFile } from './open-file.js'
import { mapLeaves, type Update } from './update.js'

const copyInto = (update: Update, from: Objects, start: Value): Value => {
  const copies = new Map<number, Ref>()
  const copy = (leaf: Value): Value => {
    if (!(leaf instanceof Ref)) return leaf
    const known = copies.get(leaf.id)
    if (known) return known
    const ref = update.reserve()
    copies.set(leaf.id, ref)
    return update.put(mapLeaves(from.get(leaf) ?? null, copy), ref, from.stream(leaf)?.data)
  }
  return mapLeaves(start, copy)
}

const metadataOf = (update: Update): string => {
  const metadata = update.stream(update.file.catalog.Metadata)
  return metadata ? fromLatin1(new Decoder('The metadata').decode(update, metadata).data) : ''
}

/** PDF/A-1 asks more of an appearance than the later parts do: a list of each font's glyphs, and no transparency. */
export const standardsFor = (update: Update): Standard[] =>
  /\bpdfaid:part\s*(=\s*["']|>)\s*1\b/.test(metadataOf(update)) ? ['PDF/A-1b'] : []

/** The standards that a file can say that it meets all want their fonts embedded. */
const checkFonts = (update: Update, drawn: Objects): void => {
  const lacksProgram = Array.from(drawn.entries.values(), ({ value }) => drawn.dictionary(value) ?? {}).some(
    (font) =>
      font.Subtype !== 'Type3' &&
      font.FontDescriptor &&
      !Object.keys(drawn.dictionary(font.FontDescriptor) ?? {}).some((key) => key.startsWith('FontFile')),
  )
  const [, standard] = (lacksProgram && /\bpdf(a|ua|x)id:/.exec(metadataOf(update))) || []
  if (standard)
    fail(
      'standard',
      `The file is PDF/${standard.toUpperCase()}, and the appearance has a font that is not embedded.`,
      'Give a font file as appearance.font.',
    )
}

const FORM = { Type: 'XObject', Subtype: 'Form' }

/** PDF/A wants an appearance even for what has no size. */
export const emptyForm = (update: Update): Ref =>
  update.put({ ...FORM, BBox: [0, 0, 0, 0], Resources: {} }, undefined, new Uint8Array())

/** The only page of `pdf`, as the appearance of this widget (ISO 32000-1, 12.5.5). */
export const pageAsForm = async (update: Update, pdf: Uint8Array, widget: Widget): Promise<Ref> => {
  const { objects, pages } = await openFile(pdf)
  checkFonts(update, objects)
  const decoder = new Decoder('The appearance')
  const streams = streamsOf(objects, pages[0]?.contents ?? [])
  const form = {
    ...FORM,
    BBox: [0, 0, widget.width, widget.height].map(precise),
    Matrix: rotation(widget.rotation).map(precise),
    Resources: copyInto(update, objects, pages[0]?.entries.Resources ?? {}),
  }
  const data = concat(streams.flatMap((stream) => [decoder.decode(objects, stream).data, Uint8Array.of(0x0a)]))
  return update.put(form, undefined, data)
}
