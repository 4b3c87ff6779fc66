import * as fontkit from 'fontkit'
import { digest } from '../../core/bytes.js'
import { fail, show } from '../../core/errors.js'
import { Font } from '../../core/font.js'
import { loadOnce } from '../load-once.js'
import { guardFor, reading } from './guard.js'
import { openTypeFace } from './opentype.js'
import { checkTables, faceOffsets } from './sfnt.js'

export interface FontOptions {
  /** In a collection, the index from 0 or the PostScript name. The default is the first. */
  readonly face?: number | string
  /** `false` accepts a font whose tables do not match their checksums. */
  readonly checksums?: boolean
}

const LONGEST_NAME = 63

/** A PostScript name may hold printable ASCII but for PostScript's delimiters (OpenType, "name" table, ID 6). */
const nameOf = (font: fontkit.Font): string =>
  (font.postscriptName ?? '').replace(/[^!-~]|[[\](){}<>/%]/g, '').slice(0, LONGEST_NAME) || 'Unnamed'

/** A font file, as a function that gives any of its faces. */
const openFile = loadOnce((bytes) => {
  const offsets = faceOffsets(bytes)
  const id = digest(bytes)
  const loaded = new Map<string, Font>()

  const load = (face: number | string, checksums: boolean): Font => {
    // Before fontkit sees the file, so that a truncated one is called so.
    for (const offset of offsets) checkTables(bytes, offset, false)
    const file = fontkit.create(bytes)
    const fonts = 'fonts' in file ? file.fonts : [file]
    const index = typeof face === 'number' ? face : fonts.findIndex((font) => font.postscriptName === face)
    const [font, offset] = [fonts[index], offsets[index]]
    if (!font || offset === undefined)
      fail(
        'font',
        `The font file has no face ${show(face)}.`,
        `Its faces, from 0, are ${fonts.map(nameOf).join(', ')}.`,
      )
    const tables = checkTables(bytes, offset, checksums)
    const name = nameOf(font)
    const guard = guardFor(font, name, bytes.length)
    return guard(() => new Font(name, `${id}/${index}`, openTypeFace(font, tables, guard)))
  }

  return ({ face = 0, checksums = true }: FontOptions): Font => {
    const key = JSON.stringify([face, checksums])
    const font = loaded.get(key) ?? reading('The font', () => load(face, checksums))
    loaded.set(key, font)
    return font
  }
})

export const parseFont = (bytes: Uint8Array, options: FontOptions): Font => openFile(bytes)(options)
