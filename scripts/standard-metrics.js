// Prints src/assets/fonts/standard-metrics.generated.ts, from Adobe's AFM data and glyph list.
import { createRequire } from 'node:module'
import { CODE_POINTS } from './glyph-list.js'

const require = createRequire(import.meta.url)
const { Encodings, Font, FontNames } = require('@pdf-lib/standard-fonts')

const namesOf = (font) => Font.load(font).CharMetrics.map((glyph) => glyph.N)

/** Each character as [code point, glyph name, code]; the code is absent if the encoding has none for it. */
const latin = [
  ...namesOf('Helvetica').map((name) => {
    const point = CODE_POINTS[name]
    return [point, name, Encodings.WinAnsi.unicodeMappings[point]?.[0]]
  }),
  [0x162, 'Tcommaaccent'],
  [0x163, 'tcommaaccent'],
  [0x3bc, 'mu'],
  [0x394, 'Delta'],
]

/** Where several characters share a glyph, the first gets its code: a code extracts as one character only. */
function builtIn(encoding, more) {
  const taken = new Set()
  const greekFirst = Object.entries(encoding.unicodeMappings).sort(([a], [b]) => (a === '181') - (b === '181'))
  return [...more, ...greekFirst.map(([point, [code, name]]) => [Number(point), name, code])].map(
    ([point, name, code]) => (taken.has(code) ? [point, name] : (taken.add(code), [point, name, code])),
  )
}

// Adobe's tables put these glyphs in the private use area, or predate their present code points.
const symbol = builtIn(Encodings.Symbol, [
  [0xa9, 'copyrightserif', 211],
  [0xae, 'registerserif', 210],
  [0x2122, 'trademarkserif', 212],
  [0x27e8, 'angleleft', 225],
  [0x27e9, 'angleright', 241],
])
// The ornamental brackets are in the font, but not in the encoding that readers know for it, so they get no code.
const dingbats = builtIn(Encodings.ZapfDingbats, []).map(([point, name, code]) =>
  point >= 0xf8d7 ? [0x2768 + point - 0xf8d7, name] : [point, name, code],
)

const CHARSETS = { Helvetica: latin, Symbol: symbol, ZapfDingbats: dingbats }
const charsetOf = (font) => (font in CHARSETS ? font : 'Helvetica')

const constants = new Map()
/** The name of a constant that holds `text`; fonts with equal tables share one. */
function constant(text) {
  if (!constants.has(text)) constants.set(text, `T${constants.size}`)
  return constants.get(text)
}

function describe(name) {
  const afm = Font.load(name)
  const names = namesOf(charsetOf(name))
  const kerning = new Map()
  for (const [left, right, amount] of afm.KernPairs) {
    const key = `${names.indexOf(left)},${amount}`
    kerning.set(key, [...(kerning.get(key) ?? []), names.indexOf(right)])
  }
  const characters = CHARSETS[charsetOf(name)].map(([point, glyph, code]) =>
    [point, names.indexOf(glyph), code].filter((part) => part !== undefined),
  )
  const [, bottom, , top] = afm.FontBBox
  const { Ascender: ascent = top, Descender: descent = bottom } = afm
  const metrics = {
    ascent,
    descent,
    // AFM has no line gap, and its ascender is that of "d". Lines are spaced so that no two glyphs can touch.
    lineGap: top - bottom - (ascent - descent),
    capHeight: afm.CapHeight ?? top,
    italicAngle: afm.ItalicAngle,
    underlinePosition: afm.UnderlinePosition,
    underlineThickness: afm.UnderlineThickness,
    bbox: afm.FontBBox,
  }
  return `  '${name}': {
    metrics: ${JSON.stringify(metrics)},
    symbolic: ${charsetOf(name) !== 'Helvetica'},
    names: ${constant(names.join(' '))},
    characters: ${constant(characters.join(' '))},
    widths: ${constant(names.map((glyph) => afm.CharWidths[glyph]).join(' '))},
    kerning: ${constant([...kerning].map((entry) => entry.join()).join(' '))},
  },`
}

const fonts = Object.values(FontNames).map(describe)
const notices = new Set(Object.values(FontNames).map((name) => Font.load(name).Notice))

console.log(`// Made by scripts/standard-metrics.js; do not edit. Modified from Adobe's Core 14 AFM files: see NOTICE.
${[...notices].map((notice) => `//! ${notice}`).join('\n')}

${[...constants].map(([text, name]) => `const ${name}: string = '${text}'`).join('\n')}

/**
 * Each table is a list with spaces between its entries. A glyph's id is its place in \`names\` and \`widths\`.
 * A character is "code point,id" and its code, if it has one. A kerning entry is "left,amount,right,right,…".
 */
export const STANDARD_METRICS = {
${fonts.join('\n')}
}`)
