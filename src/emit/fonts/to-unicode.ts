import { latin1 } from '../buffer.js'
import type { PdfFile } from '../file.js'
import { hex, utf16Hex, type Ref } from '../syntax.js'

/** Adobe Technical Note 5014, 7.4. */
const ENTRIES_PER_BLOCK = 100

/** For a glyph that stands for no character. Readers make one up for a code that is left out. */
const ZERO_WIDTH_SPACE = '\u200B'

/** The CMap that tells a reader which text each code stands for (ISO 32000-1, 9.10.3). */
export const writeToUnicode = (
  file: PdfFile,
  bytesPerCode: number,
  texts: Iterable<readonly [number, string]>,
): Ref => {
  const code = (value: number): string => `<${hex(value, 2 * bytesPerCode)}>`
  const entries = Array.from(texts, ([value, text]) => `${code(value)}<${utf16Hex(text || ZERO_WIDTH_SPACE)}>`)
  const blocks = Array.from({ length: Math.ceil(entries.length / ENTRIES_PER_BLOCK) }, (_, index) => {
    const block = entries.slice(index * ENTRIES_PER_BLOCK, (index + 1) * ENTRIES_PER_BLOCK)
    return `${block.length} beginbfchar\n${block.join('\n')}\nendbfchar`
  })
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    `1 begincodespacerange ${code(0)} ${code(256 ** bytesPerCode - 1)} endcodespacerange`,
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ]
  return file.stream({}, latin1(lines.join('\n')))
}
