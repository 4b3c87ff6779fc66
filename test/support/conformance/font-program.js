// Embedded fonts. FreeType, within MuPDF, gives advances; what it keeps to itself is read from the tables.
import * as mupdf from 'mupdf'

const range = (length) => Array.from({ length }, (_, i) => i)

const tablesOf = (bytes) =>
  Object.fromEntries(
    range(bytes.readUInt16BE(4)).map((i) => {
      const record = bytes.subarray(12 + 16 * i)
      return [record.toString('latin1', 0, 4), bytes.subarray(record.readUInt32BE(8))]
    }),
  )

/** An INDEX of a CFF font (Adobe's technical note 5176, section 5). */
function indexAt(bytes, at) {
  const count = bytes.readUInt16BE(at)
  if (count === 0) return { count, end: at + 2 }
  const size = bytes[at + 2]
  const start = (i) => at + 2 + (count + 1) * size + bytes.readUIntBE(at + 3 + i * size, size)
  return { count, first: bytes.subarray(start(0), start(1)), end: start(count) }
}

/** The last integer before each operator of a DICT (section 4). */
function operandsOf(bytes) {
  const operands = new Map()
  for (let at = 0, last; at < bytes.length;) {
    const byte = bytes[at++]
    if (byte <= 21) operands.set(byte === 12 ? `12 ${bytes[at++]}` : `${byte}`, last)
    else if (byte === 28) last = bytes.readInt16BE((at += 2) - 2)
    else if (byte === 29) last = bytes.readInt32BE((at += 4) - 4)
    else if (byte === 30) while (at < bytes.length && (bytes[at++] & 15) !== 15);
    else if (byte <= 246) last = byte - 139
    else last = byte <= 250 ? (byte - 247) * 256 + bytes[at++] + 108 : (251 - byte) * 256 - bytes[at++] - 108
  }
  return operands
}

const [CHARSET, CHAR_STRINGS, REGISTRY] = ['15', '17', '12 30']

function readCff(bytes) {
  const top = operandsOf(indexAt(bytes, indexAt(bytes, bytes[2]).end).first)
  const { count } = indexAt(bytes, top.get(CHAR_STRINGS))
  if (!top.has(REGISTRY)) return { count }
  const format = bytes[top.get(CHARSET)]
  const cids = [0]
  for (let at = top.get(CHARSET) + 1; cids.length < count; at += 2 + format)
    for (const i of range(1 + (format && bytes.readUIntBE(at + 2, format)))) cids.push(bytes.readUInt16BE(at) + i)
  return { count, glyphOfCid: new Map(cids.slice(0, count).map((cid, glyph) => [cid, glyph])) }
}

/** The glyphs of a Type 1 font are behind the eexec cipher (Adobe Type 1 Font Format, chapter 7). */
function readType1(bytes) {
  let key = 55665
  const start = /eexec\s+/.exec(bytes.toString('latin1'))
  const plain = Buffer.from(bytes.subarray(start.index + start[0].length)).map((byte) => {
    const clear = byte ^ (key >> 8)
    key = ((byte + key) * 52845 + 22719) % 65536
    return clear
  })
  const glyphs = plain.toString('latin1').split('/CharStrings').at(-1)
  const names = [...glyphs.matchAll(/\/([!-.0-~]+) \d+ (?:RD|-\|) /g)].map(([, name]) => name)
  return { count: names.length, names }
}

function readTables(bytes) {
  const { maxp, cmap, 'CFF ': cff } = tablesOf(bytes)
  const cmaps = range(cmap?.readUInt16BE(2) ?? 0).map(
    (i) => `${cmap.readUInt16BE(4 + 8 * i)},${cmap.readUInt16BE(6 + 8 * i)}`,
  )
  return { ...(cff ? readCff(cff) : { count: maxp.readUInt16BE(4) }), cmaps, isWrapped: true }
}

/** Undefined if the descriptor embeds nothing that can be read as a font. */
export function programOf({ FontFile, FontFile2, FontFile3 } = {}, file) {
  const bytes = file.data(FontFile ?? FontFile2 ?? FontFile3)
  const read = FontFile ? readType1 : FontFile2 || FontFile3?.Subtype === 'OpenType' ? readTables : readCff
  try {
    const facts = read(bytes)
    const font = new mupdf.Font('embedded', bytes)
    // FreeType takes CIDs in place of glyph numbers for a CFF font that stands alone.
    const widthOf = (glyph, cid) => 1000 * font.advanceGlyph(facts.glyphOfCid && !facts.isWrapped ? cid : glyph)
    // A name is spelled out in the font, or is a standard one, for which FreeType knows a character.
    const knows = (name, point) =>
      facts.names?.includes(name) ?? (bytes.includes(name) || font.encodeCharacter(point) > 0)
    return { ...facts, widthOf, knows }
  } catch {
    return undefined
  }
}
