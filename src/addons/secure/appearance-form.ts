import { concat, fromLatin1 } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import { isDictionary, isList, Ref, type Dictionary, type Value } from '../../core/objects.js'
import { precise } from '../../kit-secure.js'
import { openFile } from './open-file.js'
import { pagesOf, type View } from './pages.js'
import { Update } from './update.js'

const copier = (from: Update, to: Update): ((value: Value) => Value) => {
  const copies = new Map<number, Ref>()
  const copy = (value: Value): Value => {
    if (isList(value)) return value.map(copy)
    if (isDictionary(value))
      return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one ?? null)]))
    if (!(value instanceof Ref)) return value
    const known = copies.get(value.id)
    if (known) return known
    const ref = to.reserve()
    copies.set(value.id, ref)
    return to.put(copy(from.get(value)), ref, from.stream(value)?.data)
  }
  return copy
}

/** The standards that a file says that it meets all want their fonts embedded. */
const checkFonts = (update: Update, drawn: Update, resources: Value): void => {
  const isEmbedded = (font: Value | undefined): boolean =>
    drawn.get(font, 'Subtype') === 'Type3' ||
    Object.keys(drawn.dictionary(drawn.list(font, 'DescendantFonts')[0] ?? font, 'FontDescriptor')).some((key) =>
      key.startsWith('FontFile'),
    )
  if (Object.values(drawn.dictionary(resources, 'Font')).every(isEmbedded)) return
  const metadata = update.stream(update.dictionary(update.trailer.Root).Metadata)?.getDecodedData()
  const [, standard] = /\bpdf(a|ua|x)id:/.exec(metadata ? fromLatin1(metadata) : '') ?? []
  if (standard)
    fail(
      'standard',
      `The file is PDF/${standard.toUpperCase()}, and the appearance has a font that is not embedded.`,
      'Give a font file as appearance.font.',
    )
}

const FORM = { Type: 'XObject', Subtype: 'Form' }

/** PDF/A wants an appearance even for what has no size. */
export const emptyForm = (update: Update): Dictionary => ({
  AP: { N: update.put({ ...FORM, BBox: [0, 0, 0, 0], Resources: {} }, undefined, new Uint8Array()) },
})

/** The entries of a widget that shows the only page of `pdf`, upright in this view (ISO 32000-1, 12.5.5). */
export const pageAsForm = async (update: Update, pdf: Uint8Array, view: View): Promise<Dictionary> => {
  const drawn = new Update(await openFile(pdf))
  const { Contents = [], Resources = {} } = pagesOf(drawn)[0]?.own ?? {}
  checkFonts(update, drawn, Resources)
  const streams = [Contents].flat().flatMap((ref) => drawn.stream(ref)?.getDecodedData() ?? [])
  const [a, b, c, d] = view.matrix
  const form = {
    ...FORM,
    BBox: [0, 0, view.width, view.height].map(precise),
    // A form's y runs upwards.
    Matrix: [a, b, -c, -d, 0, 0].map(precise),
    Resources: copier(drawn, update)(Resources),
  }
  const data = concat(streams.flatMap((stream) => [stream, Uint8Array.of(10)]))
  return { AP: { N: update.put(form, undefined, data) }, MK: view.rotation ? { R: view.rotation } : undefined }
}
