import type { Op } from '../../core/doc.js'
import { fail, show } from '../../core/errors.js'
import type { Metadata } from '../../core/metadata.js'
import { toUtf8 } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import { updateSettings } from '../../core/settings.js'
import {
  DEFAULT_LANGUAGE,
  isText,
  MIRRORED,
  mirrorOf,
  nameOf,
  type Mirrored,
  type XmpProperty,
} from '../../core/xmp.js'
import { date } from '../read/date.js'
import { arrayOf, fields, isArray, isRecord, refuse, string, type Reader } from '../read/reader.js'
import { xmp } from './read-xmp.js'

export interface MetadataOptions {
  readonly title?: string
  readonly author?: string
  readonly subject?: string
  readonly keywords?: string | readonly string[]
  /** The program that the document comes from. */
  readonly creator?: string
  /** The program that made the file: `'foldpdf'` by default. */
  readonly producer?: string
  readonly created?: Date
  readonly modified?: Date
  /** Properties of your own, which viewers list with the others. */
  readonly custom?: Readonly<Record<string, string>>
  /** XMP as XML: a whole packet, or `rdf:Description` elements. */
  readonly xmp?: string
}

const keywords: Reader<string> = (value, name) =>
  isArray(value) ? arrayOf(string)(value, name).join(', ') : string(value, name)

/** A key is a name of PDF (ISO 32000-1, annex C.2). */
const LONGEST_KEY = 127

const customKey = (key: string): string => {
  const usual = MIRRORED.find(({ entry }) => entry === key)?.key
  if (usual || key === 'Trapped')
    fail(
      'argument',
      `PDF has its own meaning for the key ${show(key)}.`,
      usual ? `Use the option ${usual}.` : 'Use another.',
    )
  return /^[^\p{Cc}\p{Cs}]+$/u.test(key) && toUtf8(key).length <= LONGEST_KEY
    ? key
    : refuse(key, 'A key of custom', `1 to ${LONGEST_KEY} bytes of UTF-8, without control characters`)
}

const custom: Reader<(readonly [string, string])[]> = (value, name) =>
  isRecord(value)
    ? Object.keys(value).flatMap((key) =>
        value[key] === undefined ? [] : [[customKey(key), string(value[key], `${name}.${key}`)]],
      )
    : refuse(value, name, 'an object of texts')

const metadata = fields({
  title: string,
  author: string,
  subject: string,
  keywords,
  creator: string,
  producer: string,
  created: date,
  modified: date,
  custom,
  xmp,
})

/** A time without a zone is taken as UTC, since the machine's zone must not change a file. */
const instantOf = (text: string, name: string): string => {
  const instant = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text)
  return /^\d{4}(-|$)/.test(text) && !Number.isNaN(instant.getTime())
    ? date(instant, name)
    : refuse(text, name, "a date such as '2026-03-01T09:00:00Z'")
}

const mirroredText = (property: XmpProperty, { type }: Mirrored): string => {
  const { value } = property
  const items = 'items' in value ? value.items : [value]
  const name = `In the xmp, ${nameOf(property)}`
  if (!items.every(isText)) return refuse(value, name, 'texts')
  const { text = '' } = items.find(({ lang }) => lang === DEFAULT_LANGUAGE) ?? items[0] ?? {}
  if (type === 'Date') return instantOf(text.trim(), name)
  return value.kind === 'Alt' ? text : items.map((item) => item.text).join(', ')
}

/** What XMP says of the title and the like goes into the information dictionary too, so that the two agree. */
const mirroredIn = (properties: readonly XmpProperty[]): Metadata =>
  Object.fromEntries(
    properties.flatMap((property) => {
      const mirror = mirrorOf(property)
      return mirror ? [[mirror.key, mirroredText(property, mirror)]] : []
    }),
  )

/** Those of `later` take the places of those with their keys. */
const joined = <A>(earlier: readonly A[] = [], later: readonly A[], keyOf: (item: A) => string): A[] => [
  ...new Map([...earlier, ...later].map((item) => [keyOf(item), item])).values(),
]

/**
 * Sets the given properties of the file, and keeps the others. A file has no date unless it is given one.
 *
 * @example
 * setMetadata({ title: 'Invoice 1042', created: new Date('2026-03-01T09:00:00Z'), custom: { Department: 'Sales' } })
 */
export const setMetadata = (options: MetadataOptions): Op =>
  operation('setMetadata', () => {
    const { custom, xmp, ...plain } = metadata(options)
    const given = { ...mirroredIn(xmp ?? []), ...plain }
    return (state) => {
      const old = state.settings.metadata
      const own = {
        ...(custom && { custom: joined(old.custom, custom, ([key]) => key) }),
        ...(xmp && { xmp: joined(old.xmp, xmp, nameOf) }),
      }
      return updateSettings(state, (settings) => void (settings.metadata = { ...old, ...given, ...own }))
    }
  })
