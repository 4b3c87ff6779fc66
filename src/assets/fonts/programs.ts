import type * as fontkit from 'fontkit'
import { fail } from '../../core/errors.js'
import { EM, type Collection, type NamedProgram, type SubsetProgram, type WholeProgram } from '../../core/font.js'
import { cached, once } from '../../core/cache.js'
import { inlineSubroutines, type Subroutines } from './files/inline-subroutines.js'
import { withAdvances, withWidth } from './files/set-widths.js'
import type { Tables } from './files/sfnt.js'
import { subsetTrueType, type StoredGlyph } from './files/subset-truetype.js'
import { withCmap } from './files/with-cmap.js'
import { writeCff } from './files/write-cff.js'
import { nameOfCodePoint } from './glyph-names.js'
import type { Guard } from './guard.js'
import { outlineOf } from './outline.js'
import { winAnsiCode } from './standard.js'

// The ways in which an OpenType font of plain outlines goes into a file.

const formatOf = (tables: Tables): 'truetype' | 'cff' => (tables.has('CFF ') || tables.has('CFF2') ? 'cff' : 'truetype')

type Index = readonly { readonly offset: number; readonly length: number }[]

/** fontkit's CFF table and its subsets, as far as they are used here. None of it is in fontkit's types. */
interface Cff {
  readonly isCIDFont: boolean
  readonly stream: { readonly buffer: Uint8Array }
  readonly globalSubrIndex: Index
  readonly topDict: {
    readonly charset: { readonly glyphs?: number[]; readonly ranges?: { first: number; nLeft: number }[] }
  }
  readonly getCharString: (id: number) => Uint8Array
  readonly privateDictForGlyph: (
    id: number,
  ) => { readonly Subrs?: Index | null; readonly nominalWidthX?: number } | null
}

interface Subset extends fontkit.Subset {
  readonly glyphs: number[]
  readonly cff?: Cff
}

/** `widths` are in the font's units, from glyph 1 on. */
const dropSubroutines = (subset: Subset, cff: Cff, widths: readonly number[] | undefined): void => {
  const subroutines = (index: Index): Subroutines => ({
    length: index.length,
    at: (place) => index[place] && cff.stream.buffer.subarray(index[place].offset).subarray(0, index[place].length),
  })
  const inlined = (id: number): Uint8Array =>
    inlineSubroutines(
      cff.getCharString(id),
      subroutines(cff.privateDictForGlyph(id)?.Subrs ?? []),
      subroutines(cff.globalSubrIndex),
    )
  Object.assign(subset, {
    charstrings: subset.glyphs.map((id, at) => {
      const width = widths?.[at - 1]
      if (width === undefined) return inlined(id)
      return withWidth(inlined(id), width - (cff.privateDictForGlyph(id)?.nominalWidthX ?? 0))
    }),
    gsubrs: [],
    subsetCharstrings: () => undefined,
    subsetSubrs: () => [],
  })
}

/** Not in fontkit's types. */
interface TrueTypeGlyph {
  readonly _decode: () => { readonly components?: StoredGlyph['components'] } | null
  readonly _getMetrics: () => { readonly leftBearing: number }
}

const storedGlyph = (font: fontkit.Font, tables: Tables, id: number): StoredGlyph => {
  const glyph = font.getGlyph(id) as fontkit.Glyph & TrueTypeGlyph
  const { offsets } = Reflect.get(font, 'loca') as { readonly offsets: readonly number[] }
  if (id >= font.numGlyphs) throw new RangeError(`it has no glyph number ${id}`)
  return {
    data: tables.get('glyf')?.subarray(offsets[id], offsets[id + 1] ?? 0) ?? new Uint8Array(),
    components: glyph._decode()?.components ?? [],
    advance: glyph.advanceWidth,
    bearing: glyph._getMetrics().leftBearing,
  }
}

const RECENT_SUBSETS = 8

/** In a font's units, well inside the 16 bits of both formats. */
const WIDEST = 30_000

export const subsetProgram = (
  font: fontkit.Font,
  name: string,
  tables: Tables,
  guard: Guard,
  varied: boolean,
): SubsetProgram => {
  const scale = EM / font.unitsPerEm
  const inUnits = (width: number): number => Math.max(0, Math.min(WIDEST, Math.round(width / scale)))
  const redraw = (ids: readonly number[], widths?: readonly number[], names?: readonly string[]): Uint8Array => {
    const glyphs = [0, ...ids].map((id) => font.getGlyph(id))
    return writeCff(
      name,
      glyphs.map(({ path, advanceWidth }, at) => ({
        outline: outlineOf(path, scale),
        width: (widths?.[at - 1] ?? advanceWidth) * scale,
      })),
      names,
    )
  }
  const copy = (ids: readonly number[], widths?: readonly number[]): Uint8Array => {
    // includeGlyph merges repeats, but a glyph that stands for two texts needs two places, so repeats are added
    // to its list directly.
    const file = font.createSubset() as Subset
    for (const [index, id] of ids.entries()) if (file.includeGlyph(id) !== index + 1) file.glyphs.push(id)
    if (file.cff) dropSubroutines(file, file.cff, widths)
    return file.encode()
  }
  const stored = cached(0x10000, (id: number) => storedGlyph(font, tables, id))
  const format = formatOf(tables)
  const make = (ids: readonly number[], widths?: readonly number[]): Uint8Array => {
    if (format === 'cff') return (tables.has('CFF2') ? redraw : copy)(ids, widths)
    const file = varied ? copy(ids) : subsetTrueType(tables, stored, ids)
    return widths ? withAdvances(file, widths) : file
  }
  // The forks of a document mostly use the same glyphs.
  const recent = cached(RECENT_SUBSETS, (key: string) => {
    const [ids = [], widths] = key.split(' ').map((list) => list.split(',').map(Number))
    return guard(() => make(ids, widths))
  })
  const subset: SubsetProgram['subset'] = (ids, widths) =>
    recent(widths ? `${ids.join()} ${widths.map(inUnits).join()}` : ids.join())
  const byCharacters: SubsetProgram['byCharacters'] = (ids, codePoints, widths) =>
    format === 'cff'
      ? guard(() => redraw(ids, widths?.map(inUnits), codePoints.map(nameOfCodePoint)))
      : withCmap(subset(ids, widths), codePoints)
  return { kind: 'subset', format, subset, byCharacters, nearestWidth: (width) => inUnits(width) * scale }
}

/** From glyph 1 on. */
const cidsOf = (font: fontkit.Font): readonly number[] => {
  const cff = Reflect.get(font, 'CFF ') as Cff | undefined
  if (!cff?.isCIDFont) return []
  const { glyphs, ranges = [] } = cff.topDict.charset
  return glyphs ?? ranges.flatMap(({ first, nLeft }) => Array.from({ length: nLeft + 1 }, (_, step) => first + step))
}

export const wholeProgram = (font: fontkit.Font, tables: Tables, file: Uint8Array, varied: boolean): WholeProgram => {
  if (varied || tables.has('CFF2'))
    fail(
      'font',
      'An instance of a variable font can be embedded only as a subset.',
      'Use a static file, or allow subsetting: leave out subset, and if the font forbids it, pass ignoreLicenseFlags.',
    )
  const cids = once(() => cidsOf(font))
  return { kind: 'whole', format: formatOf(tables), file, cidOf: (id) => cids()[id - 1] ?? id }
}

/** Each with its bit in ulCodePageRange1 (OpenType, "OS/2" table), and the sign of it in a font's name. */
const COLLECTIONS = [
  ['Japan1', 17, /(jp|JP)\b/],
  ['GB1', 18, /(sc|SC|CN)\b/],
  ['Korea1', 19, /(kr|KR)\b/],
  ['CNS1', 20, /(tc|TC|TW|hk|HK)\b/],
] as const

const HANGUL = /^[\u3131-\u318E\uAC00-\uD7AF]$/
const FULL_WIDTH = /^[\u2E80-\u9FFF\uF900-\uFAFF\uFE30-\uFE4F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFF}]$/u

/** A font that covers several languages says in its name which it is made for. */
const collectionOf = (font: fontkit.Font): Collection => {
  const { codePageRange = [] } = (font['OS/2'] as Partial<fontkit.Os2Table> | undefined) ?? {}
  const covered = COLLECTIONS.filter(([, bit]) => (codePageRange[0] ?? 0) & (1 << bit))
  return (covered.find(([, , sign]) => sign.test(font.postscriptName ?? '')) ?? covered[0])?.[0] ?? 'GB1'
}

/** A font that is not embedded. */
export const namedProgram = (font: fontkit.Font, tables: Tables, guard: Guard): NamedProgram => {
  // Of the characters that share a glyph, the first names it.
  const codePoints = once(
    () => new Map(font.characterSet.toReversed().map((point) => [font.glyphForCodePoint(point).id, point])),
  )
  const collection = collectionOf(font)
  return {
    kind: 'named',
    format: formatOf(tables) === 'cff' ? 'Type1' : 'TrueType',
    symbolic: false,
    glyphName: (id) => nameOfCodePoint(guard(() => codePoints()).get(id) ?? 0),
    code: winAnsiCode,
    collectionOf: (text) => (HANGUL.test(text) ? 'Korea1' : FULL_WIDTH.test(text) ? collection : undefined),
  }
}
