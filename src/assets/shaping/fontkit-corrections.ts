import type * as fontkit from 'fontkit'

// Where fontkit 3.1 shapes otherwise than HarfBuzz, what it sees is corrected for this one font object.
// None of these types are public. test/system/shaping.test.js compares the results.

interface GlyphInfo {
  readonly id: number
  readonly isMark: boolean
  readonly features: Record<string, boolean>
  readonly shaperInfo: { readonly syllable?: number } | null
  codePoints: number[]
  ligatureComponent: number | null
}

interface MarkTable {
  readonly baseCoverage?: unknown
  readonly ligatureCoverage?: unknown
  readonly ligatureArray?: readonly (readonly unknown[])[]
}

interface Processor {
  readonly glyphs: readonly GlyphInfo[]
  readonly glyphIterator: { readonly index: number }
  readonly currentFeature: string
  script: unknown
  scriptTag: string | null
  features: object
  readonly coverageIndex: (coverage: unknown, id: number) => number
  match: (
    at: number,
    sequence: unknown[],
    fits: (item: unknown, glyph: GlyphInfo) => boolean,
    found?: number[],
  ) => unknown
  applyFeatures: (tags: string[], glyphs: GlyphInfo[], ...more: unknown[]) => void
  applyLookup: (type: number, table: MarkTable) => boolean
}

interface Internals {
  /** The table of variation sequences. */
  readonly _cmapProcessor: { readonly uvs: unknown }
  readonly _layoutEngine: { readonly engine?: Partial<Record<'GSUBProcessor' | 'GPOSProcessor', Processor | null>> }
}

export const processorsOf = (font: fontkit.Font): readonly [Processor | undefined, Processor | undefined] => {
  const { GSUBProcessor, GPOSProcessor } = (font as fontkit.Font & Internals)._layoutEngine.engine ?? {}
  return [GSUBProcessor ?? undefined, GPOSProcessor ?? undefined]
}

const INDIC = /^[\u0900-\u0DFF]/
const IN_WORD = /[\p{L}\p{M}\p{Cf}]/u

const textOf = (glyph: GlyphInfo | undefined): string => String.fromCodePoint(glyph?.codePoints[0] ?? 0x20)

/** fontkit gives an Indic vowel sign its initial form after any letter, and not only at the start of a word. */
const correctInitialForms = (processor: Processor): void => {
  const apply = processor.applyFeatures.bind(processor)
  processor.applyFeatures = (tags, glyphs, ...more) => {
    if (tags.includes('init'))
      glyphs.forEach((glyph, at) => {
        if (glyph.features.init && INDIC.test(textOf(glyph)) && IN_WORD.test(textOf(glyphs[at - 1])))
          delete glyph.features.init
      })
    apply(tags, glyphs, ...more)
  }
}

/** Microsoft's specifications of the Indic scripts apply these within one syllable at a time. */
const BY_SYLLABLE = new Set(
  'locl ccmp nukt akhn rphf rkrf pref blwf abvf half pstf vatu cjct init pres abvs blws psts haln'.split(' '),
)

/** fontkit lets their rules reach into the syllables around. */
const correctSyllables = (processor: Processor): void => {
  const match = processor.match.bind(processor)
  processor.match = (at, sequence, fits, found) => {
    const glyph = processor.glyphs[processor.glyphIterator.index]
    const syllable = glyph?.shaperInfo?.syllable
    if (!syllable || !BY_SYLLABLE.has(processor.currentFeature) || !INDIC.test(textOf(glyph)))
      return match(at, sequence, fits, found)
    return match(at, sequence, (item, other) => other.shaperInfo?.syllable === syllable && fits(item, other), found)
  }
}

const MARK_TO_BASE = 4
const MARK_TO_LIGATURE = 5

/**
 * fontkit attaches no mark to the second glyph of a multiple substitution, even where the font has an anchor for it.
 * And it counts a ligature's parts by its characters, which for a precomposed one are fewer than the font's.
 */
const correctMarks = (processor: Processor): void => {
  const apply = processor.applyLookup.bind(processor)
  processor.applyLookup = (type, table) => {
    if (type !== MARK_TO_BASE && type !== MARK_TO_LIGATURE) return apply(type, table)
    let at = processor.glyphIterator.index - 1
    while (processor.glyphs[at]?.isMark) at--
    const base = processor.glyphs[at]
    if (!base || (type === MARK_TO_BASE && !base.ligatureComponent)) return apply(type, table)
    const place = processor.coverageIndex(table.baseCoverage ?? table.ligatureCoverage, base.id)
    if (place < 0) return apply(type, table)
    const { codePoints, ligatureComponent } = base
    base.ligatureComponent = 0
    base.codePoints = table.ligatureArray?.[place]?.map(() => 0) ?? codePoints
    const applied = apply(type, table)
    Object.assign(base, { codePoints, ligatureComponent })
    return applied
  }
}

const EMOJI_SELECTOR = 0xfe0f

/** fontkit drops a variation selector, but the ligatures of an emoji font without variation sequences need its glyph. */
const correctSelectors = (font: fontkit.Font): void => {
  if (!font.hasGlyphForCodePoint(EMOJI_SELECTOR) || (font as fontkit.Font & Internals)._cmapProcessor.uvs) return
  const glyphsFor = font.glyphsForString.bind(font)
  font.glyphsForString = (text) =>
    glyphsFor(text).flatMap((glyph) =>
      glyph.codePoints[1] === EMOJI_SELECTOR ? glyph.codePoints.map((point) => font.glyphForCodePoint(point)) : glyph,
    )
}

/** Corrects a font. Gives a function to call before each layout. */
export const correctFontkit = (font: fontkit.Font): (() => void) => {
  const [substitution, positioning] = processorsOf(font)
  if (substitution) correctInitialForms(substitution)
  if (substitution) correctSyllables(substitution)
  if (positioning) correctMarks(positioning)
  correctSelectors(font)
  // For a script that a font has no rules for, fontkit would keep those of the word before.
  return () => {
    for (const processor of [substitution, positioning])
      if (processor) [processor.script, processor.scriptTag, processor.features] = [null, null, {}]
  }
}
