// The binary parts of the specimens, as strings of one character a byte.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as fontkit from 'fontkit'

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1')
const uint32 = (...values) =>
  values.map((value) => latin1(Buffer.from(value.toString(16).padStart(8, '0'), 'hex'))).join('')
const fixed = (...values) => uint32(...values.map((value) => Math.round(value * 65536)))

const D50 = fixed(0.9642, 1, 0.8249)
const xyz = (numbers) => `XYZ \0\0\0\0${numbers}`
const GAMMA = `curv${uint32(0, 1)}\x02\x33\0\0`

/** An ICC profile with the primaries of sRGB. Other arguments change only the header. */
export function iccProfile({ version = 2, kind = 'mntr', space = 'RGB ' } = {}) {
  const tags = Object.entries({
    desc: `desc${uint32(0, 4)}RGB\0${'\0'.repeat(80)}`,
    cprt: 'text\0\0\0\0CC0\0',
    wtpt: xyz(D50),
    rXYZ: xyz(fixed(0.4361, 0.2225, 0.0139)),
    gXYZ: xyz(fixed(0.3851, 0.7169, 0.0971)),
    bXYZ: xyz(fixed(0.1431, 0.0606, 0.7141)),
    rTRC: GAMMA,
    gTRC: GAMMA,
    bTRC: GAMMA,
  })
  let end = 132 + 12 * tags.length
  const table = tags.map(([name, data]) => name + uint32((end += data.length) - data.length, data.length)).join('')
  const header = `${uint32(end, 0, version << 24)}${kind}${space}XYZ ${'\0'.repeat(12)}acsp${'\0'.repeat(28)}${D50}`
  return header.padEnd(128, '\0') + uint32(tags.length) + table + tags.map(([, data]) => data).join('')
}

export const box = (type, body) => uint32(8 + body.length) + type + body
export const colourBox = (method, space) => box('colr', `${String.fromCharCode(method)}\0\0${uint32(space)}`)
export const jpxHeader = ({ channels = 3, depth = 8, colours = colourBox(1, 16) } = {}) =>
  box('jP  ', '\r\n\x87\n') +
  box('jp2h', box('ihdr', uint32(1, 1) + String.fromCharCode(0, channels, depth - 1, 7, 0, 0)) + colours)

const der = (tag, ...members) => tag + (members.join('').length / 2).toString(16).padStart(2, '0') + members.join('')

/** The skeleton of a CMS signature in hexadecimal, with empty certificates and signers. */
export const signedData = ({ certificates = 1, signers = 1 } = {}) =>
  der(
    '30',
    der('06', '2a864886f70d010702'),
    der(
      'a0',
      der(
        '30',
        der('02', '01'),
        der('31'),
        der('30'),
        der('a0', '3000'.repeat(certificates)),
        der('31', '3000'.repeat(signers)),
      ),
    ),
  )

/** A font whole, and cut down so that glyphs 1 and 2 are "H" and "i". */
function fontParts(path) {
  const bytes = readFileSync(createRequire(import.meta.url).resolve(path))
  const font = fontkit.create(bytes)
  const subset = font.createSubset()
  const glyphs = font.glyphsForString('Hi')
  for (const glyph of glyphs) subset.includeGlyph(glyph)
  const widths = glyphs.map(({ advanceWidth }) => Math.round((1000 * advanceWidth) / font.unitsPerEm))
  return { whole: latin1(bytes), subset: latin1(subset.encode()), widths }
}

export const TRUE_TYPE = fontParts('dejavu-fonts-ttf/ttf/DejaVuSans-ExtraLight.ttf')
export const OPEN_TYPE = fontParts('source-sans/OTF/SourceSans3-Regular.otf')
