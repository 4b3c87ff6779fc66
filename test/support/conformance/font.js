// A font dictionary as a function from a string to its glyphs.
// A glyph is `{ place, text, isPresent, isNotdef, statedWidth, realWidth }`; what cannot be known is undefined.
import { createRequire } from 'node:module'
import * as mupdf from 'mupdf'
import { codeOf, isIdentity, readCMap } from './cmap.js'
import { once } from './file.js'
import { programOf } from './font-program.js'
import { isDictionary, isName, listOf, operationsOf } from './tokens.js'

const GLYPH_LIST = new Map(
  createRequire(import.meta.url)('aglfn').map(({ glyphName, unicodeValue }) => [glyphName, parseInt(unicodeValue, 16)]),
)

export function textOfGlyphName(name = '') {
  const point = GLYPH_LIST.get(name) ?? parseInt(/^u(?:ni)?([\dA-F]{4,5})$/.exec(name)?.[1], 16)
  return Number.isNaN(point) ? undefined : String.fromCodePoint(point)
}

export function differencesOf(encoding) {
  const names = new Map()
  let code = 0
  for (const item of listOf(encoding?.Differences)) isName(item) ? names.set(code++, item) : (code = item)
  return names
}

const SYMBOLIC = 1 << 2

function toMuPdf(value, file) {
  if (file.numbers.has(value)) return file.pdf.newIndirect(file.numbers.get(value))
  if (Array.isArray(value)) return value.map((item) => toMuPdf(item, file))
  if (!isDictionary(value)) return isName(value) ? file.pdf.newName(value) : value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toMuPdf(item, file)]))
}

/** Encodings, glyph names and cmaps are MuPDF's work: it draws all codes of a simple font on a page of its own. */
function drawnCodes(dictionary, file) {
  const { pdf } = file
  const codes = Array.from({ length: 256 }, (_, code) => `1 0 0 1 ${code} 0 Tm <${Buffer.of(code).toString('hex')}> Tj`)
  const resources = { Font: { F: toMuPdf(dictionary, file) } }
  pdf.insertPage(0, pdf.addPage([0, 0, 256, 256], 0, resources, `BT /F 1 Tf ${codes.join(' ')} ET`))
  const drawn = []
  const showGlyph = (_, matrix, glyph, point) => (drawn[Math.round(matrix[4])] ??= { glyph, point })
  const device = new mupdf.Device({ fillText: (text) => text.walk({ showGlyph }) })
  const page = pdf.loadPage(0)
  page.runPageContents(device, mupdf.Matrix.identity)
  device.close()
  page.destroy()
  pdf.deletePage(0)
  return drawn
}

const statedWidthOf = ({ Widths, FirstChar, FontDescriptor }, code) =>
  Widths && (Widths[code - FirstChar] ?? FontDescriptor?.MissingWidth ?? 0)

function simpleGlyphs({ dictionary, program, isSymbolic }, file) {
  const drawn = drawnCodes(dictionary, file)
  const names = differencesOf(dictionary.Encoding)
  const hasNames = !(dictionary.Subtype === 'TrueType' && isSymbolic)
  return (code) => {
    const { glyph: drawnGlyph = 0, point = 0 } = drawn[code] ?? {}
    // For a name that the font lacks, MuPDF makes do with the glyph of the code.
    const glyph = hasNames && names.has(code) && !program?.knows(names.get(code), point) ? 0 : drawnGlyph
    return {
      text: hasNames && point > 0 && point !== 0xfffd ? String.fromCodePoint(point) : undefined,
      isPresent: program && glyph > 0,
      isNotdef: program && glyph === 0,
      statedWidth: statedWidthOf(dictionary, code),
      realWidth: glyph > 0 ? program?.widthOf(glyph) : undefined,
    }
  }
}

function type3Glyphs({ dictionary }, file) {
  const names = differencesOf(dictionary.Encoding)
  return (code) => {
    const procedure = dictionary.CharProcs?.[names.get(code)]
    const [[, [realWidth]] = [undefined, []]] = operationsOf(file.data(procedure))
    return {
      procedure,
      text: textOfGlyphName(names.get(code)),
      isPresent: procedure !== undefined,
      isNotdef: (names.get(code) ?? '.notdef') === '.notdef',
      statedWidth: statedWidthOf(dictionary, code),
      realWidth,
    }
  }
}

function cidWidths(list = []) {
  const widths = new Map()
  for (let i = 0; i < list.length; i += Array.isArray(list[i + 1]) ? 2 : 3) {
    const [first, second, width] = list.slice(i, i + 3)
    if (Array.isArray(second)) second.forEach((one, k) => widths.set(first + k, one))
    else for (let cid = first; cid <= second; cid++) widths.set(cid, width)
  }
  return widths
}

/** The glyph of each CID that the program has one for. */
function glyphsByCid({ CIDToGIDMap }, program, file) {
  if (program.glyphOfCid) return program.glyphOfCid
  if (!file.isStream(CIDToGIDMap)) return new Map(Array.from({ length: program.count }, (_, cid) => [cid, cid]))
  const map = file.data(CIDToGIDMap)
  const pairs = Array.from({ length: map.length >> 1 }, (_, cid) => [cid, map.readUInt16BE(2 * cid)])
  return new Map(pairs.filter(([cid, glyph]) => cid === 0 || (glyph > 0 && glyph < program.count)))
}

function compositeGlyphs({ dictionary, descendant, program, cmap, glyphOfCid }) {
  const widths = cidWidths(descendant.W)
  const isKnownCollection = /^(GB1|CNS1|Japan1|Korea1)$/.test(descendant.CIDSystemInfo?.Ordering)
  return (code) => {
    const text = isKnownCollection ? '\ufffd' : undefined
    // The tables of Adobe's CJK CMaps are not at hand, so their glyphs go unjudged.
    if (!cmap && !isIdentity(dictionary.Encoding)) return { text }
    const run = cmap?.cids.findLast(({ low, high }) => low <= code && code <= high)
    const cid = run ? run.cid + code - run.low : !cmap || isIdentity(cmap.uses) ? code : 0
    const glyph = glyphOfCid?.get(cid)
    return {
      text,
      isPresent: program && glyph !== undefined,
      isNotdef: cid === 0 || (program && !glyph),
      statedWidth: widths.get(cid) ?? descendant.DW ?? 1000,
      realWidth: glyph === undefined ? undefined : program.widthOf(glyph, cid),
    }
  }
}

function codesOf(string, { descendant, cmap }) {
  if (!descendant) return [...string]
  const codes = []
  for (let at = 0; at < string.length;) {
    const space = cmap?.codeSpaces.find(([low, high]) =>
      low.every((byte, i) => byte <= string[at + i] && string[at + i] <= high[i]),
    )
    codes.push(codeOf(string.subarray(at, (at += space?.[0].length || 2))))
  }
  return codes
}

export const fontOf = once((dictionary, file) => {
  const descendant = dictionary.Subtype === 'Type0' ? (dictionary.DescendantFonts?.[0] ?? {}) : undefined
  const descriptor = (descendant ?? dictionary).FontDescriptor ?? {}
  const program = programOf(descriptor, file)
  const font = {
    dictionary,
    descendant,
    descriptor,
    program,
    isSymbolic: (descriptor.Flags & SYMBOLIC) !== 0,
    isSubset: /^[A-Z]{6}\+/.test((descendant ?? dictionary).BaseFont),
    cmap: file.isStream(dictionary.Encoding) ? readCMap(file.data(dictionary.Encoding)) : undefined,
    glyphOfCid: descendant && program && glyphsByCid(descendant, program, file),
  }
  const read = (descendant ? compositeGlyphs : dictionary.Subtype === 'Type3' ? type3Glyphs : simpleGlyphs)(font, file)
  const { texts } = readCMap(file.data(dictionary.ToUnicode))
  const glyphs = new Map()
  const glyphOf = (code) => {
    if (!glyphs.has(code)) {
      const glyph = read(code)
      glyphs.set(code, {
        ...glyph,
        text: texts.get(code) ?? glyph.text,
        place: `code ${code} of ${file.describe(dictionary)}`,
      })
    }
    return glyphs.get(code)
  }
  return { ...font, glyphsOf: (string) => codesOf(string, font).map(glyphOf) }
})
