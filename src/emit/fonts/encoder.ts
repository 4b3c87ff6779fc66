import { digest, toLatin1 } from '../../core/bytes.js'
import type { Font, Glyph } from '../../core/font.js'
import type { Dictionary, Ref } from '../../core/objects.js'

/** How a content stream shows a glyph. */
export interface Code {
  /** The resource name of the font dictionary that has it. */
  readonly font: string
  readonly code: number
  /** In bytes, up to four. */
  readonly length: number
  /** The width that the file declares. It is a whole number, because some readers would cut off a fraction. */
  readonly width: number
  readonly text: string
}

/** One font in one file. It gives out codes as glyphs are met, and at the end writes what was used. */
export interface FontEncoder {
  readonly assign: (glyph: Glyph) => Code
  /** The resource name under which the same codes are written downwards, if they can be. */
  readonly vertical?: () => string
  /** The font dictionaries, by their resource names. */
  readonly write: () => Readonly<Record<string, Ref>>
}

/** A glyph gets one code for each text that it stands for, so that each extracts as what was typed. */
export const codesOf = (assign: FontEncoder['assign']): ((glyph: Glyph) => Code) => {
  // By the glyphs' ids, in an array without holes.
  const first: (Code | undefined)[] = []
  const others = new Map<string, Code>()
  const find = (glyph: Glyph): Code => {
    const { id, text, textWidth } = glyph
    while (first.length <= id) first.push(undefined)
    if (textWidth === undefined && !first[id]) return (first[id] = assign(glyph))
    const key = `${id} ${Math.round(textWidth ?? NaN)} ${text}`
    const code = others.get(key) ?? assign(glyph)
    others.set(key, code)
    return code
  }
  return (glyph) => {
    const code = glyph.id < first.length ? first[glyph.id] : undefined
    return code?.text === glyph.text && glyph.textWidth === undefined ? code : find(glyph)
  }
}

/** With six capitals that tell this subset from others of the font (ISO 32000-1, 9.6.4). */
export const subsetName = (font: Font, ids: readonly number[]): string => {
  const hash = digest(toLatin1(`${font.id} ${ids.join()}`)).slice(0, 12)
  return `${hash.replace(/../g, (byte) => String.fromCharCode(65 + (parseInt(byte, 16) % 26)))}+${font.name}`
}

// Table 123.
const SYMBOLIC = 1 << 2
const NONSYMBOLIC = 1 << 5
const ITALIC = 1 << 6

/** Required, but used only to imitate a font that a reader does not have. */
const USUAL_STEM = 80

export const descriptorOf = (font: Font, name: string, symbolic: boolean): Dictionary => {
  const { metrics } = font.face
  return {
    Type: 'FontDescriptor',
    FontName: name,
    Flags: (symbolic ? SYMBOLIC : NONSYMBOLIC) | (metrics.italicAngle === 0 ? 0 : ITALIC),
    FontBBox: metrics.bbox.map(Math.round),
    ItalicAngle: metrics.italicAngle,
    Ascent: Math.round(metrics.ascent),
    Descent: Math.round(metrics.descent),
    CapHeight: Math.round(metrics.capHeight),
    StemV: USUAL_STEM,
  }
}
