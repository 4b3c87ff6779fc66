import type { Variations } from '../../assets/fonts/variations.js'
import { Shaper } from '../../core/font.js'
import { boolean, bytes, integerIn, numberIn, refuse, type Reader } from './reader.js'
import { byTag } from './typography.js'

const face: Reader<number | string> = (value, name) => (typeof value === 'string' ? value : integerIn(0)(value, name))

/** The range of OpenType's Fixed. */
const coordinates = byTag(numberIn(-32_768, 32_768), '{ wght: 700 }')

const variations: Reader<Variations> = (value, name) => (typeof value === 'string' ? value : coordinates(value, name))

export const shaper: Reader<Shaper> = (value, name) =>
  value instanceof Shaper ? value : refuse(value, name, "harfbuzz, imported from 'foldpdf/harfbuzz'")

export const FONT_FILE = {
  face,
  variations,
  metrics: bytes,
  embed: boolean,
  subset: boolean,
  ignoreLicenseFlags: boolean,
  shaper,
  checksums: boolean,
}
