import { digest } from '../core/bytes.js'
import type { Finishing } from '../core/finished.js'
import type { Metadata } from '../core/metadata.js'
import { dateString, optionalText, textString, toUtf8, type Dictionary, type Ref } from '../core/objects.js'
import {
  DEFAULT_LANGUAGE,
  isText,
  MIRRORED,
  mirrorOf,
  xmpProperty,
  type Mirrored,
  type XmpProperty,
  type XmpValue,
} from '../core/xmp.js'
import type { PdfFile } from './file.js'
import { claimedXmp } from './standards/document-rules.js'
import { grouped, xmpPacket } from './xmp.js'

/** An empty text counts as none, so that a later `setMetadata` can take an entry back. */
const valueOf = (metadata: Metadata, { key }: Mirrored): string | undefined =>
  (metadata[key] ?? (key === 'producer' ? 'foldpdf' : '')) || undefined

/** ISO 32000-1, 14.3.3. */
export const infoOf = (metadata: Metadata): Dictionary =>
  Object.fromEntries([
    ...MIRRORED.map(
      (one) => [one.entry, (one.type === 'Date' ? dateString : optionalText)(valueOf(metadata, one))] as const,
    ),
    ...(metadata.custom ?? []).map(([key, text]) => [toUtf8(key), textString(text)] as const),
  ])

/** `given` is what the user's own XMP has for it, of which the translations stay. */
const mirror = ({ prefix, name, type }: Mirrored, text: string, given: XmpValue | undefined): XmpProperty => {
  if (type === 'Seq') return xmpProperty(prefix, name, { kind: type, items: [{ kind: 'Text', text }] })
  // The information dictionary has whole seconds.
  if (type !== 'Alt') return xmpProperty(prefix, name, type === 'Date' ? `${text.slice(0, 19)}Z` : text)
  const others =
    given?.kind === 'Alt'
      ? given.items.filter((item) => isText(item) && (item.lang ?? DEFAULT_LANGUAGE) !== DEFAULT_LANGUAGE)
      : []
  return xmpProperty(prefix, name, { kind: type, items: [{ kind: 'Text', text, lang: DEFAULT_LANGUAGE }, ...others] })
}

/** The XMP metadata (14.3.2), if there is more to say than the information dictionary can. */
export const writeXmp = (file: PdfFile, { metadata, extensions }: Finishing): Ref | undefined => {
  const own = [...(metadata.xmp ?? []), ...extensions.flatMap(({ xmp = [] }) => xmp)]
  if (own.length === 0 && !file.judge) return undefined
  const mirrored = MIRRORED.flatMap((one) => {
    const text = valueOf(metadata, one)
    return text === undefined ? [] : mirror(one, text, own.find((property) => mirrorOf(property) === one)?.value)
  })
  const groups = grouped([...mirrored, ...own.filter((property) => !mirrorOf(property))])
  const data = new TextEncoder().encode(xmpPacket(file.judge ? claimedXmp(groups, file.judge) : groups))
  // It is never deflated, so that programs which know nothing of PDF can find it.
  return file.stream({ Type: 'Metadata', Subtype: 'XML' }, { data, isDeflated: false, digest: digest(data) })
}
