import type * as fontkit from 'fontkit'
import * as deferred from '#deferred'
import { cached, cachedWeakly } from '../../core/cache.js'
import { fail } from '../../core/errors.js'
import {
  AS_IT_IS,
  EM,
  Font,
  USUAL_UPRIGHT,
  type Face,
  type Metrics,
  type Reach,
  type Shaper,
  type Upright,
} from '../../core/font.js'
import type { Outline } from '../../core/glyph-art.js'
import { doubtOnPairs, shapeByPairs } from '../shaping/by-pairs.js'
import { doubtOnFontkit, shapeWithFontkit } from '../shaping/with-fontkit.js'
import { colorGlyphs, withoutColor } from './color/color-font.js'
import { ByteReader } from './files/byte-reader.js'
import { damagedFont, writeSfnt, type Tables } from './files/sfnt.js'
import { guardFor, reading } from './guard.js'
import { embeddingOf, type Embedding } from './license.js'
import { outlineOf } from './outline.js'
import { namedProgram, subsetProgram, wholeProgram } from './programs.js'
import { coordinatesOf, weightOf, weightRangeOf, type Coordinates, type Variations } from './variations.js'

const REQUIRED_TABLES = ['head', 'hhea', 'maxp', 'hmtx', 'cmap']
const UNITS_PER_EM = { least: 16, greatest: 16_384 }

const checkFont = (font: fontkit.Font, tables: Tables): void => {
  const outlines = ['CFF ', 'CFF2'].find((tag) => tables.has(tag)) ?? 'loca'
  for (const tag of [...REQUIRED_TABLES, outlines])
    if (!Reflect.get(font, tag)) damagedFont(`its "${tag}" table is missing or cannot be read`)
  if (outlines === 'loca' && !tables.has('glyf')) damagedFont('it has no outlines')
  if (font.unitsPerEm < UNITS_PER_EM.least || font.unitsPerEm > UNITS_PER_EM.greatest)
    damagedFont(`it claims ${font.unitsPerEm} units to the em`)
  if (font.numGlyphs === 0 || font.hhea.numberOfMetrics === 0) damagedFont('it has no glyphs')
}

const metricsOf = (font: fontkit.Font, scale: number): Metrics => {
  const { minX, minY, maxX, maxY } = font.bbox
  const thickness = font.underlineThickness * scale || EM / 20
  return {
    ascent: font.ascent * scale,
    descent: font.descent * scale,
    lineGap: font.lineGap * scale,
    capHeight: (font.capHeight || font.ascent) * scale,
    italicAngle: Reflect.get(font, 'post') ? font.italicAngle : 0,
    // OpenType gives the top of the underline.
    underlinePosition: (font.underlinePosition * scale || -EM / 10) - thickness / 2,
    underlineThickness: thickness,
    bbox: [minX, minY, maxX, maxY].map((edge) => edge * scale),
  }
}

const reachOf = ({ path }: fontkit.Glyph, scale: number): Reach | null =>
  path.commands.length === 0 ? null : { above: path.cbox.maxY * scale, below: -path.cbox.minY * scale }

/** What fontkit knows of a glyph's vertical metrics, but has no public way to. */
interface Measured {
  _getMetrics: () => { readonly topBearing: number }
}

const uprightOf = (glyph: fontkit.Glyph, scale: number): Upright => {
  const { topBearing } = (glyph as fontkit.Glyph & Measured)._getMetrics()
  const top = glyph.path.commands.length === 0 ? undefined : glyph.bbox.maxY
  return { advance: glyph.advanceHeight * scale, origin: top ? (top + topBearing) * scale : USUAL_UPRIGHT.origin }
}

/** The tags of the features in a "GSUB" table, under any script. */
const featureTags = (font: fontkit.Font): Set<string> => {
  const table = Reflect.get(font, 'GSUB') as { featureList?: { tag: string }[] | null } | undefined
  return new Set(table?.featureList?.map(({ tag }) => tag))
}

const LONGEST_NAME = 63

/** A PostScript name may hold printable ASCII but for PostScript's delimiters (OpenType, "name" table, ID 6). */
export const fontName = (name: string | null): string =>
  (name ?? '').replace(/[^!-~]|[[\](){}<>/%]/g, '').slice(0, LONGEST_NAME) || 'Unnamed'

export interface OpenTypeOptions extends Embedding {
  /** Of a variable font: values for its axes, such as `{ wght: 700 }`, or the name of an instance. */
  readonly variations?: Variations
  /** `harfbuzz` from `foldpdf/harfbuzz`, in place of the document's shaper. */
  readonly shaper?: Shaper | undefined
}

/** The face as fontkit and other shapers get it. */
const fileOf = cachedWeakly((tables: Tables) => writeSfnt(withoutColor(tables)))

/** The file has one face, so fontkit gives no collection. */
const parse = (file: Uint8Array): fontkit.Font => deferred.fontkit().create(file) as fontkit.Font

/** OpenType, "OS/2" table: where its fields are. */
const OS2 = { weight: 4, fsType: 8 }

const instanceOf = (tables: Tables, id: string, coordinates: Coordinates, options: OpenTypeOptions): Font => {
  const file = fileOf(tables)
  const axes = Object.entries(coordinates).sort(([a], [b]) => (a < b ? -1 : 1))
  const font = axes.length > 0 ? parse(file).getVariation(coordinates) : parse(file)
  // Adobe Technical Note 5902 names an instance in this way.
  const name = fontName([font.postscriptName, ...axes.map(([tag, value]) => `${value}${tag}`)].join('_'))
  const guard = guardFor(font, name, file.length)
  const guarded = <A>(read: (glyph: fontkit.Glyph) => A): ((id: number) => A) =>
    cached(0x10000, (id) => guard(() => read(font.getGlyph(id))))

  return guard(() => {
    checkFont(font, withoutColor(tables))
    const scale = EM / font.unitsPerEm
    const os2 = tables.get('OS/2')
    const field = (at: number): number => (os2 ? new ByteReader(os2, at).uint16() : 0)
    const embedding = embeddingOf(field(OS2.fsType), options)
    const outline = (id: number): Outline => outlineOf(font.getGlyph(id).path, scale)
    const artOf = colorGlyphs(tables, scale, outline)
    if (artOf && embedding === 'none') fail('font', 'A colour font must be embedded.', 'Leave out { embed: false }.')
    const [reach, tags, weights] = [
      guarded((glyph) => reachOf(glyph, scale)),
      featureTags(font),
      embedding === 'subset' ? weightRangeOf(font) : undefined,
    ]
    const builtIn = shapeWithFontkit(font, guard)
    const variant = (coordinates: Coordinates, shaper: Shaper | undefined): Font =>
      reading(name, () => instanceOf(tables, id, coordinates, { ...options, shaper }))

    const common = {
      metrics: metricsOf(font, scale),
      has: cached(50_000, (codePoint: number) => guard(() => font.hasGlyphForCodePoint(codePoint))),
      widthOf: guarded((glyph) => glyph.advanceWidth * scale),
      reachOf: (id: number) => reach(id) ?? undefined,
      weight: weightOf(font, coordinates, field(OS2.weight)),
      // Styles have whole weights up to 1000, which bounds the instances.
      weightAxis: weights && {
        ...weights,
        at: cached(Infinity, (wght: number) => variant({ ...coordinates, wght }, options.shaper)),
      },
    }
    const embedded = (): Face => ({
      ...common,
      shape: options.shaper?.open({ bytes: file, variations: coordinates }) ?? builtIn,
      hasFeature: (tag) => tags.has(tag),
      uprightOf: tables.has('vmtx') ? guarded((glyph) => uprightOf(glyph, scale)) : () => USUAL_UPRIGHT,
      ...(!options.shaper && {
        doubtOn: doubtOnFontkit,
        withShaper: cachedWeakly((other) => variant(coordinates, other)),
      }),
      program: artOf
        ? { kind: 'drawn', artOf: (id) => guard(() => artOf(id)), outlineOf: (id) => guard(() => outline(id)) }
        : embedding === 'whole'
          ? wholeProgram(font, tables, file, axes.length > 0)
          : subsetProgram(font, name, tables, guard, axes.length > 0),
    })
    // A reader finds the glyphs of a font that is not embedded by their characters, so none can be substituted.
    const named = (): Face => {
      const glyphOf = cached(50_000, (codePoint: number) => {
        const { id } = guard(() => font.glyphForCodePoint(codePoint))
        return id === 0
          ? undefined
          : { id, text: String.fromCodePoint(codePoint), advance: common.widthOf(id), dx: 0, dy: 0 }
      })
      const request = { ...AS_IT_IS, features: { liga: 0, clig: 0, calt: 0 } }
      const shape = shapeByPairs(glyphOf, (left, right) => {
        const [first] = builtIn(left.text + right.text, request)
        return first?.id === left.id ? first.advance - left.advance : 0
      })
      return { ...common, shape, doubtOn: doubtOnPairs, program: namedProgram(font, tables, guard) }
    }
    return new Font(name, `${id}/${axes.join()}/${embedding}`, embedding === 'none' ? named() : embedded())
  })
}

export const openTypeFont = (tables: Tables, id: string, options: OpenTypeOptions): Font =>
  instanceOf(tables, id, coordinatesOf(parse(fileOf(tables)), options.variations ?? {}), options)
