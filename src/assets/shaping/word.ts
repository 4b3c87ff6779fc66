import type { Face, Glyph, Reach, ShapeRequest, Word } from '../../core/font.js'
import { USUAL_UPRIGHT } from '../../core/font.js'
import { shareText, type Unit } from './clusters.js'
import { suitPdfJs } from './for-pdfjs.js'
import { letterUnits } from './graphemes.js'
import { blankOf, spellingFor, standInFor } from './stand-ins.js'
import { clusterPattern, copied, withoutInvisibles } from './unicode.js'

/** All but the text that decides what a word's glyphs are. */
export interface Manner extends ShapeRequest {
  /** Whether letters are drawn as capitals. */
  readonly capitals: boolean
  readonly upright: boolean
  /** Extra room between clusters. */
  readonly tracking: number
}

/** Letters and marks beyond those that the usual line height is made for. */
const MAY_BE_TALL = /(?![\0-\u02FF\u2E80-\u9FFF\uAC00-\uD7FF\uFF00-\uFFEF])[\p{L}\p{M}]/u

const reachOf = (face: Face, glyphs: readonly Glyph[]): Reach => {
  let [above, below] = [0, 0]
  for (const { id, dy } of glyphs) {
    const reach = face.reachOf?.(id)
    if (reach) [above, below] = [Math.max(above, reach.above + dy), Math.max(below, reach.below - dy)]
  }
  return { above, below }
}

const widthOf = (glyphs: readonly Glyph[]): number => {
  let width = 0
  for (const glyph of glyphs) width += glyph.advance
  return width
}

const isIrregular = ({ tied, dx, dy, advance }: Glyph): boolean =>
  tied === true || dx !== 0 || dy !== 0 || advance === 0

/** Glyphs that have their shares of the text, as a word. */
export const wordOf = (face: Face, { rtl, tracking, upright }: Manner, glyphs: readonly Glyph[]): Word => {
  const text = glyphs.map((glyph) => glyph.text).join('')
  // Readers would turn the ActualText of right-to-left glyphs round as well.
  const needsActualText = !rtl && !upright && glyphs.length > 1 && (tracking > 0 || glyphs.some(isIrregular))
  const reach = !upright && MAY_BE_TALL.test(text) ? reachOf(face, glyphs) : undefined
  return { text, glyphs, width: widthOf(glyphs), needsActualText, reach }
}

/** In Turkish and Azerbaijani, "i" keeps its dot. */
export const inCapitals = (text: string, lang: string | undefined): string =>
  (lang && /^(tr|az)(-|$)/i.test(lang) ? text.replaceAll('i', '\u0130') : text).toUpperCase()

const unitsOf = (face: Face, text: string, { capitals, lang }: Manner): Unit[] =>
  (text.match(clusterPattern()) ?? []).map((given) => {
    const wanted = capitals ? inCapitals(given, lang) : given
    return { given, drawn: spellingFor(face, wanted) ?? wanted }
  })

const glyphsFor = (face: Face, text: string, manner: Manner): Glyph[] => {
  const glyphs: Glyph[] = []
  let stretch = ''
  const flush = (): void => {
    const isShown = (glyph: Glyph): boolean => glyph.text === '' || withoutInvisibles(glyph.text) !== ''
    if (stretch !== '') glyphs.push(...face.shape(stretch, manner).filter(isShown))
    stretch = ''
  }
  for (const character of text) {
    const standIn = standInFor(face, character)
    if (standIn) {
      flush()
      glyphs.push(standIn)
    } else stretch += character
  }
  flush()
  return glyphs
}

/** In a vertical line a glyph advances by its height, and its offset is along the line. */
const standUpright = (face: Face, glyph: Glyph): Glyph => {
  const { advance, origin } = face.uprightOf?.(glyph.id) ?? USUAL_UPRIGHT
  return { ...glyph, advance: glyph.advance === 0 ? 0 : advance, dx: origin - USUAL_UPRIGHT.origin, dy: 0 }
}

/** The room after a letter counts to the width of its text, or readers would take it for a space. */
const track = (face: Face, glyphs: readonly Glyph[], { tracking, rtl }: Manner): Glyph[] => {
  let [end, offset] = [0, 0]
  const ends = new Set(letterUnits(glyphs.map(({ text }) => text).join('')).map(({ length }) => (end += length)))
  return glyphs.map((glyph, at) => {
    offset += glyph.text.length
    const next = glyphs[at + 1]
    if (!next || next.tied || !ends.has(offset)) return glyph
    const spaced = { ...glyph, advance: glyph.advance + tracking, dx: glyph.dx + (rtl ? tracking : 0) }
    return rtl ? spaced : { ...spaced, textWidth: Math.max(0, (glyph.textWidth ?? face.widthOf(glyph.id)) + tracking) }
  })
}

const ASCII = /^[ -~]*$/
const LATIN_LETTERS = /^[ -~\xC0-\u024F]*$/

const hasEach = (face: Face, text: string): boolean => {
  for (let at = 0; at < text.length; at++) if (!face.has(text.charCodeAt(at))) return false
  return true
}

const spells = (glyphs: readonly Glyph[], text: string): boolean => {
  let at = 0
  for (const glyph of glyphs) {
    const own = glyph.text
    if (own.length === 1 ? own.charCodeAt(0) !== text.charCodeAt(at) : own === '' || !text.startsWith(own, at))
      return false
    at += glyph.text.length
  }
  return at === text.length
}

export const shapeWord = (face: Face, source: string, manner: Manner): Word => {
  const { rtl, capitals, upright, tracking } = manner
  const isAscii = ASCII.test(source)
  const isLatin = isAscii || (LATIN_LETTERS.test(source) && hasEach(face, source))
  const plain = isLatin && !rtl && !capitals && !upright && tracking === 0 && face.shape(source, manner)
  if (plain && spells(plain, source) && (isAscii || !plain.some(isIrregular)))
    return { text: source, glyphs: plain, width: widthOf(plain), needsActualText: false, reach: undefined }

  const units = unitsOf(face, copied(source), manner)
  const shaped = glyphsFor(face, units.map(({ drawn }) => drawn).join(''), manner)
  const blank = blankOf(face)
  const spelled = shareText(units, shaped, rtl ? blank : null)
  const shared = blank && !rtl ? suitPdfJs(spelled, blank) : spelled
  const placed = upright ? shared.map((glyph) => standUpright(face, glyph)) : shared
  return wordOf(face, manner, tracking === 0 ? placed : track(face, placed, manner))
}
