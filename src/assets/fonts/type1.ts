import { once } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { EM, type Face, type Glyph, type Metrics } from '../../core/font.js'
import { pairKey, shapeByPairs } from '../shaping/by-pairs.js'
import { damagedFont } from './files/sfnt.js'
import type { Type1Metrics } from './files/type1-metrics.js'
import type { Type1File } from './files/type1.js'
import { codePointNamed } from './glyph-names.js'
import { embeddingOf, type Embedding } from './license.js'
import { winAnsiCode } from './standard.js'

/** The numbers that the font's clear part gives for a key. */
export const numbersIn = ({ header }: Type1File, key: string): number[] =>
  (new RegExp(`/${key}\\s*[[{]?([-\\d.\\s]+)`).exec(header)?.[1] ?? '')
    .split(/\s+/)
    .filter(Boolean)
    .map(Number)
    .filter(Number.isFinite)

export const type1Name = ({ header }: Type1File): string =>
  /\/FontName\s*\/([^\s/]+)\s+def/.exec(header)?.[1] ?? damagedFont('it has no name')

const metricsOf = (file: Type1File, { lines }: Type1Metrics): Metrics => {
  const [left = 0, bottom = -EM / 4, right = EM, top = EM] = numbersIn(file, 'FontBBox')
  const { ascent = top, descent = bottom, capHeight = ascent } = lines
  return {
    ascent,
    descent,
    lineGap: Math.max(0, top - bottom - (ascent - descent)),
    capHeight,
    italicAngle: numbersIn(file, 'ItalicAngle')[0] ?? 0,
    underlinePosition: numbersIn(file, 'UnderlinePosition')[0] ?? -EM / 10,
    underlineThickness: numbersIn(file, 'UnderlineThickness')[0] ?? EM / 20,
    bbox: [left, bottom, right, top],
  }
}

/** The names of the glyphs by the codes that a PFM file uses. */
const namesByCode = ({ header, glyphNames }: Type1File, symbolic: boolean): Map<number | undefined, string> => {
  const own = Array.from(
    header.matchAll(/dup\s+(\d+)\s*\/(\S+)\s+put/g),
    ([, code, name = '']) => [Number(code), name] as const,
  )
  const winAnsi = Array.from(
    glyphNames,
    (name) => [winAnsiCode(String.fromCodePoint(codePointNamed(name) ?? 0)), name] as const,
  )
  // Some fonts of signs claim WinAnsi, though they have none of its letters.
  return new Map(symbolic || !glyphNames.has('A') ? own : winAnsi)
}

/** Pairs of characters that have had one glyph name: Ţ ţ Δ Ω μ, and what the name means today. */
const TWINS = new Map([
  [0x162, 0x21a],
  [0x163, 0x21b],
  [0x394, 0x2206],
  [0x3a9, 0x2126],
  [0x3bc, 0xb5],
])

export const type1Face = (file: Type1File, given: Type1Metrics, wish: Embedding): Face => {
  if (given.fontName !== type1Name(file))
    fail(
      'font',
      `The metrics are those of ${show(given.fontName)}, and the font is ${show(type1Name(file))}.`,
      'Pass the AFM or PFM file that came with the font.',
    )
  const byCode = once(() => namesByCode(file, given.symbolic))
  const listed = given.glyphs
    .map((glyph) => ({ ...glyph, name: typeof glyph.key === 'string' ? glyph.key : (byCode().get(glyph.key) ?? '') }))
    .filter(({ name }) => file.glyphNames.has(name))
  const ids = new Map(listed.map(({ key }, id) => [key, id]))
  const pairs = new Map(given.kerning.map(([a, b, amount]) => [pairKey(ids.get(a) ?? -1, ids.get(b) ?? -1), amount]))

  const glyphs = new Map<number, Glyph>()
  const add = (codePoint: number | undefined, id: number, advance: number): void => {
    if (codePoint !== undefined && codePoint >= 0x20 && !glyphs.has(codePoint))
      glyphs.set(codePoint, { id, text: String.fromCodePoint(codePoint), advance, dx: 0, dy: 0 })
  }
  listed.forEach(({ name, width }, id) => add(codePointNamed(name), id, width))
  for (const [codePoint, twin] of TWINS) {
    const glyph = glyphs.get(twin)
    if (glyph) add(codePoint, glyph.id, glyph.advance)
  }
  // A sign whose name means no character is written as the character of its code.
  listed.forEach(({ name, code, width }, id) => codePointNamed(name) === undefined && add(code, id, width))

  const embedding = embeddingOf(numbersIn(file, 'FSType')[0] ?? 0, wish)
  return {
    metrics: metricsOf(file, given),
    has: (codePoint) => glyphs.has(codePoint),
    shape: shapeByPairs(
      (codePoint) => glyphs.get(codePoint),
      (left, right) => pairs.get(pairKey(left.id, right.id)),
    ),
    widthOf: (id) => listed[id]?.width ?? 0,
    program: {
      kind: 'named',
      format: 'Type1',
      symbolic: false,
      glyphName: (id) => listed[id]?.name ?? '.notdef',
      code: winAnsiCode,
      subsets: embedding === 'subset',
      ...(embedding !== 'none' && { file: (names) => file.subset(embedding === 'subset' ? names : undefined) }),
    },
  }
}
