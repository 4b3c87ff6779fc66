import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Font } from 'fontkit'
import { fontkit } from '#deferred'
import { writeSfnt } from '../../assets/fonts/files/sfnt.js'
import { once } from '../../core/cache.js'

// A system can have gigabytes of fonts. To choose among them, only the few small tables that describe each are read.

/** One face of a font file. */
export interface FileFace {
  readonly path: string
  readonly index: number
  readonly family: string
  /** The least and the greatest, which differ in a variable font. */
  readonly weights: readonly [number, number]
  /** From 1, ultra-condensed, to 9. */
  readonly width: number
  readonly italic: boolean
  readonly inColor: boolean
  readonly has: (codePoint: number) => boolean
}

type ReadAt = (offset: number, length: number) => Buffer

/** Undefined if the file is gone or damaged: one bad font of a system is no reason to do without the others. */
const withFile = <A>(path: string, use: (read: ReadAt) => A): A | undefined => {
  let file: number | undefined
  try {
    const open = (file = openSync(path, 'r'))
    const { size } = fstatSync(open)
    return use((offset, length) => {
      const bytes = Buffer.alloc(Math.min(length, size - offset))
      readSync(open, bytes, 0, bytes.length, offset)
      return bytes
    })
  } catch {
    return undefined
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

// OpenType, "Organization of an OpenType Font".
const [HEADER, RECORD, MOST_FACES] = [12, 16, 100]

type Directory = ReadonlyMap<string, readonly [offset: number, length: number]>

const directoriesOf = (read: ReadAt): Directory[] => {
  const start = read(0, HEADER + 4 * MOST_FACES)
  const offsets =
    start.toString('latin1', 0, 4) === 'ttcf'
      ? Array.from({ length: Math.min(MOST_FACES, start.readUInt32BE(8)) }, (_, at) =>
          start.readUInt32BE(HEADER + 4 * at),
        )
      : [0]
  return offsets.map((offset) => {
    const records = read(offset + HEADER, RECORD * read(offset, HEADER).readUInt16BE(4))
    const places = Array.from({ length: records.length / RECORD }, (_, index) => RECORD * index)
    return new Map(
      places.map((at) => [
        records.toString('latin1', at, at + 4),
        [records.readUInt32BE(at + 8), records.readUInt32BE(at + 12)],
      ]),
    )
  })
}

const withTables = (read: ReadAt, directory: Directory, tags: readonly string[]): Font => {
  const tables = [...directory]
    .filter(([tag]) => tags.includes(tag))
    .map(([tag, place]) => [tag, read(...place)] as const)
  // The file has one face, so fontkit gives no collection.
  return fontkit().create(writeSfnt(new Map(tables))) as Font
}

/** OpenType, "OS/2" table: where its fields are. */
const OS2 = { weight: 4, width: 6, selection: 62 }
/** OpenType, "head" table: the styles of a font that has no "OS/2" table. */
const MAC_STYLE = 44

const faceOf = (path: string, read: ReadAt, directory: Directory, index: number): FileFace => {
  const field = (tag: string, at: number): number | undefined => {
    const [offset] = directory.get(tag) ?? []
    return offset === undefined ? undefined : read(offset + at, 2).readUInt16BE()
  }
  const described = withTables(read, directory, ['name', 'fvar'])
  const style = field('head', MAC_STYLE) ?? 0
  const weight = field('OS/2', OS2.weight) ?? (style & 1 ? 700 : 400)
  const { min = weight, max = weight } = described.variationAxes.wght ?? {}
  const mapped = once(() => withFile(path, (again) => withTables(again, directory, ['cmap'])) ?? null)
  return {
    path,
    index,
    family: described.getName('preferredFamily', 'en') ?? described.getName('fontFamily', 'en') ?? '',
    weights: [min, max],
    width: field('OS/2', OS2.width) ?? 5,
    italic: Boolean((field('OS/2', OS2.selection) ?? 0) & 1 || style & 2),
    inColor: ['COLR', 'CBDT', 'sbix'].some((tag) => directory.has(tag)),
    has: (codePoint) => {
      try {
        return mapped()?.hasGlyphForCodePoint(codePoint) ?? false
      } catch {
        return false
      }
    },
  }
}

/** None, if it is no sound TTF, OTF or collection of these. */
export const facesIn = (path: string): FileFace[] =>
  withFile(path, (read) => directoriesOf(read).map((directory, index) => faceOf(path, read, directory, index))) ?? []
