import type * as fontkit from 'fontkit'
import { cached } from '../../core/cache.js'
import { EM, type Face, type Glyph, type Shape, type ShapeRequest } from '../../core/font.js'
import type { Guard } from '../fonts/guard.js'
import { mirrored } from './bidi.js'
import { correctFontkit } from './fontkit-corrections.js'
import { languageTags } from './language-tags.js'
import { withSimpleWords } from './simple-words.js'
import { hasScript } from './unicode.js'

/** Where OpenType's tag for a script is not its ISO code in lower case. */
const SCRIPT_TAGS: Readonly<Record<string, string>> = {
  Beng: 'bng2',
  Deva: 'dev2',
  Gujr: 'gjr2',
  Guru: 'gur2',
  Hira: 'kana',
  Knda: 'knd2',
  Laoo: 'lao ',
  Mlym: 'mlm2',
  Mymr: 'mym2',
  Nkoo: 'nko ',
  Orya: 'ory2',
  Taml: 'tml2',
  Telu: 'tel2',
}

/** The part of a layout table that lists its languages. It is not in fontkit's types. */
interface LayoutTable {
  readonly scriptList?: readonly { readonly script: { readonly langSysRecords: readonly { tag: string }[] } }[] | null
}

const languagesIn = (font: fontkit.Font): string[] =>
  ['GSUB', 'GPOS']
    .flatMap((tag) => (Reflect.get(font, tag) as LayoutTable | undefined)?.scriptList ?? [])
    .flatMap(({ script }) => script.langSysRecords.map(({ tag }) => tag.trim()))

export const shapeWithFontkit = (font: fontkit.Font, guard: Guard): Shape => {
  const scale = EM / font.unitsPerEm
  const reset = correctFontkit(font)
  const has = (codePoint: number): boolean => font.hasGlyphForCodePoint(codePoint)
  const tagOf = cached(100, (lang: string) => languageTags(lang).find((tag) => languagesIn(font).includes(tag)) ?? null)

  const layOut = (text: string, { rtl, script, lang, features }: ShapeRequest): fontkit.GlyphRun => {
    // fontkit takes `false` for off but not 0.
    const settings: Record<string, number | boolean> = {}
    for (const tag in features) settings[tag] = features[tag] === 0 ? false : (features[tag] ?? true)
    const scriptTag =
      script === 'Latn' ? 'latn' : hasScript(text) ? null : (SCRIPT_TAGS[script] ?? script.toLowerCase())
    reset()
    return font.layout(text, settings, scriptTag, lang ? tagOf(lang) : null, rtl ? 'rtl' : 'ltr')
  }

  const shape: Shape = (text, request) =>
    guard(() => {
      const { rtl } = request
      // fontkit does not mirror.
      const drawn = rtl ? mirrored(text, has) : text
      const { glyphs, positions } = layOut(drawn, request)
      const shaped: Glyph[] = []
      glyphs.forEach(({ id, codePoints }, index) => {
        const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {}
        if (!(id < font.numGlyphs && Number.isFinite(xAdvance + xOffset + yOffset)))
          throw new RangeError(`it has no glyph number ${id}`)
        const own = String.fromCodePoint(...codePoints)
        // fontkit hides an invisible character behind a space of no width.
        if (own === ' ' && !text.includes(' ')) return
        const meant = drawn === text ? own : mirrored(own, has)
        shaped.push({ id, text: meant, advance: xAdvance * scale, dx: xOffset * scale, dy: yOffset * scale })
      })
      return rtl ? shaped.reverse() : shaped
    })
  return withSimpleWords(font, guard, shape, (request) => layOut(' ', request).features)
}

/** The scripts in which words of real text come out otherwise than from HarfBuzz: see docs/text-scores.md. */
const DOUBTFUL: readonly string[] = ['Mymr', 'Adlm', 'Cakm', 'Java', 'Gran']

export const doubtOnFontkit: NonNullable<Face['doubtOn']> = (script) =>
  DOUBTFUL.includes(script)
    ? ['The built-in shaper gets some words wrong', "Pass { shaper: harfbuzz } from 'foldpdf/harfbuzz' to createDoc."]
    : undefined
