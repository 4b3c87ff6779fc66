import { crc32, fontkit } from '#deferred'
import { digest, tagAt } from '../../core/bytes.js'
import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { Font } from '../../core/font.js'
import { loadOnce } from '../load-once.js'
import { faceOffsets, readSfnt, SFNT_SIGNATURES, type Tables } from './files/sfnt.js'
import { readType1Metrics } from './files/type1-metrics.js'
import { readType1 } from './files/type1.js'
import { readWoff } from './files/woff.js'
import { readWoff2 } from './files/woff2.js'
import { reading } from './guard.js'
import { fontName, openTypeFont, type OpenTypeOptions } from './opentype.js'
import { type1Face, type1Name } from './type1.js'

export interface FontOptions extends OpenTypeOptions {
  /** In a collection, the index from 0 or the PostScript name. The default is the first. */
  readonly face?: number | string
  /** The AFM or PFM file of a Type 1 font. */
  readonly metrics?: Uint8Array
  /** `false` accepts a font whose tables do not match their checksums. */
  readonly checksums?: boolean
}

type Loader = (id: string, options: FontOptions) => Font

const refuseOptions = (options: FontOptions, keys: readonly (keyof FontOptions)[], kind: string): void => {
  const key = keys.find((key) => options[key] !== undefined)
  if (key) fail('font', `The option ${key} does not apply to ${kind} font.`, 'Leave it out, or check the file.')
}

/** `names` are those of the file's faces, and `read` gives the tables of one. */
const openTypeLoader = (
  names: () => string[],
  count: number,
  read: (face: number, checksums: boolean) => Tables,
): Loader => {
  const tablesOf = cached(Infinity, (key: number) => read(key >> 1, key % 2 === 1))
  return (id, options) => {
    refuseOptions(options, ['metrics'], 'an OpenType')
    const { face = 0, checksums = true } = options
    const index = typeof face === 'number' ? face : names().indexOf(face)
    if (index < 0 || index >= count)
      fail('font', `The font file has no face ${show(face)}.`, `Its faces, from 0, are ${names().join(', ')}.`)
    return openTypeFont(tablesOf(2 * index + Number(checksums)), `${id}/${index}`, options)
  }
}

const type1Loader = (bytes: Uint8Array): Loader => {
  const file = readType1(bytes)
  return (id, options) => {
    refuseOptions(options, ['face', 'variations'], 'a Type 1')
    const metrics =
      options.metrics ?? fail('font', 'A Type 1 font needs its metrics.', 'Pass its AFM or PFM file as { metrics }.')
    const { embed, subset, ignoreLicenseFlags } = options
    const face = type1Face(file, readType1Metrics(metrics), options)
    return new Font(fontName(type1Name(file)), [id, digest(metrics), embed, subset, ignoreLicenseFlags].join('/'), face)
  }
}

/** A file is known by its first bytes, whatever it was called. */
const loaderFor = (bytes: Uint8Array): Loader => {
  const signature = tagAt(bytes, 0)
  const names = (): string[] => {
    const file = fontkit().create(bytes)
    return ('fonts' in file ? file.fonts : [file]).map(({ postscriptName }) => fontName(postscriptName))
  }
  if (signature === 'wOFF') return openTypeLoader(names, 1, (_, checksums) => readWoff(bytes, checksums))
  if (signature === 'wOF2') return openTypeLoader(names, 1, () => readWoff2(bytes))
  if (signature.startsWith('\x80\x01') || /^%!(PS-AdobeFont|FontType1)/.test(tagAt(bytes, 0, 16)))
    return type1Loader(bytes)
  if (signature !== 'ttcf' && !SFNT_SIGNATURES.includes(signature))
    fail(
      'font',
      `These ${bytes.length} bytes are no font: they start with ${show(signature)}.`,
      'Pass the contents of a TTF, OTF, TTC, WOFF, WOFF2, PFB or PFA file.',
    )
  const offsets = faceOffsets(bytes)
  // Before fontkit sees the file, so that a truncated one is called so.
  for (const offset of offsets) readSfnt(bytes, offset, false)
  return openTypeLoader(names, offsets.length, (face, checksums) => readSfnt(bytes, offsets[face] ?? 0, checksums))
}

/** A font file starts with the sums of its tables. Hashing all of a large one would take longer than using it. */
const HASHED = 65_536

const idOf = (bytes: Uint8Array): string => `${digest(bytes.subarray(0, HASHED))}/${crc32().buf(bytes)}`

const REMEMBERED_FONTS = 100

/** A font file, as a function that gives any of its faces. */
const openFile = loadOnce((bytes) => {
  const [load, id] = [reading('The font', () => loaderFor(bytes)), idOf(bytes)]
  const slots = cached<string, { font?: Font }>(REMEMBERED_FONTS, (): { font?: Font } => ({}))
  return (options: FontOptions): Font => {
    const key = JSON.stringify({
      ...options,
      metrics: options.metrics && digest(options.metrics),
      shaper: options.shaper?.name,
    })
    return (slots(key).font ??= reading('The font', () => load(id, options)))
  }
})

export const parseFont = (bytes: Uint8Array, options: FontOptions): Font => openFile(bytes)(options)
