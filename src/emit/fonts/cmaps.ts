import { toLatin1 } from '../../core/bytes.js'
import type { PdfFile } from '../file.js'
import { byteString, hex, utf16Hex, type Dictionary, type Ref } from '../../core/objects.js'
import { serialize } from '../syntax.js'

/** Adobe Technical Note 5014, 7.4. */
const ENTRIES_PER_BLOCK = 100

const code = (value: number, bytesPerCode: number): string => `<${hex(value, 2 * bytesPerCode)}>`

const cmap = (
  definitions: Dictionary,
  bytesPerCode: number,
  operator: string,
  entries: readonly string[],
): Uint8Array => {
  const blocks = Array.from({ length: Math.ceil(entries.length / ENTRIES_PER_BLOCK) }, (_, index) => {
    const block = entries.slice(index * ENTRIES_PER_BLOCK, (index + 1) * ENTRIES_PER_BLOCK)
    return `${block.length} begin${operator}\n${block.join('\n')}\nend${operator}`
  })
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    ...Object.entries(definitions).map(([key, value]) => `/${key} ${serialize(value ?? null)} def`),
    `1 begincodespacerange ${code(0, bytesPerCode)} ${code(256 ** bytesPerCode - 1, bytesPerCode)} endcodespacerange`,
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ]
  return toLatin1(lines.join('\n'))
}

/** For a glyph that stands for no character. Readers make one up for a code that is left out. */
const ZERO_WIDTH_SPACE = '\u200B'

/** Standards forbid these (ISO 19005-2, 6.2.11.7.2). The joiner has taken over the meaning that the first had in text. */
const NOT_MAPPED = /[\uFEFF\uFFFE\0]/g
const WORD_JOINER = '\u2060'

const TO_UNICODE = {
  CIDSystemInfo: { Registry: byteString('Adobe'), Ordering: byteString('UCS'), Supplement: 0 },
  CMapName: 'Adobe-Identity-UCS',
  CMapType: 2,
}

/** The CMap that tells a reader which text each code stands for (ISO 32000-1, 9.10.3). */
export const writeToUnicode = (
  file: PdfFile,
  bytesPerCode: number,
  texts: readonly (readonly [number, string])[],
): Ref => {
  const mapped = (text: string): string =>
    (file.judge ? text.replace(NOT_MAPPED, WORD_JOINER) : text) || ZERO_WIDTH_SPACE
  const entries = texts.map(([value, text]) => `${code(value, bytesPerCode)}<${utf16Hex(mapped(text))}>`)
  return file.stream({}, cmap(TO_UNICODE, bytesPerCode, 'bfchar', entries))
}

/** The CMap that takes the codes from 1 on to these CIDs (9.7.5.3). */
export const writeCidMap = (
  file: PdfFile,
  CIDSystemInfo: Dictionary,
  cids: readonly number[],
  vertical: boolean,
): Ref => {
  const definitions = { CIDSystemInfo, CMapName: vertical ? 'Used-V' : 'Used-H', WMode: Number(vertical) }
  const entries = cids.map((cid, index) => `${code(index + 1, 2)} ${cid}`)
  return file.stream({ Type: 'CMap', ...definitions }, cmap({ ...definitions, CMapType: 1 }, 2, 'cidchar', entries))
}
