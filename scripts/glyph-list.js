// The characters that glyph names stand for. Run by itself, it prints src/assets/fonts/glyph-list.generated.ts.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)

// The glyph list for new fonts leaves out these names, which Type 1 fonts still use.
// prettier-ignore
const OLD_NAMES = {
  ff: 0xfb00, fi: 0xfb01, fl: 0xfb02, ffi: 0xfb03, ffl: 0xfb04,
  onesuperior: 0xb9, twosuperior: 0xb2, threesuperior: 0xb3, commaaccent: 0xf6c3,
  Gcommaaccent: 0x122, gcommaaccent: 0x123, Kcommaaccent: 0x136, kcommaaccent: 0x137, Lcommaaccent: 0x13b,
  lcommaaccent: 0x13c, Ncommaaccent: 0x145, ncommaaccent: 0x146, Rcommaaccent: 0x156, rcommaaccent: 0x157,
  Scommaaccent: 0x218, scommaaccent: 0x219, Tcommaaccent: 0x21a, tcommaaccent: 0x21b,
}

const numbered = (first, letters) => Array.from(letters, (letter, i) => [`afii${first + i}`, letter.codePointAt(0)])
const CYRILLIC = 'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЂЃЄЅІЇЈЉЊЋЌЎ'

export const CODE_POINTS = Object.fromEntries([
  ...require('aglfn').map((glyph) => [glyph.glyphName, parseInt(glyph.unicodeValue, 16)]),
  ...Object.entries(OLD_NAMES),
  ...numbered(10017, CYRILLIC),
  ...numbered(10065, CYRILLIC.toLowerCase()),
  ...numbered(10145, 'Џ'),
  ...numbered(10193, 'џ'),
  ...numbered(61352, '№'),
])

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(`// Made by scripts/glyph-list.js; do not edit. Modified from the Adobe Glyph List For New Fonts: see NOTICE.

/** Entries of "name,code point in hexadecimal", with spaces between them. */
export const GLYPH_LIST: string = '${Object.entries(CODE_POINTS)
    .map(([name, point]) => `${name},${point.toString(16)}`)
    .join(' ')}'`)
