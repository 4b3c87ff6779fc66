import { tagAt, viewOf } from '../../core/bytes.js'
import { checkPageCount, damagedImage, truncatedImage } from './checks.js'

/** The tags of TIFF 6.0, appendix A, with those for JPEG's tables and for an ICC profile. */
const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  planar: 284,
  faxOptions: 292,
  resolutionUnit: 296,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  profile: 34675,
}

export type Tag = keyof typeof TAGS

/** The description of one page. */
export interface Directory {
  readonly file: Uint8Array
  readonly isLittleEndian: boolean
  readonly bytes: (tag: Tag) => Uint8Array | undefined
  readonly number: (tag: Tag, index?: number) => number | undefined
}

const RATIONAL = 5
/** The bytes in a value of each type that these tags have. */
const SIZES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, [RATIONAL]: 8, 7: 1, 8: 2, 9: 4, 16: 8 }
const THUMBNAIL_OR_MASK = 0b101

/** Section 2. BigTIFF is the same with wider offsets and counts. */
export const readDirectories = (file: Uint8Array): Directory[] => {
  const [view, isLittleEndian] = [viewOf(file), tagAt(file, 0, 2) === 'II']
  const whole = (at: number, size: number): number => {
    if (at + size > file.length) truncatedImage('TIFF', file)
    if (size === 8) return Number(view.getBigUint64(at, isLittleEndian))
    return size === 4
      ? view.getUint32(at, isLittleEndian)
      : size === 2
        ? view.getUint16(at, isLittleEndian)
        : view.getUint8(at)
  }
  const [wide, counter] = whole(2, 2) === 43 ? [8, 8] : [4, 2]
  const entrySize = 4 + 2 * wide

  const directoryAt = (start: number, end: number): Directory => {
    const entries = new Map<number, number>()
    for (let at = start; at < end; at += entrySize) entries.set(whole(at, 2), at)
    const find = (tag: Tag): { type: number; size: number; length: number; at: number } | undefined => {
      const entry = entries.get(TAGS[tag])
      if (entry === undefined) return undefined
      const type = whole(entry + 2, 2)
      const size = SIZES[type] ?? 0
      const [length, value] = [size * whole(entry + 4, wide), entry + 4 + wide]
      const at = length > wide ? whole(value, wide) : value
      return at + length > file.length ? truncatedImage('TIFF', file) : { type, size, length, at }
    }
    return {
      file,
      isLittleEndian,
      bytes: (tag) => {
        const found = find(tag)
        return found && file.subarray(found.at, found.at + found.length)
      },
      number: (tag, index = 0) => {
        const found = find(tag)
        if (!found || index * found.size >= found.length) return undefined
        const at = found.at + index * found.size
        return found.type === RATIONAL ? whole(at, 4) / whole(at + 4, 4) : whole(at, found.size)
      },
    }
  }

  const directories: Directory[] = []
  // Directories do not overlap, so they cannot hold more than the file does. This also ends a circle of them.
  for (let at = whole(wide, wide), held = 0; at !== 0;) {
    const end = at + counter + entrySize * whole(at, counter)
    const next = whole(end, wide)
    if ((held += end + wide - at) > file.length) damagedImage('TIFF', 'is damaged: its pages overlap or form a circle')
    checkPageCount('TIFF', directories.push(directoryAt(at + counter, end)))
    at = next
  }
  const pages = directories.filter(({ number }) => !((number('subfileType') ?? 0) & THUMBNAIL_OR_MASK))
  return pages.length > 0 ? pages : directories
}
