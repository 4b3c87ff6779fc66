import type * as fontkit from 'fontkit'
import { cached, cachedWeakly } from '../../core/cache.js'
import { EM, type Glyph, type Shape, type ShapeRequest } from '../../core/font.js'
import type { Guard } from '../fonts/guard.js'
import { kernedWords, type Kerning } from './by-pairs.js'
import { triggersOf, unwrapped, type Lookup, type TableReader, type Trigger } from './lookups.js'
import { scriptOf } from './unicode.js'

// Most words are a glyph for each letter, and kerning. Running all of a font's lookups over them takes fifty times as
// long as finding out that no other lookup can act. The first that would act must match the glyphs as they were typed,
// so it is enough to look at each pair of them. A property test holds the result equal to fontkit's.

interface Position {
  xAdvance: number
  yAdvance: number
  xOffset: number
  yOffset: number
}

interface Active {
  readonly feature: string
  readonly lookup: Lookup
}

/** The parts of fontkit's layout engine that are used here. None is public. */
interface Processor extends TableReader {
  readonly features: Readonly<Record<string, unknown>>
  readonly lookupsForFeatures: (tags: readonly string[]) => Active[]
  readonly applyLookups: (lookups: readonly Active[], glyphs: readonly object[], positions: readonly Position[]) => void
}

interface Internals {
  readonly morx?: object
  readonly GDEF?: { readonly glyphClassDef?: object | null }
  readonly _layoutEngine: {
    readonly engine?: Partial<Record<'GSUBProcessor' | 'GPOSProcessor', Processor | null>>
    readonly kernProcessor: { readonly getKerning: (left: number, right: number) => number } | null
  }
}

/** The letters of these scripts and the usual signs, without marks, invisible characters and the fraction slash. */
const SIMPLE = /[ -~\xA0-\xAC\xAE-\u02FF\u0370-\u0482\u048A-\u052F\u1E00-\u1FFF\u2010-\u2027\u20A0-\u20BF]/

const SCRIPTS: readonly string[] = ['Latn', 'Cyrl', 'Grek']

/** fontkit turns these on for the digits around a fraction slash only. */
const FRACTIONS = ['frac', 'numr', 'dnom']

// OpenType, "GPOS" and "GDEF" tables.
const PAIR_ADJUSTMENT = 2
const BASE_GLYPH = 1

const kerningFor = (
  font: fontkit.Font & Internals,
  guard: Guard,
  shape: Shape,
  /** Lays a space out, which selects the script and language. Gives the features that are on. */
  select: () => Readonly<Record<string, unknown>>,
  request: ShapeRequest,
): Kerning => {
  const settings = select()
  const tags = Object.keys(settings).filter(
    (tag) => settings[tag] && (!FRACTIONS.includes(tag) || request.features[tag]),
  )
  const { engine: { GSUBProcessor: gsub, GPOSProcessor: gpos } = {}, kernProcessor } = font._layoutEngine
  const oldKerning = request.features.kern !== 0 && !gpos?.features.kern ? kernProcessor : null
  const placing = gpos?.lookupsForFeatures(tags) ?? []
  const pairs = placing.filter(
    ({ lookup }) => unwrapped(lookup).type === PAIR_ADJUSTMENT && !lookup.flags.flags.ignoreBaseGlyphs,
  )
  const others = [...(gsub?.lookupsForFeatures(tags) ?? []), ...placing.filter((one) => !pairs.includes(one))]
  const [reader, classes] = [gsub ?? gpos, font.GDEF?.glyphClassDef]
  const triggersAt = cached(Infinity, (id: number): Trigger[] =>
    reader ? others.flatMap(({ lookup }) => triggersOf(reader, lookup, id)) : [],
  )
  const features = Object.fromEntries(tags.map((tag) => [tag, true]))

  const letter = (code: number): Glyph | undefined => {
    const text = String.fromCharCode(code)
    if (!SIMPLE.test(text) || (request.script !== 'Latn' && ![request.script, ''].includes(scriptOf(code))))
      return undefined
    const [glyph, ...more] = shape(text, request)
    return guard(() => {
      const { id } = font.glyphForCodePoint(code)
      const isLetter = !reader || !classes || reader.getClassID(id, classes) <= BASE_GLYPH
      const isAlone = triggersAt(id).every(({ next, before }) => next ?? before)
      return id !== 0 && isLetter && isAlone && more.length === 0 && glyph?.id === id && glyph.text === text
        ? glyph
        : undefined
    })
  }
  const advance = ({ id: left }: Glyph, { id: right }: Glyph): number | undefined =>
    guard(() => {
      if (triggersAt(left).some(({ next }) => next?.(right))) return undefined
      if (triggersAt(right).some(({ next, before }) => !next && before?.(left))) return undefined
      const first = { xAdvance: font.getGlyph(left).advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0 }
      const second = { ...first, xAdvance: 0 }
      gpos?.applyLookups(
        pairs,
        [
          { id: left, features },
          { id: right, features },
        ],
        [first, second],
      )
      if (first.xOffset || first.yOffset || second.xAdvance || second.xOffset || second.yOffset) return undefined
      const units = first.xAdvance + (oldKerning?.getKerning(left, right) ?? 0)
      return Number.isFinite(units) ? units * (EM / font.unitsPerEm) : undefined
    })
  return { letter, advance }
}

/** `shape`, which is fontkit's, with a short cut for simple words. */
export const withSimpleWords = (
  open: fontkit.Font,
  guard: Guard,
  shape: Shape,
  select: (request: ShapeRequest) => Readonly<Record<string, unknown>>,
): Shape => {
  const font = open as fontkit.Font & Internals
  const wordsFor = cachedWeakly((request: ShapeRequest) =>
    guard(() =>
      request.rtl || !SCRIPTS.includes(request.script) || font.morx
        ? null
        : kernedWords(kerningFor(font, guard, shape, () => select(request), request)),
    ),
  )
  return (text, request) => wordsFor(request)?.(text) ?? shape(text, request)
}
